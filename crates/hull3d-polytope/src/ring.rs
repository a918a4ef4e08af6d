//! The hull of coplanar points: drop a coordinate, then Andrew's monotone chain.

use hull3d_predicates::internal::{cross, sub};
use hull3d_predicates::{Axis, Kernel, PointId, Sign, orient2d};

/// An axis along which a triangle does not look flat, and the way that it turns seen from there.
/// There is none if its corners are collinear.
#[inline]
pub fn viewing_axis<K: Kernel>(kernel: &K, [a, b, c]: [PointId; 3]) -> Option<(Axis, Sign)> {
    let origin = kernel.point(a);
    let [x, y, z] = cross(sub(kernel.point(b), origin), sub(kernel.point(c), origin)).map(f64::abs);
    // The widest view is the one that a filter settles.
    let widest = if x >= y && x >= z { 0 } else { 1 + usize::from(z > y) };
    (0..3).find_map(|i| {
        let axis = Axis::ALL[(widest + i) % 3];
        let turn = kernel.orient2d(axis, a, b, c);
        (turn != Sign::Zero).then_some((axis, turn))
    })
}

/// Finds the rings of coplanar points, keeping its memory between them.
#[derive(Clone, Debug, Default)]
pub struct RingFinder {
    sorted: Vec<([f64; 2], PointId)>,
    chain: Vec<u32>,
}

impl RingFinder {
    /// The extreme points among `members`, in the order that turns as `view` says: an axis and a
    /// sense, from [`viewing_axis`]. Of equal points the lowest id stands.
    pub fn ring(
        &mut self,
        points: &[[f64; 3]],
        members: impl IntoIterator<Item = PointId>,
        (axis, turn): (Axis, Sign),
    ) -> impl ExactSizeIterator<Item = PointId> + Clone + '_ {
        let Self { sorted, chain } = self;
        // Swapping the coordinates reverses every turn; adding zero turns -0 into 0.
        let [u, v] = axis.others().map(Axis::index);
        let [u, v] = if turn == Sign::Negative { [v, u] } else { [u, v] };
        let seen = |id: PointId| ([points[id.index()][u] + 0.0, points[id.index()][v] + 0.0], id);
        sorted.clear();
        sorted.extend(members.into_iter().map(seen));
        sorted.sort_unstable_by(|(p, i), (q, j)| {
            p[0].total_cmp(&q[0]).then_with(|| p[1].total_cmp(&q[1]).then(i.cmp(j)))
        });
        sorted.dedup_by_key(|entry| entry.0);

        chain.clear();
        let count = sorted.len() as u32;
        let at = |i: u32| sorted[i as usize].0;
        let mut extend = |next: u32, floor: usize| {
            while let [.., a, b] = chain[floor..]
                && orient2d(at(a), at(b), at(next)) != Sign::Positive
            {
                chain.pop();
            }
            chain.push(next);
            chain.len() - 1
        };
        // Out along the bottom, and back along the top to the start, which then stands twice.
        let far_end = (0..count).fold(0, |_, next| extend(next, 0));
        let length =
            (0..count).rev().skip(1).fold(sorted.len().min(1), |_, next| extend(next, far_end));
        chain[..length].iter().map(|&i| sorted[i as usize].1)
    }
}
