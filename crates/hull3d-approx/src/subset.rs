//! Some of a hull's vertices, with their own hull.
//!
//! Vertices are named by their position in the whole hull. All are extreme, so those that are
//! kept are all vertices of their own hull, and the rest are strictly outside it.

use hull3d_polytope::internal::{Gap, plane_near, renumber};
use hull3d_polytope::{Dimension, FacePlane, Hull, Threads, VertexId};
use hull3d_predicates::internal::{cross, scale, sub};
use hull3d_support::internal::map_each;

use crate::frame::{Frame, unit};

/// Vertices in one thread's task: enough to outweigh waking the thread.
const TASK: usize = 1 << 11;

#[derive(Clone, Debug)]
pub(crate) struct Subset<'a> {
    pub(crate) whole: &'a Hull,
    pub(crate) frame: Frame,
    /// Ascending. A position here is one in `hull`.
    pub(crate) kept: Vec<usize>,
    pub(crate) hull: Hull,
}

/// The vertex that is farthest outside a plane of the subset's hull.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak<'a> {
    pub(crate) vertex: usize,
    pub(crate) height: f64,
    /// The corners of the face or edge that the plane holds.
    pub(crate) base: &'a [VertexId],
}

impl<'a> Subset<'a> {
    pub(crate) fn new(whole: &'a Hull, frame: Frame, mut kept: Vec<usize>) -> Self {
        kept.sort_unstable();
        kept.dedup();
        let hull = if kept.len() == whole.vertices().len() {
            whole.clone()
        } else {
            let points = Vec::from_iter(kept.iter().map(|&i| whole.coordinates()[i]));
            hull3d_quick::convex_hull(&points).expect("vertices are finite")
        };
        Self { whole, frame, kept, hull }
    }

    pub(crate) fn len(&self) -> usize {
        self.kept.len()
    }

    pub(crate) fn with(&self, more: impl IntoIterator<Item = usize>) -> Self {
        Self::new(self.whole, self.frame, self.kept.iter().copied().chain(more).collect())
    }

    /// Without those at the positions that are marked.
    pub(crate) fn without(&self, marks: &[bool]) -> Self {
        let kept = self.kept.iter().zip(marks).filter(|(_, marked)| !**marked);
        Self::new(self.whole, self.frame, kept.map(|(&vertex, _)| vertex).collect())
    }

    /// The vertices that are not kept, ascending.
    pub(crate) fn dropped(&self) -> Vec<usize> {
        let mut kept = self.kept.iter().peekable();
        (0..self.whole.vertices().len()).filter(|i| kept.next_if_eq(&i).is_none()).collect()
    }

    /// The peak over each face, and beside each edge of a polygon, where that is not kept.
    pub(crate) fn peaks(&self) -> Vec<Peak<'_>> {
        let mut planes = Vec::from_iter(self.hull.faces().map(|f| (f.plane(), f.vertex_ids())));
        if self.hull.dimension() == Dimension::Polygon {
            let (normal, ring) = (planes[0].0.normal(), planes[0].1);
            let corner = |i: usize| self.hull.coordinates()[ring[i % ring.len()].index()];
            planes.push((plane_near(corner(0), scale(normal, -1.0), 0.0), ring));
            planes.extend((0..ring.len()).filter_map(|i| {
                let along = sub(self.frame.point(corner(i + 1)), self.frame.point(corner(i)));
                Some((plane_near(corner(i), unit(cross(along, normal))?, 0.0), &ring[i..=i]))
            }));
        }
        let peaks = in_tasks(&planes, |planes| {
            let peaks = planes.iter().map(|&(plane, base)| {
                let (vertex, height) = top(self.whole, plane);
                Peak { vertex, height, base }
            });
            Vec::from_iter(peaks.filter(|peak| self.kept.binary_search(&peak.vertex).is_err()))
        });
        peaks.concat()
    }

    /// The gap to a vertex that is not kept, or any gap within `enough`.
    pub(crate) fn gap(&self, vertex: usize, enough: f64) -> Gap<'_> {
        let point = self.whole.coordinates()[vertex];
        Gap::to_hull(&self.hull, point, self.frame.point(point), enough)
    }

    /// How far the farthest vertex is from the subset's hull.
    pub(crate) fn distance(&self) -> f64 {
        let widen = |widest: f64, &vertex: &usize| {
            let gap = self.gap(vertex, widest);
            if gap.is_within(widest) { widest } else { widest.max(gap.distance(0.0)) }
        };
        let dropped = self.dropped();
        if dropped.is_empty() {
            return 0.0;
        }
        // A good first guess cuts most searches short.
        let highest = self.peaks().into_iter().max_by(|a, b| a.height.total_cmp(&b.height));
        let guess = highest.iter().map(|peak| &peak.vertex).fold(0.0, widen);
        let widths = in_tasks(&dropped, |vertices| vertices.iter().fold(guess, widen));
        widths.into_iter().fold(guess, f64::max)
    }

    /// The positions of a kept vertex's neighbours, and their coordinates.
    pub(crate) fn neighbours(&self, id: VertexId) -> (Vec<usize>, Vec<[f64; 3]>) {
        self.hull.vertex(id).neighbours().map(|v| (v.id().index(), v.coordinates())).unzip()
    }

    /// The kept vertices that stand out from the hull of their neighbours by at most `limit`,
    /// with how far, least first.
    pub(crate) fn shallow(&self, ids: &[VertexId], limit: f64) -> Vec<(f64, VertexId)> {
        let measure = |&id: &VertexId| {
            let around = Some(self.neighbours(id).1).filter(|around| !around.is_empty())?;
            let gap = Gap::to_points(&around, self.hull.coordinates()[id.index()], 0.0);
            gap.is_within(limit).then(|| (gap.distance(self.frame.restore(1.0)), id))
        };
        let mut found =
            in_tasks(ids, |ids| Vec::from_iter(ids.iter().filter_map(measure))).concat();
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        found
    }

    /// The hull, under input indices.
    pub(crate) fn into_hull(self) -> Hull {
        let Self { whole, kept, mut hull, .. } = self;
        if kept.len() < whole.vertices().len() {
            renumber(&mut hull, whole.point_count(), |i| whole.vertices()[kept[i]]);
        }
        hull
    }
}

/// The position of the vertex that is farthest in front of a plane, and how far that is.
pub(crate) fn top(hull: &Hull, plane: FacePlane) -> (usize, f64) {
    let vertex = hull.support(plane.normal()).expect("a hull with a plane has a vertex");
    (vertex.id().index(), plane.signed_distance(vertex.coordinates()))
}

/// Does `job` for runs of the items, side by side if there are several.
pub(crate) fn in_tasks<T: Sync, R: Send>(
    items: &[T],
    job: impl Fn(&[T]) -> R + Send + Sync,
) -> Vec<R> {
    map_each(if items.len() > TASK { Threads::Pool } else { Threads::One }, items.chunks(TASK), job)
}
