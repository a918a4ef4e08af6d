//! Timing several contestants on one input, in turns.

use std::time::Duration;

use anyhow::{Result, anyhow, bail, ensure};

use super::contestant::Contestant;
use super::process::{Process, Stop};
use super::workload::Clouds;
use crate::table::rounded;

/// A turn repeats calls for this many seconds, so that the quickest are timed with warm caches.
const TURN: f64 = 0.02;
/// A contestant sits out further rounds after this many seconds: long calls vary little.
pub(super) const ENOUGH: f64 = 1.5;

/// A contestant's best call.
#[derive(Clone, Copy, Debug)]
pub(super) struct Score {
    pub(super) seconds: f64,
    pub(super) vertices: usize,
    /// Peak resident bytes beyond the input, in the first call.
    pub(super) memory: Option<u64>,
}

pub(super) type Outcome = Result<Score, Stop>;

/// An outcome's milliseconds, or why there are none.
pub(super) fn milliseconds(outcome: &Outcome) -> String {
    match outcome {
        Ok(score) => rounded(1e3 * score.seconds),
        Err(Stop::TooSlow(limit)) => format!("over {}", limit.as_millis()),
        Err(Stop::Failed) => "failed".into(),
    }
}

/// How long a race goes on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub(super) rounds: u32,
    /// For one call.
    pub(super) limit: Duration,
    pub(super) check: bool,
}

struct Runner {
    process: Process,
    best: Score,
    spent: f64,
    limit: Duration,
}

impl Runner {
    fn start(contestant: Contestant, clouds: &Clouds, rules: Rules) -> Result<Self, Stop> {
        let limit = rules.limit;
        let mut process = Process::start(contestant.command(), clouds)?;
        let (seconds, vertices) = process.run(limit)?;
        let best = Score { seconds, vertices, memory: process.extra_memory() };
        Ok(Self { process, best, spent: seconds, limit })
    }

    fn take_turn(mut self) -> Result<Self, Stop> {
        let end = ENOUGH.min(self.spent + TURN);
        while self.spent < end {
            let (seconds, _) = self.process.run(self.limit)?;
            self.best.seconds = self.best.seconds.min(seconds);
            // The floor stands for the exchange itself, which outlasts the quickest calls.
            self.spent += seconds.max(5e-5);
        }
        Ok(self)
    }
}

/// Each contestant's outcome, in order. It is an error for one of ours to fail or be wrong.
pub(super) fn race(
    contestants: &[Contestant],
    clouds: &Clouds,
    rules: Rules,
) -> Result<Vec<Outcome>> {
    let mut runners: Vec<_> =
        contestants.iter().map(|&c| Runner::start(c, clouds, rules)).collect();
    for _ in 1..rules.rounds {
        runners = runners.into_iter().map(|runner| runner?.take_turn()).collect();
    }
    let mut vertices = None;
    for (contestant, runner) in contestants.iter().zip(&mut runners) {
        if let Contestant::Ours(_) = contestant {
            let name = contestant.name();
            let runner = match runner {
                Ok(runner) => runner,
                Err(Stop::TooSlow(_)) => continue,
                Err(Stop::Failed) => bail!("{name} gave no hull"),
            };
            let agreed = *vertices.get_or_insert(runner.best.vertices);
            ensure!(runner.best.vertices == agreed, "{name} found another number of vertices");
            if rules.check {
                runner.process.check().map_err(|fault| anyhow!("{name} is wrong: {fault}"))?;
            }
        }
    }
    Ok(runners.into_iter().map(|runner| Ok(runner?.best)).collect())
}
