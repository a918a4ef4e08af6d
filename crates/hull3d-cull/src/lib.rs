//! Drops the points that the hull of a sample proves interior, in one pass and without copying
//! the rest.
//!
//! [`cull`] hulls about n^(2/3) of the points, and turns that hull into a table with a plane for
//! each cell of a cube map. A point under its cell's plane is interior, by convexity and with all
//! rounding accounted for. It then tries the same on the survivors, for as long as that pays. Where
//! points crowd too close to the sample's few facets, they are tested against each of those instead.
//!
//! ```
//! use hull3d_cull::{Options, cull};
//!
//! let lattice: Vec<_> = (0..27_000).map(|i| [i % 30, i / 30 % 30, i / 900]).collect();
//! let survivors = cull(&lattice, |point| point.map(f64::from), Options::new(), |sample| {
//!     hull3d_quick::surface(sample, Default::default()).map(|(surface, _)| surface)
//! });
//! let survivors = survivors.expect("most of a lattice is interior");
//! assert!(survivors.points().len() < lattice.len() / 3);
//! assert_eq!(hull3d_quick::convex_hull(survivors.points())?.vertices().len(), 8);
//! # Ok::<(), hull3d_quick::InputError>(())
//! ```
//!
//! This crate knows nothing of which algorithm runs before or after it.

mod fence;
mod gauge;
mod maker;
mod options;
mod part;
mod pass;
mod rounds;
mod sieve;
mod sift;
mod survivors;
#[cfg(test)]
mod tests;

pub use hull3d_polytope::Threads;
pub use hull3d_predicates::{Exact, InputError, Instructions, Kernel, PointId};
pub use hull3d_topology::HalfEdgeMesh;
pub use options::Options;
pub use rounds::cull;
pub use survivors::Survivors;

#[doc(hidden)]
pub mod internal {
    //! The cull, for a caller that has a sample already. Not covered by the compatibility promise.
    pub use crate::rounds::cull_from;
}
