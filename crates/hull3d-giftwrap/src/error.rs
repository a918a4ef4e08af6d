//! The ways in which a wrap can fail.

use std::fmt;

use hull3d_predicates::{InputError, PointId};
use hull3d_topology::IllegalApex;

/// Why a wrap gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WrapError {
    /// The points have no hull.
    Input(InputError),
    /// There are not three points to make a triangle of.
    TooFewPoints {
        /// How many there are.
        count: usize,
    },
    /// Algorithm 1 chose a triangle that lies on no sphere together with those before it.
    #[non_exhaustive]
    Inconsistent {
        /// The two ends of the edge that was wrapped, then the apex chosen for it.
        face: [PointId; 3],
        /// How many triangles came before it.
        faces_before: usize,
        /// The condition that it breaks.
        cause: IllegalApex,
    },
    /// Rounded scores led to a closed surface, but not to that of the hull.
    WrongSurface,
}

impl fmt::Display for WrapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::TooFewPoints { count } => {
                write!(f, "wrapping needs at least three points, not {count}")
            }
            Self::Inconsistent { face: [a, b, apex], faces_before, cause } => write!(
                f,
                "the triangle from edge {a}-{b} to point {apex} contradicts the {faces_before} \
                 before it: {cause}"
            ),
            Self::WrongSurface => {
                f.write_str("the scores gave a surface that does not bound the hull")
            }
        }
    }
}

impl std::error::Error for WrapError {}

impl From<InputError> for WrapError {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}
