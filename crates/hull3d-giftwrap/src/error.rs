//! The two ways in which a wrap gives no surface.

use std::fmt;

use hull3d_predicates::PointId;
use hull3d_topology::IllegalApex;

/// Why a wrap gave no surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WrapError {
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
}

impl fmt::Display for WrapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFewPoints { count } => {
                write!(f, "wrapping needs at least three points, not {count}")
            }
            Self::Inconsistent { face: [a, b, apex], faces_before, cause } => write!(
                f,
                "the triangle from edge {a}-{b} to point {apex} contradicts the {faces_before} \
                 before it: {cause}"
            ),
        }
    }
}

impl std::error::Error for WrapError {}
