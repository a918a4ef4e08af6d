//! Whether a point sees a facet, in a form that compiles without a branch on the answer.

use hull3d_predicates::internal::{cross, dot, sub, triple_product_error, triple_product_sign};
use hull3d_predicates::{Kernel, PointId, Sign};

/// A point from which facets are looked at.
pub(crate) struct Sight<'a, K> {
    kernel: &'a K,
    points: &'a [[f64; 3]],
    point: PointId,
    origin: [f64; 3],
    /// The greatest error of a triple product of offsets.
    pub(crate) error: f64,
    /// Whether the point has lain in the plane of a facet.
    pub(crate) has_tied: bool,
}

impl<'a, K: Kernel> Sight<'a, K> {
    #[inline(always)]
    pub(crate) fn new(kernel: &'a K, point: PointId) -> Self {
        let (origin, error) = (kernel.point(point), triple_product_error(kernel.filter()));
        Self { kernel, points: kernel.points(), point, origin, error, has_tied: false }
    }

    #[inline(always)]
    pub(crate) fn offset(&self, id: PointId) -> [f64; 3] {
        sub(self.points[id.index()], self.origin)
    }

    #[inline(always)]
    pub(crate) fn sees(&mut self, [a, b, c]: [PointId; 3]) -> bool {
        let depth = dot(cross(self.offset(b), self.offset(c)), self.offset(a));
        if depth.abs() > self.error {
            return depth < 0.0;
        }
        let side = self.orient([a, b, c]);
        self.has_tied |= side == Sign::Zero;
        side == Sign::Positive
    }

    /// The kernel's orientation of three corners and the point.
    #[inline(always)]
    pub(crate) fn orient(&self, corners: [PointId; 3]) -> Sign {
        orient(self.kernel, corners, self.point)
    }
}

/// Takes differences from the point. They are the small ones, also where a facet is long and thin,
/// and so give a far tighter error bound than the box does.
#[cold]
#[inline(never)]
fn orient<K: Kernel>(kernel: &K, [a, b, c]: [PointId; 3], point: PointId) -> Sign {
    let offset = |id| sub(kernel.point(id), kernel.point(point));
    let is_filtered = triple_product_error(kernel.filter()).is_finite();
    let sure = is_filtered.then(|| triple_product_sign(offset(a), offset(b), offset(c))).flatten();
    -sure.unwrap_or_else(|| kernel.orient3d(point, a, b, c))
}
