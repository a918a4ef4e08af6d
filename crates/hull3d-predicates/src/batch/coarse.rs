//! The first round of a batch: one scalar product for each point and plane, with the error
//! bound of the [`Filter`](crate::Filter).

use pulp::Simd;

use super::{BLOCK, Block, Bundle, Highest, add_dot};
use crate::vector::sub;
use crate::{Kernel, PointId};

impl Bundle {
    /// Reports the points that are surely above a plane, drops those surely above none, and adds
    /// the rest to `doubtful`.
    #[inline(always)]
    pub(super) fn assign_coarsely<S: Simd, K: Kernel + ?Sized>(
        &mut self,
        simd: S,
        kernel: &K,
        points: &[PointId],
        above: &mut impl FnMut(PointId, usize, f64),
        doubtful: &mut Vec<PointId>,
    ) {
        let (all, origin) = (kernel.points(), kernel.point(self.apex));
        let Block { offsets: [xs, ys, zs], heights, planes } = &mut *self.block;
        for (i, point) in points.iter().take(BLOCK).enumerate() {
            [xs[i], ys[i], zs[i]] = sub(all[point.index()], origin);
        }

        let [xs, ys, zs] = [xs, ys, zs].map(|column| S::as_simd_f64s(column).0);
        let (heights, planes) = (S::as_mut_simd_f64s(heights).0, S::as_mut_simd_u64s(planes).0);
        // Two vectors at a time share each plane's coefficients. Lanes past the last point hold
        // stale offsets, and nothing reads their results.
        for pair in 0..points.len().div_ceil(2 * S::F64_LANES) {
            let (i, j) = (2 * pair, 2 * pair + 1);
            let (first, second) = ([xs[i], ys[i], zs[i]], [xs[j], ys[j], zs[j]]);
            let mut highest = [Highest::new(simd); 2];
            for (plane, member) in self.members.iter().enumerate() {
                let bound = simd.splat_f64s(member.bound);
                highest[0].offer(simd, add_dot(simd, bound, member.normal, first), plane);
                highest[1].offer(simd, add_dot(simd, bound, member.normal, second), plane);
            }
            (heights[i], planes[i]) = (highest[0].height, highest[0].plane);
            (heights[j], planes[j]) = (highest[1].height, highest[1].plane);
        }

        let sure = 2.0 * kernel.filter().bound;
        let (positions, found) = self.block.positive(points.len());
        for &i in &positions[..found] {
            let i = usize::from(i) % BLOCK;
            let (height, plane) = (self.block.heights[i], self.block.planes[i] as usize);
            if height > sure {
                above(points[i], plane, height);
            } else {
                doubtful.push(points[i]);
            }
        }
    }
}
