use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hull3d_polytope::{CertificateError, Dimension, Hull, SurfaceError};
use hull3d_predicates::{Axis, Exact, Kernel, PointId, Sign};
use hull3d_testkit::{Rng, Shape, config, strategies};
use hull3d_topology::HalfEdgeMesh;
use proptest::prelude::*;

use crate::{cuboid, hull};

struct Tally<'a>(Exact<'a>, AtomicUsize);

impl Kernel for Tally<'_> {
    fn points(&self) -> &[[f64; 3]] {
        self.0.points()
    }

    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        self.0.compare(axis, a, b)
    }

    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        self.1.fetch_add(1, Relaxed);
        self.0.orient2d(along, a, b, c)
    }

    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        self.1.fetch_add(1, Relaxed);
        self.0.orient3d(a, b, c, d)
    }
}

/// Locating a point is the same search, so this bounds that too.
#[test]
fn each_point_costs_a_few_signs_whatever_the_shape() {
    for &shape in Shape::ALL {
        // A second copy must be located among all the faces of the first.
        let points = shape.generate(2000, 1).repeat(2);
        let kernel = Tally(Exact::new(&points).unwrap(), AtomicUsize::new(0));
        assert_eq!(hull(&points).certify_with(&kernel), Ok(()), "{shape}");
        let signs = kernel.1.into_inner();
        assert!((2000..25 * points.len()).contains(&signs), "{shape}: {signs}");
    }
}

#[test]
fn a_surface_that_leaves_a_point_out_is_refused() {
    let surface = HalfEdgeMesh::tetrahedron([0, 2, 1, 4].map(PointId::new));
    let error = Hull::from_surface(&cuboid([0.0; 3], [1.0; 3]), &surface).unwrap_err();
    assert_eq!(error, SurfaceError::NotTheHull(CertificateError::Outside { point: 3 }));
    assert_eq!(error.to_string(), "the surface is not the hull's: point 3 is outside the hull");
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn any_surface_gives_the_hull_or_an_error(points in strategies::cloud(4..=16), seed: u64) {
        let (truth, mut rng) = (hull(&points), Rng::new(seed));
        prop_assert_eq!(truth.certify(&points), Ok(()));
        let swaps = rng.below(3);
        let mut others = if rng.chance(0.5) { points.clone() } else { Shape::Ball.generate(points.len(), seed) };
        (0..swaps).for_each(|_| others.swap(rng.below(points.len()), rng.below(points.len())));
        let other = hull(&others);
        if other.dimension() == Dimension::Solid {
            let surface = HalfEdgeMesh::from_triangles(other.triangles().map(|t| t.map(PointId::new)));
            match Hull::from_surface(&points, &surface.unwrap()) {
                Ok(found) => prop_assert_eq!(found, truth),
                Err(_) => prop_assert_ne!(others, points),
            }
        }
    }
}
