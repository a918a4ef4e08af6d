//! The invariants of a winged-edge mesh.

use super::{Turn, WingedEdgeId, WingedEdgeMesh};
use crate::{HalfEdgeMesh, TopologyError};

impl WingedEdgeMesh {
    /// Checks that the mesh is one triangulated sphere, that every other edge has been reclaimed,
    /// and that the outline through `outline` is a simple closed path, linked both ways.
    ///
    /// # Errors
    /// The first invariant found broken.
    pub fn check(&self, outline: WingedEdgeId) -> Result<(), TopologyError> {
        self.check_slots()?;
        self.check_wings()?;
        self.check_faces()?;
        self.check_outline(outline)
    }

    fn edges(&self) -> impl Iterator<Item = WingedEdgeId> {
        (0..self.ends.len() as u32).map(WingedEdgeId).filter(|&edge| self.is_live(edge))
    }

    fn check_slots(&self) -> Result<(), TopologyError> {
        let mut claims = vec![0_u32; self.ends.len()];
        let free = self.free.iter().flat_map(|&edge| [edge, edge.reversed()]);
        self.edges().chain(free).for_each(|edge| claims[edge.index()] += 1);
        if claims.iter().any(|&count| count != 1) {
            return Err(TopologyError::overall("a slot is not either in use or free"));
        }
        Ok(())
    }

    fn check_wings(&self) -> Result<(), TopologyError> {
        for edge in self.edges() {
            let next = self.around(edge, Turn::Clockwise);
            if !self.is_live(next)
                || self.origin(next) != self.origin(edge)
                || self.around(next, Turn::CounterClockwise) != edge
            {
                return Err(TopologyError::at(self.origin(edge), "a wing does not lead back"));
            }
        }
        Ok(())
    }

    fn check_faces(&self) -> Result<(), TopologyError> {
        let mut triangles = Vec::new();
        for first in self.edges() {
            let second = self.next_in_face(first);
            let third = self.next_in_face(second);
            if self.next_in_face(third) != first || second == first {
                return Err(TopologyError::at(self.origin(first), "a face is not a triangle"));
            }
            if first < second.min(third) {
                triangles.push([first, second, third].map(|edge| self.origin(edge)));
            }
        }
        HalfEdgeMesh::from_triangles(triangles).map(drop)
    }

    fn check_outline(&self, start: WingedEdgeId) -> Result<(), TopologyError> {
        if !self.is_live(start) {
            return Err(TopologyError::overall("the outline starts on no edge"));
        }
        let mut met = vec![false; self.vertex_limit];
        let mut edge = start;
        while !std::mem::replace(&mut met[self.origin(edge).index()], true) {
            edge = (self.along_outline(edge, Turn::CounterClockwise))
                .filter(|&next| self.along_outline(next, Turn::Clockwise) == Some(edge))
                .ok_or(TopologyError::at(self.destination(edge), "the outline breaks off"))?;
        }
        if edge != start {
            return Err(TopologyError::at(self.origin(edge), "the outline touches itself"));
        }
        Ok(())
    }
}
