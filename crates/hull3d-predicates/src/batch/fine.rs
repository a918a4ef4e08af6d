//! The second round of a batch: heights to about 75 bits, in nine products.
//!
//! Write u for 2^-53, and let 2^e be the power of two above the box's extent on an axis.
//!
//! *Splitting.* A point's offset d is split into d₁, a multiple of 2^(e-25), and a rest d₂ of at
//! most 2^(e-25). The normal n is worked out in two words and split likewise: with every
//! |n| 2^e under 2^E, n₁ is a multiple of 2^(E-e-25) and n₂ is the rest. Each product n₁d₁ is
//! then an integer of at most 2^50 times 2^(E-50), so their sum is exact. The true height is
//! that sum, plus the sum of n₁d₂ + n₂d over the axes.
//!
//! *Error.* Those six products are each at most 2^(E-25). Each has factors that are off by at
//! most two roundings in all, and meets at most seven more, so together they are off by under
//! 6 · 9u · 2^(E-25), which is under 2^(E-72). In the normal, two-word products and the dropped
//! product of two tails cost under 32u² of each of the six monomials, and so under 2^-98 of
//! 2^(ex+ey+ez) in the height. The bound takes twice both, which also covers its own additions;
//! the last addition cannot change a sign or, beyond that slack, a comparison with the bound.
//!
//! *Range.* The filter is on, so every e lies in -199..=201. E is raised to at least
//! ex+ey+ez-60, so every grid step is a normal number, and the bound, at least 2^-694, dwarfs
//! the 2^-870 that underflow can cost.

use pulp::Simd;

use super::{BLOCK, Block, Bundle, Highest, add_dot};
use crate::vector::{dot, exponent_above, grid_rounder, max, pow2, two_diff, two_product};
use crate::{Kernel, PointId, Sign};

const HEAD_BITS: i32 = 25;

/// A plane through the apex, with its normal split in two.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    head: [f64; 3],
    tail: [f64; 3],
    bound: f64,
}

/// An offset from the apex: d₁, d₂, and d rounded.
type Offset<T> = [[T; 3]; 3];

impl Member {
    #[inline(always)]
    fn new([a, b, c]: [[f64; 3]; 3], exponents: [i32; 3]) -> Self {
        let edge = |p: [f64; 3]| [two_diff(p[0], a[0]), two_diff(p[1], a[1]), two_diff(p[2], a[2])];
        let (u, v) = (edge(b), edge(c));
        let volume = exponents[0] + exponents[1] + exponents[2];
        let (mut normal, mut top) = ([(0.0, 0.0); 3], volume - 60);
        for (i, j, k) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
            let (left, right) = (two_word_product(u[j], v[k]), two_word_product(u[k], v[j]));
            let (high, lost) = two_diff(left.0, right.0);
            normal[i] = two_diff(high, (right.1 - left.1) - lost);
            top = top.max(exponent_above(normal[i].0) + exponents[i]);
        }
        let (mut head, mut tail) = ([0.0; 3], [0.0; 3]);
        for (i, (high, low)) in normal.into_iter().enumerate() {
            let rounder = grid_rounder(top - exponents[i] - HEAD_BITS);
            head[i] = (high + rounder) - rounder;
            tail[i] = (high - head[i]) + low;
        }
        Self { head, tail, bound: pow2(top - 71) + pow2(volume - 97) }
    }

    /// At least the true height, and at most twice the bound above it.
    #[inline(always)]
    fn height<S: Simd>(&self, simd: S, [head, tail, whole]: Offset<S::f64s>) -> S::f64s {
        let exact = add_dot(simd, simd.splat_f64s(0.0), self.head, head);
        let rest = add_dot(simd, simd.splat_f64s(self.bound), self.head, tail);
        simd.add_f64s(exact, add_dot(simd, rest, self.tail, whole))
    }
}

#[inline(always)]
fn two_word_product(a: (f64, f64), b: (f64, f64)) -> (f64, f64) {
    let (high, low) = two_product(a.0, b.0);
    (high, low + (a.0 * b.1 + a.1 * b.0))
}

