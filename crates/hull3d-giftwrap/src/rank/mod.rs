//! Step 3.3.1: which candidate opens the widest angle. The only arithmetic in the main loop.

mod score;
mod signs;

use hull3d_predicates::{Axis, Kernel, PointId, Sign};
pub(crate) use score::ByScore;
pub(crate) use signs::BySigns;

/// An edge to wrap around. The new face will be `[to, from, apex]`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hinge {
    pub(crate) from: PointId,
    pub(crate) to: PointId,
    pub(crate) behind: Behind,
}

/// What the angle at a hinge is measured from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Behind {
    /// The face with this third corner.
    Face(PointId),
    /// A side of the outline has no face yet, but has a wall that runs along the axis of the
    /// view: towards its positive or its negative end.
    Wall(Axis, Sign),
}

pub(crate) trait Rank {
    /// The candidate whose triangle makes the widest angle with what is behind the hinge. One is
    /// chosen, if there are any, whatever the arithmetic says.
    fn widest(&self, hinge: Hinge, candidates: impl Iterator<Item = PointId>) -> Option<PointId>;
}

/// The sign of `a - b` on the first of `axes` where they differ.
#[inline]
pub(crate) fn lexicographic<K: Kernel>(
    kernel: &K,
    axes: [Axis; 3],
    a: PointId,
    b: PointId,
) -> Sign {
    let mut signs = axes.into_iter().map(|axis| kernel.compare(axis, a, b));
    signs.find(|&sign| sign != Sign::Zero).unwrap_or(Sign::Zero)
}
