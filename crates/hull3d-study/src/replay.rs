//! A run with a record of its steps.

use std::io::{self, Write};

use crate::drive::drive;
use crate::error::StudyError;
use crate::film::{self, Film};
use crate::page;
use crate::plan::Plan;
use crate::run::Run;
use crate::signs::perturbed;
use crate::tell::ending;

/// A run with a record of its steps, as the algorithm itself reported them.
#[derive(Debug)]
pub struct Replay<'a> {
    plan: Plan,
    run: Run<'a>,
    film: Film<'a>,
    /// That of the perturbation, if there is one.
    origin: Option<[f64; 3]>,
}

impl<'a> Replay<'a> {
    /// The most points that a replay holds.
    pub const MAX_POINTS: usize = 5_000;
    /// The most steps that a replay holds.
    pub const MAX_STEPS: usize = film::MAX_STEPS;

    pub(crate) fn record(plan: Plan, points: &'a [[f64; 3]]) -> Result<Self, StudyError> {
        let too_long = StudyError::TooManySteps { limit: Self::MAX_STEPS };
        if points.len() > Self::MAX_POINTS {
            return Err(StudyError::TooManyPoints { limit: Self::MAX_POINTS });
        }
        // A right run takes about a step for each face, or more. This spares waiting for it.
        if hull3d_auto::internal::convex_hull(points)?.faces().len() > Self::MAX_STEPS {
            return Err(too_long);
        }
        let mut film = Film::new(points, !plan.is_exact());
        film.step(ending::opening(points.len()));
        let run = drive(plan, points, Some(&mut film))?;
        let kernel = perturbed(&plan.options, points)?.filter(|_| !points.is_empty());
        if !film.is_overfull() {
            ending::tell(&mut film, &run, kernel.as_ref());
        }
        let origin = kernel.map(|kernel| kernel.origin());
        if film.is_overfull() { Err(too_long) } else { Ok(Self { plan, run, film, origin }) }
    }

    /// The run.
    pub fn run(&self) -> &Run<'a> {
        &self.run
    }

    /// A sentence for each step, in the terms of the algorithm's paper.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = &str> {
        self.film.steps.iter().map(|step| step.text.as_str())
    }

    /// The position among the [steps](Self::steps) of the first that exact signs would not have
    /// allowed. A run that does not give the hull always has one.
    pub fn first_wrong_step(&self) -> Option<usize> {
        self.film.first_wrong.as_ref().map(|wrong| wrong.step)
    }

    /// Writes an HTML page that plays the steps, and needs no other file and no network. It calls
    /// the points by `name`, which may be any text.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_page(&self, name: &str, out: impl Write) -> io::Result<()> {
        page::write(name, self.plan, &self.run, &self.film, self.origin, out)
    }
}
