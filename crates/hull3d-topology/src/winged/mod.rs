//! Winged edges with outline links, after A. M. Day, "The implementation of an algorithm to find
//! the convex hull of a set of three-dimensional points", ACM Transactions on Graphics 9(1), 1990,
//! section 3.1.

mod check;
mod faces;
mod seam;
#[cfg(test)]
mod tests;

pub use seam::{Seam, SeamSide};

use crate::PointId;

/// An edge of a [`WingedEdgeMesh`], in one of its two directions. The direction is part of the
/// id, so reversing an edge touches no memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WingedEdgeId(u32);

impl WingedEdgeId {
    /// Stands where there is no link.
    const NONE: Self = Self(u32::MAX);

    /// The same edge in the other direction.
    #[inline(always)]
    #[must_use]
    pub const fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }

    #[inline(always)]
    const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A way round a vertex or an outline, seen from outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Turn {
    /// Against the order of a face's corners.
    Clockwise,
    /// In the order of a face's corners.
    CounterClockwise,
}

/// The origin of an edge that has been reclaimed.
const VACANT: PointId = PointId::new(u32::MAX as usize);

/// One end of an edge. The two ends are neighbours in memory.
#[derive(Clone, Copy, Debug)]
struct End {
    vertex: PointId,
    /// The neighbouring edges out of `vertex`, by [`Turn`].
    wings: [WingedEdgeId; 2],
    /// On an edge of the outline, the next edge; on its reverse, the one before.
    outline: WingedEdgeId,
}

/// Triangulated spheres that start as tetrahedra and are sewn together in pairs.
///
/// Each edge knows its neighbours around both ends. A closed path of edges on each surface can be
/// linked as its outline. Methods may panic on an id that is out of range or reclaimed.
///
/// ```
/// use hull3d_topology::{PointId, Seam, SeamSide, WingedEdgeMesh};
///
/// let mut mesh = WingedEdgeMesh::default();
/// let [seen, ..] = mesh.add_tetrahedron([0, 1, 2, 3].map(PointId::new));
/// // Point 4 is sewn on around the one face that it sees.
/// let mut seam = Seam::default();
/// seam.start([0, 4].map(PointId::new), [Some(seen[0]), None]);
/// seen.into_iter().for_each(|edge| seam.push(SeamSide::Lower, edge));
/// mesh.sew(&mut seam)?;
/// (0..3).for_each(|i| mesh.link_outline(seen[i], seen[(i + 1) % 3]));
/// mesh.check(seen[0])?;
/// assert_eq!(mesh.to_half_edges(seen[0]).facet_count(), 6);
/// # Ok::<(), hull3d_topology::TopologyError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct WingedEdgeMesh {
    ends: Vec<End>,
    free: Vec<WingedEdgeId>,
    /// One more than the highest vertex so far.
    vertex_limit: usize,
}

impl WingedEdgeMesh {
    /// Adds a tetrahedron whose first three corners run counter-clockwise seen from outside.
    /// Returns the edges of each face in that sense, beginning with the face of those three.
    pub fn add_tetrahedron(&mut self, [a, b, c, d]: [PointId; 4]) -> [[WingedEdgeId; 3]; 4] {
        let [ab, bc, ca, da, db, dc] =
            [[a, b], [b, c], [c, a], [d, a], [d, b], [d, c]].map(|ends| self.add_edge(ends));
        let faces = [
            [ab, bc, ca],
            [db, ab.reversed(), da.reversed()],
            [dc, bc.reversed(), db.reversed()],
            [da, ca.reversed(), dc.reversed()],
        ];
        for face in faces {
            for i in 0..3 {
                self.link(face[i].reversed(), Turn::Clockwise, face[(i + 1) % 3]);
            }
        }
        faces
    }

