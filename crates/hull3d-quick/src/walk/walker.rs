//! Finding a facet that a point sees by walking over the surface, as Delaunay codes do.

use std::sync::atomic::Ordering::Relaxed;

use hull3d_predicates::internal::{cross, dot, max, sub, triple_product_error};
use hull3d_predicates::{Kernel, PointId, Sign};
use hull3d_topology::{Cavity, FacetId, HalfEdgeId, HalfEdgeMesh};

use super::Course;

/// Steps that a walk may take on average. A well-shaped surface takes two or three; beyond this
/// many Quickhull is faster.
const STEPS_PER_POINT: usize = 32;

/// The walks took more steps than they were allowed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lost;

pub(super) struct Walker<'a> {
    course: &'a Course<'a>,
    /// Where the next walk starts.
    facet: FacetId,
    steps_left: usize,
    cavity: Cavity,
}

impl<'a> Walker<'a> {
    pub(super) fn new(course: &'a Course<'a>, start: FacetId) -> Self {
        Self { course, facet: start, steps_left: 0, cavity: Cavity::default() }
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
        let kernel = &self.course.kernel;
        mesh.find_cavity(
            self.facet,
            &mut self.cavity,
            #[inline(always)]
            |_, [a, b, c]| {
                let side = kernel.orient3d(a, b, c, point);
                if side == Sign::Zero && !self.course.has_tied.load(Relaxed) {
                    self.course.has_tied.store(true, Relaxed);
                }
                side == Sign::Positive
            },
        );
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
        let kernel = &self.course.kernel;
        let error = triple_product_error(kernel.filter());
        let origin = kernel.point(point);
        let inward = sub(kernel.point(self.course.centre), origin);
        loop {
            let corners = mesh.corners(self.facet);
            let offset = |i: usize| sub(kernel.point(corners[i]), origin);
            let (a, b, c) = (offset(0), offset(1), offset(2));
            let (normal, wall) = (cross(b, c), cross(inward, a));
            let depth = dot(normal, a);
            let is_seen = if depth.abs() > error {
                depth < 0.0
            } else {
                kernel.orient3d(corners[0], corners[1], corners[2], point) == Sign::Positive
            };
            if is_seen {
                return Ok(true);
            }
            self.steps_left = self.steps_left.checked_sub(1).ok_or(Lost)?;

            // How far the point is beyond the wall from the centre to each edge.
            let beyond = [dot(wall, b), dot(normal, inward), -dot(wall, c)];
            let farthest = max(max(beyond[0], beyond[1]), beyond[2]);
            let side = usize::from(beyond[0] != farthest) << usize::from(beyond[2] == farthest);
            let exit = if farthest.abs() > error {
                (farthest > 0.0).then(|| self.facet.edges()[side])
            } else {
                self.exact_exit(point, mesh)
            };
            let Some(edge) = exit else { return Ok(false) };
            self.facet = mesh.twin(edge).facet();
        }
    }

    #[inline(never)]
    fn exact_exit(&self, point: PointId, mesh: &HalfEdgeMesh) -> Option<HalfEdgeId> {
        let Course { kernel, centre, .. } = self.course;
        self.facet.edges().into_iter().find(|&edge| {
            let (from, to) = (mesh.origin(edge), mesh.destination(edge));
            kernel.orient3d(*centre, from, to, point) == Sign::Negative
        })
    }
}
