//! Exact orientation signs for all finite `f64` coordinates.
//!
//! [`orient3d`] and [`orient2d`] answer for bare coordinates. An algorithm asks a [`Kernel`]
//! instead, which names points by [`PointId`], so that the arithmetic can be swapped under it.
//! A [`Plane`] is prepared once and asked many times; a [`Bundle`] of planes sorts many points
//! at once with vector instructions.
//!
//! This crate knows nothing of meshes.
//!
//! ```
//! use hull3d_predicates::{Exact, Kernel, PointId, Sign};
//!
//! let points = [[0.0, 0.0, 0.0], [1e300, 0.0, 0.0], [0.0, 1e300, 0.0], [1.0, 1.0, 5e-324]];
//! let kernel = Exact::new(&points)?;
//! let [a, b, c, d] = [0, 1, 2, 3].map(PointId::new);
//! assert_eq!(kernel.orient3d(a, b, c, d), Sign::Positive);
//! # Ok::<(), hull3d_predicates::InputError>(())
//! ```

mod batch;
mod bounds;
mod exact;
mod filter;
mod input;
mod instructions;
mod kernel;
mod mask;
mod perturbed;
mod plane;
mod precision;
mod screen;
mod shear;
mod sign;
mod vector;

pub use batch::Bundle;
pub use bounds::Bounds;
pub use exact::{Stage, orient2d, orient3d};
pub use filter::Filter;
pub use input::{Axis, InputError, MAX_POINTS, PointId};
pub use instructions::Instructions;
#[cfg(feature = "rug")]
pub use kernel::Rational;
pub use kernel::{Consistent, Counting, Counts, Exact, Float, Kernel, Random, Rounded};
pub use perturbed::{OriginError, Perturbation, Perturbed, Ranks};
pub use plane::Plane;
pub use precision::Precision;
pub use sign::Sign;

#[doc(hidden)]
pub mod internal {
    //! Arithmetic shared by the hull3d crates. Not covered by the compatibility promise.
    pub use crate::batch::Effort;
    pub use crate::filter::triple_product_error;
    pub use crate::instructions::{architecture, with_instructions};
    pub use crate::kernel::{Erased, Reordered};
    pub use crate::mask::{BLOCK, mask, ones, those};
    pub use crate::screen::{Cloud, SLOTS, Screen, Signs};
    pub use crate::shear::Shear;
    pub use crate::vector::*;
}
