//! Theorem 4: the work is O(kn), for k triangles of n points.

use hull3d_giftwrap::*;
use hull3d_testkit::Shape;

use crate::{METHODS, options};

/// Candidates ranked and signs asked for, each over kn.
fn work_over_kn(shape: Shape, count: usize, options: Options) -> [f64; 2] {
    let points = shape.generate(count, 1);
    let kernel = Counting::new(Exact::new(&points).unwrap());
    let (_, counters) = surface(&kernel, options).unwrap();
    let counts = kernel.counts();
    let signs = counts.orient3d() + counts.orient2d() + counts.compare();
    [counters.candidates(), signs]
        .map(|work| work as f64 / (counters.facets_created() * count as u64) as f64)
}

#[test]
fn work_stays_in_proportion_to_kn_from_n_to_10n() {
    let sizes = [(Shape::Cube, 500), (Shape::Ball, 300), (Shape::Sphere, 60), (Shape::Grid, 800)];
    for (shape, count) in sizes {
        for options in METHODS.map(|method| options(method, Start::Auto)) {
            let [small, large] = [count, 10 * count].map(|n| work_over_kn(shape, n, options));
            for (small, large) in small.into_iter().zip(large) {
                assert!((0.6..1.2).contains(&(large / small)), "{shape}: {small} to {large}");
            }
            assert!((0.5..=1.0).contains(&large[0]), "{shape}: {large:?}");
        }
    }
}

#[test]
fn coplanar_and_repeated_points_add_no_triangles() {
    for shape in [Shape::Grid, Shape::Corners] {
        let points = shape.generate(8000, 1);
        assert_eq!(
            surface(&Exact::new(&points).unwrap(), Options::new()).unwrap().1.facets_created(),
            12
        );
    }
}

#[test]
fn regions_split_on_the_way_round_a_sphere() {
    let points = Shape::Sphere.generate(300, 1);
    let (_, counters) = surface(&Exact::new(&points).unwrap(), Options::new()).unwrap();
    assert_eq!((counters.facets_created(), counters.rim_corners()), (596, 0));
    assert!((1..300).contains(&counters.region_splits()));
}
