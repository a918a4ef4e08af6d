//! The invariants of a half-edge mesh.

use super::{FacetId, HalfEdgeMesh, State};
use crate::TopologyError;

impl HalfEdgeMesh {
    /// Checks that this is a triangulated sphere. Two triangles back to back count as one.
    ///
    /// # Errors
    /// The first invariant found broken.
    pub fn check(&self) -> Result<(), TopologyError> {
        self.check_slots()?;
        self.check_twins()?;
        let vertices = self.check_fans()?;
        self.check_connected()?;
        // Euler's V - E + F = 2, with E = 3F / 2.
        if 2 * vertices != self.facet_count() + 4 {
            return Err(TopologyError::overall("the surface is not a sphere"));
        }
        Ok(())
    }

    fn check_slots(&self) -> Result<(), TopologyError> {
        let all_free = self.free.iter().all(|facet| self.slots[facet.index()].state == State::Free);
        if !all_free || self.facets().count() + self.free.len() != self.slots.len() {
            return Err(TopologyError::overall("a slot is neither in use nor free"));
        }
        Ok(())
    }

    fn check_twins(&self) -> Result<(), TopologyError> {
        for edge in self.facets().flat_map(FacetId::edges) {
            let (from, to, twin) = (self.origin(edge), self.destination(edge), self.twin(edge));
            if from == to {
                return Err(TopologyError::at(from, "a triangle repeats a corner"));
            }
            let mutual = self.is_live(twin.facet()) && self.twin(twin) == edge;
            if !mutual || self.origin(twin) != to || self.destination(twin) != from {
                return Err(TopologyError::at(from, "an edge has no twin"));
            }
        }
        Ok(())
    }

    /// Walks around each vertex once, and counts the vertices.
    fn check_fans(&self) -> Result<usize, TopologyError> {
        let limit = self.vertex_limit();
        let mut degrees = vec![0_u32; limit];
        self.triangles().flatten().for_each(|vertex| degrees[vertex.index()] += 1);
        // For each point, the number of the last fan that had it on its rim.
        let mut last_fan = vec![0_u32; limit];
        let mut fans = 0;
        for first in self.facets().flat_map(FacetId::edges) {
            let hub = self.origin(first);
            let mut unseen = std::mem::take(&mut degrees[hub.index()]);
            if unseen == 0 {
                continue;
            }
            fans += 1;
            let mut spoke = first;
            while unseen > 0 {
                if std::mem::replace(&mut last_fan[self.destination(spoke).index()], fans) == fans {
                    return Err(TopologyError::at(hub, "the surface touches itself"));
                }
                spoke = self.twin(spoke).next();
                unseen -= 1;
            }
        }
        Ok(fans as usize)
    }

    fn check_connected(&self) -> Result<(), TopologyError> {
        let mut reached = vec![false; self.slots.len()];
        let mut pending: Vec<_> = self.facets().take(1).collect();
        while let Some(facet) = pending.pop() {
            for neighbour in facet.edges().map(|edge| self.twin(edge).facet()) {
                if !std::mem::replace(&mut reached[neighbour.index()], true) {
                    pending.push(neighbour);
                }
            }
        }
        match self.facets().find(|facet| !reached[facet.index()]) {
            Some(apart) => Err(TopologyError::at(self.corners(apart)[0], "a second piece starts")),
            None => Ok(()),
        }
    }
}
