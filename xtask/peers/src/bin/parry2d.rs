//! The `parry2d-f64` crate as a contestant, on x and y.

#[path = "../protocol.rs"]
mod protocol;

use parry2d_f64::{math::Vector2, transformation::convex_hull_idx};

fn main() -> std::io::Result<()> {
    protocol::serve(
        |[x, y, _]| Vector2::new(x, y),
        |clouds| Vec::from_iter(clouds.iter().map(|cloud| convex_hull_idx(cloud))),
        |hulls| hulls.iter().map(Vec::len).sum(),
        |_, _| "parry2d has no check".into(),
    )
}
