//! The sort by y (Day, section 3.2), with ties in the order of the moved points.

use hull3d_predicates::{Axis, Consistent, PointId, Sign};
use hull3d_support::internal::join;

use crate::{DivideError, Threads};

/// A copy of the points from the bottom up, so that each sub-hull's are together in memory.
pub(crate) struct Sorted {
    pub(crate) points: Vec<[f64; 3]>,
    /// Each point's id in the input.
    pub(crate) originals: Vec<PointId>,
}

/// A point's y as an integer that orders the same way, and its id.
type Entry = (i64, PointId);

impl Sorted {
    pub(crate) fn by_y<K: Consistent>(kernel: &K, tasks: usize) -> Result<Self, DivideError> {
        let input = kernel.points();
        let key = |point: &[f64; 3]| {
            let magnitude = point[1].abs().to_bits() as i64;
            if point[1] < 0.0 { -magnitude } else { magnitude }
        };
        let mut entries: Vec<_> = input.iter().map(key).zip(PointId::range(input.len())).collect();
        let mut points = vec![[0.0; 3]; input.len()];
        sort(kernel, &mut entries, &mut points, tasks);
        let tied = |pair: &&[Entry]| {
            pair[0].0 == pair[1].0 && kernel.compare(Axis::Y, pair[0].1, pair[1].1) == Sign::Zero
        };
        match entries.windows(2).find(tied) {
            Some(pair) => Err(DivideError::Degenerate { index: pair[1].1.index() }),
            None => Ok(Self { points, originals: entries.iter().map(|entry| entry.1).collect() }),
        }
    }
}

/// Sorts `entries`, and copies their coordinates to `points`.
fn sort<K: Consistent>(kernel: &K, entries: &mut [Entry], points: &mut [[f64; 3]], tasks: usize) {
    let moved = |a: &Entry, b: &Entry| kernel.compare(Axis::Y, a.1, b.1).cmp(&Sign::Zero);
    if tasks > 1 {
        let half = entries.len() / 2;
        entries.select_nth_unstable_by(half, |a, b| a.0.cmp(&b.0).then_with(|| moved(a, b)));
        let (entries, points) = (entries.split_at_mut(half), points.split_at_mut(half));
        join(
            Threads::Pool,
            || sort(kernel, entries.0, points.0, tasks / 2),
            || sort(kernel, entries.1, points.1, tasks / 2),
        );
        return;
    }
    entries.sort_unstable_by_key(|entry| entry.0);
    entries.chunk_by_mut(|a, b| a.0 == b.0).for_each(|level| level.sort_unstable_by(moved));
    for (point, entry) in points.iter_mut().zip(entries) {
        *point = kernel.point(entry.1);
    }
}
