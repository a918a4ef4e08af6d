//! The `geo` crate as a contestant, on x and y.

#[path = "../protocol.rs"]
mod protocol;

use geo::{Coord, algorithm::convex_hull::quick_hull};

fn main() -> std::io::Result<()> {
    // It reorders its input, so it gets a copy, as `ConvexHull::convex_hull` gives it one.
    protocol::serve(
        |[x, y, _]| Coord { x, y },
        |clouds| Vec::from_iter(clouds.iter().map(|cloud| quick_hull(&mut cloud.clone()))),
        |rings| rings.iter().map(|ring| ring.0.len().saturating_sub(1)).sum(),
        |_, _| "geo has no check".into(),
    )
}
