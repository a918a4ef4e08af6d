//! From a list of triangles to a mesh.

use super::{Facet, FacetId, HalfEdgeId, HalfEdgeMesh, State};
use crate::{PointId, TopologyError};

impl HalfEdgeMesh {
    /// Links triangles, each counter-clockwise seen from outside. Facet `i` is the `i`th.
    ///
    /// Time and memory are linear in the number of triangles and the highest point id.
    ///
    /// # Errors
    /// Unless they form one closed, oriented surface with the topology of a sphere.
    ///
    /// ```
    /// use hull3d_topology::{HalfEdgeMesh, PointId};
    ///
    /// let triangles = [[0, 1, 2], [3, 1, 0], [3, 2, 1], [3, 0, 2]].map(|t| t.map(PointId::new));
    /// assert!(HalfEdgeMesh::from_triangles(triangles).is_ok());
    /// assert!(HalfEdgeMesh::from_triangles(triangles.into_iter().skip(1)).is_err());
    /// ```
    pub fn from_triangles(
        triangles: impl IntoIterator<Item = [PointId; 3]>,
    ) -> Result<Self, TopologyError> {
        let unlinked = |corners| Facet { corners, twins: Default::default(), state: State::Live };
        let mut mesh = Self { slots: triangles.into_iter().map(unlinked).collect(), free: vec![] };
        let ends = |mesh: &Self, edge| {
            let (from, to) = (mesh.origin(edge), mesh.destination(edge));
            (from.min(to), from.max(to))
        };

        // Group the half-edges by their lower end, then sort each group to bring twins together.
        let edges = || (0..mesh.slots.len()).flat_map(|slot| FacetId::new(slot).edges());
        let mut limits = vec![0_u32; mesh.vertex_limit()];
        edges().for_each(|edge| limits[ends(&mesh, edge).0.index()] += 1);
        limits.iter_mut().fold(0, |start, limit| start + std::mem::replace(limit, start));
        let mut grouped = vec![HalfEdgeId::default(); 3 * mesh.slots.len()];
        for edge in edges() {
            let limit = &mut limits[ends(&mesh, edge).0.index()];
            grouped[*limit as usize] = edge;
            *limit += 1;
        }
        let mut start = 0;
        for limit in limits {
            let group = &mut grouped[std::mem::replace(&mut start, limit) as usize..limit as usize];
            group.sort_unstable_by_key(|&edge| ends(&mesh, edge).1);
            for pair in group.chunks(2) {
                let (first, second) = (pair[0], pair[pair.len() - 1]);
                mesh.slots[first.facet().index()].twins[first.position()] = second;
                mesh.slots[second.facet().index()].twins[second.position()] = first;
            }
        }
        mesh.check().map(|()| mesh)
    }

    /// One more than the highest id of a corner.
    pub(super) fn vertex_limit(&self) -> usize {
        self.triangles().flatten().max().map_or(0, |vertex| vertex.index() + 1)
    }
}

/// For callers that know the twins, and will join every half-edge to one.
impl HalfEdgeMesh {
    #[inline]
    #[doc(hidden)]
    pub fn push_unlinked(&mut self, corners: [PointId; 3]) -> FacetId {
        self.slots.push(Facet { corners, twins: Default::default(), state: State::Live });
        FacetId::new(self.slots.len() - 1)
    }

    #[inline]
    #[doc(hidden)]
    pub fn join_twins(&mut self, first: HalfEdgeId, second: HalfEdgeId) {
        self.slots[first.facet().index()].twins[first.position()] = second;
        self.slots[second.facet().index()].twins[second.position()] = first;
    }
}
