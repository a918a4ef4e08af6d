//! The checked way from any surface to a hull.

mod cover;
mod error;

use cover::Cover;
pub use error::SurfaceError;
use hull3d_predicates::Exact;
use hull3d_topology::HalfEdgeMesh;

use crate::canonical::{Canonicalizer, of_flat};
use crate::simplex::Simplex;
use crate::{Hull, Threads};

impl Hull {
    /// The canonical form of a surface that an algorithm found for `points`.
    ///
    /// Its triangles must cover the boundary of the points' hull exactly once, facing outwards.
    /// They may be coplanar or have no area, and have corners that are not extreme, as a perturbed
    /// kernel leaves them. If the points are flat it is not looked at.
    /// The result has passed [`certify`](Self::certify).
    ///
    /// # Errors
    /// If the points have no hull, or the surface is not its boundary.
    pub fn from_surface(points: &[[f64; 3]], surface: &HalfEdgeMesh) -> Result<Self, SurfaceError> {
        if let Some(unknown) = surface.triangles().flatten().find(|id| id.index() >= points.len()) {
            return Err(SurfaceError::UnknownPoint { index: unknown.index() });
        }
        let kernel = Exact::new(points).map_err(SurfaceError::Input)?;
        let certified = |hull: Hull| match hull.certify_with(&kernel) {
            Ok(()) => Ok(hull),
            Err(fault) => Err(SurfaceError::NotTheHull(fault)),
        };
        let (mut canonicalizer, simplex) = (Canonicalizer::default(), Simplex::large(&kernel));
        if !matches!(simplex, Simplex::Tetrahedron(_)) {
            return certified(of_flat(&kernel, simplex));
        }
        surface.check().map_err(SurfaceError::Topology)?;
        let cover = Cover::new(&kernel, surface);
        cover.check_once()?;
        let hull = certified(canonicalizer.solid(&kernel, surface, None, Threads::One))?;
        cover.check_support(&hull)?;
        cover.check_spikes()?;
        Ok(hull)
    }
}
