//! The kernel that is always right.

use crate::{Axis, Bounds, Consistent, Filter, InputError, Kernel, PointId, Sign};

/// The true signs, for all finite coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Exact<'a> {
    points: &'a [[f64; 3]],
    bounds: Bounds,
    filter: Filter,
}

impl<'a> Exact<'a> {
    /// Checks the points and works out the error bound for their box, in one pass.
    ///
    /// # Errors
    /// If a coordinate is not finite or there are too many points.
    pub fn new(points: &'a [[f64; 3]]) -> Result<Self, InputError> {
        let bounds = Bounds::of(points)?;
        Ok(Self { points, bounds, filter: Filter::new(points, &bounds) })
    }

    /// The points' bounding box.
    #[inline]
    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    #[inline(never)]
    fn orient3d_closely(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        crate::exact::orient3d_near_zero(&[
            self.point(a),
            self.point(b),
            self.point(c),
            self.point(d),
        ])
    }
}

impl Kernel for Exact<'_> {
    #[inline(always)]
    fn points(&self) -> &[[f64; 3]] {
        self.points
    }

    #[inline]
    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        super::compare_exactly(self, axis, a, b)
    }

    #[inline]
    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        let seen = |id| along.project(self.point(id));
        crate::orient2d(seen(a), seen(b), seen(c))
    }

    #[inline(always)]
    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        let points = [self.point(a), self.point(b), self.point(c), self.point(d)];
        self.filter.orient3d(points).unwrap_or_else(|| self.orient3d_closely(a, b, c, d))
    }

    #[inline(always)]
    fn filter(&self) -> &Filter {
        &self.filter
    }
}

impl Consistent for Exact<'_> {}
