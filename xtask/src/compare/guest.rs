//! The researcher's own program, timed and judged beside our algorithms.

use hull3d::check::MeshCheck;

use super::source::Points;
use crate::outside::Program;

/// Its name in tables and plots.
pub(super) const NAME: &str = "program";

/// The most runs on one input, and the milliseconds after which there is no further one.
const ROUNDS: u32 = 5;
const BUDGET: f64 = 200.0;

/// A program's way through inputs of growing cost.
pub(super) struct Guest<'a> {
    /// None once it has given no answer, since it would hardly do better on the next input.
    program: Option<&'a Program>,
    pub(super) failures: Vec<String>,
}

impl<'a> Guest<'a> {
    pub(super) fn new(program: Option<&'a Program>) -> Self {
        Self { program, failures: Vec::new() }
    }

    /// The least milliseconds that it takes to answer for an `input`, rightly or not.
    pub(super) fn time(&mut self, input: &str, points: &Points) -> Option<f64> {
        let (program, mut least) = (self.program?, f64::INFINITY);
        for round in 1..=ROUNDS {
            let answer = match program.run(points) {
                Ok(answer) => answer,
                Err(fault) => {
                    self.failures.push(format!("{input}: {fault}"));
                    self.program = None;
                    return None;
                }
            };
            least = least.min(1e3 * answer.elapsed.as_secs_f64());
            let faults = match MeshCheck::new().run(points, answer.faces) {
                Ok(findings) => findings.faults().iter().map(ToString::to_string).collect(),
                Err(error) => vec![error.to_string()],
            };
            self.failures.extend(faults.iter().map(|fault| format!("{input}: {fault}")));
            if !faults.is_empty() || least * f64::from(round) > BUDGET {
                break;
            }
        }
        Some(least)
    }
}
