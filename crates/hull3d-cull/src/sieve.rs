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
//! *Range.* L lies between 2^-10 and 2^10, so the coefficients are under 2^22. If m < 2^-60 the
//! point is interior whichever cell it is given; otherwise underflow costs under 2^-50 of the
//! margin. If m > 2^60, or a coordinate is not finite, ℓ is NaN and the point stays.

use hull3d_polytope::internal::Frame;
use hull3d_predicates::internal::{max, pow2};
use hull3d_topology::HalfEdgeMesh;

use crate::gauge::Gauge;

/// Points that go through each step together: enough to fill vectors, few enough to stay in the
/// first cache.
pub(crate) const BLOCK: usize = 256;

const MARGIN: f64 = pow2(-18);
const SHRINK: f32 = 1.0 - pow2(-20) as f32;
const FAR: f32 = pow2(60) as f32;

/// Adding this rounds a small `f32` to an integer, which then stands in the low bits.
const ROUNDER: f32 = 1.5 * pow2(23) as f32;

pub(crate) struct Sieve {
    frame: Frame,
    /// Cells along an edge of the cube.
    resolution: usize,
    /// The coefficients of ℓ, by face, row and column. The fourth aligns the entries.
    planes: Vec<[f32; 4]>,
}

/// The images of a block of points, as columns, and their cells.
pub(crate) struct Columns {
    images: [[f32; BLOCK]; 3],
    cells: [u32; BLOCK],
    kept: [u8; BLOCK],
}

impl Columns {
    pub(crate) const EMPTY: Self =
        Self { images: [[0.0; BLOCK]; 3], cells: [0; BLOCK], kept: [0; BLOCK] };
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
        Some(Self { frame, resolution, planes })
    }

    /// The positions in `block`, which has at most [`BLOCK`] items, of the points not proved
    /// interior. The first two loops compile to vector instructions.
    #[inline(always)]
    pub(crate) fn sift<'a, T>(
        &self,
        block: &[T],
        position: &impl Fn(&T) -> [f64; 3],
        columns: &'a mut Columns,
    ) -> &'a [u8] {
        let count = block.len().min(BLOCK);
        let Columns { images: [xs, ys, zs], cells, kept } = columns;
        let frame = self.frame;
        for i in 0..count {
            let [x, y, z] = frame.apply(position(&block[i]));
            (xs[i], ys[i], zs[i]) = (x as f32, y as f32, z as f32);
        }

        let resolution = self.resolution as f32;
        for i in 0..count {
            let (norm, cell) = locate([xs[i], ys[i], zs[i]], resolution);
            cells[i] = cell;
            xs[i] = if norm < FAR { xs[i] } else { f32::NAN };
        }

        let mut found = 0;
        for i in 0..count {
            kept[found % BLOCK] = i as u8;
            let is_interior = self
                .planes
                .get(cells[i] as usize)
                .is_some_and(|plane| plane[0] * xs[i] + plane[1] * ys[i] + plane[2] * zs[i] < 1.0);
            found += usize::from(!is_interior);
        }
        &kept[..found]
    }
}

/// The norm of an image, and the number of its cell, without a branch.
#[inline(always)]
fn locate([x, y, z]: [f32; 3], resolution: f32) -> (f32, u32) {
    let pick = |first: bool, a: [f32; 4], b: [f32; 4]| {
        let lane = |i: usize| if first { a[i] } else { b[i] };
        [lane(0), lane(1), lane(2), lane(3)]
    };
    let best = pick(x.abs() >= y.abs(), [x, y, z, 0.0], [y, z, x, 2.0]);
    let [major, down, across, face] = pick(best[0].abs() >= z.abs(), best, [z, x, y, 4.0]);
    let face = if major < 0.0 { face + 1.0 } else { face };

    let factor = 0.5 * resolution * SHRINK / major.abs();
    let index = |minor: f32| (minor * factor + 0.5 * (resolution - 1.0) + ROUNDER) - ROUNDER;
    let cell = (face * resolution + index(down)) * resolution + index(across);
    (major.abs(), (cell + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()))
}
