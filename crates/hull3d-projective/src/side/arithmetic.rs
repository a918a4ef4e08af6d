//! The arithmetic that a test's formula is written over, so that one formula serves the scalar
//! scan, the vector scan and the count of operations.

use std::cell::Cell;

use pulp::Simd;

pub(crate) trait Arithmetic: Copy {
    type Number: Copy;

    fn constant(self, value: f64) -> Self::Number;
    fn sub(self, a: Self::Number, b: Self::Number) -> Self::Number;
    fn mul(self, a: Self::Number, b: Self::Number) -> Self::Number;
    /// `a * b + c`, with one rounding or two.
    fn mul_add(self, a: Self::Number, b: Self::Number, c: Self::Number) -> Self::Number;

    /// `factor * a`.
    #[inline(always)]
    fn scale(self, factor: f64, a: Self::Number) -> Self::Number {
        self.mul(self.constant(factor), a)
    }

    /// `factor * a + b`.
    #[inline(always)]
    fn scale_add(self, factor: f64, a: Self::Number, b: Self::Number) -> Self::Number {
        self.mul_add(self.constant(factor), a, b)
    }

    /// `a - b`, for a fixed `b`.
    #[inline(always)]
    fn offset(self, a: Self::Number, b: f64) -> Self::Number {
        self.sub(a, self.constant(b))
    }

    /// The determinant with rows `[a, b]` and `[c, d]`.
    #[inline(always)]
    fn minor(self, [a, b]: [Self::Number; 2], [c, d]: [Self::Number; 2]) -> Self::Number {
        self.sub(self.mul(a, d), self.mul(b, c))
    }
}

/// Floating point, in each lane of a vector.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<S>(pub(crate) S);

/// Floating point, one number at a time.
pub(crate) const SCALAR: Lanes<pulp::Scalar> = Lanes(pulp::Scalar);

impl<S: Simd> Arithmetic for Lanes<S> {
    type Number = S::f64s;

    #[inline(always)]
    fn constant(self, value: f64) -> S::f64s {
        self.0.splat_f64s(value)
    }

    #[inline(always)]
    fn sub(self, a: S::f64s, b: S::f64s) -> S::f64s {
        self.0.sub_f64s(a, b)
    }

    #[inline(always)]
    fn mul(self, a: S::f64s, b: S::f64s) -> S::f64s {
        self.0.mul_f64s(a, b)
    }

    #[inline(always)]
    fn mul_add(self, a: S::f64s, b: S::f64s, c: S::f64s) -> S::f64s {
        self.0.mul_add_e_f64s(a, b, c)
    }
}

/// A number of operations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    pub(crate) additions: u64,
    pub(crate) multiplications: u64,
}

/// Arithmetic that computes nothing, and counts what it is asked for.
impl Arithmetic for &Cell<Cost> {
    type Number = ();

    fn constant(self, _: f64) {}

    fn sub(self, (): (), (): ()) {
        self.update(|cost| Cost { additions: cost.additions + 1, ..cost });
    }

    fn mul(self, (): (), (): ()) {
        self.update(|cost| Cost { multiplications: cost.multiplications + 1, ..cost });
    }

    fn mul_add(self, (): (), (): (), (): ()) {
        self.mul((), ());
        self.sub((), ());
    }
}
