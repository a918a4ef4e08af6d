//! Where each shape puts its points.

use std::{f64::consts::TAU, iter::FusedIterator};

use crate::{Rng, Rotation, Shape};

/// The needle's centre, where doubles are 2^-33 to 2^-31 apart: a few thousand steps across it.
const NEEDLE_CENTRE: [f64; 3] = [1e6, -2e6, 3e6];
const NEEDLE_WIDTH: f64 = 1e-6;

/// The points of a shape, in constant memory. Made by [`Shape::points`].
#[derive(Clone, Debug)]
pub struct Points {
    shape: Shape,
    count: u64,
    next: u64,
    /// Points along one side of a lattice.
    side: u64,
    rng: Rng,
    tilt: Rotation,
}

impl Points {
    pub(crate) fn new(shape: Shape, count: u64, seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        let tilt = Rotation::random(&mut rng);
        let side = root_rounded_up(count, if shape == Shape::Paraboloid { 2 } else { 3 });
        Self { shape, count, next: 0, side, rng, tilt }
    }

    #[inline]
    fn point(&mut self, index: u64) -> [f64; 3] {
        let Self { shape, count, side, ref mut rng, ref tilt, .. } = *self;
        match shape {
            Shape::Cube => rng.in_cube(),
            Shape::Ball => rng.in_ball(),
            Shape::Gauss => std::array::from_fn(|_| rng.normal()),
            Shape::Sphere => rng.on_sphere(),
            Shape::Shell => {
                let radius = rng.uniform(0.99, 1.0);
                rng.on_sphere().map(|c| c * radius)
            }
            Shape::Grid => on_grid(index, side),
            Shape::Box => on_box(rng),
            Shape::Cylinder => {
                let lower = count.div_ceil(2);
                on_ring(index % lower, lower, if index < lower { -1.0 } else { 1.0 })
            }
            Shape::TiltedGrid => tilt.apply(on_grid(index, side)),
            Shape::TiltedBox => tilt.apply(on_box(rng)),
            Shape::Cone if index == 0 => [0.0, 0.0, 1.0],
            Shape::Cone => on_ring(index - 1, count - 1, 0.0),
            Shape::Circle => on_ring(index, count, 0.0),
            Shape::Corners => {
                // The first eight are distinct, so that every corner is present.
                let corner = if index < 8 { index } else { rng.next_u64() };
                [4, 2, 1].map(|bit| if corner & bit == 0 { -1.0 } else { 1.0 })
            }
            Shape::Paraboloid => {
                let [x, y] = [index / side, index % side].map(|c| c as f64 - (side / 2) as f64);
                [x, y, x * x + y * y]
            }
            Shape::Needle => {
                let [x, y, z] = rng.in_ball();
                let offset = tilt.apply([x, y * NEEDLE_WIDTH, z * NEEDLE_WIDTH]);
                std::array::from_fn(|axis| NEEDLE_CENTRE[axis] + offset[axis])
            }
            Shape::MomentCurve => {
                // Dividing by a power of two keeps t³ exact up to 416,127 points.
                let half = count / 2;
                let t = (index as f64 - half as f64) / half.next_power_of_two() as f64;
                [t, t * t, t * t * t]
            }
            Shape::Tetrahedron => in_tetrahedron(rng),
            Shape::Torus => {
                let (sin, cos) = libm::sincos(TAU * rng.unit());
                let (rise, reach) = libm::sincos(TAU * rng.unit());
                let radius = 1.0 + reach / 4.0;
                [radius * cos, radius * sin, rise / 4.0]
            }
            Shape::Square => [rng.uniform(-1.0, 1.0), rng.uniform(-1.0, 1.0), 0.0],
            Shape::Line => [rng.uniform(-1.0, 1.0); 3],
        }
    }
}

impl Iterator for Points {
    type Item = [f64; 3];

    #[inline]
    fn next(&mut self) -> Option<[f64; 3]> {
        (self.next < self.count).then(|| {
            self.next += 1;
            self.point(self.next - 1)
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = usize::try_from(self.count - self.next).ok();
        (left.unwrap_or(usize::MAX), left)
    }
}

impl FusedIterator for Points {}

/// The least positive integer whose `degree`th power reaches `count`.
fn root_rounded_up(count: u64, degree: u32) -> u64 {
    let estimate = libm::pow(count as f64, 1.0 / f64::from(degree)) as u64;
    let mut root = estimate.saturating_sub(1).max(1);
    while u128::from(root).pow(degree) < u128::from(count) {
        root += 1;
    }
    root
}

fn on_grid(index: u64, side: u64) -> [f64; 3] {
    [index / side / side, index / side % side, index % side].map(|c| c as f64)
}

fn on_box(rng: &mut Rng) -> [f64; 3] {
    let mut point = rng.in_cube();
    let face = rng.below(6);
    point[face / 2] = [-1.0, 1.0][face % 2];
    point
}

fn on_ring(index: u64, count: u64, z: f64) -> [f64; 3] {
    let (sin, cos) = libm::sincos(TAU * index as f64 / count as f64);
    [cos, sin, z]
}

fn in_tetrahedron(rng: &mut Rng) -> [f64; 3] {
    // The gaps between three sorted uniform numbers are uniform barycentric weights.
    let mut cuts = [rng.unit(), rng.unit(), rng.unit()];
    cuts.sort_by(f64::total_cmp);
    let [a, b, c, d] = [cuts[0], cuts[1] - cuts[0], cuts[2] - cuts[1], 1.0 - cuts[2]];
    [a + b - c - d, a - b + c - d, a - b - c + d]
}
