//! Why a mesh cannot be judged.

use std::fmt;

use hull3d_polytope::InputError;

/// Why a mesh cannot be judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeshError {
    /// A vertex is not finite, or there are too many.
    Vertices(InputError),
    /// A point is not finite, or there are too many.
    Points(InputError),
    /// The list of points is empty.
    NoPoints,
    /// A face has fewer than three corners, or one that is not among the vertices.
    MalformedFace {
        /// Its position among the faces.
        face: usize,
    },
    /// There is no face, or all their corners lie on one line.
    NoSurface,
    /// The tolerance is negative or not finite.
    InvalidTolerance,
}

impl fmt::Display for MeshError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Vertices(error) => write!(f, "among the mesh's vertices, {error}"),
            Self::Points(error) => error.fmt(f),
            Self::NoPoints => f.write_str("there are no points to check the mesh against"),
            Self::MalformedFace { face } => {
                write!(f, "face {face} is not a list of three or more of the vertices")
            }
            Self::NoSurface => f.write_str("the mesh has no face with any area"),
            Self::InvalidTolerance => f.write_str("the tolerance must be finite, and 0 or more"),
        }
    }
}

impl std::error::Error for MeshError {}
