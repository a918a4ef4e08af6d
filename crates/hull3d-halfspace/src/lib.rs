//! The exact intersection of halfspaces, and the overlap of two hulls.
//!
//! ```
//! use hull3d_halfspace::{Dimension, intersect_halfspaces};
//!
//! // x ≥ 0, y ≥ 0, z ≥ 0, x + y + z ≤ 6 and x ≤ 9.
//! let rows = [[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0], [1, 1, 1, -6], [1, 0, 0, -9]];
//! let result = intersect_halfspaces(&rows.map(|row| row.map(f64::from)))?;
//! assert_eq!(result.region().dimension(), Dimension::Solid);
//! assert_eq!(result.region().volume(), 36.0);
//! assert_eq!(result.essential(), [0, 1, 2, 3]);
//! # Ok::<(), hull3d_halfspace::HalfspaceError>(())
//! ```
//!
//! No interior point is needed, and there is no epsilon. Both take expected O(n log n) time.
//!
//! By duality a halfspace is a point and a corner is a facet, so the work is that of a hull. It runs
//! on halfspaces that are symbolically loosened, which are never degenerate, and the true [`Region`]
//! is their limit. This crate knows nothing of files.

mod corners;
mod dual;
mod error;
mod faces;
mod intersection;
mod lattice;
mod measure;
mod overlap;
mod planes;
mod recession;
mod refine;
mod region;
mod rows;
mod side;
mod surface;

pub use error::HalfspaceError;
pub use hull3d_polytope::{Dimension, Hull};
pub use intersection::{Intersection, intersect_halfspaces};
pub use overlap::{Overlap, overlap, overlaps};
pub use region::Region;
