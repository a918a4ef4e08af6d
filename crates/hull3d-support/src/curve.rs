//! The order of insertion for a walk: random rounds of growing size, each sorted along a curve that
//! fills the sphere of directions (Amenta, Choi and Rote's biased randomized order).
//!
//! The rounds keep the expected number of facets created linear, whatever the order within them.
//! The curve keeps consecutive items, and so the facets that they touch, close in memory.

use crate::sample::scramble;

/// Each round has 2^GROWTH times the items of the one before. A higher rate passes over the
/// surface fewer times, and tears down more facets for each item.
const GROWTH: u32 = 3;

/// A key holds, from the top, the round in this many bits, the place on the curve and the index.
pub const ROUND_BITS: u32 = 3;
const INDEX_BITS: u32 = 29;

/// The key that sorts the item at `index`, which must be under 2²⁹, into that order.
#[inline(always)]
pub fn insertion_key(index: usize, direction: [f64; 3]) -> u64 {
    let last = (1 << ROUND_BITS) - 1;
    let round = u64::from(last - (scramble(index).leading_zeros() / GROWTH).min(last));
    (round << u32::BITS | u64::from(place_on_curve(direction))) << INDEX_BITS | index as u64
}

/// The index that a key was made from.
#[inline(always)]
pub fn index_in_key(key: u64) -> usize {
    (key % (1 << INDEX_BITS)) as usize
}

/// Unfolds the octahedron of directions into a square, and follows Hilbert's curve through it.
#[inline(always)]
pub fn place_on_curve([x, y, z]: [f64; 3]) -> u32 {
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
