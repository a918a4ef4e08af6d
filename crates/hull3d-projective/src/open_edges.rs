//! The index of the edges that belong to exactly one found face, the draft's E¹.

use std::collections::HashSet;

use hull3d_predicates::PointId;

/// An edge's two ends, in the direction in which the face that it lacks will run along it.
pub(crate) type Edge = [PointId; 2];

/// The open edges. Adding, finding and removing one take constant expected time.
#[derive(Debug, Default)]
pub(crate) struct OpenEdges {
    index: HashSet<Edge>,
    /// The edges in the order they were opened, which makes runs repeatable. Those closed since
    /// are dropped as they come up.
    stack: Vec<Edge>,
}

impl OpenEdges {
    /// Closes those of a new face's edges that were open, and opens the others.
    pub(crate) fn toggle(&mut self, face: &[PointId]) {
        for (&from, &to) in face.iter().zip(face.iter().cycle().skip(1)) {
            if !self.index.remove(&[from, to]) {
                self.index.insert([to, from]);
                self.stack.push([to, from]);
            }
        }
    }

    /// The newest open edge. It stays open until its second face is [toggled](Self::toggle).
    pub(crate) fn next(&mut self) -> Option<Edge> {
        std::iter::from_fn(|| self.stack.pop()).find(|edge| self.index.contains(edge))
    }
}
