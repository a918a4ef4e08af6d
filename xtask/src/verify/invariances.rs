//! Changes to an input whose effect on its hull is known in advance.

use std::array::from_fn;
use std::collections::HashMap;

use hull3d::{Algorithm, Builder, Dimension, Hull, Point};
use hull3d_shapes::Rng;
use hull3d_testkit::{brute_force, close};

use super::check::{Check, Reach, Trial, Verdict, near, same};
use crate::corpus::Points;

/// A changed input.
pub(super) struct Image {
    points: Vec<[f64; 3]>,
    /// The index that each point had before.
    sources: Vec<usize>,
    is_mirrored: bool,
    /// The powers of two that volume and area are multiplied by, where that is known.
    volume_exponent: i32,
    area_exponent: Option<i32>,
}

pub(super) type Change = fn(&Trial, &mut Rng) -> Image;

pub(super) const CHANGES: [(&str, Change); 7] = [
    ("shuffled", shuffled),
    ("repeated", repeated),
    ("swapped", swapped),
    ("mirrored", mirrored),
    ("scaled", scaled),
    ("stretched", stretched),
    ("hull-of-hull", hull_of_hull),
];

pub(super) fn checks() -> Vec<Check> {
    let mut checks =
        vec![Check::new("oracle/brute-force", Reach::Scans(20_000), agrees_with_brute_force)];
    for &algorithm in Algorithm::ALL {
        let reach = Reach::Points(if algorithm == Algorithm::Auto { 30_000 } else { 60 });
        for (name, change) in CHANGES {
            let builder = Builder::new().algorithm(algorithm).parallel(false);
            checks.push(Check::new(
                format!("invariance/{name}/{algorithm}"),
                reach,
                move |trial| {
                    holds(trial, change, |points| {
                        builder.build(points).map_err(|error| error.to_string())
                    })
                },
            ));
        }
    }
    checks.push(Check::new("invariance/f32", Reach::Any, |trial| narrowed(trial, |c| c as f32)));
    checks.push(Check::new("invariance/i32", Reach::Any, |trial| {
        narrowed(trial, |c| (c * 1024.0) as i32)
    }));
    checks
}

fn faces(hull: &Hull) -> Vec<Vec<usize>> {
    hull.faces().map(|face| face.indices().collect()).collect()
}

/// The one check of volume and area against their true values.
fn agrees_with_brute_force(trial: &Trial) -> Verdict {
    let (hull, answer) = (&trial.hull, brute_force(trial.points));
    same(hull.dimension().number().map(usize::from), answer.dimension, || "the dimension".into())?;
    same(hull.vertices(), &answer.vertices, || "the list of vertices".into())?;
    same(faces(hull), answer.faces, || "the list of faces".into())?;
    near(hull.volume(), answer.volume, || "the volume".into())?;
    near(hull.area(), answer.area, || "the area".into())
}

/// Narrow coordinates give what the same numbers give as `f64`.
fn narrowed<T: Copy>(trial: &Trial, narrow: fn(f64) -> T) -> Verdict
where
    [T; 3]: Point,
{
    let points: Vec<_> = trial.points.iter().map(|point| point.map(narrow)).collect();
    let wide: Vec<_> = points.iter().map(Point::coordinates).collect();
    let builder = Builder::new().parallel(false);
    let agree = builder.build(&points) == builder.build(&wide);
    agree.then_some(()).ok_or_else(|| "the same numbers give another result as f64".into())
}

/// Whether `build` gives the changed input the hull that the reference predicts.
pub(super) fn holds(
    trial: &Trial,
    change: Change,
    build: impl Fn(&Points) -> Result<Hull, String>,
) -> Verdict {
    let image = change(trial, &mut trial.rng());
    let (before, after) = (&trial.hull, build(&image.points)?);
    same(after.dimension(), before.dimension(), || "the dimension".into())?;
    let (vertices, rings) = image.predict(trial);
    if after.vertices() != vertices || faces(&after) != rings {
        return Err("the changed input has other vertices or faces".into());
    }
    let measures = [
        ("volume", before.volume(), after.volume(), Some(image.volume_exponent)),
        ("area", before.area(), after.area(), image.area_exponent),
    ];
    for (measure, before, after, exponent) in measures {
        // A measure that has left the normal range says nothing of its multiples.
        if let Some(exponent) = exponent.filter(|&exponent| exponent == 0 || before.is_normal()) {
            let expected = libm::scalbn(before, exponent);
            // Either may err by the tolerance, so both need only be that close to their mean.
            let mean = after.midpoint(expected);
            if !(close(after, mean) && close(expected, mean)) {
                near(after, expected, || format!("the {measure}"))?;
            }
        }
    }
    Ok(())
}

