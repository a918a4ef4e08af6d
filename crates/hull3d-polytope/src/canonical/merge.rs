//! From triangles to maximal faces.
//!
//! Every triangle of a hull's surface, perturbed or not, lies within a face of the true hull,
//! and the triangles that meet one face's interior are connected through their edges. So a face
//! is found by flooding from any of its triangles that has an area.

use hull3d_predicates::{Axis, Exact, Kernel, Plane, PointId, Sign};
use hull3d_support::internal::map_each;
use hull3d_topology::{FacetId, HalfEdgeId, HalfEdgeMesh};

use super::{Corners, Rings};
use crate::Threads;
use crate::ring::{RingFinder, viewing_axis};

/// Facets in one thread's task: enough to outweigh waking the thread.
const TASK: usize = 1 << 15;

/// What is known of a facet. The low three bits are its flat edges: those whose two facets have
/// coplanar corners, as every edge of a facet without area does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Marks(u8);

impl Marks {
    const ALL_EDGES: u8 = 0b111;
    const NO_AREA: u8 = 1 << 3;
    const FLOODED: u8 = 1 << 4;

    #[inline]
    fn has(self, bits: u8) -> bool {
        self.0 & bits == bits
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Merger {
    marks: Vec<Marks>,
    flat_edges: Vec<HalfEdgeId>,
    pending: Vec<HalfEdgeId>,
    members: Vec<PointId>,
    finder: RingFinder,
}

impl Merger {
    /// Adds to `rings` the faces of the hull that `mesh` bounds.
    pub(super) fn merge(
        &mut self,
        kernel: &Exact,
        mesh: &HalfEdgeMesh,
        rings: &mut Rings,
        threads: Threads,
    ) -> Corners {
        self.mark_flat_edges(kernel, mesh, threads);
        let corners = self.mark_facets_without_area(kernel, mesh);
        for facet in mesh.facets() {
            let marks = self.marks[facet.index()];
            if marks == Marks::default() {
                rings.triangles.push(mesh.corners(facet));
            } else if !marks.has(Marks::FLOODED)
                && let Some(view) = viewing_axis(kernel, mesh.corners(facet))
            {
                match corners {
                    Corners::MayCoincide => self.gather(kernel, mesh, facet, view, rings),
                    _ => self.trace(kernel, mesh, facet, view.0, rings),
                }
            }
        }
        corners
    }

    fn mark_flat_edges(&mut self, kernel: &Exact, mesh: &HalfEdgeMesh, threads: Threads) {
        let slots = mesh.slot_count();
        self.flat_edges.clear();
        if slots <= TASK {
            find_flat_edges(kernel, mesh, 0..slots, &mut self.flat_edges);
        } else {
            let found = map_each(threads, (0..slots).step_by(TASK), |start| {
                let mut found = Vec::new();
                find_flat_edges(kernel, mesh, start..slots.min(start + TASK), &mut found);
                found
            });
            self.flat_edges.extend(found.into_iter().flatten());
        }
        self.marks.clear();
        self.marks.resize(slots, Marks::default());
        for &edge in &self.flat_edges {
            for side in [edge, mesh.twin(edge)] {
                self.marks[side.facet().index()].0 |= 1 << side.position();
            }
        }
    }

    /// Two corners coincide only if an edge has no length, and so only if a facet has no area.
    fn mark_facets_without_area(&mut self, kernel: &Exact, mesh: &HalfEdgeMesh) -> Corners {
        let mut corners = Corners::Distinct;
        for &edge in &self.flat_edges {
            for side in [edge, mesh.twin(edge)] {
                let marks = &mut self.marks[side.facet().index()];
                if side.position() == 0
                    && marks.has(Marks::ALL_EDGES)
                    && viewing_axis(kernel, mesh.corners(side.facet())).is_none()
                {
                    marks.0 |= Marks::NO_AREA;
                    corners = Corners::MayCoincide;
                }
            }
        }
        corners
    }

    /// Marks a facet as flooded, and says whether it was dry.
    #[inline]
    fn flood(&mut self, facet: FacetId) -> bool {
        let marks = &mut self.marks[facet.index()];
        let was_dry = !marks.has(Marks::FLOODED);
        marks.0 |= Marks::FLOODED;
        was_dry
    }

    /// Where all facets have an area they tile the face, so a depth-first flood meets its
    /// boundary in order. The ring is that boundary without its straight corners.
    fn trace(
        &mut self,
        kernel: &Exact,
        mesh: &HalfEdgeMesh,
        seed: FacetId,
        axis: Axis,
        rings: &mut Rings,
    ) {
        self.members.clear();
        self.flood(seed);
        self.pending.extend(seed.edges().into_iter().rev());
        while let Some(edge) = self.pending.pop() {
            let twin = mesh.twin(edge);
            if !self.marks[edge.facet().index()].has(1 << edge.position()) {
                self.members.push(mesh.origin(edge));
            } else if self.flood(twin.facet()) {
                self.pending.extend([twin.previous(), twin.next()]);
            }
        }
        if let [first, .., last] = self.members[..] {
            self.members.push(first);
            let mut before = last;
            rings.push(self.members.windows(2).filter_map(|pair| {
                let before = std::mem::replace(&mut before, pair[0]);
                (kernel.orient2d(axis, before, pair[0], pair[1]) != Sign::Zero).then_some(pair[0])
            }));
        }
    }

    /// Facets without area can fold a face's boundary, and their edges are flat even between two
    /// faces. So the flood tests them against the seed's plane, and the ring is the planar hull
    /// of all that it met.
    fn gather(
        &mut self,
        kernel: &Exact,
        mesh: &HalfEdgeMesh,
        seed: FacetId,
        view: (Axis, Sign),
        rings: &mut Rings,
    ) {
        let plane = Plane::new(kernel, mesh.corners(seed));
        self.members.clear();
        self.members.extend(mesh.corners(seed));
        self.flood(seed);
        self.pending.extend(seed.edges());
        while let Some(edge) = self.pending.pop() {
            let (marks, twin) = (self.marks[edge.facet().index()], mesh.twin(edge));
            let in_plane = marks.has(1 << edge.position())
                && (!marks.has(Marks::NO_AREA)
                    || plane.side(kernel, mesh.opposite(twin)) == Sign::Zero);
            if in_plane && self.flood(twin.facet()) {
                self.members.push(mesh.opposite(twin));
                self.pending.extend([twin.previous(), twin.next()]);
            }
        }
        rings.push(self.finder.ring(kernel.points(), self.members.iter().copied(), view));
    }
}

/// Lists one half of each flat edge of the facets in `slots`.
fn find_flat_edges(
    kernel: &Exact,
    mesh: &HalfEdgeMesh,
    slots: std::ops::Range<usize>,
    found: &mut Vec<HalfEdgeId>,
) {
    for facet in slots.map(FacetId::new).filter(|&facet| mesh.is_live(facet)) {
        let plane = Plane::new(kernel, mesh.corners(facet));
        for edge in facet.edges() {
            // Filtering an edge from both sides costs less than a branch on which side this is.
            let twin = mesh.twin(edge);
            let beyond = mesh.opposite(twin);
            if plane.filtered_side(kernel, beyond) != Some(Sign::Negative)
                && edge < twin
                && plane.side(kernel, beyond) == Sign::Zero
            {
                found.push(edge);
            }
        }
    }
}
