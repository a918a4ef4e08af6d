//! The steps from a hull to some of its vertices and their faces.

use hull3d_polytope::Dimension;

use crate::approximation::Approximation;
use crate::choose::{self, Chosen};
use crate::faces::Faces;
use crate::flat::flatten;
use crate::limits::Limits;
use crate::merge::merge;
use crate::model::Model;
use crate::slab::least_width;

/// Keeps to the tolerance and both budgets.
pub(crate) fn simplify(model: &Model, limits: Limits) -> Approximation {
    let Limits { max_vertices, max_faces, .. } = limits;
    let tolerance = model.frame.shrink(limits.tolerance);
    if let Some(thin) = collapse(model, tolerance, max_vertices) {
        return thin;
    }
    // A solid with F faces has at most 2F - 4 vertices. If that is too few, only the search helps.
    let is_solid = model.hull.dimension() == Dimension::Solid;
    let most =
        if is_solid { max_vertices.min(max_faces.saturating_mul(2) - 4) } else { max_vertices };
    let chosen = choose::within(model, tolerance, most);
    let (count, result) = (chosen.kept.len(), finish(model, &chosen, tolerance));
    if result.faces().len() <= max_faces {
        result
    } else {
        fit_faces(model, tolerance, max_faces, count)
    }
}

/// A point, a segment or a polygon, if the model is within the tolerance of one.
pub(crate) fn collapse(
    model: &Model,
    tolerance: f64,
    max_vertices: usize,
) -> Option<Approximation> {
    if tolerance == 0.0 || least_width(model) > 2.0 * tolerance {
        return None;
    }
    match choose::point_or_segment(model, tolerance) {
        Some(few) if few.kept.len() > max_vertices => {
            Some(finish(model, &choose::spend(model, 1), 0.0))
        }
        Some(few) => Some(finish(model, &few, 0.0)),
        None => flatten(model, tolerance, max_vertices),
    }
}

/// The best result with at most `max_faces` faces, which `too_many` vertices exceed.
///
/// V vertices have at most 2V - 4 faces, which gives a count that is sure to do. Where faces have
/// more than three corners there is room for more, and bisection finds how many.
fn fit_faces(
    model: &Model,
    tolerance: f64,
    max_faces: usize,
    mut too_many: usize,
) -> Approximation {
    let with = |count| finish(model, &choose::spend(model, count), tolerance);
    let mut enough = max_faces / 2 + 2;
    let mut best = with(enough);
    while enough + 1 < too_many && best.faces().len() + 1 < max_faces {
        let count = enough.midpoint(too_many);
        let result = with(count);
        if result.faces().len() > max_faces {
            too_many = count;
        } else {
            enough = count;
            if result.error() <= best.error() {
                best = result;
            }
        }
    }
    best
}

fn finish(model: &Model, chosen: &Chosen, tolerance: f64) -> Approximation {
    let hull = model.hull_of(&chosen.kept);
    let (faces, bend) = match hull.dimension() {
        Dimension::Solid if tolerance > 0.0 => merge(model, chosen, &hull, tolerance),
        _ => (Faces::default(), 0.0),
    };
    Approximation::new(hull, faces, model.frame.restore(chosen.gap.max(bend)))
}
