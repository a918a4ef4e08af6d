//! Why some halfspaces have no region.

use std::fmt;

use hull3d_predicates::MAX_POINTS;

/// Why some halfspaces have no [`Region`](crate::Region). An empty or flat one is no error.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum HalfspaceError {
    /// A coefficient is NaN or infinite.
    NonFinite {
        /// The first such row.
        index: usize,
    },
    /// There are more rows than a hull may have points.
    TooManyRows {
        /// How many there are.
        count: usize,
    },
    /// The halfspaces have points in common, and go on without end.
    Unbounded {
        /// One way in which they do, not always of unit length. It is rounded only if no direction
        /// was found that is exact in `f64`, as along a tilted tube.
        direction: [f64; 3],
    },
    /// A corner is beyond the range of `f64`.
    OutOfRange,
}

impl fmt::Display for HalfspaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NonFinite { index } => {
                write!(f, "halfspace {index} has a coefficient that is NaN or infinite")
            }
            Self::TooManyRows { count } => {
                write!(f, "{count} halfspaces are too many: the limit is {MAX_POINTS}")
            }
            Self::Unbounded { direction: [x, y, z] } => {
                write!(f, "the intersection is unbounded in the direction ({x:?}, {y:?}, {z:?})")
            }
            Self::OutOfRange => {
                f.write_str("a corner of the intersection is beyond the range of f64")
            }
        }
    }
}

impl std::error::Error for HalfspaceError {}
