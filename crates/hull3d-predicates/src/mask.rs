//! Picking points out of a block without a branch on each.

/// Points in a block: one for each bit of a mask.
pub const BLOCK: usize = 64;

/// The positions of a mask's set bits, ascending.
#[inline(always)]
pub fn ones(mut mask: u64) -> impl ExactSizeIterator<Item = usize> {
    (0..mask.count_ones()).map(move |_| {
        let position = mask.trailing_zeros() as usize;
        mask &= mask.wrapping_sub(1);
        position
    })
}

/// The positions in a block, below `count`, at which `test` holds. It is tried at all of them.
#[inline(always)]
pub fn those(count: usize, test: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
    let mut flags = [0_u8; BLOCK];
    for (i, flag) in flags.iter_mut().enumerate() {
        *flag = test(i).into();
    }
    // The product gathers the low bit of each byte in its top byte.
    let pack = |bytes| u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let mask = flags.as_chunks().0.iter().rfold(0, |mask, &bytes| mask << 8 | pack(bytes));
    ones(mask & u64::MAX >> BLOCK.saturating_sub(count))
}
