//! The checked way from any surface to a hull.

use std::fmt;

use hull3d_predicates::InputError;
use hull3d_topology::HalfEdgeMesh;

use crate::canonical::hull_by;
use crate::{CertificateError, Hull};

/// Why a surface does not give the hull of some points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SurfaceError {
    /// The points have no hull.
    Input(InputError),
    /// The surface has a corner that is not one of the points.
    UnknownPoint {
        /// The corner's id.
        index: usize,
    },
    /// The surface is not the boundary of the points' hull. Faces are numbered after merging.
    NotTheHull(CertificateError),
}

impl fmt::Display for SurfaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::UnknownPoint { index } => {
                write!(f, "the surface's corner {index} is not a point")
            }
            Self::NotTheHull(fault) => write!(f, "the surface is not the hull's: {fault}"),
        }
    }
}

impl std::error::Error for SurfaceError {}

impl Hull {
    /// The canonical form of a surface that an algorithm found for `points`.
    ///
    /// The surface may have coplanar and zero-area triangles, and corners that are not extreme,
    /// as a perturbed kernel leaves them. If the points are flat it is not looked at.
    /// The result has passed [`certify`](Self::certify).
    ///
    /// # Errors
    /// If the points have no hull, or the surface is not its boundary.
    pub fn from_surface(points: &[[f64; 3]], surface: &HalfEdgeMesh) -> Result<Self, SurfaceError> {
        if let Some(unknown) = surface.triangles().flatten().find(|id| id.index() >= points.len()) {
            return Err(SurfaceError::UnknownPoint { index: unknown.index() });
        }
        let hull = hull_by(points, |_, _| surface).map_err(SurfaceError::Input)?;
        hull.certify(points).map_err(SurfaceError::NotTheHull)?;
        Ok(hull)
    }
}
