//! Many points against several planes at once.
//!
//! Points go through in blocks, in up to three rounds. Plain vector arithmetic settles most.
//! The rest are tried again at about 75 bits ([`fine`]), which settles points that lie on a
//! plane but for rounding. Only what is left then reaches the kernel.

mod coarse;
mod fine;

use pulp::{Simd, WithSimd};

use crate::instructions::architecture;
use crate::vector::{dot, sub};
use crate::{Instructions, Kernel, PointId, Sign};

/// Points in a block: enough to hide the cost of a loop, few enough to stay in the first cache.
const BLOCK: usize = 64;

/// Sets up to this size are tested one point at a time, since filling vectors would cost more.
const FEW: usize = 3;

/// Offsets of points from the apex, as columns, and the verdict on each.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
struct Block {
    offsets: [[f64; BLOCK]; 3],
    /// The greatest upper bound on the point's height over any plane.
    heights: [f64; BLOCK],
    /// The plane that gives it.
    planes: [u64; BLOCK],
}

impl Block {
    const EMPTY: Self =
        Self { offsets: [[0.0; BLOCK]; 3], heights: [0.0; BLOCK], planes: [0; BLOCK] };
}

/// A plane through the apex: `normal · offset + bound` is at least the true height, and at most
/// twice the bound above it.
#[derive(Clone, Copy, Debug)]
struct Member {
    normal: [f64; 3],
    bound: f64,
    edge: [PointId; 2],
}

/// Planes through one point, the apex, prepared to sort other points by which they lie above.
///
/// ```
/// use hull3d_predicates::{Bundle, Exact, Instructions, PointId};
///
/// let points = [[0., 0., 0.], [1., 0., 0.], [0., 1., 0.], [5., 5., 1e-300], [5., 5., 0.]];
/// let kernel = Exact::new(&points)?;
/// let [apex, x, y, above, level] = [0, 1, 2, 3, 4].map(PointId::new);
/// let mut bundle = Bundle::new(Instructions::Vector);
/// bundle.prepare(&kernel, apex, [[y, x], [x, y]]);
/// let mut found = Vec::new();
/// bundle.assign(&kernel, &[above, level], |point, plane, _| found.push((point, plane)));
/// assert_eq!(found, [(above, 1)]);
/// # Ok::<(), hull3d_predicates::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bundle {
    architecture: pulp::Arch,
    apex: PointId,
    members: Vec<Member>,
    /// Made on first need.
    fine_members: Vec<fine::Member>,
    block: Box<Block>,
    doubtful: Vec<PointId>,
}

impl Bundle {
    /// A bundle of no planes.
    pub fn new(instructions: Instructions) -> Self {
        Self {
            architecture: architecture(instructions),
            apex: PointId::default(),
            members: Vec::new(),
            fine_members: Vec::new(),
            block: Box::new(Block::EMPTY),
            doubtful: Vec::new(),
        }
    }

    /// Becomes the planes through `apex` and each edge's two ends, in that order of corners.
    #[inline(always)]
    pub fn prepare<K: Kernel + ?Sized>(
        &mut self,
        kernel: &K,
        apex: PointId,
        edges: impl IntoIterator<Item = [PointId; 2]>,
    ) {
        let (origin, filter) = (kernel.point(apex), kernel.filter());
        self.apex = apex;
        self.fine_members.clear();
        self.members.clear();
        self.members.extend(edges.into_iter().map(|edge| {
            let (u, v) = (sub(kernel.point(edge[0]), origin), sub(kernel.point(edge[1]), origin));
            let (normal, bound) = filter.prepare(u, v);
            Member { normal, bound, edge }
        }));
    }

