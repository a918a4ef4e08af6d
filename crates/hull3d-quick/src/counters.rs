//! The work that one surface took.

use hull3d_polytope::internal::Coplanar;
use hull3d_topology::Cavity;

/// The work that [`surface`](crate::surface) did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    insertions: u64,
    facets_created: u64,
    partition_tests: u64,
    /// Insertions of a point in the plane of a facet beside its cavity.
    ties: u64,
}

impl Counters {
    /// Points added to the first tetrahedron, including those that later ones covered.
    pub fn insertions(&self) -> u64 {
        self.insertions
    }

    /// Facets that those points raised.
    pub fn facets_created(&self) -> u64 {
        self.facets_created
    }

    /// Pairs of a point and a new facet that were offered to the partition.
    pub fn partition_tests(&self) -> u64 {
        self.partition_tests
    }

    /// What the ties mean for a surface found with the exact kernel.
    pub(crate) fn coplanar(&self) -> Coplanar {
        if self.ties == 0 { Coplanar::Nowhere } else { Coplanar::Possibly }
    }

    #[inline(always)]
    pub(crate) fn record_insertion(&mut self, cavity: &Cavity, has_tied: bool) {
        self.ties += u64::from(has_tied);
        self.insertions += 1;
        self.facets_created += cavity.cone().len() as u64;
    }

    #[inline(always)]
    pub(crate) fn record_partition(&mut self, points: usize, facets: usize) {
        self.partition_tests += points as u64 * facets as u64;
    }
}
