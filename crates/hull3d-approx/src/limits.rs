//! What an approximation is asked to keep to.

use std::fmt;

use crate::rounding::Rounding;

/// A tolerance, budgets and a thickness, in any combination. With none, the approximation is the
/// hull itself.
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
    pub(crate) max_faces: usize,
    pub(crate) min_thickness: f64,
    pub(crate) enclosure: Option<Rounding>,
}

impl Limits {
    /// No tolerance, any number of vertices and faces, and any thickness.
    pub const fn new() -> Self {
        Self {
            tolerance: 0.0,
            max_vertices: usize::MAX,
            max_faces: usize::MAX,
            min_thickness: 0.0,
            enclosure: None,
        }
    }

    /// Allows an [`error`](crate::Approximation::error) of `distance`, in the units of the points.
    pub const fn tolerance(self, distance: f64) -> Self {
        Self { tolerance: distance, ..self }
    }

    /// Keeps at most `count` vertices, even if the error then exceeds the tolerance.
    pub const fn max_vertices(self, count: usize) -> Self {
        Self { max_vertices: count, ..self }
    }

    /// Keeps at most `count` faces, and nearly that many, even if the error then exceeds the
    /// tolerance. Faces are counted as polygons, once they are merged.
    pub const fn max_faces(self, count: usize) -> Self {
        Self { max_faces: count, ..self }
    }

    /// Makes the result a solid that is at least `distance` wide in every direction. One that would
    /// be thinner becomes a prism that holds every point, and whose corners are
    /// [not input points](crate::Approximation::has_new_vertices). An empty hull stays empty.
    pub const fn min_thickness(self, distance: f64) -> Self {
        Self { min_thickness: distance, ..self }
    }

    /// Puts the result around the hull instead of inside it. Its coordinates are numbers of the type
    /// `rounding`, and it holds every point as they stand, which is checked exactly. Its
    /// [`error`](crate::Approximation::error) is how far it stands out.
    ///
    /// A hull that keeps to the budgets and the type is its own enclosure. Any other has
    /// [new vertices](crate::Approximation::has_new_vertices).
    pub const fn enclose(self, rounding: Rounding) -> Self {
        Self { enclosure: Some(rounding), ..self }
    }

    pub(crate) fn admit(self, vertices: usize, faces: usize) -> bool {
        vertices <= self.max_vertices && faces <= self.max_faces
    }

    /// Checks the limits before there is a hull to apply them to.
    ///
    /// # Errors
    /// If a distance is negative or not finite, or the budgets leave no room: for a vertex, for the
    /// four faces of a solid or, with a thickness, for its four vertices.
    pub fn check(self) -> Result<(), LimitsError> {
        if !(0.0..f64::INFINITY).contains(&self.tolerance) {
            return Err(LimitsError::Tolerance { distance: self.tolerance });
        }
        if !(0.0..f64::INFINITY).contains(&self.min_thickness) {
            return Err(LimitsError::Thickness { distance: self.min_thickness });
        }
        match (self.max_vertices, self.max_faces) {
            (0, _) => Err(LimitsError::NoVertices),
            (_, count @ ..4) => Err(LimitsError::TooFewFaces { count }),
            (..4, _) if self.min_thickness > 0.0 => Err(LimitsError::NoRoomToThicken),
            _ => Ok(()),
        }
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
    /// The face budget is below the four of a tetrahedron.
    TooFewFaces {
        /// The one given.
        count: usize,
    },
    /// The thickness is negative, infinite or NaN.
    Thickness {
        /// The one given.
        distance: f64,
    },
    /// The hull is too thin, and the budgets do not allow the prism that would replace it.
    NoRoomToThicken,
    /// The budgets allow no shape that holds the hull.
    NoRoomToEnclose,
    /// A corner of the result would be beyond the range of its number type.
    OutOfRange,
}

impl fmt::Display for LimitsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tolerance { distance } => {
                write!(f, "the tolerance must be a finite distance of 0 or more, not {distance}")
            }
            Self::NoVertices => f.write_str("the vertex budget must be at least 1"),
            Self::TooFewFaces { count } => {
                write!(f, "a solid has at least 4 faces, so a budget of {count} cannot be met")
            }
            Self::Thickness { distance } => {
                write!(f, "the thickness must be a finite distance of 0 or more, not {distance}")
            }
            Self::NoRoomToThicken => f.write_str(
                "the budget leaves no room for the thickness: allow the 8 vertices and 6 faces of a box",
            ),
            Self::NoRoomToEnclose => f.write_str(
                "the budget leaves no room to enclose the hull: a solid needs 4 vertices, and a thin one up to the 8 vertices and 6 faces of a box",
            ),
            Self::OutOfRange => {
                f.write_str("a shape around the hull would be beyond the range of its number type")
            }
        }
    }
}

impl std::error::Error for LimitsError {}
