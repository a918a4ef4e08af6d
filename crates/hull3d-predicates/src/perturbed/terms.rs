//! The leading term of a perturbed determinant whose constant term is zero.
//!
//! The z, y and x of the point of rank r move by ε to the powers 2^(3r), 2^(3r + 1) and
//! 2^(3r + 2). A determinant is linear in each point and each axis, so it has one term for each
//! choice of coordinates that repeats neither, and no two terms have the same power. The term's
//! coefficient is the derivative by those coordinates, a smaller determinant, times the
//! directions in which they move. Below, the terms stand in order of size, without those that
//! must vanish if all before them do. The last is a constant, so one always decides.

use super::Perturbed;
use crate::Axis::{self, X, Y, Z};
use crate::{Kernel, PointId, Sign};

/// Returns the first term whose coefficient is not zero. A line names the coordinates that the
/// term perturbs, and then the derivative by them.
macro_rules! leading_term {
    ($kernel:ident; $($($point:ident.$axis:ident)* => $derivative:expr,)*) => {$(
        let derivative = $derivative;
        if derivative != Sign::Zero {
            return derivative $(* $kernel.direction($point, $axis))*;
        }
    )*};
}

impl Perturbed<'_> {
    /// `orient2d` for points in rank order that look collinear.
    pub(super) fn collinear(&self, along: Axis, [a, b, c]: [PointId; 3]) -> Sign {
        // Of the two axes in view, `v` moves further. Seen along y that mirrors the frame.
        let (u, v, hand) = match along {
            X => (Y, Z, Sign::Positive),
            Y => (X, Z, Sign::Negative),
            Z => (X, Y, Sign::Positive),
        };
        let difference = |axis, p, q| hand * self.exact.compare(axis, p, q);
        leading_term! { self;
            a.v => difference(u, c, b),
            a.u => difference(v, b, c),
            b.v => difference(u, a, c),
        }
        hand * self.direction(b, v) * self.direction(a, u)
    }

    /// `orient3d` for coplanar points in rank order.
    pub(super) fn coplanar(&self, [a, b, c, d]: [PointId; 4]) -> Sign {
        let normal = |axis, p, q, r| self.exact.orient2d(axis, p, q, r);
        let difference = |axis, p, q| self.exact.compare(axis, p, q);
        leading_term! { self;
            a.Z => -normal(Z, b, c, d),
            a.Y => -normal(Y, b, c, d),
            a.X => -normal(X, b, c, d),
            // From here on b, c and d are collinear.
            b.Z => normal(Z, a, c, d),
            b.Z a.Y => difference(X, d, c),
            b.Z a.X => difference(Y, c, d),
            b.Y => normal(Y, a, c, d),
            b.Y a.X => difference(Z, d, c),
            // From here on c and d coincide.
            c.Z => -normal(Z, a, b, d),
        }
        // All the remaining terms move c's z, and beside it are those of the view along z.
        -self.direction(c, Z) * self.collinear(Z, [a, b, d])
    }
}
