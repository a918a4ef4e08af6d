//! Ono: which points on the surface stay vertices under each perturbation, and at what cost.

use anyhow::Result;
use hull3d::{Dimension, Hull};
use hull3d_polytope::Location;
use hull3d_predicates::{Perturbation, Perturbed};
use hull3d_shapes::{Rng, Shape};
use hull3d_study::{Algorithm, KernelKind, Ranks, Run, Study};

use super::report::Chapter;
use super::setup::{Setup, percent};
use super::sheet::Scale::Linear;
use super::sheet::Sheet;
use super::source::{Points, Source};
use super::timing;
use crate::table::grouped;

const PERTURBATIONS: [(&str, KernelKind); 3] =
    [("SoS", KernelKind::Sos), ("eight-way", KernelKind::EightWay), ("inward", KernelKind::Inward)];

const RANKS: [(&str, Ranks); 3] = [
    ("paper's", Ranks::DecreasingZ),
    ("magnitude", Ranks::Magnitude),
    ("input", Ranks::InputOrder),
];

/// The origin moves towards this many vertices in turn, and the mean is reported.
const DIRECTIONS: usize = 8;

/// An input, and how many of its points lie on the hull without being vertices.
struct Subject {
    name: String,
    points: Points,
    hull: Hull,
    on_surface: usize,
}

impl Subject {
    fn new(source: &Source, count: usize, seed: u64) -> Result<Self> {
        let points = source.sample(count, seed);
        let hull = hull3d::convex_hull(&points)?;
        let places = hull.locate_many(&points)?;
        let on_boundary = places.into_iter().filter(|&place| place == Location::Boundary).count();
        let on_surface = on_boundary - hull.vertices().len();
        Ok(Self { name: source.name.clone(), points, hull, on_surface })
    }

    /// The share of those points that are vertices of a run's surface.
    fn kept(&self, run: &Run) -> f64 {
        percent(run.surface_vertices().len() - self.hull.vertices().len(), self.on_surface)
    }
}

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let count = setup.pick(1_000, 8_000);
    let sources = setup.sources_or([
        Source::drawn("centroids", centroids),
        Source::drawn("octahedron", octahedron),
        Shape::Grid.into(),
        Shape::Box.into(),
    ]);
    let rows = "perturbation, ranks";
    let mut kept = Sheet::table("ono-kept", "Surface points that stay vertices, in %", rows);
    let mut times = Sheet::table("ono-time", "Time of divide and conquer, in milliseconds", rows);
    let mut origins = Sheet::plot(
        "ono-origin",
        "Ono: eight-way perturbation as the origin leaves the centre",
        Linear("% of the way to a vertex"),
        Linear("% of surface points kept"),
    );
    let mut counts = Vec::new();
    for source in &sources {
        let subject = Subject::new(source, count, setup.seed)?;
        counts.push(format!("{} of {}", grouped(subject.on_surface), subject.name));
        if subject.hull.dimension() == Dimension::Solid && subject.on_surface > 0 {
            by_ranks(setup, &subject, &mut kept, &mut times)?;
            by_origin(setup, &subject, &mut origins)?;
        }
    }
    Ok(Chapter {
        title: "Ono: eight-way perturbation",
        claim: "Eight-way perturbation moves most points that lie on a face inside the hull, where \
                SoS leaves many as vertices, and so saves storage and time. Its inward form finds \
                them all. The origin should lie near the centre.",
        method: format!(
            "Divide and conquer runs on up to {} points, with vertices counted before the surface is \
             made canonical. On the surface without being vertices are {}. `centroids` is a \
             polytope of small faces with the centroid of each, which is the paper's setting; \
             `octahedron` is the integer points on one. The origin moves towards each of up to \
             {DIRECTIONS} random vertices, and the mean is shown.",
            grouped(count),
            counts.join(", ")
        ),
        sheets: vec![kept, times, origins],
        ..Chapter::default()
    })
}

fn by_ranks(setup: &Setup, subject: &Subject, kept: &mut Sheet, times: &mut Sheet) -> Result<()> {
    let mut studies = Vec::new();
    for (way, kernel) in PERTURBATIONS {
        let study = Study::new(Algorithm::Divide).kernel(kernel);
        studies.extend(RANKS.map(|(order, ranks)| (format!("{way}, {order}"), study.ranks(ranks))));
    }
    let results = timing::race(setup, &studies, |(_, study)| study.run(&subject.points));
    for ((row, _), (time, run)) in studies.iter().zip(results) {
        kept.record(row, &subject.name, subject.kept(&run?));
        times.record(row, &subject.name, time);
    }
    Ok(())
}

fn by_origin(setup: &Setup, subject: &Subject, sheet: &mut Sheet) -> Result<()> {
    let centre = Perturbed::new(&subject.points, Perturbation::EightWay)?.origin();
    let mut vertices = subject.hull.coordinates().to_vec();
    Rng::new(setup.seed).shuffle(&mut vertices);
    vertices.truncate(DIRECTIONS);
    for (order, ranks) in &RANKS[..2] {
        for step in [0, 25, 50, 75, 90, 99] {
            let (share, mut kept) = (f64::from(step) / 100.0, 0.0);
            for vertex in &vertices {
                let origin = std::array::from_fn(|i| (1.0 - share) * centre[i] + share * vertex[i]);
                let study = Study::new(Algorithm::Divide).ranks(*ranks).origin(origin);
                kept += subject.kept(&study.run(&subject.points)?);
            }
            sheet.record(step, format!("{}, {order}", subject.name), kept / vertices.len() as f64);
        }
    }
    Ok(())
}

/// Points near a sphere, and the centroids of their hull's triangles. Coordinates are multiples
/// of three, so that each centroid lies exactly on its triangle.
fn centroids(count: usize, seed: u64) -> Points {
    let on_lattice = |point: [f64; 3]| point.map(|c| 3.0 * (c * 1e6).round());
    let mut points: Points = Shape::Sphere.points(count as u64 / 3, seed).map(on_lattice).collect();
    let hull = hull3d::convex_hull(&points).expect("the points are finite");
    for corners in hull.triangles() {
        points.push([0, 1, 2].map(|i| corners.iter().map(|&c| points[c][i]).sum::<f64>() / 3.0));
    }
    Rng::new(seed).shuffle(&mut points);
    points
}

/// The 4r² + 2 integer points with |x| + |y| + |z| = r, for the greatest r that `count` allows.
fn octahedron(count: usize, seed: u64) -> Points {
    let r = ((count - 2) / 4).isqrt() as i32;
    let mut points = Points::new();
    for x in -r..=r {
        for y in x.abs() - r..=r - x.abs() {
            let z = r - x.abs() - y.abs();
            points.push([x, y, z].map(f64::from));
            points.extend((z > 0).then(|| [x, y, -z].map(f64::from)));
        }
    }
    Rng::new(seed).shuffle(&mut points);
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_drawn_inputs_lie_on_their_hulls() {
        let counts = |draw| {
            let subject = Subject::new(&Source::drawn("", draw), 102, 1).unwrap();
            (subject.hull.vertices().len(), subject.on_surface)
        };
        assert_eq!(counts(centroids), (34, 64));
        assert_eq!(counts(octahedron), (6, 96));
    }
}
