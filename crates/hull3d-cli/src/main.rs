//! The `hull3d` command: the exact convex hull of the points in any files.
//!
//! ```text
//! hull3d scan.laz --check -o hull.obj
//! hull3d generate ball 1000000 | hull3d --to json
//! hull3d locate part.stl probes.csv
//! hull3d study points.xyz -a giftwrap --bits 8 -o steps.html
//! ```
//!
//! It joins `hull3d-io` to `hull3d`, and knows no geometry of its own.

mod answer;
mod args;
mod check;
mod failure;
mod format;
mod generate;
mod group;
mod hull;
mod input;
mod locate;
mod output;
mod progress;
mod region;
mod sample;
mod study;
mod summary;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};
use failure::Failure;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match &cli.command {
        None => match &cli.hull.group {
            Some(column) => group::run(&cli.hull, column),
            None => hull::run(&cli.hull),
        },
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Locate(args)) => locate::run(args),
        Some(Command::Intersect(args)) => region::intersect(args),
        Some(Command::Halfspaces(args)) => region::halfspaces(args),
        Some(Command::Study(args)) => study::run(args),
        Some(Command::Check(args)) => check::run(args),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
