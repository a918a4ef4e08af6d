//! A table of planes, one for each cell of a cube map, under which points are interior.
//!
//! The terms are those of [`gauge`](crate::gauge). A cell is the pyramid from the origin over a
//! small square on the unit cube. If a linear function ℓ is at least g at the square's corners,
//! then by convexity it is at least g in the whole pyramid, and ℓ < 1 there proves a point interior.
//!
//! *Rounding.* Let q be a point's exact image, and m the norm of the `f32` that stands for it.
//! The cube of radius 1/L lies in K, so the point's offset from the centre is within L|q|W, and
//! the frame's roundings cost under 5uκL|q| < 2^-24 |q|. Narrowing costs 2^-24 m more. The cell is
//! chosen from two ratios that are shrunk by 2^-20 and meet three roundings, the last at twice
//! their size. So q and its stand-in are both within 2^-19 m of one point of the chosen pyramid.
//! Over that distance g rises by at most L times it, and ℓ falls by at most the sum S of its
//! coefficients' magnitudes times it. Narrowing the coefficients and evaluating ℓ cost under
//! 2^-21 Sm. Adding 2^-18 (L + S) m to ℓ, through the coefficient of the largest coordinate,
//! covers all of it.
//!
//! *The core.* By Hölder's inequality every ℓ is under 1 in a certain cube and a certain ball. Both
//! are shrunk by 2^-18, against the five roundings of 2^-24 in the test for them.
//!
//! *Range.* L lies between 2^-10 and 2^10, so the coefficients are under 2^22. If m < 2^-60 the
//! point is interior whichever cell it is given; otherwise underflow costs under 2^-50 of the
//! margin. If m > 2^60, or a coordinate is not finite, ℓ is NaN and the point stays.

use hull3d_polytope::internal::Frame;
use hull3d_predicates::internal::{max, pow2};
use hull3d_topology::HalfEdgeMesh;

use crate::gauge::Gauge;

const MARGIN: f64 = pow2(-18);
const SHRINK: f32 = 1.0 - pow2(-20) as f32;
const FAR: f32 = pow2(60) as f32;

/// Adding this rounds a small `f32` to an integer, which then stands in the low bits.
const ROUNDER: f32 = 1.5 * pow2(23) as f32;

/// The coefficients of ℓ, and a zero that aligns them.
pub(crate) type Plane = [f32; 4];

pub(crate) struct Sieve {
    pub(crate) frame: Frame,
    /// The core is a cube with this half side, together with a ball with this squared radius.
    core: [f32; 2],
    /// Cells along an edge of the cube.
    resolution: f32,
    /// By face, row and column.
    planes: Vec<Plane>,
}

impl Sieve {
    /// The sieve for the hull of `sample`. `resolution` must be from 1 to 512.
    pub(crate) fn new(
        sample: &[[f64; 3]],
        surface: &HalfEdgeMesh,
        resolution: usize,
    ) -> Option<Self> {
        let frame = Frame::of(sample, surface.triangles());
        let mut gauge = Gauge::new(sample, surface, &frame)?;
        let node = |i: usize| (2 * i) as f64 / resolution as f64 - 1.0;
        let (side, step) = (resolution + 1, 2.0 / resolution as f64);
        let mut bounds = vec![0.0; side * side];
        let mut planes = Vec::with_capacity(6 * resolution * resolution);
        for (axis, sign) in [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0), (2, 1.0), (2, -1.0)] {
            let place = |mut vector: [f64; 3]| {
                vector.rotate_right(axis);
                vector
            };
            // To and fro, so that each ray is next to the last.
            for row in 0..side {
                for column in (0..side).map(|i| if row % 2 == 0 { i } else { resolution - i }) {
                    bounds[row * side + column] =
                        gauge.bound(place([sign, node(row), node(column)]));
                }
            }
            for (row, column) in (0..resolution).flat_map(|i| (0..resolution).map(move |j| (i, j)))
            {
                let corners = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| (row + i, column + j));
                let g = corners.map(|(i, j)| bounds[i * side + j]);
                let down = (g[2] + g[3] - g[0] - g[1]) / (2.0 * step);
                let across = (g[1] + g[3] - g[0] - g[2]) / (2.0 * step);
                let lift = corners.iter().zip(g).fold(f64::NEG_INFINITY, |lift, (&(i, j), g)| {
                    max(lift, g - down * node(i) - across * node(j))
                });
                let margin = MARGIN * (gauge.slope + lift.abs() + down.abs() + across.abs());
                let [x, y, z] = place([sign * (lift + margin), down, across]);
                planes.push([x as f32, y as f32, z as f32, 0.0]);
            }
        }
        let steepest = |term: fn(f64) -> f64| {
            let sums = planes.iter().map(|plane| plane.iter().map(|&x| term(x.into())).sum());
            ((1.0 - MARGIN) / sums.fold(0.0, max)) as f32
        };
        let core = [steepest(f64::abs), steepest(|x| x * x)];
        Some(Self { frame, core, resolution: resolution as f32, planes })
    }

    /// Whether an image is under every plane of the table, as most are.
    #[inline(always)]
    pub(crate) fn is_in_core(&self, [x, y, z]: [f32; 3]) -> bool {
        let [side, square] = self.core;
        let is_in_cube = (x.abs() < side) & (y.abs() < side) & (z.abs() < side);
        is_in_cube | (x * x + y * y + z * z < square)
    }

    /// The number of an image's cell, found without a branch; for one out of range, any number.
    #[inline(always)]
    pub(crate) fn cell(&self, [x, y, z]: [f32; 3]) -> u32 {
        let pick = |first: bool, a: [f32; 4], b: [f32; 4]| {
            let lane = |i: usize| if first { a[i] } else { b[i] };
            [lane(0), lane(1), lane(2), lane(3)]
        };
        let best = pick(x.abs() >= y.abs(), [x, y, z, 0.0], [y, z, x, 2.0]);
        let [major, down, across, face] = pick(best[0].abs() >= z.abs(), best, [z, x, y, 4.0]);
        let face = if major < 0.0 { face + 1.0 } else { face };

        let resolution = self.resolution;
        let factor = 0.5 * resolution * SHRINK / major.abs();
        let index = |minor: f32| (minor * factor + 0.5 * (resolution - 1.0) + ROUNDER) - ROUNDER;
        let cell = (face * resolution + index(down)) * resolution + index(across);
        let number = (cell + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
        if major.abs() < FAR { number } else { u32::MAX }
    }

    /// The plane of a cell. Nothing is under that of a cell that does not exist.
    #[inline(always)]
    pub(crate) fn plane(&self, cell: u32) -> Plane {
        *self.planes.get(cell as usize).unwrap_or(&[f32::NAN; 4])
    }
}

/// Whether an image is under the plane of its cell, and so interior.
#[inline(always)]
pub(crate) fn is_under([a, b, c, _]: Plane, [x, y, z]: [f32; 3]) -> bool {
    a * x + b * y + c * z < 1.0
}
