//! Why a study cannot be made. A run that goes wrong is a finding, and none of these.

use std::fmt;

use hull3d_polytope::InputError;

use crate::choices::{Algorithm, KernelKind, Named};

/// Why a study cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StudyError {
    /// The points have no hull.
    Input(InputError),
    /// An option is not among the algorithm's [options](Algorithm::options).
    OptionNotTaken {
        /// The algorithm.
        algorithm: Algorithm,
        /// The option's name.
        option: &'static str,
    },
    /// A kernel is not among the algorithm's [kernels](Algorithm::kernels).
    KernelNotTaken {
        /// The algorithm.
        algorithm: Algorithm,
        /// The kernel.
        kernel: KernelKind,
    },
    /// An option would change nothing, given the others.
    OptionIdle {
        /// The option's name.
        option: &'static str,
        /// What would give it an effect.
        needs: &'static str,
    },
    /// The threshold is not positive.
    InvalidThreshold,
    /// The origin is not finite.
    InvalidOrigin,
    /// There are more points than a replay holds.
    TooManyPoints {
        /// The most that it holds.
        limit: usize,
    },
    /// The run, or a right one, has more steps than a replay holds.
    TooManySteps {
        /// The most that it holds.
        limit: usize,
    },
}

impl fmt::Display for StudyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Input(error) => error.fmt(f),
            Self::OptionNotTaken { algorithm, option } => {
                let (name, taken) = (algorithm.name(), algorithm.options().join(", "));
                write!(f, "{name} does not take {option}; it takes {taken}")
            }
            Self::KernelNotTaken { algorithm, kernel } => {
                let taken = Vec::from_iter(algorithm.kernels().iter().map(|kernel| kernel.name()));
                let (name, kernel, taken) = (algorithm.name(), kernel.name(), taken.join(", "));
                write!(
                    f,
                    "{name} needs consistent signs, and does not take the {kernel} kernel; it takes {taken}"
                )
            }
            Self::OptionIdle { option, needs } => {
                write!(f, "{option} has no effect without {needs}")
            }
            Self::InvalidThreshold => f.write_str("the threshold must be positive"),
            Self::InvalidOrigin => f.write_str("the origin must be finite"),
            Self::TooManyPoints { limit } => write!(f, "a replay holds at most {limit} points"),
            Self::TooManySteps { limit } => write!(f, "a replay holds at most {limit} steps"),
        }
    }
}

impl std::error::Error for StudyError {}

impl From<InputError> for StudyError {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}
