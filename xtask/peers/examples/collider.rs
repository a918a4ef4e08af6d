//! A parry collider for a render mesh, whose vertices hold glam vectors.
//!
//! `cargo run --manifest-path xtask/peers/Cargo.toml --features parry --example collider`

use std::f64::consts::TAU;

use hull3d::{Limits, approximate, convex_hull_by};
use parry3d_f64::math::Vector;
use parry3d_f64::query::{Ray, RayCast};
use parry3d_f64::shape::{ConvexPolyhedron, Shape};

/// A vertex as a renderer keeps it. Parry's `Vector` is glam's `DVec3`.
struct Vertex {
    position: Vector,
    _uv: [f64; 2],
}

/// A ring about the z axis, 2 high and 8 across.
fn torus() -> Vec<Vertex> {
    let vertex = |index: u32| {
        let uv = [f64::from(index % 96) / 96.0, f64::from(index / 96) / 48.0];
        let [around, across] = uv.map(|turns| turns * TAU);
        let outward = Vector::new(around.cos(), around.sin(), 0.0);
        Vertex { position: outward * (3.0 + across.cos()) + Vector::Z * across.sin(), _uv: uv }
    };
    (0..96 * 48).map(vertex).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mesh = torus();
    let hull = convex_hull_by(&mesh, |vertex| vertex.position.to_array())?;
    let capped = approximate(&hull, Limits::new().max_vertices(64))?;
    println!(
        "{} vertices, {} on the hull, {} kept: off by {:.3}",
        mesh.len(),
        hull.vertices().len(),
        capped.vertices().len(),
        capped.error(),
    );

    let (corners, triangles) = capped.mesh();
    let corners = corners.into_iter().map(Vector::from_array).collect();
    let collider =
        ConvexPolyhedron::from_convex_mesh(corners, &triangles).ok_or("parry needs a solid")?;

    let mass = collider.mass_properties(1.0).mass();
    assert!((mass / capped.volume() - 1.0).abs() < 1e-9, "parry measures the same solid");
    let falling = Ray::new(Vector::Z * 10.0, -Vector::Z);
    let distance = collider.cast_local_ray(&falling, 20.0, true).ok_or("the hull has no hole")?;
    println!("mass {mass:.3}; a fall from z = 10 ends after {distance:.3}");
    Ok(())
}
