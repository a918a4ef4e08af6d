//! What operations count as, in the steps of a [`Budget`](hull3d_support::internal::Budget).
//!
//! The weights follow their times roughly. They decide which method is faster and when one gives
//! up, and never what the hull is.

/// A facet that is made, searched and later removed.
pub const FACET: u64 = 64;

/// A sign that is asked of the kernel, or a step of a walk.
pub const SIGN: u64 = 24;

/// A test in two words.
pub(crate) const FINE_TEST: u64 = 4;

/// Planes that the scan tests in one step.
pub(crate) const PLANES_PER_STEP: usize = 8;
