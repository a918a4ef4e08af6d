//! The determinant in 128-bit integers, for points whose differences lie on a coarse grid:
//! integers, and most `f32` data.

use super::determinant;
use crate::Sign;
use crate::vector::{exponent_above, grid_rounder, max, max_norm, sub};

/// Six products of three such integers sum to at most 6 * 2^123, which an `i128` holds.
const BITS: i32 = 41;

/// Within this exponent the grid and its rounder are normal numbers.
const RANGE: i32 = 900;

#[inline]
pub(super) fn orient3d(&[a, b, c, d]: &[[f64; 3]; 4]) -> Option<Sign> {
    let ends = [b, c, d];
    let rows = [sub(b, a), sub(c, a), sub(d, a)];
    let top = exponent_above(max(max(max_norm(rows[0]), max_norm(rows[1])), max_norm(rows[2])));
    if top.abs() > RANGE {
        return None;
    }
    let rounder = grid_rounder(top - BITS);
    let mut integers = [[0_i128; 3]; 3];
    let mut exact = true;
    for row in 0..3 {
        for i in 0..3 {
            let (end, difference) = (ends[row][i], rows[row][i]);
            // One of these two checks is itself free of rounding (Dekker), so together they
            // show that the difference was.
            exact &= (end - difference == a[i]) & (difference + a[i] == end);
            // Near the rounder, consecutive floats are consecutive grid steps.
            let shifted = difference + rounder;
            exact &= shifted - rounder == difference;
            integers[row][i] = i128::from(shifted.to_bits() as i64 - rounder.to_bits() as i64);
        }
    }
    exact.then(|| determinant::<i128>(&integers).cmp(&0).into())
}
