//! Surface structures for convex hull algorithms, each with a check of its invariants.
//!
//! This crate knows nothing of coordinates: a vertex is only a [`PointId`].
//!
//! ```
//! use hull3d_topology::{HalfEdgeMesh, PointId};
//!
//! let triangles = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];
//! let mesh = HalfEdgeMesh::from_triangles(triangles.map(|ids| ids.map(PointId::new)))?;
//! for edge in mesh.facets().flat_map(|facet| facet.edges()) {
//!     assert_eq!(mesh.origin(mesh.twin(edge)), mesh.destination(edge));
//! }
//! mesh.check()?;
//! # Ok::<(), hull3d_topology::TopologyError>(())
//! ```

mod error;
mod growth;
mod half_edge;
mod observer;
mod regions;
mod winged;

pub use error::TopologyError;
pub use half_edge::{FacetId, HalfEdgeId, HalfEdgeMesh};
pub use hull3d_predicates::PointId;
pub use regions::{IllegalApex, OpenEdgeId, RegionId, UnfilledRegions};
pub use winged::{Seam, SeamSide, Turn, WingedEdgeId, WingedEdgeMesh};

#[doc(hidden)]
pub mod internal {
    //! Steps of the inserting algorithms, which trust their caller, and the way to watch any
    //! algorithm. Not covered by the compatibility promise.
    pub use crate::growth::Growth;
    pub use crate::half_edge::{Cavity, ConflictRegion, Patch};
    pub use crate::observer::{Observer, Unobserved};
}
