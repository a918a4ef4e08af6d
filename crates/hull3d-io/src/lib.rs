//! Reads points from files as people have them, and writes meshes.
//!
//! [`read_points`] gives all the points of a file. A [`Reader`] streams them in batches, in bounded
//! memory, from a path or any [`Read`](std::io::Read). Both tell the [`InputFormat`] from the
//! content as well as the name, and see through gzip and UTF-16.
//!
//! ```
//! use std::ops::ControlFlow;
//!
//! let text = "Name;Z [m];Y [m];X [m]\r\nwell;0,5;2;1\r\nmast;30;2,25;1\r\n";
//! let mut points = Vec::new();
//! let report = hull3d_io::Reader::new().read(text.as_bytes(), "site.csv", |batch| {
//!     points.extend_from_slice(batch);
//!     ControlFlow::Continue(())
//! })?;
//! assert_eq!(points, [[1.0, 2.0, 0.5], [1.0, 2.25, 30.0]]);
//! assert_eq!(report.points(), 2);
//! # Ok::<(), hull3d_io::Error>(())
//! ```
//!
//! [`read_mesh`] gives a mesh's faces as well as its points, and [`Reader::read_labelled`] a label
//! for each point.
//!
//! A [`Mesh`], made from a hull, is written in any [`OutputFormat`], and [`write_points`] streams
//! bare points. An [`OutputFile`] replaces an old file only once the new one is whole.
//!
//! This crate knows nothing of how a hull is found. The feature `parallel`, which is on by default,
//! parses and prints long text on rayon's threads. The features `e57`, `gltf` and `pcd` each read
//! that format; without its feature, such a file is refused by name. The feature `approx` makes a
//! [`Mesh`] from an approximation.

mod error;
mod format;
mod pieces;
mod read;
mod write;

pub use error::{Error, ErrorKind, Place, Remedy};
pub use hull3d_polytope::Hull;
pub use read::*;
pub use write::*;

type Point = [f64; 3];
