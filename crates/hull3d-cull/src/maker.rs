//! Choosing the frame and the size of a sieve.

use hull3d_polytope::internal::{Frame, Sample};
use hull3d_predicates::Bounds;
use hull3d_predicates::internal::{Shear, add, max_norm, sub};

use crate::Options;
use crate::gauge::Gauge;
use crate::sieve::Sieve;

/// Points lie on a surface if this share of them survive a sieve.
const SURFACE_SHARE: f64 = 0.93;

/// If a sieve keeps over this share of a pilot, they may be crowded far from the hull's centre.
const CROWDED_SHARE: f64 = 0.5;

/// The table for n points has this times √n cells, or two for each facet of the sample's hull if
/// that is more. A cell costs as much to make as a survivor does to hull, and finer cells follow
/// the sample's hull more closely.
const CELLS_FACTOR: usize = 4;

/// But it has at most one for this many points, which take as long to sift as a cell to make.
const POINTS_PER_CELL: usize = 48;

/// What all the sieves for one input share.
pub(crate) struct SieveMaker<'a> {
    count: usize,
    shear: Option<&'a Shear>,
    options: Options,
    /// The frame around the crowd of points, once that has proved the better.
    crowd: Option<Frame>,
}

impl<'a> SieveMaker<'a> {
    /// The maker for an input of `count` points.
    pub(crate) fn new(count: usize, shear: Option<&'a Shear>, options: Options) -> Self {
        Self { count, shear, options, crowd: None }
    }

    /// Whether it pays to sift `count` points, if this share of them survives.
    pub(crate) fn pays(&self, count: usize, share: f64) -> bool {
        let smallness = self.options.halfway as f64 / count as f64;
        share * (1.0 + smallness * smallness) <= SURFACE_SHARE
    }

    /// The sieve for a sample, if it stops enough of `pilot`, which stands for `left` points.
    pub(crate) fn sieve(
        &mut self,
        sample: &Sample,
        pilot: &[[f64; 3]],
        left: usize,
    ) -> Option<Sieve> {
        let Self { count, shear, options: Options { threads, .. }, crowd } = *self;
        let bounds = Bounds::of(sample.points()).ok()?;
        let error = shear.map_or([0.0; 3], |shear| shear.error(&bounds));
        let cells = (CELLS_FACTOR * count.isqrt()).min(count / POINTS_PER_CELL);
        let cells = cells.max(2 * sample.surface().facet_count());
        let tried = |frame: Frame| {
            let sieve =
                Sieve::new(&Gauge::new(sample, &frame, error)?, frame, cells, count, threads)?;
            let kept = pilot.iter().filter(|&&point| !sieve.stops(point)).count();
            Some((kept as f64 / pilot.len() as f64, sieve))
        };
        let frame = crowd.unwrap_or_else(|| sample.frame());
        let (mut share, mut sieve) = tried(frame)?;
        if share > CROWDED_SHARE
            && left == count
            && let Some(other) = crowd_frame(frame, pilot).and_then(tried)
            && other.0 < share
        {
            (share, sieve) = other;
            self.crowd = Some(sieve.frame);
        }
        self.pays(left, share).then_some(sieve)
    }
}

/// A frame around the median of `pilot`, if that is far from the centre of the `round` one. Heavy
/// tails put most points in a corner of their hull, where cells seen from its centre are too coarse.
fn crowd_frame(round: Frame, pilot: &[[f64; 3]]) -> Option<Frame> {
    let median = |mut values: Vec<f64>| {
        let middle = values.len() / 2;
        *values.select_nth_unstable_by(middle, f64::total_cmp).1
    };
    let centre = [0, 1, 2].map(|i| median(pilot.iter().map(|point| point[i]).collect()));
    let spread =
        [0, 1, 2].map(|i| median(pilot.iter().map(|p| (p[i] - centre[i]).abs()).collect()));
    let is_crowded = max_norm(sub(round.apply(add(centre, spread)), round.apply(centre))) < 0.25;
    let rows = [0, 1, 2].map(|i| [0, 1, 2].map(|j| if i == j { spread[i].recip() } else { 0.0 }));
    is_crowded.then_some(Frame { centre, rows })
}
