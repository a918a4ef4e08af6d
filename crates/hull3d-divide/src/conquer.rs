//! The recursion (Day, section 3.2), and the merge that it repeats.

use std::ops::Range;

use hull3d_predicates::{Kernel, PointId};
use hull3d_support::internal::{join, thread_count};
use hull3d_topology::internal::{Observer, Unobserved};
use hull3d_topology::{HalfEdgeMesh, Seam, WingedEdgeMesh};

use crate::angle::Angles;
use crate::error::{Fault, is_positive};
use crate::event::{self, Event};
use crate::view::{Corner, Outline, View};
use crate::wrap::wrap;
use crate::{Counters, Merge, Threads};

/// The corners of a tetrahedron.
pub(crate) const LEAF: usize = 4;

/// The fewest points in a thread's task: enough to outweigh waking the thread.
const TASK_POINTS: usize = 1 << 10;

/// Tasks for each thread. More even out halves of unequal cost, but joining two copies the edges
/// of one.
const TASKS_PER_THREAD: usize = 2;

/// How many tasks to cut `count` points into: a power of two.
pub(crate) fn task_count(count: usize, threads: Threads) -> usize {
    let most = count / TASK_POINTS;
    match if most < 2 { 1 } else { thread_count(threads) } {
        1 => 1,
        threads => (TASKS_PER_THREAD * threads).next_power_of_two().min(1 << most.ilog2()),
    }
}

/// The hull of the kernel's points, which are sorted by y, and the work done, even in vain.
pub(crate) fn surface<K: Kernel, A: Angles>(
    kernel: &K,
    angles: &A,
    tasks: usize,
    observer: impl Observer<Event> + Send,
) -> (Result<HalfEdgeMesh, Fault>, Counters) {
    let mut builder = Builder::new(kernel, angles, observer);
    let mesh =
        builder.hull(0..kernel.points().len(), tasks).and_then(|outline| builder.faces(outline));
    builder.counters.edge_slots = builder.mesh.slot_count() as u64;
    (mesh, builder.counters)
}

/// What one thread builds with. A sub-hull is known by its [`Outline`].
struct Builder<'a, K, A, O> {
    kernel: &'a K,
    angles: &'a A,
    observer: O,
    mesh: WingedEdgeMesh,
    seam: Seam,
    counters: Counters,
}

impl<'a, K: Kernel, A: Angles, O: Observer<Event> + Send> Builder<'a, K, A, O> {
    fn new(kernel: &'a K, angles: &'a A, observer: O) -> Self {
        let (mesh, seam, counters) = Default::default();
        Self { kernel, angles, observer, mesh, seam, counters }
    }

    fn view(&mut self) -> View<'_, K> {
        View { kernel: self.kernel, mesh: &mut self.mesh, tests: &mut self.counters.orient2d }
    }

    /// Lists the faces of the finished hull (section 4).
    fn faces(&mut self, outline: Outline) -> Result<HalfEdgeMesh, Fault> {
        // A spiral from the bottom meets the edges roughly in the order in which they lie in memory.
        let start = self.view().lowest_edge(outline)?;
        if !A::EXACT || cfg!(debug_assertions) {
            let near = self.mesh.origin(start);
            self.mesh
                .check(start)
                .map_err(|error| Fault::BrokenSeam(error.near().unwrap_or(near)))?;
        }
        Ok(self.mesh.to_half_edges(start))
    }

    /// The hull of a run of the sorted points.
    fn hull(&mut self, points: Range<usize>, tasks: usize) -> Result<Outline, Fault> {
        if points.len() < 2 * LEAF {
            return self.leaf(points);
        }
        // Every lower half is a multiple of four, so only the topmost leaf has points to spare.
        let middle = points.start + points.len() / 2 / LEAF * LEAF;
        let (lower, upper) = (points.start..middle, middle..points.end);
        let halves = if tasks > 1 {
            self.side_by_side(lower, upper, tasks / 2)?
        } else {
            [self.hull(lower, 1)?, self.hull(upper, 1)?]
        };
        self.merge(halves, points, middle)
    }

    /// Builds the upper half in a mesh of its own, which another thread can do, unobserved.
    fn side_by_side(
        &mut self,
        lower: Range<usize>,
        upper: Range<usize>,
        tasks: usize,
    ) -> Result<[Outline; 2], Fault> {
        let (kernel, angles) = (self.kernel, self.angles);
        let (lower, (upper, other)) = join(
            Threads::Pool,
            || self.hull(lower, tasks),
            || {
                let mut other = Builder::new(kernel, angles, Unobserved);
                (other.hull(upper, tasks), other)
            },
        );
        self.counters.absorb(&other.counters);
        Ok([lower?, upper?.renamed(self.mesh.absorb(other.mesh))])
    }

    /// A tetrahedron (section 3.3), merged with up to three more points, one at a time.
    fn leaf(&mut self, points: Range<usize>) -> Result<Outline, Fault> {
        let [a, b, c, d] = [0, 1, 2, 3].map(|i| PointId::new(points.start + i));
        let is_inside_out = is_positive(self.kernel.orient3d(a, b, c, d), d)?;
        let faces =
            self.mesh.add_tetrahedron(if is_inside_out { [a, c, b, d] } else { [a, b, c, d] });
        self.counters.leaves += 1;
        self.observer.see(|| Event::Leaf(event::triangles(&self.mesh, faces[0][0])));
        let mut hull = self.view().outline_tetrahedron(faces)?;
        for spare in points.clone().skip(LEAF) {
            let point = Outline::at(Corner { vertex: PointId::new(spare), edge: None });
            hull = self.merge([hull, point], points.start..spare + 1, spare)?;
        }
        Ok(hull)
    }

    /// Joins the hulls of a `run` of points below its `middle` and from there up (sections 3.4
    /// and 3.5).
    fn merge(
        &mut self,
        halves: [Outline; 2],
        run: Range<usize>,
        middle: usize,
    ) -> Result<Outline, Fault> {
        let (Self { kernel, angles, observer, mesh, seam, counters }, points) = (self, run.len());
        let mut view = View { kernel: *kernel, mesh, tests: &mut counters.orient2d };
        let supports = view.supporting_lines(halves, points)?;
        let start = [supports.right.line.start, supports.right.line.finish];
        observer.see(|| Event::Supported {
            halves: [run.start..middle, middle..run.end],
            outlines: halves.map(|half| event::outline(view.mesh, half.rightmost, points)),
            lines: [start, [supports.left.line.finish, supports.left.line.start]]
                .map(|line| line.map(|end| end.vertex)),
        });
        let work = wrap(view.mesh, *angles, start, points, seam, observer)?;
        let broken = |near: Option<_>| Fault::BrokenSeam(near.unwrap_or(start[0].vertex));
        let reclaimed = view.mesh.sew(seam).map_err(|error| broken(error.near()))?;
        observer.see(|| Event::Sewn(event::triangles(view.mesh, seam.bridges()[0])));
        let outline = view.join_outlines(&supports, seam.bridges())?;

        counters.angle_tests += work.angle_tests;
        counters.edges_reclaimed += reclaimed as u64;
        let (edges_scanned, seam_length) = (work.edges_scanned, seam.triangle_count() as u64);
        counters.record(Merge { points: points as u64, edges_scanned, seam_length });
        Ok(outline)
    }
}
