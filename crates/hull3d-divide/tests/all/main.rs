//! Divide and conquer through its public interface.

mod cotangent;
mod figures;
mod hulls;
mod work;

use std::collections::BTreeSet;

use hull3d_divide::{HalfEdgeMesh, Hull, Options, Perturbation, Perturbed, PointId, surface};
use hull3d_testkit::Answer;

fn assert_is(hull: &Hull, answer: &Answer, context: &dyn std::fmt::Debug) {
    assert_eq!(hull.dimension().number().map(usize::from), answer.dimension, "{context:?}");
    assert_eq!(hull.vertices(), answer.vertices, "{context:?}");
    let fans = answer.faces.iter().flat_map(|f| f[1..].windows(2).map(|w| [f[0], w[0], w[1]]));
    assert!(hull.triangles().eq(fans), "{context:?}");
    assert_eq!(hull.faces().len(), answer.faces.len(), "{context:?}");
}

fn eight_way(points: &[[f64; 3]]) -> (HalfEdgeMesh, hull3d_divide::Counters) {
    surface(&Perturbed::new(points, Perturbation::EightWay).unwrap(), Options::new()).unwrap()
}

fn vertices(mesh: &HalfEdgeMesh) -> BTreeSet<usize> {
    mesh.vertices().into_iter().map(PointId::index).collect()
}
