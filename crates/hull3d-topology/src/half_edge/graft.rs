//! Growing separate patches of one surface in copies of it, and putting them together again.

use super::{Cavity, Facet, FacetId, HalfEdgeId, HalfEdgeMesh, State};

/// A copy of a mesh in which only the facets of one patch, and those that replace them, change.
///
/// No facet of one patch may be next to a facet of another, so that every edge changes in at
/// most one copy.
#[derive(Clone, Debug)]
pub struct Patch {
    /// The copy.
    pub mesh: HalfEdgeMesh,
    /// For each slot of the original, whether it belongs to the patch.
    owned: Vec<bool>,
}

impl Patch {
    /// A copy of `mesh` for the live facets that `is_owned` picks, with room for `facets` more.
    pub fn new(mesh: &HalfEdgeMesh, facets: usize, is_owned: impl Fn(FacetId) -> bool) -> Self {
        let mut slots = Vec::with_capacity(mesh.slots.len() + facets);
        slots.extend_from_slice(&mesh.slots);
        let owned = (0..slots.len()).map(FacetId::new).map(|f| mesh.is_live(f) && is_owned(f));
        Self { owned: owned.collect(), mesh: HalfEdgeMesh { slots, free: Vec::new() } }
    }

    /// Whether every facet of `cavity` belongs to the patch. If not, they stay as they were.
    #[inline(always)]
    pub fn claim(&mut self, cavity: &Cavity) -> bool {
        let is_owned = |facet: &FacetId| self.owned.get(facet.index()).is_none_or(|&owned| owned);
        let is_claimed = cavity.facets().iter().all(is_owned);
        if !is_claimed {
            cavity.facets().iter().for_each(|f| self.mesh.slots[f.index()].state = State::Live);
        }
        is_claimed
    }

    /// Applies to `mesh` the changes of all the patches that were made from it.
    pub fn join(mesh: &mut HalfEdgeMesh, patches: Vec<Self>) {
        let original = std::mem::take(&mut mesh.slots);
        let mut patches = patches.into_iter();
        // The first copy is the original with that patch's changes, and needs no renumbering.
        let Some(first) = patches.next() else { return mesh.slots = original };
        mesh.slots = first.mesh.slots;
        mesh.free.extend(first.mesh.free);
        patches.for_each(|patch| patch.graft(&original, mesh));
    }

    fn graft(self, original: &[Facet], mesh: &mut HalfEdgeMesh) {
        let shift = mesh.slots.len() - original.len();
        let moved = |facet: FacetId| {
            FacetId::new(facet.index() + if facet.index() < original.len() { 0 } else { shift })
        };
        let moved_edge = |edge: HalfEdgeId| HalfEdgeId(moved(edge.facet()).0 << 2 | edge.0 & 3);
        let moved_slot = |slot: &Facet| Facet { twins: slot.twins.map(moved_edge), ..*slot };

        let (old, new) = self.mesh.slots.split_at(original.len());
        for (i, slot) in old.iter().enumerate() {
            if self.owned[i] {
                mesh.slots[i] = moved_slot(slot);
                continue;
            }
            for side in (0..3).filter(|&side| slot.twins[side] != original[i].twins[side]) {
                mesh.slots[i].twins[side] = moved_edge(slot.twins[side]);
            }
        }
        mesh.slots.extend(new.iter().map(moved_slot));
        mesh.free.extend(self.mesh.free.into_iter().map(moved));
    }
}