    /// Calls `above(point, plane, height)` once for each of `points` that the kernel puts on the
    /// positive side of some plane, with the position of one such plane. The kernel must be the
    /// one given to [`prepare`](Self::prepare).
    ///
    /// The calls come in no set order. The height is an estimate, in a unit of the plane's own,
    /// good for ranking the points above one plane; it can be NaN where arithmetic overflows.
    #[inline]
    pub fn assign<K: Kernel + ?Sized>(
        &mut self,
        kernel: &K,
        points: &[PointId],
        mut above: impl FnMut(PointId, usize, f64),
    ) {
        if points.len() <= FEW || kernel.filter().is_off() {
            points.iter().for_each(|&point| self.assign_one(kernel, point, &mut above));
        } else {
            self.architecture.dispatch(Assign { bundle: self, kernel, points, above });
        }
    }

    /// Takes the first plane that `point` is above, asking the kernel where the filter is unsure.
    #[inline]
    fn assign_one<K: Kernel + ?Sized>(
        &self,
        kernel: &K,
        point: PointId,
        above: &mut impl FnMut(PointId, usize, f64),
    ) {
        let offset = sub(kernel.point(point), kernel.point(self.apex));
        for (plane, &Member { normal, bound, edge }) in self.members.iter().enumerate() {
            let height = dot(normal, offset);
            if height <= -bound && !kernel.filter().is_off() {
                continue;
            }
            if height > bound
                || kernel.orient3d(self.apex, edge[0], edge[1], point) == Sign::Positive
            {
                return above(point, plane, height);
            }
        }
    }
}

/// [`Bundle::assign`], to be compiled once for each instruction set.
struct Assign<'a, K: ?Sized, F> {
    bundle: &'a mut Bundle,
    kernel: &'a K,
    points: &'a [PointId],
    above: F,
}

impl<K: Kernel + ?Sized, F: FnMut(PointId, usize, f64)> WithSimd for Assign<'_, K, F> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { bundle, kernel, points, mut above } = self;
        let mut doubtful = std::mem::take(&mut bundle.doubtful);
        for (i, block) in points.chunks(BLOCK).enumerate() {
            bundle.assign_coarsely(simd, kernel, block, &mut above, &mut doubtful);
            let is_last = (i + 1) * BLOCK >= points.len();
            while doubtful.len() >= BLOCK || (is_last && !doubtful.is_empty()) {
                let rest = doubtful.len().saturating_sub(BLOCK);
                bundle.assign_finely(simd, kernel, &doubtful[rest..], &mut above);
                doubtful.truncate(rest);
            }
        }
        bundle.doubtful = doubtful;
    }
}

/// The greatest of the heights offered in each lane, and the number of the plane that gave it.
#[derive(Clone, Copy)]
struct Highest<S: Simd> {
    height: S::f64s,
    plane: S::u64s,
}

impl<S: Simd> Highest<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        Self { height: simd.splat_f64s(f64::NEG_INFINITY), plane: simd.splat_u64s(0) }
    }

    #[inline(always)]
    fn offer(&mut self, simd: S, height: S::f64s, plane: usize) {
        let higher = simd.greater_than_f64s(height, self.height);
        self.plane = simd.select_u64s(higher, simd.splat_u64s(plane as u64), self.plane);
        self.height = simd.max_f64s(height, self.height);
    }
}

/// `sum + normal · offset` in each lane.
#[inline(always)]
fn add_dot<S: Simd>(simd: S, sum: S::f64s, normal: [f64; 3], offset: [S::f64s; 3]) -> S::f64s {
    let sum = simd.mul_add_e_f64s(simd.splat_f64s(normal[0]), offset[0], sum);
    let sum = simd.mul_add_e_f64s(simd.splat_f64s(normal[1]), offset[1], sum);
    simd.mul_add_e_f64s(simd.splat_f64s(normal[2]), offset[2], sum)
}

impl Block {
    /// The positions among the first `count` whose height is positive, and how many there are.
    /// Which they are is unpredictable, so they are listed without a branch.
    #[inline(always)]
    fn positive(&self, count: usize) -> ([u8; BLOCK], usize) {
        let (mut positions, mut found) = ([0; BLOCK], 0);
        for (i, &height) in self.heights[..count].iter().enumerate() {
            positions[found % BLOCK] = i as u8;
            found += usize::from(height > 0.0);
        }
        (positions, found)
    }
}
