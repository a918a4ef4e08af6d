//! Theorems 1 and 3: Algorithm 2 ends well under any arithmetic. And what section 5 adds.

use std::collections::HashSet;

use hull3d_giftwrap::*;
use hull3d_testkit::{Family, Rng, Rotation, Shape};

use crate::{STARTS, options};

type Outcome = Result<(HalfEdgeMesh, Counters), WrapError>;

/// The paper's setting: the score, with every step in `bits` bits.
fn scored(points: &[[f64; 3]], bits: u32, options: Options) -> Outcome {
    let precision = Precision::new(bits).unwrap();
    surface(&Rounded::new(points, precision).unwrap(), options.ranking(Ranking::Score(precision)))
}

/// Checks for a triangulated sphere or two faces back to back, and counts the faces.
fn closed(outcome: Outcome) -> usize {
    let (mesh, _) = outcome.unwrap();
    mesh.check().unwrap();
    let sides: HashSet<_> =
        mesh.triangles().flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
    assert!(sides.iter().all(|&[a, b]| sides.contains(&[b, a])));
    assert_eq!(sides.len(), 3 * mesh.facet_count());
    assert_eq!(2 * mesh.vertices().len(), mesh.facet_count() + 4);
    mesh.facet_count()
}

fn hard_input(seed: u64) -> Vec<[f64; 3]> {
    let mut rng = Rng::new(seed);
    rng.pick(Family::ALL).generate(3 + rng.below(30), seed)
}

#[test]
fn algorithm_2_closes_under_random_answers() {
    let (mut sizes, mut conventional_failures) = (HashSet::new(), 0);
    for seed in 0..5000 {
        let (points, start) = (hard_input(seed), STARTS[seed as usize % 3]);
        let kernel = Random::new(&points, seed).unwrap();
        sizes.insert(closed(surface(&kernel, options(Method::Robust, start))));
        let conventional = surface(&kernel, options(Method::Conventional, start));
        conventional_failures += usize::from(conventional.is_err());
    }
    assert!(sizes.contains(&2) && sizes.contains(&60), "{sizes:?}");
    assert!(conventional_failures > 4000, "{conventional_failures}");
}

#[test]
fn algorithm_2_closes_at_every_precision() {
    for bits in 2..=53 {
        for seed in (0..100).map(|i| 100 * u64::from(bits) + i) {
            let points = hard_input(seed);
            let options = options(Method::Robust, STARTS[seed as usize % 3]);
            closed(scored(&points, bits, options));
            closed(surface(
                &Rounded::new(&points, Precision::new(bits).unwrap()).unwrap(),
                options,
            ));
        }
    }
}

fn turned(points: impl IntoIterator<Item = [f64; 3]>, seed: u64) -> Vec<[f64; 3]> {
    let rotation = Rotation::random(&mut Rng::new(seed));
    points.into_iter().map(|point| rotation.apply(point)).collect()
}

/// The causes of Algorithm 1's failures on `points` turned at random, in `f64`. Algorithm 2 must
/// keep the first `corners` of them each time.
fn failures_that_algorithm_2_cures(points: &[[f64; 3]], corners: usize) -> Vec<IllegalApex> {
    let failures = (0..300).filter_map(|seed| {
        let points = turned(points.iter().copied(), seed);
        let (cured, _) = scored(&points, 53, options(Method::Robust, Start::Face)).unwrap();
        assert!(cured.vertices().into_iter().take(corners).eq(PointId::range(corners)));
        match scored(&points, 53, options(Method::Conventional, Start::Face)) {
            Err(WrapError::Inconsistent { cause, .. }) => Some(cause),
            _ => None,
        }
    });
    failures.collect()
}

#[test]
fn rounding_alone_brings_about_figure_3() {
    let points = [[0., 0., 0.], [0., 0., 9.], [0., 9., 0.], [9., 0., 0.], [3., 3., 0.]];
    let causes = failures_that_algorithm_2_cures(&points, 4);
    assert!(causes.iter().any(|cause| matches!(cause, IllegalApex::EdgeInUse { .. })));
}

#[test]
fn rounding_alone_brings_about_figure_4() {
    let points =
        [[0., 0., 9.], [3., -4., 0.], [-3., -4., 0.], [-5., 2., 0.], [0., 5., 0.], [5., 2., 0.]];
    assert!(failures_that_algorithm_2_cures(&points, 6).contains(&IllegalApex::OutsideRegion));
}

#[test]
fn rounding_alone_brings_about_figure_7_and_section_5_cures_it() {
    let mut collapses = 0;
    for seed in 0..300 {
        let flat = Shape::Square.generate(12, seed);
        let (outline, points) = (convex_hull(&flat).unwrap(), turned(flat, seed));
        let plain = closed(scored(&points, 53, options(Method::Robust, Start::Face)));
        collapses += usize::from(plain == 2 && outline.vertices().len() > 3);

        let (cured, counters) = scored(&points, 53, Options::new()).unwrap();
        assert_eq!(counters.rim_corners(), outline.vertices().len() as u64);
        assert!(outline.vertices().iter().all(|&i| cured.vertices().contains(&PointId::new(i))));
    }
    assert!(collapses >= 10, "{collapses}");
}

#[test]
fn section_5_applies_to_thin_input_at_any_scale() {
    for scale in [1e-310, 1e-150, 1.0, 1e150, 1e308] {
        for (thickness, is_thin) in [(0.0, true), (0.05, true), (0.6, false), (1.0, false)] {
            let slab = Shape::Ball.points(40, 1).map(|[x, y, z]| [x, y, z * thickness]);
            let points: Vec<_> = turned(slab, 2).iter().map(|p| p.map(|c| c * scale)).collect();
            let kernel = Exact::new(&points).unwrap();
            let from_rim = STARTS.map(|start| {
                surface(&kernel, options(Method::Robust, start)).unwrap().1.rim_corners() > 0
            });
            assert_eq!(from_rim, [is_thin, false, true], "{thickness} at {scale:e}");
        }
    }
}
