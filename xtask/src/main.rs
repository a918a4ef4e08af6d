//! Maintainers' commands.

mod bench;
mod compare;
mod corpus;
mod cross;
mod outside;
mod plot;
mod table;
mod verify;
mod workspace;

use clap::Parser;

/// Maintainers' commands for hull3d.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure the papers' claims, as a Markdown report with SVG plots and CSV
    Compare(compare::Options),
    /// Check every algorithm, kernel and option against an independent referee
    Verify(verify::Options),
    /// Measure time and memory, beside other libraries and against our targets
    Bench(bench::Options),
    /// Test on aarch64 and i686 under qemu, and compare their answers with this processor's
    Cross(cross::Options),
    /// Print the answers that `cross` compares
    #[command(hide = true)]
    Answers,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Compare(options) => compare::run(&options),
        Task::Verify(options) => verify::run(options),
        Task::Bench(options) => bench::run(options),
        Task::Cross(options) => cross::run(&options),
        Task::Answers => cross::print_answers(),
    }
}
