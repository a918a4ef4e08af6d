//! Choosing the frame and the size of a sieve.

use hull3d_polytope::internal::{Frame, Sample};
use hull3d_predicates::Bounds;
use hull3d_predicates::internal::{Shear, add, max_norm, sub};

use crate::Options;
use crate::gauge::Gauge;
use crate::sieve::Sieve;

/// Points lie on a surface if this share of a sample are vertices, or survive its sieve.
pub(crate) const SURFACE_SHARE: f64 = 0.93;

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
    pub(crate) count: usize,
    pub(crate) shear: Option<&'a Shear>,
    pub(crate) options: Options,
}

impl SieveMaker<'_> {
    /// The sieve for a sample, if it stops enough of `pilot`.
    pub(crate) fn sieve(&self, sample: &Sample, pilot: &[[f64; 3]]) -> Option<Sieve> {
        let bounds = Bounds::of(sample.points()).ok()?;
        let error = self.shear.map_or([0.0; 3], |shear| shear.error(&bounds));
        let cells = (CELLS_FACTOR * self.count.isqrt())
            .min(self.count / POINTS_PER_CELL)
            .max(2 * sample.surface().facet_count());
        let tried = |frame: Frame| {
            let gauge = Gauge::new(sample, &frame, error)?;
            let sieve = Sieve::new(&gauge, frame, cells, self.count, self.options.threads)?;
            let kept = pilot.iter().filter(|&&point| !sieve.stops(point)).count();
            Some((kept as f64 / pilot.len() as f64, sieve))
        };
        let round = sample.frame();
        let (mut share, mut sieve) = tried(round)?;
        if share > CROWDED_SHARE
            && let Some(other) = crowd_frame(round, pilot).and_then(tried)
            && other.0 < share
        {
            (share, sieve) = other;
        }
        (share <= SURFACE_SHARE).then_some(sieve)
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
