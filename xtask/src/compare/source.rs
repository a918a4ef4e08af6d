//! Where points come from: a generated shape, or the researcher's own file.

use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use hull3d_shapes::{Rng, Rotation, Shape};

pub(super) type Points = Vec<[f64; 3]>;

#[derive(Clone, Debug)]
pub(super) struct Source {
    /// Fit for a legend and for part of a file's name.
    pub(super) name: String,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    Shape(Shape),
    Drawn(fn(usize, u64) -> Points),
    File(Rc<Points>),
}

impl From<Shape> for Source {
    fn from(shape: Shape) -> Self {
        Self { name: shape.to_string(), kind: Kind::Shape(shape) }
    }
}

impl Source {
    /// Points that `draw` makes from a count and a seed.
    pub(super) fn drawn(name: &str, draw: fn(usize, u64) -> Points) -> Self {
        Self { name: name.into(), kind: Kind::Drawn(draw) }
    }

    /// A shape that the researcher asked for.
    pub(super) fn of_solid(shape: Shape) -> Result<Self> {
        check_solid(&shape.generate(100, 0)).context(shape)?;
        Ok(shape.into())
    }

    pub(super) fn read(path: &Path) -> Result<Self> {
        let points = hull3d_io::read_points(path)?;
        check_solid(&points).with_context(|| path.display().to_string())?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let name = stem.replace(|c: char| !c.is_alphanumeric(), "-");
        Ok(Self { name, kind: Kind::File(Rc::new(points)) })
    }

    /// `count` points. From a file they are a random subset in the file's order, or all it has.
    pub(super) fn sample(&self, count: usize, seed: u64) -> Points {
        match &self.kind {
            Kind::Shape(shape) => shape.generate(count, seed),
            Kind::Drawn(draw) => draw(count, seed),
            Kind::File(points) => {
                // Floyd's method, whose cost does not depend on the size of the file.
                let (mut rng, mut chosen) = (Rng::new(seed), std::collections::BTreeSet::new());
                for last in points.len().saturating_sub(count)..points.len() {
                    if !chosen.insert(rng.below(last + 1)) {
                        chosen.insert(last);
                    }
                }
                chosen.into_iter().map(|index| points[index]).collect()
            }
        }
    }

    /// 100, 300, 1,000 and so on up to `most`. A file's sizes end with its own.
    pub(super) fn sizes(&self, most: usize) -> Vec<usize> {
        let available = match &self.kind {
            Kind::File(points) => points.len(),
            _ => usize::MAX,
        };
        let steps = (2..9).flat_map(|power| [1, 3].map(|digit| digit * 10_usize.pow(power)));
        let mut sizes: Vec<_> = steps.map(|n| n.min(available)).filter(|&n| n <= most).collect();
        sizes.dedup();
        sizes
    }
}

fn check_solid(points: &Points) -> Result<()> {
    let is_solid = hull3d::convex_hull(points)?.dimension() == hull3d::Dimension::Solid;
    ensure!(is_solid, "the points do not span space, so no algorithm would run");
    Ok(())
}

/// Gives sources of one name different ones.
pub(super) fn tell_apart(sources: &mut [Source]) {
    for i in 0..sources.len() {
        let (name, mut copy) = (sources[i].name.clone(), 1);
        while sources[..i].iter().any(|earlier| earlier.name == sources[i].name) {
            copy += 1;
            sources[i].name = format!("{name}-{copy}");
        }
    }
}

/// `points`, rotated at random, which leaves coplanar ones coplanar but for rounding.
pub(super) fn tilted(points: Points, seed: u64) -> Points {
    let rotation = Rotation::random(&mut Rng::new(!seed));
    points.into_iter().map(|point| rotation.apply(point)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_gives_subsets_in_order_and_ends_with_its_own_size() {
        let points: Points = (0..500).map(|i| [f64::from(i); 3]).collect();
        let file = Source { name: "a".into(), kind: Kind::File(Rc::new(points.clone())) };
        let sample = file.sample(300, 1);
        assert!(sample.len() == 300 && sample.is_sorted_by(|a, b| a < b));
        assert_ne!(sample, file.sample(300, 2));
        assert_eq!(file.sample(1000, 1), points);
        assert_eq!((file.sizes(9999), file.sizes(400)), (vec![100, 300, 500], vec![100, 300]));

        let mut twins = [file.clone(), file.clone(), file];
        tell_apart(&mut twins);
        assert_eq!(twins.map(|source| source.name), ["a", "a-2", "a-3"]);
    }
}
