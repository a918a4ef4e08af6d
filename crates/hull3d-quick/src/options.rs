//! How a hull is to be found.

use hull3d_polytope::Threads;
use hull3d_predicates::Instructions;

/// The order in which points are added, and how each finds a facet that it sees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// By the size of the input and a sample of it: a test against every face if the hull is small,
    /// `Walk` if it has many vertices, else `Farthest`.
    #[default]
    Auto,
    /// Quickhull: the farthest point of a facet's outside set goes in next.
    Farthest,
    /// Random rounds, each sorted by direction, in which a point finds its facet by walking from
    /// the last one. Where walks grow long, or the points are too flat to have a centre in
    /// floating point, `Farthest` takes over.
    Walk,
}

/// The choices of a [`Workspace`](crate::Workspace). None of them changes the hull.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) strategy: Strategy,
    pub(crate) threads: Threads,
    pub(crate) instructions: Instructions,
}

impl Options {
    /// The defaults: an automatic strategy, the thread pool and vector instructions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the strategy.
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Sets whether large inputs may use threads.
    pub fn threads(self, threads: Threads) -> Self {
        Self { threads, ..self }
    }

    /// Sets whether vector instructions may be used.
    pub fn instructions(self, instructions: Instructions) -> Self {
        Self { instructions, ..self }
    }
}
