//! The work that a wrap did.

/// The work that a wrap did.
///
/// Additions and multiplications are counted as the draft counts them: those in the formula for
/// one point, its projection included, times the points tested. They leave out what is done once
/// for a scan or a candidate, and the kernel's own work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    pub(crate) scans: u64,
    pub(crate) candidates: u64,
    pub(crate) point_tests: u64,
    pub(crate) kernel_tests: u64,
    pub(crate) additions: u64,
    pub(crate) multiplications: u64,
    pub(crate) points_deleted: u64,
}

impl Counters {
    /// Scans about an edge: one for each face, unless the first is upright and needs none.
    pub fn scans(&self) -> u64 {
        self.scans
    }

    /// Points that held the lead in a scan. Each has its coefficients worked out once.
    pub fn candidates(&self) -> u64 {
        self.candidates
    }

    /// Tests of a point against a candidate: in each scan, all but three of the working set.
    pub fn point_tests(&self) -> u64 {
        self.point_tests
    }

    /// The point tests that the filter left to the kernel.
    pub fn kernel_tests(&self) -> u64 {
        self.kernel_tests
    }

    /// Additions and subtractions in point tests.
    pub fn additions(&self) -> u64 {
        self.additions
    }

    /// Multiplications in point tests. One fused with an addition counts as both.
    pub fn multiplications(&self) -> u64 {
        self.multiplications
    }

    /// Points deleted from the working set, as repeats or non-vertices on a face.
    pub fn points_deleted(&self) -> u64 {
        self.points_deleted
    }
}
