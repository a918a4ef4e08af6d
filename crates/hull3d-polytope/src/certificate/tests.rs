//! Hulls corrupted in each way, which only this crate can make.

use hull3d_testkit::{Rng, brute_force, config, strategies};
use proptest::prelude::*;

use super::CertificateError::{self, *};
use crate::{Dimension as D, Hull, VertexId};

type Faces = Vec<Vec<usize>>;

/// A hull with exactly these lists.
fn forge(points: &[[f64; 3]], dimension: D, vertices: &[usize], faces: &[Vec<usize>]) -> Hull {
    let id = |i| VertexId(vertices.iter().position(|v| v == i).unwrap_or(vertices.len()) as u32);
    let mut starts = vec![0];
    faces.iter().for_each(|face| starts.push(starts[starts.len() - 1] + face.len() as u32));
    if faces.iter().all(|face| face.len() == 3) {
        starts.clear();
    }
    let coordinates = vertices.iter().map(|&i| points[i]).collect();
    let corners = faces.iter().flatten().map(id).collect();
    Hull::new(dimension, points.len(), vertices.to_vec(), coordinates, starts, corners)
}

/// A solid with these faces, put in canonical order.
fn solid(points: &[[f64; 3]], mut faces: Faces) -> Hull {
    for face in &mut faces {
        let lowest = (0..face.len()).min_by_key(|&i| face[i]).unwrap();
        face.rotate_left(lowest);
    }
    faces.sort();
    let mut vertices = faces.concat();
    vertices.sort();
    vertices.dedup();
    forge(points, D::Solid, &vertices, &faces)
}

fn true_hull(points: &[[f64; 3]]) -> Hull {
    let answer = brute_force(points);
    let dimensions = [D::Point, D::Segment, D::Polygon, D::Solid];
    let dimension = answer.dimension.map_or(D::Empty, |d| dimensions[d]);
    forge(points, dimension, &answer.vertices, &answer.faces)
}

/// The cube from 0 to 2, whose corner i has the bits of i for coordinates, and more points.
fn cube(more: &[[f64; 3]]) -> (Vec<[f64; 3]>, Faces) {
    let mut points: Vec<_> =
        (0..8).map(|i| [0, 1, 2].map(|k| f64::from(i >> k & 1) * 2.0)).collect();
    let faces = brute_force(&points).faces;
    points.extend(more);
    (points, faces)
}

fn fault(points: &[[f64; 3]], faces: Faces) -> CertificateError {
    solid(points, faces).certify(points).unwrap_err()
}

fn pentagon() -> Vec<[f64; 3]> {
    vec![[0., 3., 0.], [-3., 1., 0.], [-2., -3., 0.], [2., -3., 0.], [3., 1., 0.]]
}

#[test]
fn faults_of_form() {
    let (points, faces) = cube(&[[1.0; 3]]);
    let good = solid(&points, faces.clone());
    assert_eq!(good.certify(&points), Ok(()));
    let after = |corrupt: fn(&mut Hull)| {
        let mut hull = good.clone();
        corrupt(&mut hull);
        hull.certify(&points).unwrap_err()
    };
    assert_eq!(after(|h| h.point_count = 8), PointCount { expected: 8, found: 9 });
    assert_eq!(after(|h| h.dimension = D::Polygon), Dimension { vertices: 8, faces: 6 });
    assert_eq!(after(|h| h.vertices[7] = 9), VertexOrder { vertex: 9 });
    assert_eq!(after(|h| h.vertices[3] = 2), VertexOrder { vertex: 2 });
    assert_eq!(after(|h| h.coordinates[1][2] = -0.0), Coordinates { vertex: 1 });
    assert_eq!(after(|h| h.corners[5] = VertexId(8)), MalformedFace { face: 1 });
    assert_eq!(after(|h| h.starts[1] = 2), MalformedFace { face: 0 });
    assert_eq!(after(|h| h.corners.push(VertexId(0))), MalformedFace { face: 5 });
    assert_eq!(after(|h| h.corners[20..].rotate_left(1)), FaceOrder { face: 5 });
    assert_eq!(after(|h| h.corners[..8].rotate_left(4)), FaceOrder { face: 1 });
    let spare = forge(&points, D::Solid, &Vec::from_iter(0..9), &faces);
    assert_eq!(spare.certify(&points), Err(UnusedVertex { vertex: 8 }));
    assert!(matches!(good.certify(&cube(&[[f64::NAN; 3]]).0), Err(Input(_))));
}

