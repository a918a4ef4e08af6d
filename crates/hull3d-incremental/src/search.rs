//! The search for a point's next conflict facet, confined to the region being deleted.
//!
//! It is enough to try the new facets on those horizon edges whose deleted facet the point sees
//! and the search reaches. The facets that a point sees are connected. If they reach beyond the
//! region, the search comes to an edge where it sees both old facets, and so the new one, whose
//! plane lies between theirs. If they do not, the search finds them all, and a new facet can be
//! seen only by a point that sees one of the two old facets at its edge.

use hull3d_predicates::PointId;
use hull3d_topology::internal::ConflictRegion;
use hull3d_topology::{FacetId, HalfEdgeMesh};

use crate::sight::Sight;

/// What takes over from a deleted facet across one of its edges.
#[derive(Clone, Copy, Debug)]
enum Across {
    /// Another facet of the region, by its position there.
    Deleted(u32),
    /// The edge is on the horizon, and this entry of `created` stands on it.
    Created(u32),
}

#[derive(Clone, Copy, Debug)]
struct Deleted<P> {
    plane: P,
    across: [Across; 3],
    /// The last point whose search came here. A point searches once in an insertion.
    visitor: Option<PointId>,
}

/// The dual graph of one insertion's region, with every plane prepared for many tests.
#[derive(Debug)]
pub(crate) struct ConfinedSearch<P> {
    deleted: Vec<Deleted<P>>,
    created: Vec<(FacetId, P)>,
    queue: Vec<u32>,
}

impl<P> ConfinedSearch<P> {
    pub(crate) fn new() -> Self {
        Self { deleted: Vec::new(), created: Vec::new(), queue: Vec::new() }
    }

    /// Forgets the last insertion.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.deleted.clear();
        self.created.clear();
    }

    /// Copies out the region, on which the cone must have been raised, unless that is done.
    #[inline]
    pub(crate) fn prepare<K: Sight<Plane = P>>(
        &mut self,
        kernel: &K,
        mesh: &HalfEdgeMesh,
        region: &ConflictRegion,
    ) {
        if !self.deleted.is_empty() {
            return;
        }
        let plane = |facet| kernel.plane(mesh.corners(facet));
        for &facet in region.facets() {
            let across = facet.edges().map(|edge| {
                let outer = mesh.twin(edge);
                if let Some(position) = region.position(outer.facet()) {
                    return Across::Deleted(position as u32);
                }
                // The facet that stays is already linked to the cone.
                let created = mesh.twin(outer).facet();
                self.created.push((created, plane(created)));
                Across::Created(self.created.len() as u32 - 1)
            });
            self.deleted.push(Deleted { plane: plane(facet), across, visitor: None });
        }
    }

    /// A new facet in conflict with `point`, sought breadth-first from the deleted facet at
    /// position `start`, which it sees. There is none if the point is now in the hull.
    #[inline]
    pub(crate) fn new_facet<K: Sight<Plane = P>>(
        &mut self,
        kernel: &K,
        point: PointId,
        start: usize,
        tests: &mut u64,
    ) -> Option<FacetId> {
        let Self { deleted, created, queue } = self;
        let mut in_conflict = |plane: &P| {
            *tests += 1;
            kernel.is_beyond(plane, point)
        };
        queue.clear();
        deleted[start].visitor = Some(point);
        let (mut seen, mut head) = (start, 0);
        loop {
            for across in deleted[seen].across {
                match across {
                    Across::Created(index) => {
                        let (facet, plane) = &created[index as usize];
                        if in_conflict(plane) {
                            return Some(*facet);
                        }
                    }
                    Across::Deleted(position) => {
                        if deleted[position as usize].visitor.replace(point) != Some(point) {
                            queue.push(position);
                        }
                    }
                }
            }
            // A facet is tested as it leaves the queue, since the search may end before that.
            loop {
                seen = *queue.get(head)? as usize;
                head += 1;
                if in_conflict(&deleted[seen].plane) {
                    break;
                }
            }
        }
    }
}
