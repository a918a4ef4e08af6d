//! Maintainers' commands.

mod compare;
mod plot;
mod table;
mod workspace;

use clap::Parser;

/// Maintainers' commands for hull3d.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure the papers' claims, as a Markdown report with SVG plots and CSV
    Compare(compare::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Compare(options) => compare::run(&options),
    }
}
