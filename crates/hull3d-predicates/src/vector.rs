//! Plain floating-point vector arithmetic, and error-free transformations.

/// `a - b`.
#[inline(always)]
pub fn sub(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

/// `a + b`.
#[inline(always)]
pub fn add(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

/// `a` times a number.
#[inline(always)]
pub fn scale(a: [f64; 3], factor: f64) -> [f64; 3] {
    [a[0] * factor, a[1] * factor, a[2] * factor]
}

/// The scalar product.
#[inline(always)]
pub fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The vector product.
#[inline(always)]
pub fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The Euclidean length, unless its square is out of range.
#[inline(always)]
pub fn length(a: [f64; 3]) -> f64 {
    dot(a, a).sqrt()
}

/// The vector at unit length, unless it is zero.
#[inline]
pub fn unit(a: [f64; 3]) -> Option<[f64; 3]> {
    let largest = max_norm(a);
    let a = a.map(|x| x / largest);
    (largest > 0.0).then(|| a.map(|x| x / length(a)))
}

/// The larger number, in one instruction: `b` if either is NaN.
#[inline(always)]
pub fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The smaller number, in one instruction: `b` if either is NaN.
#[inline(always)]
pub fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The largest magnitude among the components.
#[inline(always)]
pub fn max_norm(a: [f64; 3]) -> f64 {
    max(max(a[0].abs(), a[1].abs()), a[2].abs())
}

/// 2 to the power `exponent`, which must lie in -1022..=1023.
#[inline(always)]
pub const fn pow2(exponent: i32) -> f64 {
    debug_assert!(-1022 <= exponent && exponent <= 1023);
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The least `e` of at least -1022 with `|value| < 2^e`; 1025 for NaN and the infinities.
#[inline(always)]
pub const fn exponent_above(value: f64) -> i32 {
    (value.to_bits() >> 52 & 0x7ff) as i32 - 1022
}

/// `value` times 2 to the power `exponent`, which must lie in -2044..=2046. Exact whenever the
/// result is a normal number.
#[inline]
pub fn times_pow2(value: f64, exponent: i32) -> f64 {
    value * pow2(exponent / 2) * pow2(exponent - exponent / 2)
}

/// The odd integer, or zero, and the exponent with `value = integer * 2^exponent`, for a finite
/// value.
pub fn decompose(value: f64) -> (i64, i32) {
    let bits = value.to_bits();
    let (field, fraction) = ((bits >> 52 & 0x7ff) as i32, (bits & ((1 << 52) - 1)) as i64);
    let magnitude = if field == 0 { fraction } else { fraction | 1 << 52 };
    if magnitude == 0 {
        return (0, 0);
    }
    let zeros = magnitude.trailing_zeros();
    let odd = magnitude >> zeros;
    (if value < 0.0 { -odd } else { odd }, field.max(1) - 1075 + zeros as i32)
}

/// `a - b` rounded, and what the rounding lost (Knuth). Exact barring overflow.
#[inline(always)]
pub fn two_diff(a: f64, b: f64) -> (f64, f64) {
    let rounded = a - b;
    let virtual_b = a - rounded;
    (rounded, (a - (rounded + virtual_b)) + (virtual_b - b))
}

/// `a * b` rounded, and what the rounding lost. Exact barring overflow and underflow.
#[inline(always)]
pub fn two_product(a: f64, b: f64) -> (f64, f64) {
    let rounded = a * b;
    (rounded, a.mul_add(b, -rounded))
}

/// The number that rounds to multiples of `2^exponent` when added and subtracted again, for
/// values under `2^(exponent + 51)` in magnitude.
#[inline(always)]
pub(crate) const fn grid_rounder(exponent: i32) -> f64 {
    1.5 * pow2(exponent + 52)
}

/// A hash of a point, the same for equal points. Its high bits are the good ones.
#[inline(always)]
pub fn fingerprint(point: [f64; 3]) -> u64 {
    keyed_fingerprint(point, 0)
}

/// One of many such hashes.
#[inline(always)]
pub fn keyed_fingerprint(point: [f64; 3], key: u64) -> u64 {
    // Adding zero turns -0 into 0. Folding the full product mixes in both directions, which
    // round numbers need, since their low bits are all zero.
    let fold = |a: u64, b: u64| {
        let product = u128::from(a) * u128::from(b);
        (product >> 64) as u64 ^ product as u64
    };
    let bits = |i: usize| (point[i] + 0.0).to_bits() ^ key.rotate_left(21 * i as u32);
    let mixed = fold(bits(0) ^ 0x9e37_79b9_7f4a_7c15, bits(1) ^ 0xd1b5_4a32_d192_ed03);
    fold(mixed ^ 0xe703_7ed1_a0b4_28db, bits(2) ^ 0xa076_1d64_78bd_642f)
}
