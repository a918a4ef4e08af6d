//! A kernel's points under other ids.

use crate::{Axis, Consistent, Filter, Kernel, PointId, Sign};

/// Answers as another kernel does, for a copy of its points in another order. Only ties and close
/// calls go back to that kernel, so points that are near in the new order stay near in memory.
#[derive(Debug)]
pub struct Reordered<'a, K> {
    kernel: &'a K,
    filter: Filter,
    points: &'a [[f64; 3]],
    originals: &'a [PointId],
}

impl<'a, K: Consistent> Reordered<'a, K> {
    /// Each of `points` must be the kernel's point with the id at the same place in `originals`.
    pub fn new(kernel: &'a K, points: &'a [[f64; 3]], originals: &'a [PointId]) -> Self {
        Self { kernel, filter: *kernel.filter(), points, originals }
    }

    #[inline]
    fn original(&self, id: PointId) -> PointId {
        self.originals[id.index()]
    }

    /// A true sign that is not zero is the kernel's too, but one without a filter sees every test.
    #[inline(always)]
    fn settle(&self, true_sign: Sign) -> Option<Sign> {
        (true_sign != Sign::Zero && !self.filter.is_off()).then_some(true_sign)
    }

    #[inline(never)]
    fn ask_orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        self.kernel.orient3d(self.original(a), self.original(b), self.original(c), self.original(d))
    }
}

impl<K: Consistent> Kernel for Reordered<'_, K> {
    #[inline(always)]
    fn points(&self) -> &[[f64; 3]] {
        self.points
    }

    #[inline]
    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        self.settle(Sign::of(self.point(a)[axis.index()] - self.point(b)[axis.index()]))
            .unwrap_or_else(|| self.kernel.compare(axis, self.original(a), self.original(b)))
    }

    #[inline]
    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        let seen = |id| along.project(self.point(id));
        self.settle(crate::orient2d(seen(a), seen(b), seen(c))).unwrap_or_else(|| {
            self.kernel.orient2d(along, self.original(a), self.original(b), self.original(c))
        })
    }

    #[inline(always)]
    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        let points = [self.point(a), self.point(b), self.point(c), self.point(d)];
        self.filter.orient3d(points).unwrap_or_else(|| self.ask_orient3d(a, b, c, d))
    }

    #[inline(always)]
    fn filter(&self) -> &Filter {
        &self.filter
    }
}

impl<K: Consistent> Consistent for Reordered<'_, K> {}
