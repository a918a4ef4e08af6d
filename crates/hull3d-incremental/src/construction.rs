//! The insertion step, as in section 1 of the paper.
//!
//! A point is in conflict with a facet if it lies strictly beyond the facet's plane. So a point on
//! the surface counts as inside, and no triangle is ever without area.

use hull3d_predicates::PointId;
use hull3d_topology::internal::{Cavity, ConflictRegion, Growth, Observer};
use hull3d_topology::{FacetId, HalfEdgeMesh};

use crate::Counters;
use crate::conflicts::Conflicts;
use crate::search::ConfinedSearch;
use crate::sight::Sight;

/// The hull of the points inserted so far, and the conflicts of the others with it.
pub(crate) struct Construction<'a, K: Sight, O> {
    kernel: &'a K,
    observer: O,
    mesh: HalfEdgeMesh,
    conflicts: Conflicts,
    region: ConflictRegion,
    cavity: Cavity,
    search: ConfinedSearch<K::Plane>,
    counters: Counters,
}

impl<'a, K: Sight, O: Observer<Growth>> Construction<'a, K, O> {
    /// Starts from a tetrahedron, and gives every point outside it a conflict facet.
    pub(crate) fn new(kernel: &'a K, corners: [PointId; 4], mut observer: O) -> Self {
        let mesh = HalfEdgeMesh::tetrahedron(corners);
        observer.see(|| Growth::started(&mesh));
        let mut counters =
            Counters { points_inserted: 4, facets_created: 4, ..Counters::default() };
        let mut conflicts = Conflicts::new(kernel.point_count());
        conflicts.cover(mesh.slot_count());
        let planes: Vec<_> =
            mesh.facets().map(|facet| (facet, kernel.plane(mesh.corners(facet)))).collect();
        for point in PointId::range(kernel.point_count()).filter(|id| !corners.contains(id)) {
            let seen = planes.iter().find(|(_, plane)| {
                counters.conflict_tests += 1;
                kernel.is_beyond(plane, point)
            });
            conflicts.assign(point, seen.map(|&(facet, _)| facet));
            if let Some(&(facet, _)) = seen {
                observer.see(|| Growth::assigned(&mesh, facet, &[point]));
            }
        }
        let ((region, cavity), search) = (Default::default(), ConfinedSearch::new());
        Self { kernel, observer, mesh, conflicts, region, cavity, search, counters }
    }

    /// Adds one point to the hull, unless it sees every facet. Only the dual of a halfspace can, and
    /// the construction is then over.
    pub(crate) fn insert(&mut self, point: PointId) -> Option<()> {
        let Some(conflict_facet) = self.conflicts.facet_of(point) else { return Some(()) };
        self.find_conflict_region(point, conflict_facet);
        self.cavity.horizon().first()?;
        self.create_facets(point);
        self.update_conflicts(point);
        self.mesh.release(&self.cavity);
        Some(())
    }

    pub(crate) fn finish(self) -> (HalfEdgeMesh, Counters) {
        (self.mesh, self.counters)
    }

    /// Finds the paper's region D and the cycle Z around it, the horizon.
    fn find_conflict_region(&mut self, point: PointId, conflict_facet: FacetId) {
        let Self { kernel, mesh, region, cavity, counters, .. } = self;
        mesh.find_conflict_region(conflict_facet, region, cavity, |corners| {
            counters.conflict_tests += 1;
            kernel.sees(corners, point)
        });
    }

    /// Joins `point` to each edge of the horizon.
    fn create_facets(&mut self, point: PointId) {
        self.mesh.raise_cone(&mut self.cavity, point);
        self.observer.see(|| Growth::inserted(&self.mesh, &self.cavity));
        self.conflicts.cover(self.mesh.slot_count());
        self.counters.points_inserted += 1;
        self.counters.facets_created += self.cavity.cone().len() as u64;
    }

    /// Finds a new conflict facet, or none, for each point in the list of a facet of the region.
    fn update_conflicts(&mut self, inserted: PointId) {
        let Self { kernel, observer, mesh, conflicts, region, search, counters, .. } = self;
        search.clear();
        for (start, &facet) in region.facets().iter().enumerate() {
            for &point in &conflicts.take_list(facet) {
                if point == inserted {
                    conflicts.assign(point, None);
                    continue;
                }
                search.prepare(*kernel, mesh, region);
                counters.conflict_updates += 1;
                let found = search.new_facet(*kernel, point, start, &mut counters.conflict_tests);
                conflicts.assign(point, found);
                if let Some(facet) = found {
                    observer.see(|| Growth::assigned(mesh, facet, &[point]));
                }
            }
        }
    }
}
