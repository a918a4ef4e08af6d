//! Inputs that make some hull method quadratic.

use std::f64::consts::TAU;
use std::fmt;

use crate::{Rng, Rotation, Shape};

type Point = [f64; 3];

/// A kind of input that is hard by its structure or its order, for tests and benchmarks of work.
#[derive(Clone, Copy, Debug)]
pub struct Hostile {
    name: &'static str,
    draw: fn(usize, &mut Rng) -> Vec<Point>,
}

impl Hostile {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self { name: "noisy-tip", draw: |n, rng| cone(n, || scaled(rng.in_cube(), 1e-15)) },
        Self { name: "ball-tip", draw: |n, rng| cone(n, || scaled(rng.in_ball(), 1e-10)) },
        Self { name: "sphere-tip", draw: |n, rng| cone(n, || scaled(rng.on_sphere(), 1e-5)) },
        Self { name: "tilted-tip", draw: tilted_tip },
        Self { name: "far-curve", draw: |n, _| far_curve(n, 1e20) },
        Self { name: "farther-curve", draw: |n, _| far_curve(n, 1e70) },
        Self { name: "far-sphere", draw: far_sphere },
        Self { name: "spindle", draw: spindle },
        Self { name: "crossed-arcs", draw: crossed_arcs },
        Self { name: "helix", draw: helix },
        Self { name: "nested-caps", draw: nested_caps },
        Self { name: "hidden-arc", draw: hidden_arc },
        Self { name: "spiral", draw: spiral },
        Self { name: "filled-cone", draw: filled_cone },
    ];

    /// Its name, in lower case.
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// Exactly `count` finite points.
    pub fn generate(self, count: usize, seed: u64) -> Vec<Point> {
        (self.draw)(count, &mut Rng::new(seed))
    }
}

impl fmt::Display for Hostile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

fn scaled(point: Point, factor: f64) -> Point {
    point.map(|x| x * factor)
}

/// `count` points of a curve, in order, for parameters from 0 to 1.
fn along(count: usize, mut curve: impl FnMut(f64) -> Point) -> Vec<Point> {
    (0..count).map(|i| curve(i as f64 / count as f64)).collect()
}

fn on_circle(turns: f64, radius: f64, z: f64) -> Point {
    let (sin, cos) = libm::sincos(TAU * turns);
    [radius * cos, radius * sin, z]
}

/// Half of the points on a rim, and half at offsets from the apex.
fn cone(count: usize, mut offset: impl FnMut() -> Point) -> Vec<Point> {
    let mut points = Shape::Circle.generate(count / 2, 0);
    points.resize_with(count, || {
        let [x, y, z] = offset();
        [x, y, 1.0 + z]
    });
    points
}

fn tilted_tip(count: usize, rng: &mut Rng) -> Vec<Point> {
    let tilt = Rotation::random(rng);
    cone(count, || scaled(rng.in_ball(), 1e-12)).into_iter().map(|p| tilt.apply(p)).collect()
}

/// One point so far away that no height shows in floating point, and then a sorted curve.
fn far_curve(count: usize, far: f64) -> Vec<Point> {
    let moment = |t: f64| [t, t * t, t * t * t];
    along(count, |s| if s == 0.0 { [far; 3] } else { moment(2.0 * s - 1.0) })
}

fn far_sphere(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = along(count, |s| if s == 0.0 { [-1e18, 1e18, 1e18] } else { rng.on_sphere() });
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    points
}

/// A rim between two sorted rows on its axis, each point of which covers the one before.
fn spindle(count: usize, _: &mut Rng) -> Vec<Point> {
    let mut points = Shape::Circle.generate(count / 2, 0);
    points.extend(along(count - count / 2, |s| {
        let (side, t) = if s < 0.5 { (1.0, s) } else { (-1.0, s - 0.5) };
        [1e-9 * t, 0.0, side * (1.0 - 1e-9 * t * t)]
    }));
    points
}

/// Two shallow arcs across each other, whose ends are joined to every point of the other.
fn crossed_arcs(count: usize, _: &mut Rng) -> Vec<Point> {
    along(count, |s| {
        let t = (2.0 * s).fract() - 0.5;
        if s < 0.5 { [t, 0.0, 1.0 - 1e-3 * t * t] } else { [0.0, t, 1e-3 * t * t - 1.0] }
    })
}

fn helix(count: usize, _: &mut Rng) -> Vec<Point> {
    along(count, |s| on_circle(s * (count as f64).sqrt(), 1.0, s))
}

/// Clusters of vertices around one point of a paraboloid, at twelve scales.
fn nested_caps(count: usize, rng: &mut Rng) -> Vec<Point> {
    along(count, |s| {
        let [x, y, _] = scaled(rng.in_ball(), libm::exp10(-2.0 * (12.0 * s).floor()));
        [x, y, x * x + y * y]
    })
}

/// A sphere, and an arc so short that all its points lie in one direction from the centre.
fn hidden_arc(count: usize, rng: &mut Rng) -> Vec<Point> {
    along(count, |s| {
        let t = rng.uniform(-1.0, 1.0);
        if s < 0.5 { rng.on_sphere() } else { [1e-6 * t, 0.0, 2.0 - 1e-6 * t * t] }
    })
}

/// Each point is far beyond all before it, so that the farthest point parts them unevenly.
fn spiral(count: usize, _: &mut Rng) -> Vec<Point> {
    along(count, |s| {
        let radius = libm::exp2(60.0 * s);
        on_circle(40.0 * s, radius, radius * radius)
    })
}

/// Vertices of high degree over an interior, so that culling meets them in its samples.
fn filled_cone(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = cone(count / 4, || scaled(rng.on_sphere(), 1e-7));
    points.resize_with(count, || {
        let height = rng.unit();
        on_circle(rng.unit(), (1.0 - height) * rng.unit(), height)
    });
    points
}