#[test]
fn faults_of_faces() {
    let (mut points, faces) = cube(&[[1.0, 0.0, 0.0]]);
    assert_eq!(faces[..2], [[0, 1, 5, 4], [0, 2, 3, 1]]);
    let with = |first: &[&[usize]], kept: usize| {
        first.iter().map(|face| face.to_vec()).chain(faces[kept..].iter().cloned()).collect()
    };
    let straight = with(&[&[0, 8, 1, 5, 4], &[0, 2, 3, 1, 8]], 2);
    assert_eq!(fault(&points, straight), NotExtreme { face: 0, vertex: 8 });
    assert_eq!(fault(&points, with(&[&[0, 1, 5], &[0, 5, 4]], 1)), NotMaximal { faces: [0, 3] });
    assert_eq!(fault(&points, with(&[], 1)), NotClosed { edge: [0, 1] });
    assert_eq!(fault(&points, with(&[&[0, 4, 5, 1]], 1)), NotClosed { edge: [0, 1] });
    let inside_out = faces.iter().map(|face| face.iter().rev().copied().collect()).collect();
    assert_eq!(fault(&points, inside_out), NotConvex { edge: [0, 1] });

    points[8] = [1.0, 5e-324, 1.0];
    let dented = with(&[&[0, 1, 8], &[1, 5, 8], &[5, 4, 8], &[4, 0, 8]], 1);
    assert!(matches!(fault(&points, dented), NotConvex { edge: [_, 8] | [8, _] }));
    points[4][1] = 5e-324;
    assert_eq!(fault(&points, faces), NotPlanar { face: 0, vertex: 4 });
}

#[test]
fn surfaces_that_are_convex_only_locally() {
    // A double cone over a five-pointed star.
    let points = [pentagon(), vec![[0., 0., 1.], [0., 0., -1.]]].concat();
    let cones = |i: usize| [vec![i, (i + 2) % 5, 5], vec![(i + 2) % 5, i, 6]];
    assert!(matches!(fault(&points, (0..5).flat_map(cones).collect()), SurfaceWinds { .. }));

    // Two cubes: the second around the first, within it, upon it and beside it.
    for (scale, shift) in [(3.0, -1.0), (0.5, 0.5), (1.0, 0.0), (1.0, 5.0)] {
        let (points, mut faces) =
            cube(&Vec::from_iter(cube(&[]).0.iter().map(|point| point.map(|x| x * scale + shift))));
        faces.extend(faces.clone().iter().map(|face| face.iter().map(|i| i + 8).collect()));
        assert!(matches!(fault(&points, faces), SurfaceWinds { .. }), "{scale} {shift}");
    }
}

#[test]
fn faults_of_points() {
    let (points, faces) = cube(&[[1.0, 1.0, 2.0], [1.0, -5e-324, 1.0]]);
    assert_eq!(fault(&points, faces), Outside { point: 9 });
    let (points, mut faces) = cube(&[[-0.0, 0.0, 0.0]]);
    faces.iter_mut().flatten().filter(|i| **i == 0).for_each(|i| *i = 8);
    assert_eq!(fault(&points, faces), NotFirst { vertex: 8, point: 0 });
}

#[test]
fn faults_of_flat_hulls() {
    let polygon = |points: &[[f64; 3]], ring: &[usize]| {
        forge(points, D::Polygon, &[0, 1, 2, 3, 4], &[ring.to_vec()]).certify(points)
    };
    assert_eq!(polygon(&pentagon(), &[0, 1, 2, 3, 4]), Ok(()));
    assert_eq!(polygon(&pentagon(), &[0, 4, 3, 2, 1]), Err(FaceOrder { face: 0 }));
    assert_eq!(polygon(&pentagon(), &[0, 2, 4, 1, 3]), Err(FaceWinds { face: 0 }));
    let lifted = [pentagon(), vec![[0.0, 0.0, 5e-324]]].concat();
    assert_eq!(polygon(&lifted, &[0, 1, 2, 3, 4]), Err(Outside { point: 5 }));

    let line = [[0.0; 3], [1.0; 3], [2.0; 3], [2.0; 3]];
    let check =
        |dimension, vertices: &[usize]| forge(&line, dimension, vertices, &[]).certify(&line);
    assert_eq!(check(D::Segment, &[0, 2]), Ok(()));
    assert_eq!(check(D::Segment, &[0, 1]), Err(Outside { point: 2 }));
    assert_eq!(check(D::Segment, &[0, 3]), Err(NotFirst { vertex: 3, point: 2 }));
    assert_eq!(check(D::Segment, &[2, 3]), Err(NotFirst { vertex: 3, point: 2 }));
    assert_eq!(check(D::Point, &[0]), Err(Outside { point: 1 }));
    assert_eq!(check(D::Empty, &[]), Err(Outside { point: 0 }));
}

proptest! {
    #![proptest_config(config(300))]

    /// The hull of some points is offered for others that differ in one place.
    #[test]
    fn only_the_true_hull_passes(points in strategies::cloud(1..=20), seed: u64) {
        let (hull, rng) = (true_hull(&points), &mut Rng::new(seed));
        prop_assert_eq!(hull.certify(&points), Ok(()));
        for _ in 0..4 {
            let (mut moved, mut point) = (points.clone(), rng.pick(&points));
            let x = &mut point[rng.below(3)];
            *x = rng.pick(&[*x, x.next_up(), x.next_down(), 0.0]).clamp(f64::MIN, f64::MAX);
            moved[rng.below(points.len())] = point;
            let mut claimed = hull.clone();
            claimed.coordinates = hull.vertices.iter().map(|&i| moved[i]).collect();
            prop_assert_eq!(claimed.certify(&moved).is_ok(), claimed == true_hull(&moved));
        }
    }
}
