//! The conflict information: a facet for each point outside the hull, and each facet's points.

use hull3d_topology::{FacetId, PointId};
use smallvec::SmallVec;

/// Most facets are made late, when few points are left for each; four fit without an allocation.
type ConflictList = SmallVec<[PointId; 4]>;

/// The paper's ⊥. No mesh has this slot, and it takes half the room of an `Option`.
const NO_FACET: FacetId = FacetId::new(u32::MAX as usize);

/// A point is in a facet's list exactly if that is its conflict facet.
#[derive(Debug)]
pub(crate) struct Conflicts {
    facets: Vec<FacetId>,
    lists: Vec<ConflictList>,
}

impl Conflicts {
    /// No conflicts, for this many points.
    pub(crate) fn new(point_count: usize) -> Self {
        Self { facets: vec![NO_FACET; point_count], lists: Vec::new() }
    }

    /// Gives each of a mesh's slots a list.
    #[inline]
    pub(crate) fn cover(&mut self, slot_count: usize) {
        self.lists.resize_with(slot_count, ConflictList::new);
    }

    /// A facet that `point` sees, unless it is in the hull.
    #[inline]
    pub(crate) fn facet_of(&self, point: PointId) -> Option<FacetId> {
        Some(self.facets[point.index()]).filter(|&facet| facet != NO_FACET)
    }

    /// Records the conflict facet of a point that is in no list.
    #[inline]
    pub(crate) fn assign(&mut self, point: PointId, facet: Option<FacetId>) {
        self.facets[point.index()] = facet.unwrap_or(NO_FACET);
        if let Some(facet) = facet {
            self.lists[facet.index()].push(point);
        }
    }

    /// Empties a facet's list. Each of its points must then be assigned anew.
    #[inline]
    pub(crate) fn take_list(&mut self, facet: FacetId) -> ConflictList {
        std::mem::take(&mut self.lists[facet.index()])
    }
}
