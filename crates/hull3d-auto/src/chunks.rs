//! Large input with few vertices and no interior to cull, such as points on the faces of a
//! polyhedron. Its chunks are hulled apart, each within the cache, on any thread, and wall by wall.

use hull3d_polytope::{Hull, InputError, Threads};
use hull3d_predicates::Instructions;
use hull3d_support::internal::map_each;

use crate::walls::Walls;

/// Points in a chunk. More spread the cost of its vertices wider; fewer stay in a nearer cache.
const CHUNK: usize = 1 << 17;

/// The indices of the vertices of all the parts, ascending, and the work that they took. `hull` gives
/// a part's hull and its work. The points of a part that is not finite all count as vertices.
pub(crate) fn vertices<T: Sync>(
    items: &[T],
    position: &(impl Fn(&T) -> [f64; 3] + Sync),
    walls: &Walls,
    (threads, instructions): (Threads, Instructions),
    hull: impl Fn(&[[f64; 3]]) -> (Result<Hull, InputError>, u64) + Sync,
) -> (Vec<usize>, u64) {
    let length = items.len().div_ceil(items.len().div_ceil(CHUNK));
    let chunks = map_each(threads, items.chunks(length).enumerate(), |(number, chunk)| {
        let (mut points, mut vertices, mut work) = (Vec::new(), Vec::new(), 0);
        for group in walls.groups(chunk, position, instructions) {
            points.clear();
            points.extend(group.iter().map(|&offset| position(&chunk[offset as usize])));
            let (hull, steps) = hull(&points);
            let index = |place: usize| number * length + group[place] as usize;
            match hull {
                Ok(hull) => vertices.extend(hull.vertices().iter().copied().map(index)),
                Err(_) => vertices.extend((0..group.len()).map(index)),
            }
            work += steps;
        }
        vertices.sort_unstable();
        (vertices, work)
    });
    let (vertices, work): (Vec<_>, Vec<_>) = chunks.into_iter().unzip();
    (vertices.concat(), work.into_iter().sum())
}
