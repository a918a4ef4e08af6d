//! The three methods, and which of them suit an input.

use hull3d_polytope::internal::Sample;

use crate::scan::MOST_POINTS;

/// Up to this many points the scan is tried unseen. If it gives up, little is lost.
const ALWAYS_SCANNED: usize = 1200;

/// It is tried on more if the hull of their sample has at most this many vertices.
const VERTICES_TO_SCAN: usize = 40;

/// A hull of fewer points than this stays in the cache, where Quickhull is as fast as walking.
const LEAST_TO_WALK: usize = 3000;

/// Walking wins if more than this share of a sample's points are vertices. An interior point
/// costs it more than it costs Quickhull, and a vertex less.
const SHARE_TO_WALK: f64 = 0.8;

/// It also wins if the sample has this many vertices: Quickhull's cost for each point grows with
/// the size of the hull, and a walk's does not.
const VERTICES_TO_WALK: usize = 400;

/// A way to add points to a hull.
#[derive(Clone, Copy, Debug)]
pub enum Method<'a> {
    /// Each point is tested against every face.
    Scan,
    /// Each point walks over the surface, which starts as that of a sample. The sample must lie in
    /// the hull, and those of its points that are extreme there must be in the input.
    Walk(&'a Sample),
    /// Each point is kept with one facet that it sees.
    Quickhull,
}

impl<'a> Method<'a> {
    /// Whether the choice for so many points gains much by a sample.
    pub fn needs_sample(count: usize) -> bool {
        count >= LEAST_TO_WALK
    }

    /// The methods to try on `count` points, the likeliest first.
    pub fn suiting(count: usize, sample: Option<&'a Sample>) -> impl Iterator<Item = Self> + Clone {
        let first = sample.and_then(|sample| {
            let vertices = sample.points().len();
            if sample.share_of_vertices() >= SHARE_TO_WALK || vertices >= VERTICES_TO_WALK {
                (count >= LEAST_TO_WALK).then_some(Self::Walk(sample))
            } else {
                (vertices <= VERTICES_TO_SCAN && count <= MOST_POINTS).then_some(Self::Scan)
            }
        });
        first
            .or((count <= ALWAYS_SCANNED).then_some(Self::Scan))
            .into_iter()
            .chain([Self::Quickhull])
    }
}
