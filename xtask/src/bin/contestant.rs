//! hull3d as a contestant in `cargo xtask bench`. It is a program of its own so that, like each
//! peer, it is built and measured with nothing but the library in it.

#[path = "../../peers/src/protocol.rs"]
mod protocol;

use anyhow::{Result, bail};
use hull3d::{Algorithm, Builder, Hull, Point, planar};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [algorithm, threads, scalar, call] = &arguments[..] else {
        bail!("usage: contestant ALGORITHM|planar THREADS f64|f32|i32 each|workspace|batch");
    };
    if algorithm == "planar" {
        return serve_planar();
    }
    let builder =
        Builder::new().algorithm(algorithm.parse::<Algorithm>()?).parallel(threads != "1");
    match scalar.as_str() {
        "f64" => serve(builder, call, |c| c),
        "f32" => serve(builder, call, |c| c as f32),
        "i32" => serve(builder, call, |c| c as i32),
        _ => bail!("unknown coordinate type {scalar}"),
    }
}

fn serve<T: Copy + Into<f64>>(builder: Builder, call: &str, narrow: fn(f64) -> T) -> Result<()>
where
    [T; 3]: Point,
{
    let hull_all = |clouds: &[Vec<[T; 3]>]| -> Vec<Result<Hull, _>> {
        match call {
            "batch" => builder.build_batch(clouds),
            "workspace" => {
                let mut workspace = builder.workspace();
                clouds.iter().map(|cloud| workspace.build(cloud)).collect()
            }
            _ => clouds.iter().map(|cloud| builder.build(cloud)).collect(),
        }
    };
    let check = |cloud: &Vec<[T; 3]>, hull: &Result<Hull, _>| -> Result<()> {
        let points: Vec<[f64; 3]> = cloud.iter().map(|point| point.map(Into::into)).collect();
        Ok(hull.as_ref().map_err(Clone::clone)?.certify(&points)?)
    };
    Ok(protocol::serve(
        |point| point.map(narrow),
        hull_all,
        |hulls| hulls.iter().flatten().map(|hull| hull.vertices().len()).sum(),
        |clouds, hulls| match clouds
            .iter()
            .zip(hulls)
            .try_for_each(|(cloud, hull)| check(cloud, hull))
        {
            Ok(()) => "ok".into(),
            Err(fault) => fault.to_string(),
        },
    )?)
}

fn serve_planar() -> Result<()> {
    let is_right = |cloud: &Vec<[f64; 2]>, hull: &Result<planar::Hull, _>| {
        let lifted = Vec::from_iter(cloud.iter().map(|&[x, y]| [x, y, 0.0]));
        let (Ok(hull), Ok(in_space)) = (hull, hull3d::convex_hull(&lifted)) else { return false };
        let mut vertices = hull.vertices().to_vec();
        vertices.sort_unstable();
        in_space.certify(&lifted).is_ok() && vertices == in_space.vertices()
    };
    Ok(protocol::serve(
        |[x, y, _]| [x, y],
        |clouds| Vec::from_iter(clouds.iter().map(|cloud| planar::convex_hull(cloud))),
        |hulls| hulls.iter().flatten().map(|hull| hull.vertices().len()).sum(),
        |clouds, hulls| {
            let are_right = clouds.iter().zip(hulls).all(|(cloud, hull)| is_right(cloud, hull));
            if are_right { "ok" } else { "its vertices are not the certified ones" }.into()
        },
    )?)
}
