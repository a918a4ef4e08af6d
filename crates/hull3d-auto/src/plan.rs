//! One look at the input, and the steps that follow from it. No choice changes the result.

use hull3d_polytope::Threads;
use hull3d_polytope::internal::{Sample, shear_for};
use hull3d_predicates::Axis;
use hull3d_predicates::internal::Shear;
use hull3d_quick::internal::Method;

use crate::bounded::{Bounded, unplanned};
use crate::repeats::without_repeats;

/// Below this many points nothing pays but to scan them. Near it, culling saves what it costs.
const LEAST_TO_PLAN: usize = 2500;

/// Consecutive points that are searched for repeats. A mesh lists neighbouring triangles together.
const WINDOW: usize = 96;

/// Dropping repeats pays if at least this many of the window are repeats.
const REPEATS: usize = WINDOW / 4;

/// Chunks pay from this many points on, which are too many for the second cache.
const LEAST_FOR_CHUNKS: usize = 1 << 17;

/// And only if under this share of the sample are vertices, since a chunk's are found twice.
const SHARE_FOR_CHUNKS: f64 = 0.125;

/// Whether to drop repeated points before anything else.
pub(crate) fn has_repeats<T>(items: &[T], position: impl Fn(&T) -> [f64; 3]) -> bool {
    let window = items.get(items.len() / 2..).and_then(|half| half.get(..WINDOW));
    window.is_some_and(|window| without_repeats(window, position).0.len() + REPEATS <= WINDOW)
}

/// What a sample tells of an input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// The coordinate that the whole sample shares, if there is one.
    pub(crate) level: Option<(Axis, f64)>,
    /// The map that makes the sample well shaped, if it is thin and tilted.
    pub(crate) shear: Option<Shear>,
    /// The hull of the sample's images under that map, unless they are flat.
    pub(crate) sample: Option<Sample>,
}

impl Plan {
    pub(crate) fn new<T: Sync>(
        items: &[T],
        position: impl Fn(&T) -> [f64; 3] + Sync,
        threads: Threads,
        bounded: &mut Bounded,
    ) -> Self {
        if items.len() < LEAST_TO_PLAN {
            return Self::default();
        }
        let mut points = Sample::draw(items, position, threads);
        let level = Axis::ALL
            .into_iter()
            .map(|axis| (axis, points[0][axis.index()]))
            .find(|&(axis, level)| points.iter().all(|point| point[axis.index()] == level));
        if level.is_some() {
            return Self { level, ..Self::default() };
        }
        let shear = shear_for(&points);
        if let Some(shear) = &shear {
            points.iter_mut().for_each(|point| *point = shear.apply(*point));
        }
        let surface = bounded.surface(&points, unplanned(points.len()));
        Self { level, shear, sample: surface.and_then(|surface| Sample::new(&points, surface)) }
    }

    /// Whether to hull so many points in chunks: those that the cull left, or left alone.
    pub(crate) fn suits_chunks(&self, count: usize) -> bool {
        let has_few_vertices = |sample: &Sample| sample.share_of_vertices() < SHARE_FOR_CHUNKS;
        count >= LEAST_FOR_CHUNKS && self.sample.as_ref().is_none_or(has_few_vertices)
    }

    /// The methods to try on so many points, in order.
    pub(crate) fn methods(&self, count: usize) -> impl Iterator<Item = Method<'_>> + Clone {
        // A walk starts from the sample, and its images are not among the points.
        let is_possible =
            |method: &Method| self.shear.is_none() || !matches!(method, Method::Walk(_));
        Method::suiting(count, self.sample.as_ref()).filter(is_possible)
    }
}
