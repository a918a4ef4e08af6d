//! A given number of vertices that leave the others close to their hull.
//!
//! 1. Fill: keep the vertex that is farthest outside, until there are enough.
//! 2. Exchange: take in the farthest ones left, and drop as many that then stand out much less.
//! 3. If that squashes a solid, start again from a large tetrahedron.

use hull3d_polytope::{Dimension, Hull};
use hull3d_predicates::internal::{cross, dot, sub};

use crate::frame::Frame;
use crate::subset::Subset;

/// A round adds or exchanges one in this many vertices. More rounds choose slightly better.
const ROUND: usize = 16;

/// The most rounds of exchange. They end sooner if one gains nothing.
const EXCHANGES: usize = 16;

/// How many well-spread vertices are tried, in every four, for the largest tetrahedron.
const CANDIDATES: usize = 16;

/// Exactly `count` vertices, which must be fewer than the hull has.
pub(crate) fn choose(hull: &Hull, count: usize) -> Subset<'_> {
    let frame = Frame::of(hull);
    let mut landmarks = frame.landmarks(hull);
    landmarks.truncate(count);
    let start = Subset::new(hull, frame, landmarks);
    let best = improve(start.clone(), count, |_| true);
    if count < 4 || hull.dimension() != Dimension::Solid {
        return best;
    }
    // Being a solid is not enough: a rotated cube has four corners that are flat but for rounding.
    let tetrahedron = large_tetrahedron(&start);
    let least = tetrahedron.hull.volume();
    let is_full = |subset: &Subset| is_solid(subset) && subset.hull.volume() >= least;
    if is_full(&best) { best } else { improve(tetrahedron, count, is_full) }
}

fn is_solid(subset: &Subset) -> bool {
    subset.hull.dimension() == Dimension::Solid
}

/// Four vertices of a solid that span much of its volume, found from three that are far apart.
fn large_tetrahedron<'a>(triangle: &Subset<'a>) -> Subset<'a> {
    let Subset { whole, frame, .. } = *triangle;
    // The peaks include those on both sides of the triangle, however low they are.
    let around = triangle.with(triangle.peaks().iter().map(|peak| peak.vertex));
    let candidates = fill(around, CANDIDATES.min(whole.vertices().len()));
    let points = Vec::from_iter(candidates.hull.coordinates().iter().map(|&p| frame.point(p)));
    let size = |[a, b, c, d]: [usize; 4]| {
        let [u, v, w] = [b, c, d].map(|i| sub(points[i], points[a]));
        dot(cross(u, v), w).abs()
    };
    let pairs = |end: usize| (0..end).flat_map(|b| (0..b).map(move |a| (a, b)));
    let fours = pairs(points.len()).flat_map(|(c, d)| pairs(c).map(move |(a, b)| [a, b, c, d]));
    let largest = fours.max_by(|&a, &b| size(a).total_cmp(&size(b)));
    let largest = largest.map(|four| four.map(|i| candidates.kept[i]).to_vec());
    // Rounding hides the thickness of some solids, but a vertex is off the triangle's plane.
    let others = (0..whole.vertices().len()).map(|vertex| triangle.with([vertex]));
    let mut tetrahedra =
        largest.map(|kept| Subset::new(whole, frame, kept)).into_iter().chain(others);
    tetrahedra.find(is_solid).expect("a solid's vertices are in no one plane")
}

/// Fills `start` up to `count` vertices, and makes the exchanges that help and are allowed.
fn improve(start: Subset<'_>, count: usize, is_allowed: impl Fn(&Subset) -> bool) -> Subset<'_> {
    let mut best = fill(start, count);
    let mut height = greatest_height(&best);
    for _ in 0..EXCHANGES {
        let Some(next) = exchange(&best, height / 2.0) else { break };
        // Two peaks can be one vertex.
        let next = fill(next, count);
        let next_height = greatest_height(&next);
        if next_height > height || !is_allowed(&next) {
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
