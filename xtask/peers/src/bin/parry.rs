//! The `parry3d-f64` crate as a contestant.

#[path = "../protocol.rs"]
mod protocol;

use parry3d_f64::{math::Vector3, transformation::try_convex_hull};

fn main() -> std::io::Result<()> {
    protocol::serve(
        Vector3::from_array,
        |clouds| clouds.iter().map(|cloud| try_convex_hull(cloud)).collect::<Vec<_>>(),
        |hulls| hulls.iter().flatten().map(|(vertices, _)| vertices.len()).sum(),
        |_, _| "parry has no check".into(),
    )
}
