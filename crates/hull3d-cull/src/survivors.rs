//! The points that a sieve lets through.

use hull3d_polytope::internal::{map_each, thread_count};
use hull3d_predicates::internal::architecture;

use crate::Options;
use crate::sieve::Sieve;
use crate::sift::Sift;

/// Points in one thread's task: about a tenth of a millisecond, which outweighs handing it over.
const TASK: usize = 1 << 15;

/// Fewer points than this are sifted before another thread would have helped.
const THREADED: usize = 1 << 17;

/// The points that may still be on the hull, in input order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Survivors {
    pub(crate) points: Vec<[f64; 3]>,
    pub(crate) indices: Vec<usize>,
}

impl Survivors {
    /// Their coordinates.
    pub fn points(&self) -> &[[f64; 3]] {
        &self.points
    }

    /// Their input indices, ascending.
    pub fn indices(&self) -> &[usize] {
        &self.indices
    }

    /// Those of `items` that `sieve` lets through, expected to be about `share` of them.
    pub(crate) fn of<T: Sync>(
        items: &[T],
        position: &(impl Fn(&T) -> [f64; 3] + Sync),
        sieve: &Sieve,
        share: f64,
        options: Options,
    ) -> Self {
        let sift = |start: usize, items: &[T]| {
            let room = (share * items.len() as f64) as usize;
            architecture(options.instructions).dispatch(Sift {
                start,
                items,
                position,
                sieve,
                room,
            })
        };
        if items.len() < THREADED || thread_count(options.threads) == 1 {
            return sift(0, items);
        }
        let tasks = items.chunks(TASK).enumerate();
        let parts = map_each(options.threads, tasks, |(task, items)| sift(task * TASK, items));
        let (points, indices): (Vec<_>, Vec<_>) =
            parts.iter().map(|part| (part.points(), part.indices())).unzip();
        Self { points: points.concat(), indices: indices.concat() }
    }
}
