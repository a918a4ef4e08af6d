//! Ranking by a kernel's signs.
//!
//! The paper assumes that no four points are coplanar. Here ties are broken so that, with exact
//! signs, a polygonal face becomes the fan from its lexicographically least corner. That fan does
//! not depend on the edges by which the face is entered, so its parts always meet; and it has no
//! corner that is not extreme, so k stays the size of the true hull.

use hull3d_polytope::internal::viewing_axis;
use hull3d_predicates::{Axis, Kernel, Plane, PointId, Sign};

use super::{Behind, Hinge, Rank, lexicographic};

pub(crate) struct BySigns<'a, K>(pub(crate) &'a K);

impl<K: Kernel> Rank for BySigns<'_, K> {
    #[inline]
    fn widest(
        &self,
        hinge: Hinge,
        mut candidates: impl Iterator<Item = PointId>,
    ) -> Option<PointId> {
        let kernel = self.0;
        let mut best = candidates.next()?;
        let mut plane = Plane::new(kernel, [hinge.to, hinge.from, best]);
        while let Some(point) = next_rival(kernel, plane, &mut candidates) {
            let wins = match plane.side(kernel, point) {
                Sign::Zero => self.wins_tie(hinge, point, best),
                side => side == Sign::Positive,
            };
            if wins {
                best = point;
                plane = Plane::new(kernel, [hinge.to, hinge.from, best]);
            }
        }
        Some(best)
    }
}

/// Skips the candidates that the filter puts below `plane`, which are nearly all. This loop is
/// kept apart from the rest so that the plane stays in registers.
#[inline(never)]
fn next_rival<K: Kernel>(
    kernel: &K,
    plane: Plane,
    candidates: &mut impl Iterator<Item = PointId>,
) -> Option<PointId> {
    candidates.find(|&point| plane.filtered_side(kernel, point) != Some(Sign::Negative))
}

impl<K: Kernel> BySigns<'_, K> {
    /// Whether `point` is a better apex than `best`, when the two and the hinge are coplanar.
    /// Of equal points, the one met first stands.
    #[inline(never)]
    fn wins_tie(&self, Hinge { from, to, behind }: Hinge, point: PointId, best: PointId) -> bool {
        let kernel = self.0;
        let Some((axis, best_side)) = viewing_axis(kernel, [from, to, best]) else {
            return viewing_axis(kernel, [from, to, point]).is_some();
        };
        let side = kernel.orient2d(axis, from, to, point);
        if side != best_side {
            // Unless `point` is on the hinge's line, one angle is nought and the other straight.
            let Behind::Face(corner) = behind else { return false };
            return side != Sign::Zero && kernel.orient2d(axis, from, to, corner) == best_side;
        }

        let order = |a, b| lexicographic(kernel, Axis::ALL, a, b);
        let (low, high, inward) = match order(from, to) {
            Sign::Positive => (to, from, side),
            _ => (from, to, -side),
        };
        if order(point, low) == Sign::Negative || order(best, low) == Sign::Negative {
            return order(point, best) == Sign::Negative;
        }
        // So far `low` is the hub of the fan, which goes on to the corner next to `high`.
        match kernel.orient2d(axis, high, best, point) {
            Sign::Zero => order(point, best) == order(best, high),
            turn => turn == inward,
        }
    }
}
