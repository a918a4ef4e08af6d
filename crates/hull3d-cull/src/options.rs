//! How a cull is to run.

use hull3d_polytope::Threads;
use hull3d_predicates::Instructions;

/// The choices of [`cull`](crate::cull). Neither changes the hull of the survivors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) threads: Threads,
    pub(crate) instructions: Instructions,
    pub(crate) halfway: usize,
}

impl Options {
    /// The defaults: the thread pool and vector instructions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether large inputs may use threads.
    pub fn threads(self, threads: Threads) -> Self {
        Self { threads, ..self }
    }

    /// Makes a sieve that keeps half the points pay only on about this many, and asks more of one on
    /// fewer. That suits a caller whose own algorithm is fast on small input.
    #[doc(hidden)]
    pub fn halfway(self, points: usize) -> Self {
        Self { halfway: points, ..self }
    }

    /// Sets whether vector instructions may be used.
    pub fn instructions(self, instructions: Instructions) -> Self {
        Self { instructions, ..self }
    }
}
