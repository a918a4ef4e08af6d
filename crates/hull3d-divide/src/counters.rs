//! The work that a run did.

/// The work of one merge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Merge {
    pub(crate) points: u64,
    pub(crate) edges_scanned: u64,
    pub(crate) seam_length: u64,
}

impl Merge {
    /// The input points of its two halves, whether on their hulls or inside.
    pub fn points(&self) -> u64 {
        self.points
    }

    /// How often it weighed an edge against the best so far around a vertex.
    pub fn edges_scanned(&self) -> u64 {
        self.edges_scanned
    }

    /// The triangles in its seam.
    pub fn seam_length(&self) -> u64 {
        self.seam_length
    }
}

/// The work of a run of [`surface`](crate::surface). Only [`edge_slots`](Self::edge_slots)
/// depends on the threads. To learn how hard the tests were, wrap the kernel in
/// [`Counting`](crate::Counting).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    pub(crate) leaves: u64,
    pub(crate) orient2d: u64,
    pub(crate) angle_tests: u64,
    pub(crate) edges_reclaimed: u64,
    pub(crate) edge_slots: u64,
    merges: u64,
    edges_scanned: u64,
    seam_length: u64,
    last_merge: Option<Merge>,
    heaviest_merge: Option<Merge>,
}

impl Counters {
    /// The tetrahedra at the leaves. Each costs one orientation test in space.
    pub fn leaves(&self) -> u64 {
        self.leaves
    }

    /// The merges, including up to three with a single point.
    pub fn merges(&self) -> u64 {
        self.merges
    }

    /// Orientation tests in the xy-plane, for outlines and their supporting lines.
    pub fn orient2d(&self) -> u64 {
        self.orient2d
    }

    /// Comparisons of two angles. Under [`AngleTest::Kernel`](crate::AngleTest::Kernel) each is
    /// one orientation test in space.
    pub fn angle_tests(&self) -> u64 {
        self.angle_tests
    }

    /// [`Merge::edges_scanned`], over all merges.
    pub fn edges_scanned(&self) -> u64 {
        self.edges_scanned
    }

    /// [`Merge::seam_length`], over all merges.
    pub fn seam_length(&self) -> u64 {
        self.seam_length
    }

    /// The edges ever made, which is how many Day's program keeps in memory.
    pub fn edges_created(&self) -> u64 {
        6 * self.leaves + self.seam_length
    }

    /// The edges that a merge hid, and whose memory was freed for later ones.
    pub fn edges_reclaimed(&self) -> u64 {
        self.edges_reclaimed
    }

    /// How many edges' worth of memory served for them all.
    pub fn edge_slots(&self) -> u64 {
        self.edge_slots
    }

    /// The merge that gave the whole hull. Four points need none.
    pub fn last_merge(&self) -> Option<Merge> {
        self.last_merge
    }

    /// The first merge that scanned the most edges for each of its points. If merges could take
    /// quadratic time, that ratio would grow with the input.
    pub fn heaviest_merge(&self) -> Option<Merge> {
        self.heaviest_merge
    }

    pub(crate) fn record(&mut self, merge: Merge) {
        self.merges += 1;
        self.edges_scanned += merge.edges_scanned;
        self.seam_length += merge.seam_length;
        self.last_merge = Some(merge);
        self.weigh(merge);
    }

    /// Adds the work of a half that another thread built.
    pub(crate) fn absorb(&mut self, other: &Self) {
        self.leaves += other.leaves;
        self.orient2d += other.orient2d;
        self.angle_tests += other.angle_tests;
        self.edges_reclaimed += other.edges_reclaimed;
        self.merges += other.merges;
        self.edges_scanned += other.edges_scanned;
        self.seam_length += other.seam_length;
        if let Some(merge) = other.heaviest_merge {
            self.weigh(merge);
        }
    }

    fn weigh(&mut self, merge: Merge) {
        let cross = |a: Merge, b: Merge| u128::from(a.edges_scanned) * u128::from(b.points);
        if self.heaviest_merge.is_none_or(|best| cross(merge, best) > cross(best, merge)) {
            self.heaviest_merge = Some(merge);
        }
    }
}
