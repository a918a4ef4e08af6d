//! Seeded 3D point generators for tests and benchmarks.
//!
//! A [`Shape`], a count and a seed name a point set. The same three give the same bits on every
//! platform: the generator is our own, and sines and logarithms come from `libm`.
//!
//! ```
//! use hull3d_shapes::Shape;
//!
//! let points = Shape::Sphere.generate(1000, 7);
//! assert_eq!(points.len(), 1000);
//!
//! // Any number of points, in constant memory.
//! let shape: Shape = "tilted-box".parse()?;
//! let mut stream = shape.points(10_000_000_000, 7);
//! assert!(stream.next().is_some());
//! # Ok::<(), hull3d_shapes::ParseShapeError>(())
//! ```
//!
//! This crate knows nothing of hulls.

mod hostile;
mod points;
mod rng;
mod rotation;
mod shape;

pub use points::Points;
pub use rng::Rng;
pub use rotation::Rotation;
pub use shape::{ParseShapeError, Shape};

#[doc(hidden)]
pub mod internal {
    //! Inputs for our own tests and benchmarks. Not covered by the compatibility promise.
    pub use crate::hostile::Hostile;
}
