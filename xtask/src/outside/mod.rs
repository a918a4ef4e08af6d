//! Somebody else's hull program, in any language.
//!
//! It is run once for each input, which is never flat. It reads a line `x y z` for each point, and
//! writes a line for each face: indices from 0, counter-clockwise seen from outside.

mod answer;
mod fault;
mod process;
#[cfg(all(test, unix))]
mod tests;

use std::fmt;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::Args;
pub(crate) use fault::Fault;

use crate::corpus::{self, Points};

/// The most output that is read, for each point and once more: some ten times the faces of a hull.
const BYTES_PER_POINT: usize = 512;
const SPARE_BYTES: usize = 1 << 20;

#[derive(Args, Debug)]
pub(crate) struct ProgramOptions {
    /// A shell command that reads points and writes faces: your own algorithm
    #[arg(long, value_name = "COMMAND")]
    program: Option<String>,
    /// How long the program may take for one input
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "10", requires = "program")]
    time_limit: Duration,
}

fn seconds(text: &str) -> Result<Duration> {
    let seconds = text.parse()?;
    ensure!(seconds > 0.0 && seconds <= 1e6, "it must be above 0 and at most a million");
    Ok(Duration::from_secs_f64(seconds))
}

impl ProgramOptions {
    pub(crate) fn program(&self) -> Option<Program> {
        self.program.clone().map(|command| Program { command, limit: self.time_limit })
    }
}

/// `Display` writes the command.
#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub(crate) command: String,
    pub(crate) limit: Duration,
}

/// Faces that are well formed, and may yet be wrong.
#[derive(Debug)]
pub(crate) struct Answer {
    /// Each has three corners or more, and each corner is a point.
    pub(crate) faces: Vec<Vec<usize>>,
    /// From its start to its end, so with the time that it takes to load, read and write.
    pub(crate) elapsed: Duration,
}

impl Program {
    pub(crate) fn run(&self, points: &Points) -> Result<Answer, Fault> {
        let most = SPARE_BYTES + BYTES_PER_POINT * points.len();
        let (output, elapsed) =
            process::run(&self.command, corpus::to_text(points), most, self.limit)?;
        Ok(Answer { faces: answer::parse(&output, points.len())?, elapsed })
    }

    /// The options that name this program, for a shell.
    pub(crate) fn options(&self) -> String {
        format!("--program {} --time-limit {}", quoted(&self.command), self.limit.as_secs_f64())
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.command)
    }
}

/// Text as one word of a shell command.
pub(crate) fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}
