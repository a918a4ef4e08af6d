//! The thinnest slab that holds a hull.
//!
//! The differences of a hull's points make a convex body about the origin, whose reach in any
//! direction is the hull's width there. So the least width is the distance to that body's nearest
//! face. The search holds a polytope inside the body, and pushes out the faces that are too near.

use hull3d_auto::internal::convex_hull;
use hull3d_polytope::{Dimension, Hull};
use hull3d_predicates::internal::{cross, dot, scale, sub};

use crate::frame::{NOISE, axes_about, unit};
use crate::model::Model;

/// The search ends with this many differences. Only a round hull, whose widths are all much the
/// same, takes more than a few dozen.
const MOST_DIFFERENCES: usize = 1 << 12;

/// Lengths are in the model's frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slab {
    /// Of unit length.
    pub(crate) normal: [f64; 3],
    pub(crate) width: f64,
    /// No slab is thinner than this, but for rounding.
    pub(crate) least: f64,
}

/// A quick bound from below on every width: the diameter of the ball inside the landmarks.
pub(crate) fn least_width(model: &Model) -> f64 {
    let [a, b, c, d] = model.landmarks.map(|landmark| model.point(landmark));
    let doubled_area = |[a, b, c]: [[f64; 3]; 3]| {
        let normal = cross(sub(b, a), sub(c, a));
        dot(normal, normal).sqrt()
    };
    let area: f64 = [[a, b, c], [a, b, d], [a, c, d], [b, c, d]].map(doubled_area).iter().sum();
    2.0 * (model.volume(model.landmarks).abs() - NOISE).max(0.0) / (area + f64::MIN_POSITIVE)
}

/// The thinnest slab, or any once it is known that none is thinner than `enough`.
pub(crate) fn thinnest(model: &Model, enough: f64) -> Slab {
    let corners = model.landmarks.map(|landmark| model.point(landmark));
    let mut differences = Vec::from_iter(corners.iter().flat_map(|&a| corners.map(|b| sub(a, b))));
    let mut best = Slab { normal: [0.0, 0.0, 1.0], width: f64::INFINITY, least: 0.0 };
    loop {
        let inner = convex_hull(&differences).expect("a frame is finite");
        let (known, walls) = (differences.len(), walls(&inner));
        best.least = walls.iter().fold(f64::INFINITY, |least, wall| wall.1.min(least));
        for (normal, offset) in walls {
            // The body is symmetric, so half of the walls tell nothing new.
            if offset >= enough.min(best.width) || normal < scale(normal, -1.0) {
                continue;
            }
            let [high, low] = [1.0, -1.0].map(|sense| model.extreme(scale(normal, sense)));
            let difference = sub(model.point(high), model.point(low));
            let width = dot(normal, difference);
            if width < best.width {
                (best.normal, best.width) = (normal, width);
            }
            if width > offset + NOISE {
                differences.extend([difference, scale(difference, -1.0)]);
            }
        }
        if differences.len() == known || differences.len() > MOST_DIFFERENCES {
            return best;
        }
    }
}

/// The unit normals and offsets of planes that bound a hull about the origin, nearest first.
fn walls(hull: &Hull) -> Vec<([f64; 3], f64)> {
    let mut walls =
        Vec::from_iter(hull.faces().map(|f| f.plane()).map(|p| (p.normal(), p.offset())));
    if hull.dimension() < Dimension::Solid {
        let along = hull.coordinates().first().and_then(|&end| unit(end));
        let across = along.map_or([0.0, 0.0, 1.0], |along| axes_about(along)[1]);
        let normal = walls.first().map_or(across, |wall| wall.0);
        walls = vec![(normal, 0.0), (scale(normal, -1.0), 0.0)];
    }
    walls.sort_by(|a, b| a.1.total_cmp(&b.1));
    walls
}
