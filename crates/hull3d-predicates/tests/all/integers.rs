//! The referee's arithmetic, which shares nothing with the crate's.

use hull3d_predicates::Sign;
use num_bigint::BigInt;

/// The true sign of `((b - a) × (c - a)) · (d - a)`.
pub(crate) fn side(points: [[f64; 3]; 4]) -> Sign {
    let [a, b, c, d] = integers(points);
    let height: BigInt = (0..3).map(|i| normal([&a, &b, &c], i) * (&d[i] - &a[i])).sum();
    height.cmp(&BigInt::ZERO).into()
}

/// The true sign of one component of `(b - a) × (c - a)`.
pub(crate) fn turn(points: [[f64; 3]; 3], axis: usize) -> Sign {
    normal(integers(points).each_ref(), axis).cmp(&BigInt::ZERO).into()
}

fn normal([a, b, c]: [&[BigInt; 3]; 3], axis: usize) -> BigInt {
    let (j, k) = ((axis + 1) % 3, (axis + 2) % 3);
    (&b[j] - &a[j]) * (&c[k] - &a[k]) - (&b[k] - &a[k]) * (&c[j] - &a[j])
}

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
