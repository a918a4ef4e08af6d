//! The arithmetic under an algorithm, as something that can be swapped.

mod counting;
mod erased;
mod exact;
mod float;
mod random;
#[cfg(feature = "rug")]
mod rational;
mod reordered;
mod rounded;

pub use counting::{Counting, Counts};
pub use erased::Erased;
pub use exact::Exact;
pub use float::Float;
pub use random::Random;
#[cfg(feature = "rug")]
pub use rational::Rational;
pub use reordered::Reordered;
pub use rounded::Rounded;

use crate::{Axis, Filter, PointId, Sign};

/// A set of finite points, and the three signs that hull algorithms ask about them.
///
/// Points are named by id, since a perturbation must tell equal points apart. Methods may panic
/// on an id that is out of range. Methods added later will have default bodies.
pub trait Kernel: Sync {
    /// The points, as given. There are at most [`MAX_POINTS`](crate::MAX_POINTS).
    fn points(&self) -> &[[f64; 3]];

    /// The sign of `a`'s coordinate on `axis` minus `b`'s.
    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign;

    /// The turn from `a` through `b` to `c`, seen from the positive end of `along`: positive if
    /// counter-clockwise. This is the sign of that component of `(b - a) × (c - a)`.
    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign;

    /// Positive if `a`, `b` and `c` appear counter-clockwise from `d`, as the corners of a
    /// hull's face do from outside. This is the sign of `((b - a) × (c - a)) · (d - a)`.
    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign;

    /// [`orient3d`](Self::orient3d), for a caller that has tried the filter. Differences are best
    /// taken from `a`.
    #[doc(hidden)]
    #[inline]
    fn orient3d_closely(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        self.orient3d(a, b, c, d)
    }

    /// What prepared planes and batches may settle without calling [`orient3d`](Self::orient3d).
    #[inline]
    fn filter(&self) -> &Filter {
        &Filter::OFF
    }

    /// One point's coordinates.
    #[inline(always)]
    fn point(&self, id: PointId) -> [f64; 3] {
        self.points()[id.index()]
    }
}

/// A kernel whose signs are the true ones of its points, or of an infinitesimal perturbation of
/// them. Algorithms that rest on geometric theorems ask for this.
pub trait Consistent: Kernel {}

/// The true [`Kernel::compare`]. Neither underflow nor overflow changes the sign of a difference.
#[inline]
fn compare_exactly(points: &[[f64; 3]], axis: Axis, a: PointId, b: PointId) -> Sign {
    Sign::of(points[a.index()][axis.index()] - points[b.index()][axis.index()])
}
