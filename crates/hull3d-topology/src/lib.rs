//! Surface structures for convex hull algorithms, each with a check of its invariants.
//!
//! This crate knows nothing of coordinates: a vertex is only a [`PointId`].
//!
//! ```
//! use hull3d_topology::{Cavity, HalfEdgeMesh, PointId};
//!
//! let mut mesh = HalfEdgeMesh::tetrahedron([0, 1, 2, 3].map(PointId::new));
//! // Point 4 sees one facet, which gives way to a cone of three.
//! let seen = mesh.facets().next().unwrap();
//! let mut cavity = Cavity::default();
//! mesh.find_cavity(seen, &mut cavity, |_, _| false);
//! mesh.raise_cone(&mut cavity, PointId::new(4));
//! mesh.release(&cavity);
//! assert_eq!(mesh.facet_count(), 6);
//! mesh.check()?;
//! # Ok::<(), hull3d_topology::TopologyError>(())
//! ```

mod error;
mod half_edge;
mod regions;
mod winged;

pub use error::TopologyError;
pub use half_edge::{Cavity, ConflictRegion, FacetId, HalfEdgeId, HalfEdgeMesh};
pub use hull3d_predicates::PointId;
pub use regions::{IllegalApex, OpenEdgeId, RegionId, UnfilledRegions};
pub use winged::{Seam, SeamSide, Turn, WingedEdgeId, WingedEdgeMesh};

#[doc(hidden)]
pub mod internal {
    //! Steps of the default engine. They trust their caller, and are not covered by the
    //! compatibility promise.
    pub use crate::half_edge::Patch;
}
