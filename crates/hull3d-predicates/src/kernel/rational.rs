//! The referee: signs from GMP's rationals, with no filter and none of this crate's arithmetic.

use std::array::from_fn;

use rug::Integer;

use crate::{Axis, Bounds, Consistent, InputError, Kernel, PointId, Sign};

/// The true signs, worked out in rational numbers every time. It answers as
/// [`Exact`](crate::Exact) does, far more slowly, and exists to check it.
///
/// It needs the `rug` feature, which builds and links GMP, a C library under the LGPL.
///
/// ```
/// use hull3d_predicates::{Kernel, PointId, Rational, Sign};
///
/// let points = [[0.0, 0.0, 0.0], [1e300, 0.0, 0.0], [0.0, 0.1, 0.0], [1.0, 1.0, -5e-324]];
/// let [a, b, c, d] = [0, 1, 2, 3].map(PointId::new);
/// assert_eq!(Rational::new(&points)?.orient3d(a, b, c, d), Sign::Negative);
/// # Ok::<(), hull3d_predicates::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rational<'a> {
    points: &'a [[f64; 3]],
    /// Each axis over its common denominator, which is positive and so changes no sign.
    numerators: [Vec<Integer>; 3],
}

impl<'a> Rational<'a> {
    /// Checks the points and converts them, without rounding.
    ///
    /// # Errors
    /// If a coordinate is not finite or there are too many points.
    pub fn new(points: &'a [[f64; 3]]) -> Result<Self, InputError> {
        Bounds::of(points)?;
        let numerators = from_fn(|axis| {
            let convert = |point: &[f64; 3]| rug::Rational::from_f64(point[axis]);
            let values: Vec<_> = points.iter().map(|p| convert(p).expect("finite")).collect();
            let common = values.iter().fold(Integer::from(1), |lcm, value| lcm.lcm(value.denom()));
            values.into_iter().map(|value| (value * &common).into_numer_denom().0).collect()
        });
        Ok(Self { points, numerators })
    }

    fn difference(&self, axis: Axis, a: PointId, b: PointId) -> Integer {
        let column = &self.numerators[axis.index()];
        Integer::from(&column[a.index()] - &column[b.index()])
    }

    /// One component of `(b - a) × (c - a)`.
    fn normal(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Integer {
        let [u, v] = along.others();
        self.difference(u, b, a) * self.difference(v, c, a)
            - self.difference(v, b, a) * self.difference(u, c, a)
    }
}

impl Kernel for Rational<'_> {
    fn points(&self) -> &[[f64; 3]] {
        self.points
    }

    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        self.difference(axis, a, b).cmp0().into()
    }

    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        self.normal(along, a, b, c).cmp0().into()
    }

    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        let [x, y, z] = Axis::ALL.map(|i| self.normal(i, a, b, c) * self.difference(i, d, a));
        (x + y + z).cmp0().into()
    }
}

impl Consistent for Rational<'_> {}
