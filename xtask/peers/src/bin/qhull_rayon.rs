//! The `qhull_rayon` crate as a contestant. It takes `f32`, and despite its name uses one thread.

#[path = "../protocol.rs"]
mod protocol;

use std::collections::HashSet;

use qhull_rayon::{TriangleIndices, generate_convex_hull_from_raw};

fn main() -> std::io::Result<()> {
    let corners = |triangles: &Vec<TriangleIndices>| {
        HashSet::<usize>::from_iter(triangles.iter().flat_map(TriangleIndices::to_array)).len()
    };
    protocol::serve(
        |point| point.map(|c| c as f32),
        |clouds| Vec::from_iter(clouds.iter().map(|cloud| generate_convex_hull_from_raw(cloud))),
        |hulls| hulls.iter().flatten().map(corners).sum(),
        |_, _| "qhull_rayon has no check".into(),
    )
}
