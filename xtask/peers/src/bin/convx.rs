//! The `convx` crate as a contestant.

#[path = "../protocol.rs"]
mod protocol;

fn main() -> std::io::Result<()> {
    let hull =
        |cloud: &Vec<[f64; 3]>| convx::ConvexHullBuilder::new(3, cloud.as_flattened()).build();
    protocol::serve(
        |point| point,
        |clouds| clouds.iter().map(hull).collect::<Vec<_>>(),
        |hulls| hulls.iter().flatten().map(|hull| hull.vertices().len()).sum(),
        |_, _| "convx has no check".into(),
    )
}