#[inline(always)]
fn split<S: Simd>(
    simd: S,
    point: [S::f64s; 3],
    apex: [f64; 3],
    rounders: [f64; 3],
) -> Offset<S::f64s> {
    let mut offset = [point; 3];
    for i in 0..3 {
        let (p, a, rounder) = (point[i], simd.splat_f64s(apex[i]), simd.splat_f64s(rounders[i]));
        // `two_diff`, in each lane.
        let whole = simd.sub_f64s(p, a);
        let virtual_a = simd.sub_f64s(p, whole);
        let lost = simd.add_f64s(
            simd.sub_f64s(p, simd.add_f64s(whole, virtual_a)),
            simd.sub_f64s(virtual_a, a),
        );
        let head = simd.sub_f64s(simd.add_f64s(whole, rounder), rounder);
        offset[0][i] = head;
        offset[1][i] = simd.add_f64s(simd.sub_f64s(whole, head), lost);
        offset[2][i] = whole;
    }
    offset
}

impl Bundle {
    /// Settles a block of points that the first round left in doubt.
    #[inline(always)]
    pub(super) fn assign_finely<S: Simd, K: Kernel + ?Sized>(
        &mut self,
        simd: S,
        kernel: &K,
        points: &[PointId],
        above: &mut impl FnMut(PointId, usize, f64),
    ) {
        let (all, apex) = (kernel.points(), kernel.point(self.apex));
        let exponents = kernel.filter().extents.map(exponent_above);
        let rounders = exponents.map(|exponent| grid_rounder(exponent - HEAD_BITS));
        if self.fine_members.is_empty() {
            for member in &self.members {
                let corners = [apex, kernel.point(member.edge[0]), kernel.point(member.edge[1])];
                self.fine_members.push(Member::new(corners, exponents));
            }
        }

        let Block { offsets: [xs, ys, zs], heights, planes } = &mut *self.block;
        for (i, point) in points.iter().take(BLOCK).enumerate() {
            [xs[i], ys[i], zs[i]] = all[point.index()];
        }
        let [xs, ys, zs] = [xs, ys, zs].map(|column| S::as_simd_f64s(column).0);
        let (heights, planes) = (S::as_mut_simd_f64s(heights).0, S::as_mut_simd_u64s(planes).0);
        for i in 0..points.len().div_ceil(S::F64_LANES) {
            let offset = split(simd, [xs[i], ys[i], zs[i]], apex, rounders);
            let mut highest = Highest::new(simd);
            for (plane, member) in self.fine_members.iter().enumerate() {
                highest.offer(simd, member.height(simd, offset), plane);
            }
            (heights[i], planes[i]) = (highest.height, highest.plane);
        }

        let sure = 2.0 * self.fine_members.iter().fold(0.0, |all, member| max(all, member.bound));
        let (positions, found) = self.block.positive(points.len());
        for &i in &positions[..found] {
            let i = usize::from(i) % BLOCK;
            let (height, plane) = (self.block.heights[i], self.block.planes[i] as usize);
            if height > sure {
                above(points[i], plane, height);
            } else if let Some((plane, height)) = self.settle(kernel, points[i], rounders) {
                above(points[i], plane, height);
            }
        }
    }

    /// The first plane that `point` is above, asking the kernel where both rounds are unsure.
    #[inline(never)]
    fn settle<K: Kernel + ?Sized>(
        &self,
        kernel: &K,
        point: PointId,
        rounders: [f64; 3],
    ) -> Option<(usize, f64)> {
        let offset = split(pulp::Scalar, kernel.point(point), kernel.point(self.apex), rounders);
        let mut members = self.members.iter().zip(&self.fine_members).enumerate();
        members.find_map(|(plane, (coarse, fine))| {
            if dot(coarse.normal, offset[2]) <= -coarse.bound {
                return None;
            }
            let (height, [b, c]) = (fine.height(pulp::Scalar, offset), coarse.edge);
            let is_above = height > 2.0 * fine.bound
                || (height > 0.0 && kernel.orient3d(self.apex, b, c, point) == Sign::Positive);
            is_above.then_some((plane, height))
        })
    }
}