    /// Moves the surfaces of `other` into this mesh, and returns the map from their old edge ids
    /// to their new ones. The two meshes must have no vertex in common.
    pub fn absorb(&mut self, other: Self) -> impl Fn(WingedEdgeId) -> WingedEdgeId + Copy + use<> {
        let offset = self.ends.len() as u32;
        // Saturation keeps an absent link absent.
        let moved = move |edge: WingedEdgeId| WingedEdgeId(edge.0.saturating_add(offset));
        self.ends.extend(other.ends.iter().map(|end| End {
            vertex: end.vertex,
            wings: end.wings.map(moved),
            outline: moved(end.outline),
        }));
        self.free.extend(other.free.into_iter().map(moved));
        self.vertex_limit = self.vertex_limit.max(other.vertex_limit);
        moved
    }

    /// How many edges there are, each counted once.
    pub fn edge_count(&self) -> usize {
        self.slot_count() - self.free.len()
    }

    /// How many edges there is memory for: those in use, and those reclaimed for later.
    pub fn slot_count(&self) -> usize {
        self.ends.len() / 2
    }

    /// Whether `edge` is in use. Once it is reclaimed, its id may pass to a new edge.
    #[inline]
    pub fn is_live(&self, edge: WingedEdgeId) -> bool {
        self.ends.get(edge.index()).is_some_and(|end| end.vertex != VACANT)
    }

    /// Where an edge starts.
    #[inline(always)]
    pub fn origin(&self, edge: WingedEdgeId) -> PointId {
        self.ends[edge.index()].vertex
    }

    /// Where an edge ends.
    #[inline(always)]
    pub fn destination(&self, edge: WingedEdgeId) -> PointId {
        self.origin(edge.reversed())
    }

    /// The next edge out of the same origin.
    #[inline(always)]
    pub fn around(&self, edge: WingedEdgeId, turn: Turn) -> WingedEdgeId {
        self.ends[edge.index()].wings[turn as usize]
    }

    /// Makes `next` follow `edge` counter-clockwise on an outline.
    #[inline]
    pub fn link_outline(&mut self, edge: WingedEdgeId, next: WingedEdgeId) {
        self.ends[edge.index()].outline = next;
        self.ends[next.reversed().index()].outline = edge;
    }

    /// The neighbour of an outline's edge. Both point counter-clockwise. There is none if the
    /// outline was never linked there, or a seam has cut it.
    #[inline]
    pub fn along_outline(&self, edge: WingedEdgeId, turn: Turn) -> Option<WingedEdgeId> {
        let facing =
            |edge: WingedEdgeId| if turn == Turn::Clockwise { edge.reversed() } else { edge };
        let neighbour = self.ends[facing(edge).index()].outline;
        (self.is_live(neighbour)
            && self.origin(facing(neighbour)) == self.destination(facing(edge)))
        .then_some(neighbour)
    }

    /// A new edge without links, in a reclaimed slot if there is one.
    #[inline]
    fn add_edge(&mut self, vertices: [PointId; 2]) -> WingedEdgeId {
        let end =
            |vertex| End { vertex, wings: [WingedEdgeId::NONE; 2], outline: WingedEdgeId::NONE };
        let [from, to] = vertices;
        self.vertex_limit = self.vertex_limit.max(from.max(to).index() + 1);
        let Some(edge) = self.free.pop() else {
            self.ends.extend([end(from), end(to)]);
            return WingedEdgeId(self.ends.len() as u32 - 2);
        };
        self.ends[edge.index()] = end(from);
        self.ends[edge.reversed().index()] = end(to);
        edge
    }

    /// Makes `next` the neighbour of `edge` around their common origin.
    #[inline(always)]
    fn link(&mut self, edge: WingedEdgeId, turn: Turn, next: WingedEdgeId) {
        self.ends[edge.index()].wings[turn as usize] = next;
        self.ends[next.index()].wings[1 - turn as usize] = edge;
    }

    /// The edge that follows `edge` around the face on its left.
    #[inline(always)]
    fn next_in_face(&self, edge: WingedEdgeId) -> WingedEdgeId {
        self.around(edge.reversed(), Turn::Clockwise)
    }
}
