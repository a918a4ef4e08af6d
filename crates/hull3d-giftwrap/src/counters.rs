//! The work that a wrap did.

/// The work that a wrap did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    pub(crate) facets_created: u64,
    pub(crate) candidates: u64,
    pub(crate) region_splits: u64,
    pub(crate) rim_corners: u64,
}

impl Counters {
    /// Triangles made: the k of O(kn).
    pub fn facets_created(&self) -> u64 {
        self.facets_created
    }

    /// Points ranked as the apex of a triangle, over all triangles.
    pub fn candidates(&self) -> u64 {
        self.candidates
    }

    /// Triangles that cut an unfilled region in two.
    pub fn region_splits(&self) -> u64 {
        self.region_splits
    }

    /// Corners of the rim that section 5 started from; zero if the start was a face.
    pub fn rim_corners(&self) -> u64 {
        self.rim_corners
    }
}
