//! Dropping repeated points, of which a soup of triangles has five in six.
//!
//! Each point is compared with the one earlier point that last had its hash. That takes constant
//! time, and the few repeats that slip through do no harm.

/// The most slots, which then fill the second cache by a quarter.
const MOST_SLOTS: usize = 1 << 16;

/// The items that were not found to equal an earlier one, and their indices.
pub(crate) fn without_repeats<T>(
    items: &[T],
    position: impl Fn(&T) -> [f64; 3],
) -> (Vec<[f64; 3]>, Vec<u32>) {
    const STEP: usize = 256;
    let bits = items.len().next_power_of_two().clamp(2, MOST_SLOTS).ilog2();
    // A vacant slot names the first item, which is earlier than any other.
    let mut latest = vec![0_u32; 1 << bits];
    let (mut indices, mut count) = (Vec::new(), 0);
    for (start, step) in (0..).step_by(STEP).zip(items.chunks(STEP)) {
        indices.resize(count + STEP, 0);
        for (index, item) in (start..).zip(step) {
            let [x, y, z] = position(item);
            let slot = &mut latest[(hash([x, y, z]) >> (u64::BITS - bits)) as usize];
            let [a, b, c] = position(&items[std::mem::replace(slot, index) as usize]);
            indices[count] = index;
            count += usize::from((a != x) | (b != y) | (c != z) | (index == 0));
        }
    }
    indices.truncate(count);
    (indices.iter().map(|&index| position(&items[index as usize])).collect(), indices)
}

/// Bits of a point, of which the high ones are well mixed. Speed counts for more than quality.
#[inline(always)]
fn hash(point: [f64; 3]) -> u64 {
    let mixed = point[0].to_bits()
        ^ point[1].to_bits().rotate_right(11)
        ^ point[2].to_bits().rotate_right(23);
    mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
