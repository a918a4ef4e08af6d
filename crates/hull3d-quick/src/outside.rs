//! The outside sets of Quickhull, as runs in one array.

use std::ops::Range;

use hull3d_predicates::PointId;
use hull3d_topology::FacetId;

/// Dead entries that the array may hold beyond as many as are alive. More spare small hulls from
/// ever compacting it; fewer keep it in the cache.
const SLACK: usize = 1 << 12;

#[derive(Clone, Debug, Default)]
pub(crate) struct OutsideSets {
    /// Each facet's run, which ends with its farthest point. It is emptied before the facet is
    /// released.
    runs: Vec<Range<u32>>,
    members: Vec<PointId>,
    /// How many entries of `members` belong to a run.
    alive: usize,
}

impl OutsideSets {
    pub(crate) fn clear(&mut self) {
        self.runs.clear();
        self.members.clear();
        self.alive = 0;
    }

    /// The points of all the sets, if none has been taken from.
    pub(crate) fn all(&self) -> &[PointId] {
        &self.members
    }

    /// Gives `points` to a facet that has none.
    #[inline(always)]
    pub(crate) fn set(&mut self, facet: FacetId, points: &[PointId]) {
        if self.runs.len() <= facet.index() {
            self.runs.resize(2 * facet.index() + 32, 0..0);
        }
        let start = self.members.len() as u32;
        self.members.extend_from_slice(points);
        self.runs[facet.index()] = start..self.members.len() as u32;
        self.alive += points.len();
    }

    /// Takes out the point farthest above a facet, if it has any.
    #[inline(always)]
    pub(crate) fn pop_farthest(&mut self, facet: FacetId) -> Option<PointId> {
        let last = self.runs.get_mut(facet.index())?.next_back()?;
        self.alive -= 1;
        Some(self.members[last as usize])
    }

    /// Empties the sets of `facets` into `orphans`.
    #[inline(always)]
    pub(crate) fn take(&mut self, facets: &[FacetId], orphans: &mut Vec<PointId>) {
        orphans.clear();
        for facet in facets {
            if let Some(run) = self.runs.get_mut(facet.index()) {
                orphans.extend_from_slice(&self.members[run.start as usize..run.end as usize]);
                *run = 0..0;
            }
        }
        self.alive -= orphans.len();
        if self.members.len() > 2 * self.alive + self.runs.len() + SLACK {
            self.compact();
        }
    }

    #[cold]
    fn compact(&mut self) {
        let mut members = Vec::with_capacity(self.members.len());
        for run in &mut self.runs {
            let start = members.len() as u32;
            members.extend_from_slice(&self.members[run.start as usize..run.end as usize]);
            *run = start..members.len() as u32;
        }
        self.members = members;
    }
}
