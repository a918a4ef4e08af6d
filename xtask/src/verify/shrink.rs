//! From a failing input to a small one.

use crate::corpus::Points;

/// Drops runs of points, halving their length, for as long as the rest still `fails` and `budget`
/// lasts. The budget counts the points that are tried. If it suffices, no single point of the
/// result can go.
pub(super) fn shrink(
    mut points: Vec<[f64; 3]>,
    mut budget: usize,
    fails: impl Fn(&Points) -> bool,
) -> Vec<[f64; 3]> {
    let mut run = points.len().div_ceil(2);
    while run > 0 {
        let (before, mut start) = (points.len(), 0);
        while start < points.len() {
            let rest = [&points[..start], &points[points.len().min(start + run)..]].concat();
            let Some(left) = budget.checked_sub(rest.len()) else { return points };
            budget = left;
            if fails(&rest) {
                points = rest;
            } else {
                start += run;
            }
        }
        if run > 1 || points.len() == before {
            run = if run == 1 { 0 } else { run.div_ceil(2) };
        }
    }
    points
}
