//! Adding a point to a hull: the facets that it sees give way to a cone over their horizon.

use std::hint::select_unpredictable;

use super::{Facet, FacetId, HalfEdgeId, HalfEdgeMesh, State};
use crate::PointId;

/// Marks a [`Crossing`] that does not lead out of the cavity.
const INNER: u32 = 1 << 31;

/// A half-edge over which the search enters a facet, as a link in a ring around the cavity.
#[derive(Clone, Copy, Debug, Default)]
struct Crossing {
    edge: HalfEdgeId,
    /// The position of the next in the ring, with [`INNER`] if the facet entered is visible.
    next: u32,
}

/// The facets that a point sees, their horizon, and the cone that replaces them.
///
/// One cavity serves many insertions, and keeps its memory between them.
#[derive(Clone, Debug, Default)]
pub struct Cavity {
    // The first three are equally long, and only their beginnings count.
    facets: Vec<FacetId>,
    horizon: Vec<HalfEdgeId>,
    crossings: Vec<Crossing>,
    facet_count: usize,
    horizon_length: usize,
    cone: Vec<FacetId>,
}

impl Cavity {
    #[cold]
    fn grow(&mut self) {
        let room = 2 * self.crossings.len() + 32;
        self.facets.resize(room, FacetId::default());
        self.horizon.resize(room, HalfEdgeId::default());
        self.crossings.resize(room, Crossing::default());
    }

    /// The visible facets.
    #[inline]
    pub fn facets(&self) -> &[FacetId] {
        &self.facets[..self.facet_count]
    }

    /// The half-edges of the facets that stay and border the cavity. Each ends where the one
    /// before it starts.
    #[inline]
    pub fn horizon(&self) -> &[HalfEdgeId] {
        &self.horizon[..self.horizon_length]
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
    /// The region must be a disc, as the part of a convex surface that a point sees is.
    /// Follow this with [`raise_cone`](Self::raise_cone) and [`release`](Self::release).
    #[inline(always)]
    #[doc(hidden)]
    pub fn find_cavity(
        &mut self,
        seed: FacetId,
        cavity: &mut Cavity,
        mut is_visible: impl FnMut(FacetId, [PointId; 3]) -> bool,
    ) {
        if cavity.crossings.is_empty() {
            cavity.grow();
        }
        let slots = &mut self.slots[..];
        let slot = &mut slots[seed.index()];
        slot.state = State::Visible;
        cavity.facets[0] = seed;
        for (i, next) in [1, 2, 0].into_iter().enumerate() {
            cavity.crossings[i] = Crossing { edge: slot.twins[i], next };
        }

        // Whether a facet is visible cannot be predicted, so nothing branches on it: both outcomes
        // are written, and the counts keep one. The search is breadth-first, so that the next
        // test need not wait for this one.
        let (mut head, mut facet_count) = (0, 1);
        while head <= 2 * facet_count {
            let tail = 2 * facet_count + 1;
            if cavity.crossings.len() < tail + 2 {
                cavity.grow();
            }
            let Crossing { edge, next } = cavity.crossings[head];
            let slot = &mut slots[edge.facet().index()];
            cavity.crossings[head].next = if slot.state == State::Visible {
                next | INNER
            } else {
                let seen = is_visible(edge.facet(), slot.corners);
                slot.state = select_unpredictable(seen, State::Visible, State::Live);
                let beyond = |side: HalfEdgeId| slot.twins[side.position()];
                cavity.crossings[tail..tail + 2].copy_from_slice(&[
                    Crossing { edge: beyond(edge.next()), next: tail as u32 + 1 },
                    Crossing { edge: beyond(edge.previous()), next },
                ]);
                cavity.facets[facet_count] = edge.facet();
                facet_count += usize::from(seen);
                select_unpredictable(seen, tail as u32 | INNER, next)
            };
            head += 1;
        }

        let (mut position, mut length) = (0, 0);
        for _ in 0..head {
            let Crossing { edge, next } = cavity.crossings[position];
            cavity.horizon[length] = edge;
            length += usize::from(next & INNER == 0);
            position = (next & !INNER) as usize;
        }
        (cavity.facet_count, cavity.horizon_length) = (facet_count, length);
    }

    /// Joins `apex` to every edge of the horizon. Until they are released the cavity's facets
    /// keep their ids, corners and twins, so they can still be searched.
    #[inline(always)]
    #[doc(hidden)]
    pub fn raise_cone(&mut self, cavity: &mut Cavity, apex: PointId) {
        let (horizon, cone) = (&cavity.horizon[..cavity.horizon_length], &mut cavity.cone);
        cone.clear();
        horizon.iter().for_each(|_| cone.push(self.take_slot()));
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
    #[doc(hidden)]
    pub fn release(&mut self, cavity: &Cavity) {
        for &facet in cavity.facets() {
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
