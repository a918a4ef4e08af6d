//! The engine behind hull3d's default: exact hulls by adding one point at a time.
//!
//! It has two [strategies](Strategy). Quickhull suits input with an interior: it partitions the
//! points with vector instructions and never looks at most of them again. Where most points are
//! vertices, cache misses rule instead, and it adds them along a space-filling curve.
//!
//! ```
//! let points = [[0., 0., 0.], [4., 0., 0.], [1., 1., 1.], [0., 4., 0.], [0., 0., 4.]];
//! let hull = hull3d_quick::convex_hull(&points)?;
//! assert_eq!(hull.vertices(), [0, 1, 3, 4]);
//! # Ok::<(), hull3d_quick::InputError>(())
//! ```
//!
//! This crate knows nothing of the other algorithms, or of files.

mod counters;
mod options;
mod outside;
mod quickhull;
mod rescale;
mod sight;
mod walk;
mod workspace;

pub use counters::Counters;
pub use hull3d_polytope::{Dimension, Hull, Threads};
pub use hull3d_predicates::{Consistent, Exact, InputError, Instructions};
pub use hull3d_topology::HalfEdgeMesh;
pub use options::{Options, Strategy};
pub use workspace::Workspace;

#[doc(hidden)]
pub mod internal {
    //! What the façade needs for culling. Not covered by the compatibility promise.
    pub use crate::workspace::any_surface;
}

/// The hull of `points`, with the default [`Options`].
///
/// # Errors
/// If a coordinate is not finite or there are too many points.
pub fn convex_hull(points: &[[f64; 3]]) -> Result<Hull, InputError> {
    Workspace::default().build(points)
}

/// The triangles that Quickhull finds under `kernel`, unless the kernel finds its points flat.
///
/// They can be coplanar and have corners that are not extreme; [`Hull::from_surface`] makes them
/// canonical.
///
/// ```
/// use hull3d_quick::{Exact, surface};
///
/// let points = [[0., 0., 0.], [4., 0., 0.], [0., 4., 0.], [0., 0., 4.], [3., 3., 3.]];
/// let (mesh, counters) = surface(&Exact::new(&points)?).expect("the points span space");
/// assert_eq!((mesh.facet_count(), counters.insertions()), (6, 1));
/// # Ok::<(), hull3d_quick::InputError>(())
/// ```
pub fn surface<K: Consistent>(kernel: &K) -> Option<(HalfEdgeMesh, Counters)> {
    Workspace::default().surface(kernel)
}
