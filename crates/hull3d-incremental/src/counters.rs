//! The work that a construction did.

/// The work that a construction did. It depends on the points and the seed alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    pub(crate) points_inserted: u64,
    pub(crate) facets_created: u64,
    pub(crate) conflict_tests: u64,
    pub(crate) conflict_updates: u64,
}

impl Counters {
    /// Points that were outside the hull when their turn came, the first four included.
    pub fn points_inserted(&self) -> u64 {
        self.points_inserted
    }

    /// Facets created, the first four included: the paper's structural change, expected O(n).
    pub fn facets_created(&self) -> u64 {
        self.facets_created
    }

    /// Tests of a point against a facet's plane: the paper's conflict change, expected
    /// O(n log n).
    pub fn conflict_tests(&self) -> u64 {
        self.conflict_tests
    }

    /// How often a point lost its conflict facet and had to search for another.
    pub fn conflict_updates(&self) -> u64 {
        self.conflict_updates
    }
}
