//! Simpler convex hulls: the faces that a person sees, or the vertices that matter most.
//!
//! A rotated cube's corners are rounded, so its exact hull has triangles where its owner wants
//! squares. [`approximate`] starts from a finished [`Hull`] and reports the error that it reached.
//!
//! ```
//! use hull3d_approx::{Limits, approximate};
//!
//! let corner = |i: i32| [i & 1, i >> 1 & 1, i >> 2].map(f64::from);
//! let mut points: Vec<_> = (0..8).map(corner).collect();
//! points[7] = [1.0 + 1e-9; 3];
//! let hull = hull3d_quick::convex_hull(&points)?;
//! assert_eq!(hull.faces().len(), 9);
//!
//! let cube = approximate(&hull, Limits::new().tolerance(1e-6))?;
//! assert_eq!(cube.faces().len(), 6);
//! assert!(cube.error() < 1e-9);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate knows nothing of how a hull is found.

mod approximation;
mod budget;
mod cover;
mod flat;
mod frame;
mod limits;
mod merge;
mod subset;

pub use approximation::{Approximation, MergedFace};
pub use hull3d_polytope::{Dimension, FacePlane, Hull};
pub use limits::{Limits, LimitsError};

use subset::Subset;

/// Simplifies `hull` within `limits`.
///
/// 1. If the hull is thinner than the tolerance, it is flattened.
/// 2. Vertices are chosen whose own hull comes within the tolerance of all the others; or, if
///    those are too many, as many as are allowed.
/// 3. Faces of that hull are merged where they are flat within the tolerance.
///
/// Every step is measured against the exact hull, so errors do not add up.
///
/// # Errors
/// If the tolerance is negative or not finite, or no vertices are allowed.
pub fn approximate(hull: &Hull, limits: Limits) -> Result<Approximation, LimitsError> {
    limits.check()?;
    if let Some(polygon) = flat::flatten(hull, limits) {
        return Ok(polygon);
    }
    let (subset, distance) = choose_vertices(hull, limits);
    let (faces, deviation) = merge::merge_faces(&subset, limits.tolerance, distance);
    Ok(Approximation::new(subset, faces, distance.max(deviation)))
}

/// Some of the vertices, and how far from their hull the farthest other one is.
fn choose_vertices(hull: &Hull, limits: Limits) -> (Subset<'_>, f64) {
    let Limits { tolerance, max_vertices } = limits;
    let covering = cover::cover(hull, tolerance);
    if covering.len() <= max_vertices {
        // It is within the tolerance exactly; the distance is rounded.
        let distance = covering.distance().min(tolerance);
        return (covering, distance);
    }
    let subset = budget::choose(hull, max_vertices);
    let distance = subset.distance();
    (subset, distance)
}
