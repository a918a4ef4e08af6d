//! The order of insertion: random rounds of growing size, each sorted along a curve that fills
//! the sphere of directions (Amenta, Choi and Rote's biased randomized order).
//!
//! The rounds keep the expected number of facets created linear, whatever the order within them.
//! The curve keeps consecutive points, and so the facets that they touch, close in memory.

use hull3d_polytope::Threads;
use hull3d_polytope::internal::Frame;
use hull3d_predicates::PointId;
use hull3d_support::internal::{cut, deal, gather, map_each, scramble};

/// Each round has 2^GROWTH times the points of the one before. A higher rate passes over the
/// surface fewer times, and tears down more facets for each point.
const GROWTH: u32 = 3;

/// A key holds, from the top, the round, the place on the curve and the point's id.
const ROUND_BITS: u32 = 3;
const CURVE_BITS: u32 = 32;
const ID_BITS: u32 = 29;
pub(super) const ROUNDS: usize = 1 << ROUND_BITS;

/// The first sort cuts each round into 2^STRETCH_BITS stretches of the curve: few enough to be
/// written side by side, and each then sorts within the cache.
const STRETCH_BITS: u32 = 10;
pub(super) const STRETCHES: usize = 1 << STRETCH_BITS;

/// Points in one thread's task.
pub(super) const TASK: usize = 1 << 12;

/// A copy of the input in the order of insertion.
pub(super) struct Order {
    pub(super) points: Vec<[f64; 3]>,
    /// Each point's place in the input.
    pub(super) positions: Vec<PointId>,
    /// Where each stretch of each round starts, and where the last ends.
    starts: Vec<usize>,
}

impl Order {
    /// Sorts `input` by direction in `frame`, and leaves room for `spare` more points.
    pub(super) fn new(input: &[[f64; 3]], frame: &Frame, spare: usize, threads: Threads) -> Self {
        let count = input.len();
        let mut unsorted = vec![0; count];
        map_each(threads, unsorted.chunks_mut(TASK).enumerate(), |(task, keys)| {
            for (index, slot) in (task * TASK..).zip(keys) {
                let age = (scramble(index).leading_zeros() / GROWTH).min(ROUNDS as u32 - 1);
                let round = u64::from(ROUNDS as u32 - 1 - age);
                let place = u64::from(place_on_curve(frame.apply(input[index])));
                *slot = (round << CURVE_BITS | place) << ID_BITS | index as u64;
            }
        });

        let bucket = |key: &u64| (key >> (u64::BITS - ROUND_BITS - STRETCH_BITS)) as usize;
        let (mut keys, starts) = deal(unsorted, ROUNDS * STRETCHES, bucket);
        map_each(threads, cut(&mut keys, &starts).chunks_mut(STRETCHES / 32), |buckets| {
            buckets.iter_mut().for_each(|keys| keys.sort_unstable());
        });

        let positions =
            gather(threads, &keys, spare, |key| PointId::new((key % (1 << ID_BITS)) as usize));
        drop(keys);
        let points = gather(threads, &positions, spare, |id| input[id.index()]);
        Self { points, positions, starts }
    }

    /// The points of one round that lie in some stretches of the curve.
    pub(super) fn part(
        &self,
        round: usize,
        stretches: std::ops::Range<usize>,
    ) -> impl ExactSizeIterator<Item = PointId> + Clone + use<> {
        let start = |stretch: usize| self.starts[round * STRETCHES + stretch];
        (start(stretches.start)..start(stretches.end)).map(PointId::new)
    }
}

/// The stretch of the curve in which a direction lies.
pub(super) fn stretch(direction: [f64; 3]) -> usize {
    (place_on_curve(direction) >> (CURVE_BITS - STRETCH_BITS)) as usize
}

/// Unfolds the octahedron of directions into a square, and follows Hilbert's curve through it.
#[inline(always)]
fn place_on_curve([x, y, z]: [f64; 3]) -> u32 {
    let shrink = 1.0 / (x.abs() + y.abs() + z.abs());
    let (x, y) = (x * shrink, y * shrink);
    // The lower half folds outward over the equator.
    let fold = if z < 0.0 { 1.0 - x.abs() - y.abs() } else { 0.0 };
    let cell = |t: f64| usize::from(((t + fold.copysign(t) + 1.0) * 32768.0) as u16);
    let (u, v) = (cell(x), cell(y));
    let (mut place, mut turn) = (0, 0);
    for shift in [12, 8, 4, 0] {
        let entry = HILBERT[turn << 8 | (u >> shift & 15) << 4 | v >> shift & 15];
        place = place << 8 | u32::from(entry & 255);
        turn = usize::from(entry >> 8 & 3);
    }
    place
}

/// For each turn of the curve and cell of a square of sixteen a side, the turn within that cell
/// and, below it, the cell's place. A turn's low bit swaps the axes, and its high bit reverses both.
static HILBERT: [u16; 1024] = {
    let mut table = [0; 1024];
    let mut entry = 0;
    while entry < table.len() {
        let (mut turn, mut place, mut level) = (entry >> 8, 0, 4);
        while level > 0 {
            level -= 1;
            let reversed = turn >> 1;
            let (u, v) = (entry >> (4 + level) & 1 ^ reversed, entry >> level & 1 ^ reversed);
            let (u, v) = if turn & 1 == 0 { (u, v) } else { (v, u) };
            place = place << 2 | (3 * u) ^ v;
            if v == 0 {
                turn ^= 1 | u << 1;
            }
        }
        table[entry] = (turn << 8 | place) as u16;
        entry += 1;
    }
    table
};

#[cfg(test)]
mod tests {
    use super::HILBERT;

    #[test]
    fn the_curve_steps_between_neighbouring_cells() {
        let mut cells: Vec<_> = (0..256 * 256_usize).map(|cell| (cell >> 8, cell & 255)).collect();
        cells.sort_by_key(|&(u, v)| {
            let outer = usize::from(HILBERT[u & 0xf0 | v >> 4]);
            (outer & 255, HILBERT[outer & 0x300 | (u & 15) << 4 | v & 15] & 255)
        });
        for pair in cells.windows(2) {
            assert_eq!(pair[0].0.abs_diff(pair[1].0) + pair[0].1.abs_diff(pair[1].1), 1);
        }
    }
}
