//! Any kernel as one type, so that each algorithm is compiled once.

use hull3d_predicates::{
    Axis, Consistent, Exact, Filter, Float, Kernel, Perturbed, PointId, Precision, Random, Rounded,
    Sign,
};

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

#[derive(Clone, Copy)]
pub(crate) struct Signs<'a> {
    kernel: &'a dyn Kernel,
    /// Kept at hand, since most tests need nothing else.
    points: &'a [[f64; 3]],
    filter: &'a Filter,
}

impl<'a> Signs<'a> {
    pub(crate) fn new(kernel: &'a dyn Kernel) -> Self {
        Self { kernel, points: kernel.points(), filter: kernel.filter() }
    }
}

impl Kernel for Signs<'_> {
    fn points(&self) -> &[[f64; 3]] {
        self.points
    }

    fn filter(&self) -> &Filter {
        self.filter
    }

    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        self.kernel.compare(axis, a, b)
    }

    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        self.kernel.orient2d(along, a, b, c)
    }

    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        self.kernel.orient3d(a, b, c, d)
    }
}

/// A plan gives no other kernel to an algorithm that asks for this.
impl Consistent for Signs<'_> {}
