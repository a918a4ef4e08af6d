//! What the families are drawn with.

use std::array::from_fn;

use hull3d_shapes::{Rng, Rotation, Shape};

pub(super) type Point = [f64; 3];

pub(super) fn map(points: &mut [Point], mut f: impl FnMut(Point) -> Point) {
    points.iter_mut().for_each(|p| *p = f(*p));
}

pub(super) fn draw(count: usize, mut f: impl FnMut() -> Point) -> Vec<Point> {
    (0..count).map(|_| f()).collect()
}

pub(super) fn one_of(shapes: &[Shape], count: usize, rng: &mut Rng) -> Vec<Point> {
    rng.pick(shapes).generate(count, rng.next_u64())
}

pub(super) fn integers(reach: i32, rng: &mut Rng) -> Point {
    from_fn(|_| f64::from(rng.integer(-reach, reach)))
}

/// `origin + t * direction`.
pub(super) fn along(origin: Point, t: f64, direction: Point) -> Point {
    from_fn(|axis| origin[axis] + t * direction[axis])
}

/// `value * 2^exponent`, held within the finite range.
pub(super) fn scale(value: f64, exponent: i32) -> f64 {
    libm::scalbn(value, exponent).clamp(f64::MIN, f64::MAX)
}

/// `value`, moved by up to `reach` representable numbers either way.
pub(super) fn nudge(value: f64, reach: i32, rng: &mut Rng) -> f64 {
    let steps = rng.integer(-reach, reach);
    let step = if steps < 0 { f64::next_down } else { f64::next_up };
    (0..steps.abs()).fold(value, |value, _| step(value))
}

pub(super) fn rotate(points: &mut [Point], rng: &mut Rng) {
    let rotation = Rotation::random(rng);
    map(points, |p| rotation.apply(p));
}

/// Replaces up to six points, favouring the two ends, where chunked loops have their remainders.
pub(super) fn replace_few(
    points: &mut [Point],
    rng: &mut Rng,
    f: impl Fn(Point, &mut Rng) -> Point,
) {
    let Some(last) = points.len().checked_sub(1) else { return };
    for _ in 0..=rng.below(6) {
        let anywhere = rng.below(points.len());
        let index = rng.pick(&[0, last, anywhere, anywhere, anywhere]);
        points[index] = f(points[index], rng);
    }
}
