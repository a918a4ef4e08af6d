//! The canonical convex hull: [`Hull`], with its measures, queries and certificate.
//!
//! Every algorithm ends here, which is why they all give the same bytes. This crate knows
//! nothing of how a surface was found. Its feature `serde` stores and loads a [`Hull`].
//!
//! ```
//! use hull3d_polytope::{Dimension, HalfEdgeMesh, Hull, PointId};
//!
//! let points = [[0.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [0.0, 0.0, 1.0]];
//! let surface = HalfEdgeMesh::tetrahedron([0, 1, 2, 3].map(PointId::new));
//! let hull = Hull::from_surface(&points, &surface)?;
//! assert_eq!(hull.dimension(), Dimension::Solid);
//! assert_eq!(hull.triangles().next(), Some([0, 1, 2]));
//! # Ok::<(), hull3d_polytope::SurfaceError>(())
//! ```

mod canonical;
mod certificate;
mod edge;
mod face;
mod frame;
mod hull;
mod indexes;
#[doc(hidden)]
pub mod internal;
mod links;
mod measure;
mod number;
mod query;
mod ring;
mod simplex;
mod skeleton;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod stored;
mod surface;
mod vertex;

pub use certificate::CertificateError;
pub use edge::{Edge, EdgeId};
pub use face::{Face, FaceId, Faces, Triangles};
pub use hull::{Dimension, Hull, VertexId};
pub use hull3d_predicates::{Axis, Bounds, Exact, Filter, InputError, Kernel, PointId, Sign};
pub use hull3d_support::Threads;
pub use hull3d_topology::{FacetId, HalfEdgeId, HalfEdgeMesh, TopologyError};
pub use measure::FacePlane;
pub use query::{ClosestPoint, Location, QueryError, RayHit};
pub use surface::SurfaceError;
pub use vertex::Vertex;
