//! The ways in which a run can fail.

use std::fmt;

use hull3d_predicates::Sign;

use crate::{InputError, PointId};

/// Why divide and conquer gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DivideError {
    /// The points have no hull.
    Input(InputError),
    /// A surface needs four points.
    TooFewPoints {
        /// How many there are.
        count: usize,
    },
    /// The kernel answered zero, which a [`Perturbed`](crate::Perturbed) one never does.
    Degenerate {
        /// The input index of one of the points in that test.
        index: usize,
    },
    /// The threshold of the cotangent test is not a positive number.
    InvalidThreshold,
    /// The cotangent test led to a seam that does not close, crosses itself or tears the outline.
    BrokenSeam {
        /// The input index of a point on or near that seam.
        index: usize,
    },
    /// The cotangent test led to a closed surface, but not to that of a solid hull of the points.
    WrongSurface,
}

impl fmt::Display for DivideError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::TooFewPoints { count } => write!(f, "a surface needs 4 points, not {count}"),
            Self::Degenerate { index } => {
                write!(f, "point {index} is not in general position: use a perturbed kernel")
            }
            Self::InvalidThreshold => f.write_str("the cotangent threshold must be positive"),
            Self::BrokenSeam { index } => {
                write!(f, "the cotangent test broke the seam of a merge near point {index}")
            }
            Self::WrongSurface => {
                f.write_str("the cotangent test gave a surface that does not bound the hull")
            }
        }
    }
}

impl std::error::Error for DivideError {}

impl From<InputError> for DivideError {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

/// A failure among the sorted points, small enough to return from every test.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    Degenerate(PointId),
    BrokenSeam(PointId),
}

impl Fault {
    pub(crate) fn into_error(self, originals: &[PointId]) -> DivideError {
        let input_index = |id: PointId| originals[id.index()].index();
        match self {
            Self::Degenerate(id) => DivideError::Degenerate { index: input_index(id) },
            Self::BrokenSeam(id) => DivideError::BrokenSeam { index: input_index(id) },
        }
    }
}

/// Whether the sign of a test on `point` is positive. Zero is a fault.
#[inline(always)]
pub(crate) fn is_positive(sign: Sign, point: PointId) -> Result<bool, Fault> {
    if sign == Sign::Zero { Err(Fault::Degenerate(point)) } else { Ok(sign == Sign::Positive) }
}
