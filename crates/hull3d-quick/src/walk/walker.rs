//! Finding a facet that a point sees by walking over the surface, as Delaunay codes do.

use hull3d_predicates::{Exact, Kernel, PointId, Sign};
use hull3d_topology::{Cavity, FacetId, HalfEdgeMesh};

/// Steps that a walk may take on average. A well-shaped surface takes two or three; beyond this
/// many Quickhull is faster.
const STEPS_PER_POINT: usize = 32;

/// The walks took more steps than they were allowed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lost;

pub(super) struct Walker<'a> {
    kernel: &'a Exact<'a>,
    /// A point strictly inside the hull.
    centre: PointId,
    /// Where the next walk starts.
    facet: FacetId,
    steps_left: usize,
    cavity: Cavity,
}

impl<'a> Walker<'a> {
    pub(super) fn new(kernel: &'a Exact<'a>, centre: PointId, start: FacetId) -> Self {
        Self { kernel, centre, facet: start, steps_left: 0, cavity: Cavity::default() }
    }

    /// Allows steps for `count` more points, and for crossing `mesh` to the first.
    pub(super) fn allow(&mut self, count: usize, mesh: &HalfEdgeMesh) {
        self.steps_left += STEPS_PER_POINT * count + mesh.facet_count();
    }

    /// The facets that `point` sees, or `None` if it is not outside the hull.
    #[inline(always)]
    pub(super) fn cavity_of(
        &mut self,
        point: PointId,
        mesh: &mut HalfEdgeMesh,
    ) -> Result<Option<&Cavity>, Lost> {
        if !self.walk_to(point, mesh)? {
            return Ok(None);
        }
        let kernel = self.kernel;
        mesh.find_cavity(self.facet, &mut self.cavity, |_, [a, b, c]| {
            kernel.orient3d(a, b, c, point) == Sign::Positive
        });
        Ok(Some(&self.cavity))
    }

    /// Replaces the cavity just found by a cone.
    #[inline(always)]
    pub(super) fn insert(&mut self, point: PointId, mesh: &mut HalfEdgeMesh) {
        mesh.raise_cone(&mut self.cavity, point);
        mesh.release(&self.cavity);
        self.facet = self.cavity.cone()[0];
    }

    /// Walks towards the facet that the ray from the centre to `point` crosses, and stops at the
    /// first that the point sees. If it does not see even that one, it lies in the tetrahedron
    /// between the centre and the facet.
    #[inline(always)]
    fn walk_to(&mut self, point: PointId, mesh: &HalfEdgeMesh) -> Result<bool, Lost> {
        let kernel = self.kernel;
        loop {
            let [a, b, c] = mesh.corners(self.facet);
            if kernel.orient3d(a, b, c, point) == Sign::Positive {
                return Ok(true);
            }
            self.steps_left = self.steps_left.checked_sub(1).ok_or(Lost)?;
            let Some(edge) = self.facet.edges().into_iter().find(|&edge| {
                let (from, to) = (mesh.origin(edge), mesh.destination(edge));
                kernel.orient3d(self.centre, from, to, point) == Sign::Negative
            }) else {
                return Ok(false);
            };
            self.facet = mesh.twin(edge).facet();
        }
    }
}
