//! Large input with few vertices and no interior to cull, such as points on the faces of a
//! polyhedron. Its chunks are hulled apart, each within the cache and on any thread.

use hull3d_polytope::{InputError, Threads};
use hull3d_quick::internal::Method;
use hull3d_support::internal::{map_each, thread_count};

use crate::bounded::Bounded;
use crate::input::renumbered;
use crate::plan::Plan;

/// Points in a chunk. More spread the cost of its vertices wider; fewer stay in a nearer cache.
const CHUNK: usize = 1 << 16;

/// Tasks for each thread. More even out chunks of unequal cost; each costs a workspace.
const TASKS_PER_THREAD: usize = 4;

/// The vertices of all chunks, in input order.
#[derive(Default)]
pub(crate) struct Vertices {
    pub(crate) points: Vec<[f64; 3]>,
    pub(crate) indices: Vec<usize>,
    /// What finding them took.
    pub(crate) work: u64,
}

pub(crate) fn vertices<T: Sync>(
    items: &[T],
    position: &(impl Fn(&T) -> [f64; 3] + Sync),
    plan: &Plan,
    options: hull3d_quick::Options,
    threads: Threads,
) -> Result<Vertices, InputError> {
    let tasks = TASKS_PER_THREAD * thread_count(threads);
    let length = items.len().div_ceil(tasks).next_multiple_of(CHUNK);
    // A walk starts from the sample, which is not within a chunk's hull.
    let methods = plan.methods(CHUNK).filter(|method| !matches!(method, Method::Walk(_)));
    let tasks = map_each(threads, items.chunks(length).enumerate(), |(task, part)| {
        let (mut bounded, mut copies) = (Bounded::new(options.threads(Threads::One)), Vec::new());
        let chunks = (task * length..).step_by(CHUNK).zip(part.chunks(CHUNK));
        let hulls = Vec::from_iter(chunks.map(|(start, chunk)| {
            copies.clear();
            copies.extend(chunk.iter().map(position));
            renumbered(
                bounded.hull(&copies, plan.shear.as_ref(), methods.clone()),
                items.len(),
                |offset| start + offset,
            )
        }));
        (hulls, bounded.work)
    });

    let mut all = Vertices::default();
    for (hulls, work) in tasks {
        all.work += work;
        for hull in hulls {
            let hull = hull?;
            all.points.extend_from_slice(hull.coordinates());
            all.indices.extend_from_slice(hull.vertices());
        }
    }
    Ok(all)
}
