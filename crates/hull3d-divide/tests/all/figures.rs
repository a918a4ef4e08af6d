//! The awkward merges that Day draws. Each input has as many points below y = 0 as above, so the
//! last merge joins those two sets. Each is also tried mirrored, with its halves swapped.

use std::collections::BTreeMap;

use hull3d_divide::{HalfEdgeMesh, PointId, convex_hull};
use hull3d_predicates::{Sign, orient2d};
use hull3d_testkit::brute_force;

use crate::{assert_is, eight_way, vertices};

/// Checks the hull, and hands the surface and its points to `inspect`.
fn each_way(points: &[[i32; 3]], inspect: impl Fn(&HalfEdgeMesh, &[[f64; 3]])) {
    for mirror in [[1, 1], [1, -1], [-1, 1], [-1, -1]] {
        let mirrored = |&[x, y, z]: &[i32; 3]| [x * mirror[0], y * mirror[1], z].map(f64::from);
        let points: Vec<_> = points.iter().map(mirrored).collect();
        assert_is(&convex_hull(&points).unwrap(), &brute_force(&points), &mirror);
        let (mesh, counters) = eight_way(&points);
        let crosses =
            |t: &[PointId; 3]| (1..3).contains(&t.iter().filter(|p| p.index() < 4).count());
        let seam_length = mesh.triangles().filter(crosses).count() as u64;
        assert_eq!(counters.last_merge().unwrap().seam_length(), seam_length);
        inspect(&mesh, &points);
    }
}

/// For each of the first four points, how many of the seam's rim edges end there.
fn rim_degrees(mesh: &HalfEdgeMesh) -> BTreeMap<usize, usize> {
    let mut degrees = BTreeMap::new();
    for triangle in mesh.triangles() {
        let ends: Vec<_> = triangle.into_iter().map(PointId::index).filter(|&p| p < 4).collect();
        if ends.len() == 2 {
            ends.into_iter().for_each(|end| *degrees.entry(end).or_default() += 1);
        }
    }
    degrees
}

const WIDE_BASE: [[i32; 3]; 4] = [[-90, -10, -50], [91, -11, -52], [2, -12, 95], [1, -60, 3]];

#[test]
fn figure_10_a_half_gives_no_edge_to_the_outline() {
    let ridge = [[0, 40, 1], [3, 30, 80], [-2, 31, -60], [5, 20, 2]];
    each_way(&[ridge, WIDE_BASE].concat(), |mesh, points| {
        let seen = |i: usize| [points[i][0], points[i][1]];
        let supports = |a, b| (0..8).all(|c| orient2d(seen(a), seen(b), seen(c)) != Sign::Negative);
        let on_outline = |&a: &usize| (0..8).any(|b| b != a && supports(a, b));
        assert_eq!(Vec::from_iter((0..4).filter(on_outline)), [0]);
        // Yet it gives edges to the hull.
        assert!(vertices(mesh).is_superset(&[0, 1, 2].into()));
    });
}

#[test]
fn figure_17_one_vertex_of_a_half_survives() {
    let spike = [[0, 90, 1], [3, 10, 8], [-6, 11, -4], [5, 12, -5]];
    each_way(&[spike, WIDE_BASE].concat(), |mesh, _| {
        assert_eq!(vertices(mesh), [0, 4, 5, 6, 7].into());
    });
}

#[test]
fn figure_18_the_seam_meets_a_vertex_twice() {
    // Only the arch from 1 over 0 to 2 survives, and the seam runs along both of its sides.
    let arch = [[0, 40, 1], [60, 30, 2], [-61, 31, -1], [1, 20, 3]];
    let base = [[-200, -10, -150], [201, -11, -152], [2, -12, 295], [1, -60, 3]];
    each_way(&[arch, base].concat(), |mesh, _| {
        assert_eq!(rim_degrees(mesh), [(0, 4), (1, 2), (2, 2)].into());
    });
}
