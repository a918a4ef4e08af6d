//! Questions about points, directions and rays.

mod chains;
mod closest;
mod compass;
mod cube;
mod depths;
mod direction;
mod distance;
mod finder;
mod gap;
mod gauge;
mod hints;
mod locate;
mod locator;
mod ray;
mod support;

use std::fmt;

pub use closest::ClosestPoint;
pub(crate) use depths::Depths;
pub(crate) use finder::Finder;
pub use gap::Gap;
pub use locate::Location;
pub(crate) use locator::{Locator, Probe, Walk, locate_on_line};
pub use ray::RayHit;
pub(crate) use support::Climber;

/// Why a query has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QueryError {
    /// A coordinate of a point or direction is NaN or infinite.
    NonFinite {
        /// The first such point, if there were many.
        index: Option<usize>,
    },
    /// A ray's direction is zero.
    ZeroDirection,
    /// The answer would be a point of the hull, and it has none.
    EmptyHull,
    /// The points cannot be those that the hull was made from.
    PointCount {
        /// How many it was made from.
        expected: usize,
        /// How many were given.
        found: usize,
    },
    /// A tolerance is negative, infinite or NaN.
    Tolerance,
}

impl fmt::Display for QueryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NonFinite { index: Some(index) } => {
                write!(f, "query point {index} has a coordinate that is NaN or infinite")
            }
            Self::NonFinite { index: None } => {
                f.write_str("the query has a coordinate that is NaN or infinite")
            }
            Self::ZeroDirection => f.write_str("the ray's direction is zero"),
            Self::EmptyHull => f.write_str("the hull is empty"),
            Self::Tolerance => f.write_str("the tolerance must be a finite distance of 0 or more"),
            Self::PointCount { expected, found } => {
                write!(f, "the hull was made from {expected} points, not {found}")
            }
        }
    }
}

impl std::error::Error for QueryError {}

#[inline]
fn check_finite(vector: [f64; 3]) -> Result<(), QueryError> {
    let finite = vector.iter().all(|x| x.is_finite());
    if finite { Ok(()) } else { Err(QueryError::NonFinite { index: None }) }
}
