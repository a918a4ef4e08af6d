//! The worst arithmetic there is.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{Axis, Bounds, InputError, Kernel, PointId, Sign};

/// Answers every question with one of the three signs at random, whatever it said before.
///
/// An algorithm that ends well under this kernel owes that to its combinatorics alone. On one
/// thread, the same seed gives the same sequence of answers.
///
/// ```
/// use hull3d_predicates::{Axis, Kernel, PointId, Random, Sign};
///
/// let (points, a) = ([[0.0; 3]], PointId::new(0));
/// let kernel = Random::new(&points, 7)?;
/// let answers: Vec<_> = (0..3000).map(|_| kernel.compare(Axis::X, a, a)).collect();
/// for sign in [Sign::Negative, Sign::Zero, Sign::Positive] {
///     assert!(answers.iter().filter(|&&answer| answer == sign).count() > 900);
/// }
/// # Ok::<(), hull3d_predicates::InputError>(())
/// ```
#[derive(Debug)]
pub struct Random<'a> {
    points: &'a [[f64; 3]],
    state: AtomicU64,
}

impl<'a> Random<'a> {
    /// Checks the points, which no answer depends on.
    ///
    /// # Errors
    /// If a coordinate is not finite or there are too many points.
    pub fn new(points: &'a [[f64; 3]], seed: u64) -> Result<Self, InputError> {
        Bounds::of(points).map(|_| Self { points, state: AtomicU64::new(seed) })
    }

    /// A counter, scrambled by two multiplications, each folded so that all its bits count.
    fn draw(&self) -> Sign {
        const STRIDE: u64 = 0x9e37_79b9_7f4a_7c15;
        let fold = |value: u64| {
            let product = u128::from(value ^ STRIDE) * 0xd1b5_4a32_d192_ed03;
            (product >> 64) as u64 ^ product as u64
        };
        (fold(fold(self.state.fetch_add(STRIDE, Relaxed))) % 3).cmp(&1).into()
    }
}

impl Kernel for Random<'_> {
    fn points(&self) -> &[[f64; 3]] {
        self.points
    }

    fn compare(&self, _: Axis, _: PointId, _: PointId) -> Sign {
        self.draw()
    }

    fn orient2d(&self, _: Axis, _: PointId, _: PointId, _: PointId) -> Sign {
        self.draw()
    }

    fn orient3d(&self, _: PointId, _: PointId, _: PointId, _: PointId) -> Sign {
        self.draw()
    }
}
