//! The façade, as a user calls it.

mod accumulator;
mod engine;
mod errors;
mod inputs;

use hull3d::{Algorithm, Builder, Hull};

/// Quickhull with nothing added: no cull, no threads, no vectors.
fn plain(points: &[[f64; 3]]) -> Hull {
    let builder = Builder::new().algorithm(Algorithm::Quick).parallel(false).vectorize(false);
    builder.build(points).unwrap()
}

/// Equality down to the sign of zero.
fn same_bytes(a: &Hull, b: &Hull) -> bool {
    let bits = |hull: &Hull| Vec::from_iter(hull.coordinates().iter().map(|p| p.map(f64::to_bits)));
    a == b && bits(a) == bits(b)
}
