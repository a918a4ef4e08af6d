//! The choice of an algorithm and its options.

use hull3d_giftwrap::{Method, Start};
use hull3d_predicates::{Precision, Ranks};
use hull3d_projective::{Basis, Evaluation};

use crate::choices::{Algorithm, KernelKind, Ranking};
use crate::drive::drive;
use crate::error::StudyError;
use crate::plan::{Options, Plan};
use crate::replay::Replay;
use crate::run::Run;

/// An algorithm with research options. Each algorithm [takes](Algorithm::options) only some, and
/// one that would have no effect is an error.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Study(Plan);

macro_rules! setters {
    ($($(#[$doc:meta])+ $option:ident: $value:ty,)+) => {$(
        $(#[$doc])+
        pub fn $option(mut self, $option: $value) -> Self {
            self.0.options.$option = Some($option);
            self
        }
    )+};
}

impl Study {
    /// The algorithm as it runs by default, on one thread.
    pub fn new(algorithm: Algorithm) -> Self {
        Self(Plan { algorithm, options: Options::default(), counts_signs: false })
    }

    setters! {
        /// Where signs come from. By default they are exact; for divide and conquer, eight-way;
        /// and for gift wrapping with a precision, rounded.
        kernel: KernelKind,
        /// Which points a perturbation moves furthest.
        ranks: Ranks,
        /// The origin of a perturbation; by default near the hull's centre.
        origin: [f64; 3],
        /// The bits of the rounded kernel, of Sugihara's score, and of Day's cotangent test, which
        /// this turns on. There are 24 by default with the rounded kernel, and otherwise 53. Its name
        /// among the options is `bits`.
        precision: Precision,
        /// The seed of the random kernel, or of Mulzer's order; 0 by default.
        seed: u64,
        /// Sugihara's Algorithm 1 or 2.
        method: Method,
        /// How gift wrapping compares candidates; by the kernel by default.
        ranking: Ranking,
        /// Whether Sugihara's section 5 applies.
        start: Start,
        /// The projective wrap's basis.
        basis: Basis,
        /// How the projective wrap tests a point.
        evaluation: Evaluation,
        /// The threshold of Day's cotangent test, which this turns on; his 1e16 by default.
        threshold: f64,
    }

    /// Whether to count what the kernel is asked, for [`Run::signs`]. That is several times slower.
    pub fn count_signs(self, counts_signs: bool) -> Self {
        Self(Plan { counts_signs, ..self.0 })
    }

    /// The name and value of each option that has an effect, defaults included.
    ///
    /// # Errors
    /// If an option is out of place or out of range.
    pub fn options(self) -> Result<Vec<(&'static str, String)>, StudyError> {
        Ok(self.0.completed()?.options.list())
    }

    /// Runs the algorithm once. It ends, whatever the signs.
    ///
    /// # Errors
    /// If an option is out of place or out of range, or a coordinate is not finite.
    pub fn run(self, points: &[[f64; 3]]) -> Result<Run<'_>, StudyError> {
        drive(self.0.completed()?, points, None)
    }

    /// [`run`](Self::run), with a record of each step.
    ///
    /// # Errors
    /// Also if there are more than [`Replay::MAX_POINTS`] or [`Replay::MAX_STEPS`].
    pub fn replay(self, points: &[[f64; 3]]) -> Result<Replay<'_>, StudyError> {
        Replay::record(self.0.completed()?, points)
    }
}
