//! Listing the faces by an expanding closed path (Day, section 4).
//!
//! The path has the listed faces on its right. A step lists the face on the left of one edge, and
//! replaces that edge by the face's other two. If the new corner is on the path already, the path
//! falls into two, and one pocket waits on a stack. A path that only goes along an edge and back
//! encloses nothing, and ends.

use super::{Turn, WingedEdgeId, WingedEdgeMesh};
use crate::{HalfEdgeId, HalfEdgeMesh};

/// An edge of the path, and the side of the listed facet on its right.
#[derive(Clone, Copy)]
struct Stretch {
    edge: WingedEdgeId,
    behind: HalfEdgeId,
}

impl WingedEdgeMesh {
    /// The surface that `start` lies on. Its facets come in the order in which a closed path
    /// meets them as it spirals out from the left of `start`.
    pub fn to_half_edges(&self, start: WingedEdgeId) -> HalfEdgeMesh {
        let mut mesh = HalfEdgeMesh::default();
        mesh.reserve(2 * self.edge_count() / 3);
        // For each vertex that the path has reached, the stretch by which it leaves.
        let unreached = Stretch { edge: WingedEdgeId::NONE, behind: HalfEdgeId::default() };
        let mut path = vec![unreached; self.vertex_limit];

        let (base, [first, second]) = self.list_face(start, &mut mesh);
        for stretch in [Stretch { edge: start.reversed(), behind: base }, first] {
            path[self.origin(stretch.edge).index()] = stretch;
        }
        let mut pockets = vec![second];
        while let Some(mut tail) = pockets.pop() {
            path[self.origin(tail.edge).index()] = tail;
            while !self.close_if_empty(tail, &path, &mut mesh) {
                let (base, [to_apex, from_apex]) = self.list_face(tail.edge, &mut mesh);
                mesh.join_twins(base, tail.behind);
                path[self.origin(tail.edge).index()] = to_apex;
                let at_apex = &mut path[self.destination(to_apex.edge).index()];
                if at_apex.edge == WingedEdgeId::NONE {
                    (*at_apex, tail) = (from_apex, from_apex);
                } else {
                    if !self.close_if_empty(from_apex, &path, &mut mesh) {
                        pockets.push(from_apex);
                    }
                    tail = to_apex;
                }
            }
        }
        mesh
    }

    /// Lists the face on the left of `edge`. Returns its side there, and the way round it.
    #[inline(always)]
    fn list_face(&self, edge: WingedEdgeId, mesh: &mut HalfEdgeMesh) -> (HalfEdgeId, [Stretch; 2]) {
        let to_apex = self.around(edge, Turn::CounterClockwise);
        let from_apex = self.next_in_face(edge).reversed();
        let corners = [self.origin(edge), self.destination(edge), self.origin(from_apex)];
        let [base, second, third] = mesh.push_unlinked(corners).edges();
        (
            base,
            [Stretch { edge: to_apex, behind: third }, Stretch { edge: from_apex, behind: second }],
        )
    }

    /// If the path comes straight back along `stretch`, joins the facets on its two sides.
    #[inline(always)]
    fn close_if_empty(&self, stretch: Stretch, path: &[Stretch], mesh: &mut HalfEdgeMesh) -> bool {
        let next = path[self.destination(stretch.edge).index()];
        let is_empty = next.edge == stretch.edge.reversed();
        if is_empty {
            mesh.join_twins(stretch.behind, next.behind);
        }
        is_empty
    }
}
