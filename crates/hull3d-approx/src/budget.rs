//! A given number of vertices that leave the others close to their hull.
//!
//! 1. Fill: keep the vertex that is farthest outside, until there are enough.
//! 2. Exchange: take in the farthest ones left, and drop as many that then stand out much less.

use hull3d_polytope::Hull;

use crate::frame::Frame;
use crate::subset::Subset;

/// A round adds or exchanges one in this many vertices. More rounds choose slightly better.
const ROUND: usize = 16;

/// The most rounds of exchange. They end sooner if one gains nothing.
const EXCHANGES: usize = 16;

/// Exactly `count` vertices, which must be fewer than the hull has.
pub(crate) fn choose(hull: &Hull, count: usize) -> Subset<'_> {
    let frame = Frame::of(hull);
    let mut landmarks = frame.landmarks(hull);
    landmarks.truncate(count);
    let mut best = fill(Subset::new(hull, frame, landmarks), count);
    let mut height = greatest_height(&best);
    for _ in 0..EXCHANGES {
        let Some(next) = exchange(&best, height / 2.0) else { break };
        // Two peaks can be one vertex.
        let next = fill(next, count);
        let next_height = greatest_height(&next);
        if next_height > height {
            break;
        }
        (best, height) = (next, next_height);
    }
    best
}

fn greatest_height(subset: &Subset) -> f64 {
    subset.peaks().iter().fold(0.0, |greatest, peak| peak.height.max(greatest))
}

fn fill(mut subset: Subset, count: usize) -> Subset {
    while subset.len() < count {
        let room = count - subset.len();
        let mut more = highest_peaks(&subset, room.min(subset.len().div_ceil(ROUND)));
        if more.is_empty() {
            // All the rest are within rounding of the planes.
            let measured = |vertex| (subset.gap(vertex, 0.0).distance(0.0), vertex);
            let mut rest = Vec::from_iter(subset.dropped().into_iter().map(measured));
            rest.sort_by(|a, b| b.0.total_cmp(&a.0));
            more.extend(rest.iter().take(room.min(subset.len())).map(|&(_, vertex)| vertex));
        }
        subset = subset.with(more);
    }
    subset
}

/// Up to `count` of the highest peaks. Peaks over faces that touch are often the same bulge, so
/// of those only one is taken; a corner that many faces share does not count as touching.
fn highest_peaks(subset: &Subset, count: usize) -> Vec<usize> {
    let mut peaks = subset.peaks();
    peaks.sort_by(|a, b| b.height.total_cmp(&a.height));
    let least = peaks.first().map_or(0.0, |peak| peak.height / 2.0);
    let mut touched = vec![false; subset.len()];
    let worthy = peaks.iter().take_while(|peak| peak.height >= least);
    let apart = worthy.filter(|peak| {
        let is_hub = |id| subset.hull.vertex(id).edges().len() > ROUND;
        let is_apart = peak.base.iter().all(|&id| !touched[id.index()] || is_hub(id));
        peak.base.iter().for_each(|id| touched[id.index()] |= is_apart);
        is_apart
    });
    apart.take(count).map(|peak| peak.vertex).collect()
}

/// Trades vertices for peaks, if with those they stand out by at most `limit`.
fn exchange<'a>(subset: &Subset<'a>, limit: f64) -> Option<Subset<'a>> {
    let peaks = highest_peaks(subset, subset.len().div_ceil(ROUND));
    let grown = subset.with(peaks.iter().copied());
    let (mut gone, mut dropped) = (vec![false; grown.len()], Vec::new());
    for (_, id) in grown.shallow(&Vec::from_iter(grown.hull.vertex_ids()), limit) {
        let vertex = grown.kept[id.index()];
        // Each of two neighbours may be shallow only because of the other.
        if subset.kept.binary_search(&vertex).is_ok()
            && grown.hull.vertex(id).neighbours().all(|v| !gone[v.id().index()])
        {
            gone[id.index()] = true;
            dropped.push(vertex);
        }
    }
    let mut kept = subset.kept.clone();
    for (old, &new) in dropped.iter().zip(&peaks) {
        kept[subset.kept.binary_search(old).ok()?] = new;
    }
    (kept != subset.kept).then(|| Subset::new(subset.whole, subset.frame, kept))
}
