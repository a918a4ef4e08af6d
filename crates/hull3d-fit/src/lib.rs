//! What fits around a convex hull: the least [`oriented_box`], the [`diameter()`] and the
//! [`width()`].
//!
//! ```
//! use hull3d_fit::{diameter, oriented_box, width};
//!
//! // No face of this tetrahedron lies on its least box, which is the unit cube.
//! let points = [[0., 0., 0.], [1., 1., 0.], [1., 0., 1.], [0., 1., 1.]];
//! let hull = hull3d_quick::convex_hull(&points)?;
//! assert_eq!(oriented_box(&hull).map(|found| found.volume()), Some(1.));
//! assert_eq!(diameter(&hull).map(|found| found.indices()), Some([0, 1]));
//! assert_eq!(width(&hull).map(|found| found.length()), Some(1.));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each gives `None` for an empty hull and an answer for every other, which is the same on every
//! processor. A measure that is out of the range of `f64` is 0 or infinite, and never NaN.
//!
//! This crate knows nothing of how a hull is found.

mod axes;
mod boxes;
mod diameter;
mod model;
mod slab;
#[cfg(test)]
mod tests;
mod width;

pub use boxes::{OrientedBox, oriented_box};
pub use diameter::{Diameter, diameter};
pub use hull3d_polytope::Hull;
pub use width::{Width, width};

#[doc(hidden)]
pub mod internal {
    //! Steps that the other hull3d crates use. Not covered by the compatibility promise.
    pub use crate::axes::range;
    pub use crate::slab::{Slab, thinnest};
}
