//! The kernel that a study asks for.

use hull3d_predicates::{Exact, Float, Kernel, Perturbed, Precision, Random, Rounded};

use crate::choices::KernelKind;
use crate::error::StudyError;
use crate::plan::Options;

/// The kernel that a completed plan asks for.
pub(crate) fn kernel<'a>(
    options: &Options,
    points: &'a [[f64; 3]],
) -> Result<Box<dyn Kernel + 'a>, StudyError> {
    if let Some(perturbed) = perturbed(options, points)? {
        return Ok(Box::new(perturbed));
    }
    Ok(match options.kernel {
        Some(KernelKind::Float) => Box::new(Float::new(points)?),
        Some(KernelKind::Rounded) => {
            Box::new(Rounded::new(points, options.precision.unwrap_or(Precision::SINGLE))?)
        }
        Some(KernelKind::Random) => Box::new(Random::new(points, options.seed.unwrap_or(0))?),
        _ => Box::new(Exact::new(points)?),
    })
}

/// The same, if it is perturbed.
pub(crate) fn perturbed<'a>(
    options: &Options,
    points: &'a [[f64; 3]],
) -> Result<Option<Perturbed<'a>>, StudyError> {
    let Some(perturbation) = options.kernel.and_then(KernelKind::perturbation) else {
        return Ok(None);
    };
    let kernel =
        Perturbed::new(points, perturbation)?.with_ranks(options.ranks.unwrap_or_default());
    let kernel = options.origin.into_iter().try_fold(kernel, Perturbed::with_origin);
    kernel.map(Some).map_err(|_| StudyError::InvalidOrigin)
}
