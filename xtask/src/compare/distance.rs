//! How far a surface lies from the true hull.

use hull3d::Hull;
use hull3d_predicates::internal::{add, cross, dot, max_norm, scale, sub};
use hull3d_topology::HalfEdgeMesh;

type Triangle = [[f64; 3]; 3];

/// The Hausdorff distance between `surface` and the boundary of `hull`, as a share of the hull's
/// widest extent. It is taken at the corners and centroids of both, so it can fall a little short.
/// A hull with no face has no such distance.
pub(super) fn from_hull(points: &[[f64; 3]], hull: &Hull, surface: &HalfEdgeMesh) -> Option<f64> {
    // Halving first keeps the differences finite.
    let offset = |point: [f64; 3]| sub(scale(point, 0.5), scale(points[0], 0.5));
    let along = |axis: usize| points.iter().map(move |&point| offset(point)[axis]);
    let extent = |axis| along(axis).fold(0.0, f64::max) - along(axis).fold(0.0, f64::min);
    let width = max_norm([0, 1, 2].map(extent));
    let place = |index: usize| offset(points[index]).map(|coordinate| coordinate / width);
    let truth: Vec<_> = hull.triangles().map(|corners| corners.map(place)).collect();
    let found: Vec<_> = surface.triangles().map(|ids| ids.map(|id| place(id.index()))).collect();
    (!truth.is_empty()).then(|| farthest(&truth, &found).max(farthest(&found, &truth)))
}

fn farthest(from: &[Triangle], to: &[Triangle]) -> f64 {
    let unshared = from.iter().filter(|&&[a, b, c]| {
        !to.iter().any(|other| [[a, b, c], [b, c, a], [c, a, b]].contains(other))
    });
    let samples = unshared.flat_map(|&[a, b, c]| [a, b, c, scale(add(add(a, b), c), 1.0 / 3.0)]);
    samples.fold(0.0, |worst, point| {
        // A point that is within the worst distance of any triangle changes nothing.
        let mut distances = to.iter().map(|&triangle| to_triangle(point, triangle));
        let nearest =
            distances.try_fold(f64::INFINITY, |least, d| (d > worst).then_some(least.min(d)));
        nearest.unwrap_or(worst)
    })
}

fn to_triangle(point: [f64; 3], [a, b, c]: Triangle) -> f64 {
    let sides = [[a, b], [b, c], [c, a]];
    let normal = cross(sub(b, a), sub(c, a));
    if sides.iter().all(|&[p, q]| dot(cross(sub(q, p), sub(point, p)), normal) > 0.0) {
        return dot(normal, sub(point, a)).abs() / length(normal);
    }
    sides.into_iter().map(|side| to_segment(point, side)).fold(f64::INFINITY, f64::min)
}

fn to_segment(point: [f64; 3], [a, b]: [[f64; 3]; 2]) -> f64 {
    let (side, offset) = (sub(b, a), sub(point, a));
    let share = if a == b { 0.0 } else { (dot(offset, side) / dot(side, side)).clamp(0.0, 1.0) };
    length(sub(offset, scale(side, share)))
}

fn length(vector: [f64; 3]) -> f64 {
    dot(vector, vector).sqrt()
}

#[cfg(test)]
mod tests {
    use hull3d_topology::PointId;

    use super::*;

    #[test]
    fn a_missing_tip_is_as_far_as_it_is_high() {
        for size in [1e-300, 1.0, 1e307] {
            let points = [[0., 0., 0.], [0., 8., 0.], [8., 0., 0.], [0., 0., 8.], [1., 1., -2.]]
                .map(|point| scale(point, size));
            let surface = HalfEdgeMesh::tetrahedron([0, 1, 2, 3].map(PointId::new));
            let distance =
                |points| from_hull(points, &hull3d::convex_hull(points).unwrap(), &surface);
            assert_eq!(distance(&points[..4]), Some(0.0));
            assert!((distance(&points).unwrap() - 0.2).abs() < 1e-15);
        }
    }

    /// A small sample of a file can be this flat.
    #[test]
    fn collinear_points_give_no_distance() {
        let points = [0.0, 1.0, 2.0, 3.0].map(|t| [t; 3]);
        let surface = HalfEdgeMesh::tetrahedron([0, 1, 2, 3].map(PointId::new));
        assert_eq!(from_hull(&points, &hull3d::convex_hull(&points).unwrap(), &surface), None);
    }
}
