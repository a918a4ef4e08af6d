//! Adding a point to a hull: the facets that it sees give way to a cone over their horizon.

use super::{Facet, FacetId, HalfEdgeId, HalfEdgeMesh, State};
use crate::PointId;

/// The facets that a point sees, their horizon, and the cone that replaces them.
///
/// One cavity serves many insertions, and keeps its memory between them.
#[derive(Clone, Debug, Default)]
pub struct Cavity {
    facets: Vec<FacetId>,
    horizon: Vec<HalfEdgeId>,
    cone: Vec<FacetId>,
    pending: Vec<HalfEdgeId>,
}

impl Cavity {
    /// The visible facets.
    #[inline]
    pub fn facets(&self) -> &[FacetId] {
        &self.facets
    }

    /// The half-edges of the facets that stay and border the cavity. Each ends where the one
    /// before it starts.
    #[inline]
    pub fn horizon(&self) -> &[HalfEdgeId] {
        &self.horizon
    }

    /// The new facets, one for each edge of the horizon. Each starts at the apex, and its middle
    /// half-edge is the twin of the horizon's.
    #[inline]
    pub fn cone(&self) -> &[FacetId] {
        &self.cone
    }
}

impl HalfEdgeMesh {
    /// Finds the region around `seed` in which `is_visible` holds for each facet and its corners.
    ///
    /// The region must be a disc, as the part of a convex surface that a point sees is. The
    /// search is depth-first and takes edges counter-clockwise, which meets the horizon in
    /// order. Follow it with [`raise_cone`](Self::raise_cone) and [`release`](Self::release).
    #[inline(always)]
    pub fn find_cavity(
        &mut self,
        seed: FacetId,
        cavity: &mut Cavity,
        mut is_visible: impl FnMut(FacetId, [PointId; 3]) -> bool,
    ) {
        let Cavity { facets, horizon, pending, .. } = cavity;
        facets.clear();
        horizon.clear();
        facets.push(seed);
        let slot = &mut self.slots[seed.index()];
        slot.state = State::Visible;
        pending.extend([slot.twins[2], slot.twins[1], slot.twins[0]]);
        while let Some(edge) = pending.pop() {
            let slot = &mut self.slots[edge.facet().index()];
            if slot.state == State::Visible {
                continue;
            }
            if is_visible(edge.facet(), slot.corners) {
                slot.state = State::Visible;
                facets.push(edge.facet());
                let beyond = |side: HalfEdgeId| slot.twins[side.position()];
                pending.extend([beyond(edge.previous()), beyond(edge.next())]);
            } else {
                horizon.push(edge);
            }
        }
    }

    /// Joins `apex` to every edge of the horizon. Until they are released the cavity's facets
    /// keep their ids, corners and twins, so they can still be searched.
    #[inline(always)]
    pub fn raise_cone(&mut self, cavity: &mut Cavity, apex: PointId) {
        let Cavity { horizon, cone, .. } = cavity;
        cone.clear();
        cone.extend(horizon.iter().map(|_| self.take_slot()));
        let Some(mut before) = cone.last().copied() else { return };
        for (i, (&edge, &facet)) in horizon.iter().zip(cone.iter()).enumerate() {
            let after = cone[if i + 1 == cone.len() { 0 } else { i + 1 }];
            let corners = [apex, self.destination(edge), self.origin(edge)];
            self.slots[edge.facet().index()].twins[edge.position()] = facet.edges()[1];
            let twins = [before.edges()[2], edge, after.edges()[0]];
            self.slots[facet.index()] = Facet { corners, twins, state: State::Live };
            before = facet;
        }
    }

    /// Frees the slots of the cavity's facets.
    #[inline(always)]
    pub fn release(&mut self, cavity: &Cavity) {
        for &facet in &cavity.facets {
            self.slots[facet.index()].state = State::Free;
            self.free.push(facet);
        }
    }

    #[inline(always)]
    fn take_slot(&mut self) -> FacetId {
        self.free.pop().unwrap_or_else(|| {
            let (corners, twins) = Default::default();
            self.slots.push(Facet { corners, twins, state: State::Free });
            FacetId::new(self.slots.len() - 1)
        })
    }
}
