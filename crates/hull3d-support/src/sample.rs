//! Looking at part of an input.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

/// Bits that are drawn at random once in a process, for choices that no input may be made to defeat
/// and that no result depends on.
pub fn random_key() -> u64 {
    static KEY: LazyLock<u64> = LazyLock::new(|| RandomState::new().hash_one(()));
    *KEY
}

/// Bits that look random, for a number. Hulls take the same steps on every run.
#[inline(always)]
pub(crate) fn scramble(number: usize) -> u64 {
    let mixed = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
}

/// `size` of the first `count` positions, ascending: one at random from each of as many equal
/// runs, so that sorted input is covered evenly and no period of it is met.
pub fn sample_positions(count: usize, size: usize) -> impl ExactSizeIterator<Item = usize> {
    let size = size.min(count);
    let boundary = move |run: usize| (run as u64 * count as u64 / size as u64) as usize;
    (0..size).map(move |run| {
        let (start, end) = (boundary(run), boundary(run + 1));
        start + (((scramble(run ^ count) >> 32) * (end - start) as u64) >> 32) as usize
    })
}
