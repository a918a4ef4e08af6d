//! The steps of an algorithm that adds one point at a time.

use crate::half_edge::Cavity;
use crate::{FacetId, HalfEdgeMesh, PointId};

/// What an [`Observer`](crate::observer::Observer) sees of such an algorithm. Facets are named by
/// their corners.
#[derive(Clone, Debug)]
pub enum Growth {
    /// The facets of the first tetrahedron.
    Started(Vec<[PointId; 3]>),
    /// A point has gone in. The points of the facets that it saw now belong to none.
    Inserted {
        /// The facets that it saw, beginning with the one that it belonged to.
        visible: Vec<[PointId; 3]>,
        /// The new facets: the point, and then an edge of the horizon.
        cone: Vec<[PointId; 3]>,
    },
    /// Some points now belong to a facet that they see.
    Assigned {
        /// The facet.
        facet: [PointId; 3],
        /// The points.
        points: Vec<PointId>,
    },
}

impl Growth {
    /// The start from `mesh`.
    pub fn started(mesh: &HalfEdgeMesh) -> Self {
        Self::Started(mesh.triangles().collect())
    }

    /// The latest insertion, whose cone has been raised over `cavity`.
    pub fn inserted(mesh: &HalfEdgeMesh, cavity: &Cavity) -> Self {
        let corners =
            |facets: &[FacetId]| facets.iter().map(|&facet| mesh.corners(facet)).collect();
        Self::Inserted { visible: corners(cavity.facets()), cone: corners(cavity.cone()) }
    }

    /// The giving of `points` to `facet`.
    pub fn assigned(mesh: &HalfEdgeMesh, facet: FacetId, points: &[PointId]) -> Self {
        Self::Assigned { facet: mesh.corners(facet), points: points.to_vec() }
    }
}
