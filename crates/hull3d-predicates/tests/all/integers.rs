//! The referee's arithmetic, which shares nothing with the crate's.

use num_bigint::BigInt;

/// The points as integers, each axis in a unit of its own.
pub(crate) fn integers<const N: usize>(points: [[f64; 3]; N]) -> [[BigInt; 3]; N] {
    let parts = points.map(|point| point.map(split));
    let unit = |axis: usize| {
        let exponents = parts.iter().filter(|p| p[axis].0 != 0).map(|p| p[axis].1);
        exponents.min().unwrap_or(0)
    };
    parts.map(|p| [0, 1, 2].map(|i| BigInt::from(p[i].0) << p[i].1.saturating_sub(unit(i))))
}

/// The integer and the exponent with `value = integer * 2^(exponent - 1075)`.
fn split(value: f64) -> (i64, u64) {
    let bits = value.abs().to_bits();
    let exponent = (bits >> 52).max(1);
    let magnitude = (bits - ((exponent - 1) << 52)) as i64;
    (if value < 0.0 { -magnitude } else { magnitude }, exponent)
}
