//! What every study is given, and what they share.

use hull3d_study::Precision;

use super::source::Source;
use crate::outside::Program;

#[derive(Debug)]
pub(super) struct Setup {
    /// The researcher's files and shapes, if any.
    pub(super) sources: Vec<Source>,
    /// The researcher's own algorithm.
    pub(super) program: Option<Program>,
    pub(super) quick: bool,
    pub(super) seed: u64,
}

impl Setup {
    pub(super) fn sources_or(&self, defaults: impl Into<Vec<Source>>) -> Vec<Source> {
        if self.sources.is_empty() { defaults.into() } else { self.sources.clone() }
    }

    pub(super) fn pick<T>(&self, quick: T, full: T) -> T {
        if self.quick { quick } else { full }
    }

    /// Seeds for `count` trials. Runs with different seeds share none.
    pub(super) fn seeds(&self, count: usize) -> impl Iterator<Item = u64> + use<> {
        let mut rng = hull3d_shapes::Rng::new(self.seed);
        (0..count).map(move |_| rng.next_u64())
    }

    /// The greatest kn at which the wraps are run.
    pub(super) fn wrap_limit(&self) -> usize {
        self.pick(20_000_000, 200_000_000)
    }
}

/// The precisions at which failures are counted.
pub(super) fn precisions() -> impl Iterator<Item = Precision> {
    [2, 4, 6, 8, 10, 12, 16, 20, 24, 32, 40, 46, 53].into_iter().filter_map(Precision::new)
}

pub(super) fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole as f64
}
