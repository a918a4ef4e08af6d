//! The work that one surface took.

use hull3d_polytope::internal::Coplanar;
use hull3d_topology::internal::Cavity;

/// The work that [`surface`](crate::surface) did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    points_inserted: u64,
    facets_created: u64,
    partition_tests: u64,
    /// Insertions of a point in the plane of a facet beside its cavity.
    ties: u64,
}

impl Counters {
    /// Points inserted, including the first four and those that later ones covered.
    pub fn points_inserted(&self) -> u64 {
        self.points_inserted
    }

    /// Facets created, the first four included.
    pub fn facets_created(&self) -> u64 {
        self.facets_created
    }

    /// Pairs of a point and a new facet that were offered to the partition.
    pub fn partition_tests(&self) -> u64 {
        self.partition_tests
    }

    /// Adds the work that comes before the first insertion.
    pub(crate) fn with_first_tetrahedron(mut self) -> Self {
        self.points_inserted += 4;
        self.facets_created += 4;
        self
    }

    /// What the ties mean for a surface found with the exact kernel.
    pub(crate) fn coplanar(&self) -> Coplanar {
        if self.ties == 0 { Coplanar::Nowhere } else { Coplanar::Possibly }
    }

    #[inline(always)]
    pub(crate) fn record_insertion(&mut self, cavity: &Cavity, has_tied: bool) {
        self.ties += u64::from(has_tied);
        self.points_inserted += 1;
        self.facets_created += cavity.cone().len() as u64;
    }

    #[inline(always)]
    pub(crate) fn record_partition(&mut self, points: usize, facets: usize) {
        self.partition_tests += points as u64 * facets as u64;
    }
}
