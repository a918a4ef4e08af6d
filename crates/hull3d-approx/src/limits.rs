//! What an approximation is asked to keep to.

use std::fmt;

/// A tolerance, a vertex budget, or both. With neither, the approximation is the hull itself.
///
/// ```
/// let limits = hull3d_approx::Limits::new().tolerance(1e-5).max_vertices(64);
/// assert!(limits.check().is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Limits {
    pub(crate) tolerance: f64,
    pub(crate) max_vertices: usize,
}

impl Limits {
    /// No tolerance, and any number of vertices.
    pub const fn new() -> Self {
        Self { tolerance: 0.0, max_vertices: usize::MAX }
    }

    /// Allows an [`error`](crate::Approximation::error) of `distance`, in the units of the points.
    pub const fn tolerance(self, distance: f64) -> Self {
        Self { tolerance: distance, ..self }
    }

    /// Keeps at most `count` vertices, even if the error then exceeds the tolerance.
    pub const fn max_vertices(self, count: usize) -> Self {
        Self { max_vertices: count, ..self }
    }

    /// Checks the limits before there is a hull to apply them to.
    ///
    /// # Errors
    /// If the tolerance is negative or not finite, or no vertices are allowed.
    pub fn check(self) -> Result<(), LimitsError> {
        if !(0.0..f64::INFINITY).contains(&self.tolerance) {
            return Err(LimitsError::Tolerance { distance: self.tolerance });
        }
        if self.max_vertices == 0 { Err(LimitsError::NoVertices) } else { Ok(()) }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// Why some [`Limits`] cannot be kept.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LimitsError {
    /// The tolerance is negative, infinite or NaN.
    Tolerance {
        /// The one given.
        distance: f64,
    },
    /// The vertex budget is zero.
    NoVertices,
}

impl fmt::Display for LimitsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tolerance { distance } => {
                write!(f, "the tolerance must be a finite distance of 0 or more, not {distance}")
            }
            Self::NoVertices => f.write_str("the vertex budget must be at least 1"),
        }
    }
}

impl std::error::Error for LimitsError {}
