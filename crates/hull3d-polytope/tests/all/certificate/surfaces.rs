//! `Hull::from_surface` takes the hull's boundary, however it is cut, and nothing else.

use hull3d_polytope::{CertificateError, Dimension, Hull, SurfaceError};
use hull3d_predicates::{Perturbation, Perturbed, PointId, Sign, orient3d};
use hull3d_testkit::{Rng, Shape, config, strategies};
use hull3d_topology::HalfEdgeMesh;
use proptest::prelude::*;

use crate::{cuboid, hull};

fn judge(points: &[[i32; 3]], triangles: &[[usize; 3]]) -> Result<Hull, SurfaceError> {
    let points = Vec::from_iter(points.iter().map(|point| point.map(f64::from)));
    let surface = HalfEdgeMesh::from_triangles(triangles.iter().map(|ids| ids.map(PointId::new)));
    Hull::from_surface(&points, &surface.unwrap())
}

const TETRAHEDRON: [[i32; 3]; 4] = [[0, 0, 0], [6, 0, 0], [0, 6, 0], [0, 0, 6]];

/// The tetrahedron, whose floor gives way to these triangles on more points.
fn with_floor(more: &[[i32; 3]], floor: &[[usize; 3]]) -> Result<Hull, SurfaceError> {
    judge(&[&TETRAHEDRON, more].concat(), &[&[[0, 1, 3], [1, 2, 3], [2, 0, 3]], floor].concat())
}

#[test]
fn a_folded_surface_is_refused() {
    let points = [[0, 0, 0], [0, 1, 1], [0, 2, 2], [1, 0, 2], [1, 1, 2], [2, 2, 2]];
    let triangles =
        [[5, 2, 3], [2, 5, 0], [3, 2, 1], [5, 3, 0], [2, 0, 4], [1, 2, 4], [3, 1, 0], [4, 0, 1]];
    assert_eq!(
        judge(&points, &triangles).unwrap_err().to_string(),
        "the surface is not the hull's: point 3 is in front of triangle [2, 0, 4]"
    );
}

#[test]
fn a_fold_within_a_face_is_refused() {
    let floor = [[0, 4, 1], [1, 4, 2], [2, 4, 5], [4, 0, 5], [0, 2, 5]];
    assert!(with_floor(&[[2, 2, 0], [1, 2, 0]], &floor).is_ok());
    assert!(with_floor(&[[2, 2, 0], [1, 1, 0]], &floor).is_ok(), "no area is no fold");
    let error = SurfaceError::PointInFront { triangle: [4, 0, 5], point: 3 };
    assert_eq!(with_floor(&[[2, 2, 0], [2, 1, 0]], &floor), Err(error));
}

#[test]
fn a_spike_without_area_is_refused() {
    let floor = [[0, 4, 1], [1, 5, 2], [2, 6, 0], [1, 4, 5], [2, 5, 6], [0, 6, 4]];
    let floor = [&floor[..], &[[5, 4, 7], [6, 5, 7], [4, 6, 7]]].concat();
    let foot = [1, 1, 0];
    assert!(with_floor(&[foot; 4], &floor).is_ok());
    for tip in [[1, 1, 1], [2, 2, 0]] {
        let error = SurfaceError::Spike { triangle: [5, 4, 7] };
        assert_eq!(with_floor(&[foot, foot, foot, tip], &floor), Err(error));
    }
}

/// It goes twice round the edge from a to b, through two copies of the points on its way.
#[test]
fn a_double_cover_is_refused() {
    let ([a, b, c, d], middle) = (TETRAHEDRON, [3, 0, 0]);
    let points = [a, b, middle, c, d, middle, c, d];
    let slice = |i: usize| [[0, 2 + (i + 1) % 6, 2 + i], [1, 2 + i, 2 + (i + 1) % 6]];
    let error = judge(&points, &Vec::from_iter((0..6).flat_map(slice))).unwrap_err();
    assert_eq!(error, SurfaceError::Overlap { triangles: [[0, 3, 2], [0, 6, 5]] });
}

#[test]
fn a_mesh_that_is_no_surface_is_refused() {
    let points = cuboid([0.0; 3], [1.0; 3]);
    let pinched = HalfEdgeMesh::tetrahedron([0, 2, 1, 1].map(PointId::new));
    for surface in [HalfEdgeMesh::default(), pinched] {
        assert!(matches!(Hull::from_surface(&points, &surface), Err(SurfaceError::Topology(_))));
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

    /// A flip changes no corner. Among distinct points, what it leaves is the hull's surface
    /// exactly if no point is in front of a triangle.
    #[test]
    fn flipped_edges_are_judged_as_by_a_scan(mut points in strategies::lattice(1, 6..=20), seed: u64) {
        points.sort_by(|a, b| a.partial_cmp(b).unwrap());
        points.dedup();
        prop_assume!(hull(&points).dimension() == Dimension::Solid);
        let kernel = Perturbed::new(&points, Perturbation::EightWay).unwrap();
        let (mut surface, _) = hull3d_quick::surface(&kernel, Default::default()).unwrap();
        let mut rng = Rng::new(seed);
        for _ in 0..4 {
            let has_none_in_front = |ids: [PointId; 3]| {
                let [a, b, c] = ids.map(|id| points[id.index()]);
                points.iter().all(|&point| orient3d(a, b, c, point) != Sign::Positive)
            };
            let found = Hull::from_surface(&points, &surface).ok();
            prop_assert_eq!(found, surface.triangles().all(has_none_in_front).then(|| hull(&points)));
            surface = flipped(&surface, &mut rng).unwrap_or(surface);
        }
    }
}

/// The surface with a random edge flipped, unless the new edge is there already.
fn flipped(surface: &HalfEdgeMesh, rng: &mut Rng) -> Option<HalfEdgeMesh> {
    let edge = rng.pick(&Vec::from_iter(surface.facets())).edges()[rng.below(3)];
    let twin = surface.twin(edge);
    let others = surface.facets().filter(|&f| f != edge.facet() && f != twin.facet());
    let new = [[edge, twin], [twin, edge]]
        .map(|[own, other]| [surface.opposite(own), surface.origin(own), surface.opposite(other)]);
    HalfEdgeMesh::from_triangles(others.map(|facet| surface.corners(facet)).chain(new)).ok()
}
