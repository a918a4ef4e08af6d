//! Large input with few vertices and no interior to cull: flat input, points on the faces of a
//! polyhedron, copies of a few points. Its chunks are hulled apart, each within the cache and on
//! any thread, and then their vertices together.

use hull3d_support::internal::{map_each, sample_positions, thread_count};

use crate::workspace::renumbered;
use crate::{Hull, InputError, Workspace};

/// Points in a chunk. More spread the cost of its vertices wider; fewer stay in a nearer cache.
const CHUNK: usize = 1 << 15;

/// With fewer chunks than this, the whole input is about as near.
const LEAST_CHUNKS: usize = 4;

/// Chunks pay if a sample of `SAMPLE` points has fewer than `FEW_VERTICES`, since the vertices of
/// a chunk are found twice.
const SAMPLE: usize = 1 << 11;
const FEW_VERTICES: usize = SAMPLE / 8;

/// Tasks for each thread. More even out chunks of unequal cost; each costs a workspace.
const TASKS_PER_THREAD: usize = 4;

impl Workspace {
    pub(crate) fn suits_chunks<T>(
        &mut self,
        items: &[T],
        position: &impl Fn(&T) -> [f64; 3],
    ) -> bool {
        let sample = sample_positions(items.len(), SAMPLE).map(|i| position(&items[i]));
        items.len() >= LEAST_CHUNKS * CHUNK
            && self.run_on_copies(sample).is_ok_and(|hull| hull.vertices().len() < FEW_VERTICES)
    }

    pub(crate) fn build_in_chunks<T: Sync>(
        &mut self,
        items: &[T],
        position: &(impl Fn(&T) -> [f64; 3] + Sync),
    ) -> Result<Hull, InputError> {
        let threads = self.builder.threads;
        let tasks = TASKS_PER_THREAD * thread_count(threads);
        let length = items.len().div_ceil(tasks).next_multiple_of(CHUNK);
        let builder = self.builder.clone().parallel(false);
        let hulls = map_each(threads, items.chunks(length).enumerate(), |(task, part)| {
            let mut workspace = builder.workspace();
            Vec::from_iter((task * length..).step_by(CHUNK).zip(part.chunks(CHUNK)).map(
                |(start, chunk)| {
                    let hull = workspace.run_on_copies(chunk.iter().map(position));
                    renumbered(hull, items.len(), |offset| start + offset)
                },
            ))
        });

        let (mut points, mut indices) = (Vec::new(), Vec::new());
        for hull in hulls.into_iter().flatten() {
            let hull = hull?;
            points.extend_from_slice(hull.coordinates());
            indices.extend_from_slice(hull.vertices());
        }
        renumbered(self.run(&points), items.len(), |position| indices[position])
    }
}
