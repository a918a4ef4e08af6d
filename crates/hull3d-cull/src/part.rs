//! What one task keeps of its points.

use hull3d_predicates::PointId;

/// A point's position in a [`Part`], and its height above a cell's plane. Records order by height.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Record(u64);

impl Record {
    pub(crate) const NONE: Self = Self(0);

    /// The bits of a positive number order as it does.
    #[inline(always)]
    pub(crate) fn new(height: f32, position: usize) -> Self {
        Self(u64::from(height.to_bits()) << 32 | position as u64)
    }

    /// Orders the records of all parts as if they were one, so that threads change nothing.
    pub(crate) fn key(self, part: usize) -> (u64, usize, usize) {
        (self.0 >> 32, part, self.position())
    }

    pub(crate) fn position(self) -> usize {
        self.0 as u32 as usize
    }
}

/// The points of one task that were not proved interior, in input order.
#[derive(Default)]
pub(crate) struct Part {
    pub(crate) points: Vec<[f64; 3]>,
    pub(crate) ids: Vec<PointId>,
    /// The highest of them in each cell.
    pub(crate) records: Vec<Record>,
}
