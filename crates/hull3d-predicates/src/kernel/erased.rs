//! Any kernel as one type, so that an algorithm is compiled once for them all.

use crate::{Axis, Consistent, Filter, Kernel, PointId, Sign};

/// Another kernel's signs. It claims to be [`Consistent`], and its user must see to that.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "a kernel need not have one")]
pub struct Erased<'a> {
    kernel: &'a dyn Kernel,
    /// Kept at hand, since most tests need nothing else.
    points: &'a [[f64; 3]],
    filter: &'a Filter,
}

impl<'a> Erased<'a> {
    /// Stands for `kernel`.
    pub fn new(kernel: &'a dyn Kernel) -> Self {
        Self { kernel, points: kernel.points(), filter: kernel.filter() }
    }
}

impl Kernel for Erased<'_> {
    #[inline]
    fn points(&self) -> &[[f64; 3]] {
        self.points
    }

    #[inline]
    fn filter(&self) -> &Filter {
        self.filter
    }

    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        self.kernel.compare(axis, a, b)
    }

    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        self.kernel.orient2d(along, a, b, c)
    }

    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        self.kernel.orient3d(a, b, c, d)
    }
}

impl Consistent for Erased<'_> {}
