//! One to three vertices, which need no mesh.

use hull3d_polytope::PointId;

use super::choice::Chosen;
use crate::model::Model;

/// The most times that a triangle trades a corner for the vertex farthest from it.
const TRADES: usize = 8;

/// One landmark or the first two, if the other vertices are all within `tolerance` of that.
pub(crate) fn point_or_segment(model: &Model, tolerance: f64) -> Option<Chosen> {
    let [a, b, ..] = model.landmarks;
    [[a, a, a], [a, b, a]].into_iter().find_map(|corners| {
        let triangle = model.triangle(corners);
        let others = model.landmarks.into_iter().chain(model.ids());
        let gap =
            others.filter(|v| !corners.contains(v)).try_fold(0.0, |widest: f64, vertex| {
                let gap =
                    model.settle(corners, vertex, triangle.gap(model.point(vertex)), tolerance);
                (gap <= tolerance).then_some(gap.max(widest))
            })?;
        Some(chosen(model, corners, gap))
    })
}

/// Exactly `count` vertices, which is at most three, and fewer than the model has.
pub(super) fn spend(model: &Model, count: usize) -> Chosen {
    let mut corners = [model.landmarks[0]; 3];
    for i in 1..count {
        let landmark = model.landmarks[i];
        corners[i] =
            if corners.contains(&landmark) { farthest(model, corners).1 } else { landmark };
    }
    let mut worst = farthest(model, corners);
    for _ in 0..if count == 3 { TRADES } else { 0 } {
        let (before, (_, vertex)) = (corners, worst);
        for i in 0..3 {
            let mut traded = before;
            traded[i] = vertex;
            let found = farthest(model, traded);
            if found.0 < worst.0 {
                (corners, worst) = (traded, found);
            }
        }
        if corners == before {
            break;
        }
    }
    chosen(model, corners, worst.0)
}

/// The widest gap from a triangle to another vertex, and that vertex.
fn farthest(model: &Model, corners: [PointId; 3]) -> (f64, PointId) {
    gaps(model, corners).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, corners[0]))
}

fn gaps(model: &Model, corners: [PointId; 3]) -> impl Iterator<Item = (f64, PointId)> {
    let triangle = model.triangle(corners);
    let others = model.ids().filter(move |vertex| !corners.contains(vertex));
    others.map(move |vertex| (triangle.gap(model.point(vertex)), vertex))
}

fn chosen(model: &Model, corners: [PointId; 3], gap: f64) -> Chosen {
    let mut kept = corners.to_vec();
    kept.sort_unstable();
    kept.dedup();
    Chosen { kept, gap: model.tighten(gap, gaps(model, corners), |_| corners) }
}
