//! Times that can be set beside each other.

use std::time::Instant;

use super::setup::Setup;

/// The most turns that a contender gets, and the milliseconds after which it gets no further one.
const ROUNDS: u32 = 15;
const QUICK_BUDGET: f64 = 20.0;
const FULL_BUDGET: f64 = 200.0;

/// The least milliseconds that `run` takes for each contender, and what it first returned. They
/// take turns, so that a passing disturbance does not fall on one alone.
pub(super) fn race<C, T>(setup: &Setup, contenders: &[C], run: impl Fn(&C) -> T) -> Vec<(f64, T)> {
    let timed = |contender| {
        let start = Instant::now();
        let result = std::hint::black_box(run(contender));
        (1e3 * start.elapsed().as_secs_f64(), result)
    };
    let mut results: Vec<_> = contenders.iter().map(timed).collect();
    for round in 1..ROUNDS {
        for (contender, (least, _)) in contenders.iter().zip(&mut results) {
            if *least * f64::from(round) < setup.pick(QUICK_BUDGET, FULL_BUDGET) {
                *least = least.min(timed(contender).0);
            }
        }
    }
    results
}
