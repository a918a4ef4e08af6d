//! From the options that were given to those that apply.

use hull3d_giftwrap::{Method, Start};
use hull3d_predicates::{Precision, Ranks};
use hull3d_projective::{Basis, Evaluation};

use crate::choices::{Algorithm, KernelKind, Named, Ranking};
use crate::error::StudyError;

/// The threshold in Day's listing.
const DAYS_THRESHOLD: f64 = 1e16;

/// An algorithm and its options. In a [completed](Self::completed) plan, just those that have an
/// effect are set, but for an origin that the kernel is left to choose.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plan {
    pub(crate) algorithm: Algorithm,
    pub(crate) options: Options,
    pub(crate) counts_signs: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Options {
    pub(crate) kernel: Option<KernelKind>,
    pub(crate) ranks: Option<Ranks>,
    pub(crate) origin: Option<[f64; 3]>,
    pub(crate) precision: Option<Precision>,
    pub(crate) seed: Option<u64>,
    pub(crate) method: Option<Method>,
    pub(crate) ranking: Option<Ranking>,
    pub(crate) start: Option<Start>,
    pub(crate) basis: Option<Basis>,
    pub(crate) evaluation: Option<Evaluation>,
    pub(crate) threshold: Option<f64>,
}

impl Options {
    /// The name and value of each that is set.
    pub(crate) fn list(&self) -> Vec<(&'static str, String)> {
        fn name(choice: Option<impl Named>) -> Option<String> {
            choice.map(|choice| choice.name().into())
        }
        let all = [
            ("kernel", name(self.kernel)),
            ("ranks", name(self.ranks)),
            ("origin", self.origin.map(|[x, y, z]| format!("{x:?},{y:?},{z:?}"))),
            ("bits", self.precision.map(|precision| precision.bits().to_string())),
            ("seed", self.seed.map(|seed| seed.to_string())),
            ("method", name(self.method)),
            ("ranking", name(self.ranking)),
            ("start", name(self.start)),
            ("basis", name(self.basis)),
            ("evaluation", name(self.evaluation)),
            ("threshold", self.threshold.map(|threshold| format!("{threshold:e}"))),
        ];
        all.into_iter().filter_map(|(option, value)| Some((option, value?))).collect()
    }
}

impl Plan {
    /// The plan with its defaults filled in, unless an option is out of place.
    pub(crate) fn completed(self) -> Result<Self, StudyError> {
        self.check()?;
        let Self { algorithm, options: given, .. } = self;
        let kernel = given.kernel.unwrap_or(match algorithm {
            Algorithm::Divide => KernelKind::EightWay,
            Algorithm::GiftWrap if given.precision.is_some() => KernelKind::Rounded,
            _ => KernelKind::Exact,
        });
        let [wraps, projects] =
            [Algorithm::GiftWrap, Algorithm::Projective].map(|a| a == algorithm);
        let is_perturbed = kernel.perturbation().is_some();
        let is_seeded = kernel == KernelKind::Random || algorithm == Algorithm::Incremental;
        let by_cotangent = algorithm == Algorithm::Divide
            && (given.threshold.is_some() || given.precision.is_some());
        let precision = match kernel {
            KernelKind::Rounded => Some(Precision::SINGLE),
            _ => {
                (by_cotangent || given.ranking == Some(Ranking::Score)).then_some(Precision::DOUBLE)
            }
        };
        let options = Options {
            kernel: Some(kernel),
            ranks: is_perturbed.then(|| given.ranks.unwrap_or_default()),
            origin: given.origin.filter(|_| is_perturbed),
            precision: precision.map(|default| given.precision.unwrap_or(default)),
            seed: is_seeded.then(|| given.seed.unwrap_or(0)),
            method: wraps.then(|| given.method.unwrap_or_default()),
            ranking: wraps.then(|| given.ranking.unwrap_or(Ranking::Kernel)),
            start: wraps.then(|| given.start.unwrap_or_default()),
            basis: projects.then(|| given.basis.unwrap_or_default()),
            evaluation: projects.then(|| given.evaluation.unwrap_or_default()),
            threshold: by_cotangent.then(|| given.threshold.unwrap_or(DAYS_THRESHOLD)),
        };
        let kept = options.list();
        match given.list().into_iter().find(|option| !kept.contains(option)) {
            None => Ok(Self { options, ..self }),
            Some((option, _)) => Err(StudyError::OptionIdle { option, needs: needs(option) }),
        }
    }

    /// Whether every decision of a completed plan's run is sure to be right.
    pub(crate) fn is_exact(&self) -> bool {
        let is_inexact =
            matches!(self.options.kernel, Some(KernelKind::Float | KernelKind::Random));
        !is_inexact && self.options.precision.is_none()
    }

    fn check(&self) -> Result<(), StudyError> {
        let Self { algorithm, options, .. } = *self;
        let mut given = options.list().into_iter().map(|(option, _)| option);
        if let Some(option) = given.find(|option| !algorithm.options().contains(option)) {
            Err(StudyError::OptionNotTaken { algorithm, option })
        } else if let Some(kernel) = options.kernel.filter(|k| !algorithm.kernels().contains(k)) {
            Err(StudyError::KernelNotTaken { algorithm, kernel })
        } else if options.threshold.is_some_and(|threshold| threshold.is_nan() || threshold <= 0.0)
        {
            Err(StudyError::InvalidThreshold)
        } else if options.origin.is_some_and(|origin| !origin.iter().all(|x| x.is_finite())) {
            Err(StudyError::InvalidOrigin)
        } else {
            Ok(())
        }
    }
}

fn needs(option: &str) -> &'static str {
    match option {
        "bits" => "the rounded kernel, or the ranking by score",
        "seed" => "the random kernel",
        _ => "one of the kernels sos, eight-way and inward",
    }
}
