//! How input points are named, and the two ways in which input can be wrong.

use std::fmt;

/// The most points that one hull is built from at once.
///
/// A hull of n points has up to 2n triangles, and each takes four 32-bit half-edge ids.
pub const MAX_POINTS: usize = 500_000_000;

/// A point's position in the slice that a kernel was made from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct PointId(u32);

impl PointId {
    /// The id of the point at `index`, which must fit in 32 bits.
    #[inline]
    pub const fn new(index: usize) -> Self {
        debug_assert!(index <= u32::MAX as usize);
        Self(index as u32)
    }

    /// The point's position.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The ids of the first `count` points, ascending.
    #[inline]
    pub fn range(
        count: usize,
    ) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        (0..count).map(Self::new)
    }
}

impl fmt::Display for PointId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A coordinate axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axis {
    /// The first coordinate.
    X,
    /// The second coordinate.
    Y,
    /// The third coordinate.
    Z,
}

impl Axis {
    /// The axes in coordinate order.
    pub const ALL: [Self; 3] = [Self::X, Self::Y, Self::Z];

    /// The coordinate's position in a point.
    #[inline]
    pub const fn index(self) -> usize {
        self as usize
    }

    /// The other two axes, in the order that keeps the frame right-handed.
    #[inline]
    pub const fn others(self) -> [Self; 2] {
        match self {
            Self::X => [Self::Y, Self::Z],
            Self::Y => [Self::Z, Self::X],
            Self::Z => [Self::X, Self::Y],
        }
    }

    /// `point` as seen from the positive end of this axis.
    ///
    /// ```
    /// assert_eq!(hull3d_predicates::Axis::Y.project([1.0, 2.0, 3.0]), [3.0, 1.0]);
    /// ```
    #[inline]
    pub const fn project(self, point: [f64; 3]) -> [f64; 2] {
        let [u, v] = self.others();
        [point[u.index()], point[v.index()]]
    }
}

/// Why some points have no hull.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputError {
    /// A coordinate is NaN or infinite.
    NonFinite {
        /// The first such point.
        index: usize,
    },
    /// There are more than [`MAX_POINTS`] points.
    TooManyPoints {
        /// How many there are.
        count: usize,
    },
}

impl InputError {
    /// Checks a number of points against [`MAX_POINTS`].
    ///
    /// # Errors
    /// If `count` is over the limit.
    #[inline]
    #[doc(hidden)]
    pub fn check_count(count: usize) -> Result<(), Self> {
        if count > MAX_POINTS { Err(Self::TooManyPoints { count }) } else { Ok(()) }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NonFinite { index } => {
                write!(f, "point {index} has a coordinate that is NaN or infinite")
            }
            Self::TooManyPoints { count } => {
                write!(f, "{count} points are too many: the limit is {MAX_POINTS} at once")
            }
        }
    }
}

impl std::error::Error for InputError {}
