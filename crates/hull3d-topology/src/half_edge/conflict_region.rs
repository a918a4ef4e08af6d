//! The facets in conflict with a point, found breadth-first in the dual graph (Mulzer,
//! "Randomized Incremental Construction of a 3D-Convex Hull").

use super::{Cavity, FacetId, HalfEdgeMesh};
use crate::PointId;

/// The marks that are no position. A mesh has fewer than 2^30 facets.
const UNTESTED: u32 = u32::MAX;
const CLEAR: u32 = u32::MAX - 1;

/// The facets that a breadth-first search found in conflict with a point.
///
/// One region serves many searches, and keeps its memory between them.
#[derive(Clone, Debug, Default)]
pub struct ConflictRegion {
    facets: Vec<FacetId>,
    /// The facets that were tested and are not in conflict.
    border: Vec<FacetId>,
    /// For each slot of the mesh, its position in `facets` or why it has none.
    marks: Vec<u32>,
}

impl ConflictRegion {
    /// The facets in conflict, by increasing distance from the first.
    #[inline]
    pub fn facets(&self) -> &[FacetId] {
        &self.facets
    }

    /// Where `facet` stands in [`facets`](Self::facets), if it is in the region.
    #[inline]
    pub fn position(&self, facet: FacetId) -> Option<usize> {
        self.marks.get(facet.index()).filter(|&&mark| mark < CLEAR).map(|&mark| mark as usize)
    }

    #[inline]
    fn reset(&mut self, slots: usize) {
        for facet in self.facets.drain(..).chain(self.border.drain(..)) {
            self.marks[facet.index()] = UNTESTED;
        }
        self.marks.resize(slots, UNTESTED);
    }

    #[inline]
    fn admit(&mut self, facet: FacetId) {
        self.marks[facet.index()] = self.facets.len() as u32;
        self.facets.push(facet);
    }
}

impl HalfEdgeMesh {
    /// Searches breadth-first from `seed` through the facets for whose corners `in_conflict`
    /// holds, and makes them the `cavity`. No facet is tested twice, and the seed is not tested.
    ///
    /// The region must be a disc, as the part of a convex surface that a point sees is. Follow
    /// this with [`raise_cone`](Self::raise_cone) and [`release`](Self::release).
    ///
    /// ```
    /// use hull3d_topology::internal::{Cavity, ConflictRegion};
    /// use hull3d_topology::{FacetId, HalfEdgeMesh, PointId};
    ///
    /// let mut mesh = HalfEdgeMesh::tetrahedron([0, 1, 2, 3].map(PointId::new));
    /// let (mut region, mut cavity) = (ConflictRegion::default(), Cavity::default());
    /// // Point 4 sees the three facets around point 3.
    /// let in_conflict = |corners: [PointId; 3]| corners.contains(&PointId::new(3));
    /// mesh.find_conflict_region(FacetId::new(2), &mut region, &mut cavity, in_conflict);
    /// assert_eq!(region.facets(), [2, 3, 1].map(FacetId::new));
    /// assert_eq!(region.position(FacetId::new(0)), None);
    /// mesh.raise_cone(&mut cavity, PointId::new(4));
    /// mesh.release(&cavity);
    /// assert_eq!(mesh.vertices(), [0, 1, 2, 4].map(PointId::new));
    /// mesh.check()?;
    /// # Ok::<(), hull3d_topology::TopologyError>(())
    /// ```
    #[inline]
    #[doc(hidden)]
    pub fn find_conflict_region(
        &mut self,
        seed: FacetId,
        region: &mut ConflictRegion,
        cavity: &mut Cavity,
        mut in_conflict: impl FnMut([PointId; 3]) -> bool,
    ) {
        region.reset(self.slot_count());
        region.admit(seed);
        // The list of facets is the search's queue.
        let mut head = 0;
        while let Some(&facet) = region.facets.get(head) {
            head += 1;
            for edge in facet.edges() {
                let neighbour = self.twin(edge).facet();
                if region.marks[neighbour.index()] != UNTESTED {
                    continue;
                }
                if in_conflict(self.corners(neighbour)) {
                    region.admit(neighbour);
                } else {
                    region.marks[neighbour.index()] = CLEAR;
                    region.border.push(neighbour);
                }
            }
        }
        // That search meets the horizon in no order; a walk through the known region sorts it.
        self.find_cavity(seed, cavity, |facet, _| region.position(facet).is_some());
    }
}
