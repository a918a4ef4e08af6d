//! The public interface, against answers found in other ways.

mod adjacency;
mod certificate;
mod distances;
mod large;
mod measures;
mod queries;

use hull3d_polytope::Hull;

fn hull(points: &[[f64; 3]]) -> Hull {
    hull3d_quick::convex_hull(points).unwrap()
}

/// The corners of the box from `low` with these sides. Corner i is high on the axes of its bits.
fn cuboid(low: [f64; 3], sides: [f64; 3]) -> Vec<[f64; 3]> {
    (0..8).map(|i| [0, 1, 2].map(|k| low[k] + f64::from(i >> k & 1) * sides[k])).collect()
}
