use hull3d_polytope::{Dimension, Face, Hull};
use hull3d_testkit::{config, strategies};
use proptest::prelude::*;

use crate::{cuboid, hull};

fn runs_along(face: Face, [from, to]: [usize; 2]) -> bool {
    face.indices().zip(face.indices().cycle().skip(1)).any(|ends| ends == (from, to))
}

#[test]
fn a_cube_by_heart() {
    let cube = hull(&cuboid([0.0; 3], [1.0; 3]));
    assert_eq!(cube.edges().len(), 12);
    let corner = cube.find_vertex(7).unwrap();
    assert_eq!(Vec::from_iter(corner.neighbours().map(|v| v.input_index())), [3, 6, 5]);
    assert_eq!(format!("{:?}", corner.faces().next().unwrap()), "[2, 6, 7, 3]");
    assert!(cube.find_vertex(8).is_none());
}

#[test]
fn indexes_do_not_show() {
    fn shareable(_: &(impl Send + Sync + Clone + std::panic::RefUnwindSafe)) {}
    let points = cuboid([0.0; 3], [1.0; 3]);
    let (used, fresh): (Hull, Hull) = (hull(&points), hull(&points));
    used.locate([0.5; 3]).unwrap();
    shareable(&used);
    assert_eq!(used, fresh);
    assert_eq!(format!("{used:?}"), format!("{fresh:?}"));
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn views_agree_with_the_faces(points in strategies::cloud(0..=40)) {
        let hull = hull(&points);
        let (vertices, solid) = (hull.vertices().len(), hull.dimension() == Dimension::Solid);
        let edges = match hull.dimension() {
            Dimension::Solid => vertices + hull.faces().len() - 2,
            Dimension::Polygon => vertices,
            _ => vertices / 2,
        };
        prop_assert_eq!(hull.edges().len(), edges);
        prop_assert!(hull.edges().is_sorted_by(|a, b| a.indices() < b.indices()));
        for edge in hull.edges() {
            let [a, b] = edge.indices();
            prop_assert!(a < b && edge.coordinates() == [points[a], points[b]]);
            let along = |ends| hull.faces().find(|&face| runs_along(face, ends)).map(Face::id);
            prop_assert_eq!(edge.faces().map(|face| face.map(Face::id)), [along([a, b]), along([b, a])]);
        }
        for face in hull.faces() {
            let sides = Vec::from_iter(face.indices().zip(face.indices().cycle().skip(1)));
            let sorted = sides.iter().map(|&(a, b)| [a.min(b), a.max(b)]);
            prop_assert!(face.edges().map(|edge| edge.indices()).eq(sorted));
            prop_assert_eq!(face.neighbours().len(), if solid { sides.len() } else { 0 });
            prop_assert!(face.neighbours().zip(sides).all(|(other, (a, b))| runs_along(other, [b, a])));
        }
        for vertex in hull.vertex_ids().map(|id| hull.vertex(id)) {
            let here = vertex.input_index();
            let meeting = hull.faces().filter(|face| face.indices().any(|i| i == here));
            prop_assert_eq!(vertex.faces().count(), meeting.count());
            let far = Vec::from_iter(vertex.neighbours().map(|other| other.input_index()));
            prop_assert_eq!(far.len(), hull.edges().filter(|e| e.indices().contains(&here)).count());
            for (i, face) in vertex.faces().enumerate().filter(|_| solid) {
                let next = far[(i + 1) % far.len()];
                prop_assert!(runs_along(face, [here, far[i]]) && runs_along(face, [next, here]));
            }
        }
        let (corners, triangles) = hull.mesh();
        let drawn = triangles.iter().map(|t| t.map(|i| corners[i as usize]));
        prop_assert!(drawn.eq(hull.triangles().map(|t| t.map(|i| points[i]))));
    }
}
