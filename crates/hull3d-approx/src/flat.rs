//! A solid that is thinner than the tolerance, as a polygon in the middle of its thinnest slab.

use hull3d_polytope::internal::plane_near;
use hull3d_polytope::{Dimension, Hull};
use hull3d_predicates::internal::{add, cross, dot, scale, sub};

use crate::approximation::Polygon;
use crate::cover::point_or_segment;
use crate::frame::{Frame, unit};
use crate::subset::Subset;
use crate::{Approximation, Limits, choose_vertices};

/// The thickest slab that is flattened, in tolerances. The search measures along each of three
/// axes, and the best of them overstates a slab by at most √3; so it misses none that is thinner
/// than the tolerance.
const THICKEST: f64 = 1.75;

/// An axis along which the hull is this many times too thick is not searched. Each vertex lies over
/// an affine combination of the landmarks whose weights' magnitudes sum to at most 9, so tilting
/// gains less than that factor.
const GUESS_FACTOR: f64 = 32.0;

/// Each step of a search for a slope keeps 62% of its interval, and these keep 1e-5.
const STEPS: usize = 24;

pub(crate) fn flatten(hull: &Hull, limits: Limits) -> Option<Approximation> {
    let Limits { tolerance, max_vertices } = limits;
    if hull.dimension() != Dimension::Solid || tolerance == 0.0 || max_vertices < 3 {
        return None;
    }
    let frame = Frame::of(hull);
    let landmarks = frame.landmarks(hull);
    let slabs = Slabs { hull, frame };
    let corners = [0, 1, 2].map(|i| frame.point(hull.coordinates()[landmarks[i]]));
    let axes @ [.., normal] = slabs.thinnest(corners, THICKEST * frame.shrink(tolerance))?;
    if point_or_segment(hull, &landmarks, tolerance).is_some() {
        return None;
    }
    let [low, high] = slabs.ends(normal);
    let height = plane_near(low, normal, 0.0).signed_distance(high) / 2.0;
    if !(0.0..tolerance).contains(&height) {
        return None;
    }

    // What the slab leaves of the tolerance is for the outline.
    let seen = |&point| [dot(frame.point(point), axes[0]), dot(frame.point(point), axes[1]), 0.0];
    let shadow = Vec::from_iter(hull.coordinates().iter().map(seen));
    let shadow = hull3d_quick::convex_hull(&shadow).ok().filter(|s| s.faces().len() == 1)?;
    let spare = frame.shrink(tolerance) * (1.0 - (height / tolerance).powi(2)).sqrt();
    let attempts = [spare, spare / 2.0, spare / 8.0, 0.0].into_iter();
    let (outline, distance, allowed) = attempts
        .map(|allowed| (choose_vertices(&shadow, limits.tolerance(allowed)), allowed))
        .map(|((subset, distance), allowed)| (subset.into_hull(), distance, allowed))
        .find(|(outline, ..)| outline.dimension() == Dimension::Polygon)?;

    let face = outline.faces().next()?;
    let sense = face.plane().normal()[2];
    let plane = plane_near(low, scale(normal, sense), height * sense);
    let ring = face.vertex_ids().iter().map(|id| id.index()).collect();
    let error = height.hypot(frame.restore(distance));
    let error = if distance <= allowed { error.min(tolerance) } else { error };
    let subset = Subset::new(hull, frame, outline.vertices().to_vec());
    Some(Approximation::new(subset, vec![Polygon { ring, plane }], error))
}

struct Slabs<'a> {
    hull: &'a Hull,
    frame: Frame,
}

impl Slabs<'_> {
    /// The vertices that are least and greatest along a direction.
    fn ends(&self, direction: [f64; 3]) -> [[f64; 3]; 2] {
        [-1.0, 1.0].map(|sense| {
            self.hull.support(scale(direction, sense)).expect("a finite direction").coordinates()
        })
    }

    /// The width across a direction, times that direction's length, in the frame.
    fn width(&self, direction: [f64; 3]) -> f64 {
        let [low, high] = self.ends(direction).map(|end| self.frame.point(end));
        dot(direction, sub(high, low))
    }

    /// Right-handed unit axes whose last crosses a slab of at most `limit`, if one is found.
    fn thinnest(&self, [a, b, c]: [[f64; 3]; 3], limit: f64) -> Option<[[f64; 3]; 3]> {
        let long = unit(sub(b, a))?;
        // Built in this order, the axes are at right angles even if the landmarks are nearly in line.
        let [across, up, _] = completed(long, unit(cross(cross(long, sub(c, a)), long))?)?;
        let axes = [long, across, up];
        let spans = [dot(sub(b, a), axes[0]), dot(sub(c, a), axes[1]), 0.0];
        let hopeful = (0..3).filter(|&i| self.width(axes[i]) <= GUESS_FACTOR * limit);
        let normals = hopeful.flat_map(|i| {
            let others = [(i + 1) % 3, (i + 2) % 3].map(|k| (axes[k], spans[k]));
            [Some(axes[i]), self.best_tilt(axes[i], others)]
        });
        let normal = normals.flatten().min_by(|&p, &q| self.width(p).total_cmp(&self.width(q)))?;
        completed(normal, long).filter(|_| self.width(normal) <= limit)
    }

    /// The unit normal of the slab that is thinnest along `axis`. That thickness is a convex
    /// function of the slopes towards the other axes, each given with the landmarks' span on it.
    fn best_tilt(&self, axis: [f64; 3], others: [([f64; 3], f64); 2]) -> Option<[f64; 3]> {
        // A steeper slope would part the landmarks alone by more than the hull's whole width, or
        // else belongs to another axis.
        let [first, second] =
            others.map(|(_, span)| (3.0 * self.width(axis) / span).abs().min(1.0));
        let tilted = |s, t| add(axis, add(scale(others[0].0, s), scale(others[1].0, t)));
        let best_second = |s| minimum(second, |t| self.width(tilted(s, t)));
        let s = minimum(first, |s| self.width(tilted(s, best_second(s))));
        unit(tilted(s, best_second(s)))
    }
}

/// Right-handed unit axes that end with `normal` and start as near to the unit vector `long` as they can.
fn completed(normal: [f64; 3], long: [f64; 3]) -> Option<[[f64; 3]; 3]> {
    let others = [long, [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
    let across = others.into_iter().map(|other| cross(normal, other)).find(|&v| dot(v, v) > 0.1)?;
    Some([unit(cross(across, normal))?, unit(across)?, normal])
}

/// Where a convex function is least between `-reach` and `reach`, by golden section.
fn minimum(reach: f64, function: impl Fn(f64) -> f64) -> f64 {
    const SHORTER: f64 = 2.0 - std::f64::consts::GOLDEN_RATIO;
    // The best point so far is nearer to `near` than to `far`.
    let (mut near, mut far) = (-reach, reach);
    let mut best = near + SHORTER * (far - near);
    let mut least = function(best);
    for _ in 0..STEPS {
        let trial = best + SHORTER * (far - best);
        let value = function(trial);
        if value < least {
            (near, best, least) = (best, trial, value);
        } else {
            (near, far) = (trial, near);
        }
    }
    best
}
