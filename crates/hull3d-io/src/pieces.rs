//! Running one job on each piece of a block, on threads where the crate has them.

/// How many pieces a block is worth cutting into.
pub(crate) fn worthwhile() -> usize {
    /// Beyond this, a piece of a block is too small to pay for waking a thread.
    #[cfg(feature = "parallel")]
    const MOST: usize = 16;
    #[cfg(feature = "parallel")]
    return match rayon::current_num_threads() {
        1 => 1,
        // More pieces than threads, so that a thread that wakes late holds nobody up.
        threads => (4 * threads).min(MOST),
    };
    #[cfg(not(feature = "parallel"))]
    1
}

/// The results of `job` on each of `pieces`, in their order.
pub(crate) fn map<T: Sync, R: Send>(pieces: &[T], job: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if pieces.len() > 1 {
        use rayon::prelude::*;
        return pieces.par_iter().map(job).collect();
    }
    pieces.iter().map(job).collect()
}
