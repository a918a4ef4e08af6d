//! How far the sample's hull reaches in a direction, with proof.
//!
//! Work among the exact images of the points under the frame, and measure in the maximum norm.
//! Let K be the hull of the sample and the origin. Its *gauge* g(x) is the least t with x in tK:
//! it is convex, grows in proportion to x, and is under 1 exactly in the interior of K.
//!
//! Floating point finds a facet abc that the ray along d seems to cross, and weights with
//! d = αa + βb + γc + e. Only the residue e is trusted, so the surface may even be wrong. If the
//! weights are not negative, g(d) ≤ α + β + γ + g(e).
//!
//! Suppose that holds at the eight corners of the unit cube, with weights that sum to at most A,
//! and |e| ≤ ε < 1. Then the cube lies in AK + ε·cube, and so (1 - ε)·cube lies in AK. Hence
//! g(x) ≤ L|x| for all x, with L = A / (1 - ε), which bounds g(e). It also puts the origin in
//! the interior of K, so K is the hull of the sample alone.
//!
//! *Rounding.* Write u for 2^-53, W for the sample's reach from the centre on each axis, and κ
//! for the greatest component of |rows|·W. A sample point's image is at most κ, and its computed
//! image is off by under 5uκ; forming the residue costs under 5u(1 + κA) more. We require
//! κL ≤ 2^26, and 1 ≤ κL since the cube's corner is within reach, so the computed residue is off
//! by under 15 · 2^-27. Underflow adds under 2^-1000. A computed residue up to 2^-23 thus proves
//! ε ≤ 2^-22.

use hull3d_polytope::internal::Frame;
use hull3d_predicates::internal::{add, cross, dot, max, max_norm, pow2, scale, sub};
use hull3d_topology::{FacetId, HalfEdgeMesh};

/// The greatest computed residue that is accepted.
const RESIDUE: f64 = pow2(-23);

/// Twice ε, which also covers the rounding of the bounds themselves.
const MARGIN: f64 = pow2(-21);

/// The limit of κL.
const CONDITION: f64 = pow2(26);

/// The limit of L, which is near 1 in a good frame, and of its reciprocal.
const SLOPE: f64 = pow2(10);

/// Facets that one ray's search may visit, beyond as many as the surface has. Rounding can send a
/// search in circles; it then ends with a weak bound.
const SPARE_STEPS: usize = 8;

pub(crate) struct Gauge<'a> {
    surface: &'a HalfEdgeMesh,
    images: Vec<[f64; 3]>,
    /// A facet to start searches from.
    pub(crate) start: FacetId,
    /// L: the gauge of any x is at most this times its norm.
    pub(crate) slope: f64,
}

impl<'a> Gauge<'a> {
    /// The gauge of `sample` in `frame`, unless rounding hides the interior of its hull.
    pub(crate) fn new(
        sample: &[[f64; 3]],
        surface: &'a HalfEdgeMesh,
        frame: &Frame,
    ) -> Option<Self> {
        let images = sample.iter().map(|&point| frame.apply(point)).collect();
        let mut gauge = Self { surface, images, start: surface.facets().next()?, slope: 0.0 };
        let mut facet = gauge.start;
        for corner in 0..8 {
            let direction = [1, 2, 4].map(|bit| if corner & bit == 0 { 1.0 } else { -1.0 });
            gauge.slope = max(gauge.slope, gauge.weigh(direction, &mut facet)? * (1.0 + MARGIN));
        }

        let reach = sample.iter().fold([0.0; 3], |reach, &point| {
            std::array::from_fn(|i| max(reach[i], (point[i] - frame.centre[i]).abs()))
        });
        let is_tame = |row: &[f64; 3]| dot(row.map(f64::abs), reach) * gauge.slope < CONDITION;
        let is_sound = frame.rows.iter().all(is_tame) && gauge.slope < SLOPE;
        (is_sound && gauge.slope * SLOPE > 1.0).then_some(gauge)
    }

    /// At least the gauge of `direction`, whose norm must be 1. The search starts at
    /// `facet`, and leaves there where it ended.
    pub(crate) fn bound(&self, direction: [f64; 3], facet: &mut FacetId) -> f64 {
        match self.weigh(direction, facet) {
            Some(sum) if sum < self.slope => sum + MARGIN * self.slope,
            _ => self.slope,
        }
    }

    /// The sum of weights that make up `direction` but for an accepted residue, if there are any.
    fn weigh(&self, direction: [f64; 3], facet: &mut FacetId) -> Option<f64> {
        for _ in 0..self.surface.facet_count() + SPARE_STEPS {
            let corners = self.surface.corners(*facet);
            let [a, b, c] = [0, 1, 2].map(|i| self.images[corners[i].index()]);
            // Each edge's side of the ray is also the weight of the corner opposite.
            let base = cross(a, b);
            let sides = [base, cross(b, c), cross(c, a)].map(|normal| dot(normal, direction));
            let least = usize::from(sides[1] < sides[0]);
            let least = if sides[2] < sides[least] { 2 } else { least };
            let volume = dot(base, c);
            // A ray along an edge may seem just outside both of its facets.
            if sides[least] >= -pow2(-30) * volume {
                let [gamma, alpha, beta] =
                    scale(sides, 1.0 / volume).map(|weight| max(weight, 0.0));
                let made = add(add(scale(a, alpha), scale(b, beta)), scale(c, gamma));
                let residue = sub(direction, made);
                let is_close = max_norm(residue) <= RESIDUE && !residue.iter().any(|x| x.is_nan());
                return is_close.then_some(alpha + beta + gamma);
            }
            *facet = self.surface.twin(facet.edges()[least]).facet();
        }
        None
    }
}
