//! The choices that a caller has.

use crate::{DivideError, Perturbation, Precision, Threads};

/// How the wrapping decides which of two triangles makes the wider angle with the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum AngleTest {
    /// One orientation test by the kernel. This is always right.
    #[default]
    Kernel,
    /// Day's comparison of cotangents in floating point, for research. The sort, the tetrahedra
    /// and the outline still ask the kernel, so that any failure is this test's. The result is
    /// checked in exact arithmetic, and one that is not the hull is an error.
    ///
    /// ```
    /// use hull3d_divide::{AngleTest, Options, Precision, convex_hull_with};
    ///
    /// let curve: Vec<_> = (0..40).map(f64::from).map(|t| [t, t * t, t * t * t]).collect();
    /// let attempt = |precision| {
    ///     let test = AngleTest::Cotangent { threshold: 1e12, precision };
    ///     convex_hull_with(&curve, Options::new().angle_test(test))
    /// };
    /// assert!(attempt(Precision::DOUBLE).is_ok());
    /// assert!(attempt(Precision::MIN).is_err());
    /// ```
    Cotangent {
        /// A cotangent of greater magnitude is taken for an angle of exactly 0° or 180°. This is
        /// Day's `eps2`, 10¹⁶ for his 64-bit significands; shorter ones need less. It must be
        /// positive, and infinity turns the rule off.
        threshold: f64,
        /// The arithmetic of every operation in the test.
        precision: Precision,
    },
}

/// How to divide and conquer. No option changes a [`Hull`](crate::Hull) that is returned.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Options {
    pub(crate) perturbation: Perturbation,
    pub(crate) angle_test: AngleTest,
    pub(crate) threads: Threads,
}

impl Options {
    /// The options of [`convex_hull`](crate::convex_hull).
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the kernel that [`convex_hull_with`](crate::convex_hull_with) makes; eight-way by
    /// default. [`surface`](crate::surface) is given a kernel, and does not read this.
    pub fn perturbation(self, perturbation: Perturbation) -> Self {
        Self { perturbation, ..self }
    }

    /// Chooses how angles are compared; by the kernel by default.
    pub fn angle_test(self, angle_test: AngleTest) -> Self {
        Self { angle_test, ..self }
    }

    /// Chooses whether large halves are built on separate threads, as they are by default.
    pub fn threads(self, threads: Threads) -> Self {
        Self { threads, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), DivideError> {
        match self.angle_test {
            AngleTest::Cotangent { threshold, .. } if threshold.is_nan() || threshold <= 0.0 => {
                Err(DivideError::InvalidThreshold)
            }
            _ => Ok(()),
        }
    }
}
