//! The kernel with as few bits as one likes.

use crate::{Axis, Bounds, InputError, Kernel, PointId, Precision, Sign};

/// The formulas of [`Float`](crate::Float), with every operation rounded to a [`Precision`].
/// The coordinates are taken as they stand. For research: the signs contradict each other.
///
/// ```
/// use hull3d_predicates::{Kernel, PointId, Precision, Rounded, Sign};
///
/// let points = [[0.0, 0.0, 0.0], [1.0, 0.0, 1.0], [0.0, 1.0, 0.0], [1.0, 1.0, 1.001]];
/// let [a, b, c, d] = [0, 1, 2, 3].map(PointId::new);
/// let [few, more] = [8, 12].map(|bits| Precision::new(bits).unwrap());
/// assert_eq!(Rounded::new(&points, few)?.orient3d(a, b, c, d), Sign::Zero);
/// assert_eq!(Rounded::new(&points, more)?.orient3d(a, b, c, d), Sign::Positive);
/// # Ok::<(), hull3d_predicates::InputError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rounded<'a> {
    points: &'a [[f64; 3]],
    precision: Precision,
}

impl<'a> Rounded<'a> {
    /// Checks the points.
    ///
    /// # Errors
    /// If a coordinate is not finite or there are too many points.
    pub fn new(points: &'a [[f64; 3]], precision: Precision) -> Result<Self, InputError> {
        Bounds::of(points).map(|_| Self { points, precision })
    }

    /// The arithmetic that it works in.
    pub fn precision(&self) -> Precision {
        self.precision
    }

    #[inline]
    fn offset(&self, from: PointId, to: PointId) -> [f64; 3] {
        self.precision.difference(self.point(to), self.point(from))
    }

    #[inline]
    fn normal(&self, a: PointId, b: PointId, c: PointId) -> [f64; 3] {
        self.precision.cross(self.offset(a, b), self.offset(a, c))
    }
}

impl Kernel for Rounded<'_> {
    #[inline]
    fn points(&self) -> &[[f64; 3]] {
        self.points
    }

    #[inline]
    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        // A comparison needs no arithmetic, so it is right at every precision.
        super::compare_exactly(self.points(), axis, a, b)
    }

    #[inline]
    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        Sign::of(self.normal(a, b, c)[along.index()])
    }

    #[inline]
    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        Sign::of(self.precision.dot(self.normal(a, b, c), self.offset(a, d)))
    }
}
