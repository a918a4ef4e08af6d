//! A hull seen along a direction.

use hull3d_auto::internal::convex_hull;
use hull3d_polytope::Hull;
use hull3d_predicates::internal::{dot, max, min};

use crate::frame::axes_about;
use crate::model::Model;

/// Lengths are in the model's frame.
pub(crate) struct Shadow {
    /// Right-handed and of unit length. The last is the direction.
    pub(crate) axes: [[f64; 3]; 3],
    /// The hull of the model's vertices in the first two axes, with a third coordinate of zero.
    pub(crate) outline: Hull,
    /// The least and greatest coordinate on the last axis.
    pub(crate) heights: [f64; 2],
}

impl Shadow {
    pub(crate) fn new(model: &Model, normal: [f64; 3]) -> Self {
        let axes @ [u, v, _] = axes_about(normal);
        let seen = Vec::from_iter(model.points.iter().map(|&p| [dot(p, u), dot(p, v), 0.0]));
        let outline = convex_hull(&seen).expect("a frame is finite");
        Self { axes, outline, heights: range(&model.points, normal) }
    }
}

/// The least and greatest scalar product of some points with an axis.
pub(crate) fn range(points: &[[f64; 3]], axis: [f64; 3]) -> [f64; 2] {
    let places = points.iter().map(|&point| dot(point, axis));
    places.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], x| [min(low, x), max(high, x)])
}