impl Image {
    fn of(trial: &Trial, sources: Vec<usize>) -> Self {
        let points = sources.iter().map(|&source| trial.points[source]).collect();
        Self { points, sources, is_mirrored: false, volume_exponent: 0, area_exponent: Some(0) }
    }

    fn moved(trial: &Trial, map: impl Fn([f64; 3]) -> [f64; 3]) -> Self {
        let points = trial.points.iter().copied().map(map).collect();
        Self { points, sources: (0..trial.points.len()).collect(), ..Self::of(trial, Vec::new()) }
    }

    /// The canonical vertices and faces of these points, from those of the trial's.
    fn predict(&self, trial: &Trial) -> (Vec<usize>, Vec<Vec<usize>>) {
        let place = |source: usize| trial.points[source].map(|c| (c + 0.0).to_bits());
        let mut first_at = HashMap::new();
        for (index, &source) in self.sources.iter().enumerate() {
            first_at.entry(place(source)).or_insert(index);
        }
        let rename = |source| first_at[&place(source)];
        let mut vertices: Vec<_> = trial.hull.vertices().iter().copied().map(rename).collect();
        vertices.sort_unstable();

        let mut rings = faces(&trial.hull);
        for ring in &mut rings {
            ring.iter_mut().for_each(|corner| *corner = rename(*corner));
            let lowest = (0..ring.len()).min_by_key(|&i| ring[i]).unwrap_or(0);
            ring.rotate_left(lowest);
            let is_solid = trial.hull.dimension() == Dimension::Solid;
            let is_backwards = if is_solid { self.is_mirrored } else { ring.get(1) > ring.last() };
            if is_backwards {
                ring[1..].reverse();
            }
        }
        rings.sort_unstable();
        (vertices, rings)
    }
}

fn shuffled(trial: &Trial, rng: &mut Rng) -> Image {
    let mut sources: Vec<_> = (0..trial.points.len()).collect();
    rng.shuffle(&mut sources);
    Image::of(trial, sources)
}

/// Every vertex twice, and as many other copies at random, all shuffled.
fn repeated(trial: &Trial, rng: &mut Rng) -> Image {
    let (count, vertices) = (trial.points.len(), trial.hull.vertices());
    let mut sources: Vec<_> = (0..count).collect();
    sources.extend(vertices.iter().flat_map(|&vertex| [vertex, rng.below(count)]));
    rng.shuffle(&mut sources);
    Image::of(trial, sources)
}

fn swapped(trial: &Trial, rng: &mut Rng) -> Image {
    let axes: [usize; 3] = rng.pick(&[[1, 2, 0], [2, 0, 1], [0, 2, 1], [1, 0, 2], [2, 1, 0]]);
    let is_mirrored = (axes[0] + 1) % 3 != axes[1];
    Image { is_mirrored, ..Image::moved(trial, |point| axes.map(|axis| point[axis])) }
}

fn mirrored(trial: &Trial, rng: &mut Rng) -> Image {
    let axes = 1 + rng.below(7);
    let mirror =
        |point: [f64; 3]| from_fn(|i| if axes >> i & 1 == 1 { -point[i] } else { point[i] });
    Image { is_mirrored: axes.count_ones() % 2 == 1, ..Image::moved(trial, mirror) }
}

fn scaled(trial: &Trial, rng: &mut Rng) -> Image {
    let exponent = exact_exponent(trial.points.as_flattened().iter().copied(), rng);
    Image { area_exponent: Some(2 * exponent), ..stretch(trial, [exponent; 3]) }
}

fn stretched(trial: &Trial, rng: &mut Rng) -> Image {
    stretch(trial, from_fn(|axis| exact_exponent(trial.points.iter().map(|p| p[axis]), rng)))
}

fn stretch(trial: &Trial, exponents: [i32; 3]) -> Image {
    let image = Image::moved(trial, |point| from_fn(|i| libm::scalbn(point[i], exponents[i])));
    Image { volume_exponent: exponents.iter().sum(), area_exponent: None, ..image }
}

/// A random power of two that scales all the values without rounding or overflow.
fn exact_exponent(values: impl Iterator<Item = f64> + Clone, rng: &mut Rng) -> i32 {
    // Beyond the filters' range only big integers answer, which is too slow for many points.
    let most = if values.clone().count() > 1000 { 60 } else { rng.pick(&[60, 400, 2000]) };
    let mut exponent = rng.integer(-most, most);
    while !values.clone().all(|c| libm::scalbn(libm::scalbn(c, exponent), -exponent) == c) {
        exponent = exponent * 7 / 8;
    }
    exponent
}

fn hull_of_hull(trial: &Trial, _: &mut Rng) -> Image {
    Image::of(trial, trial.hull.vertices().to_vec())
}
