//! Maintainers' commands.

mod plot;
mod table;
mod workspace;

use clap::Parser;

/// Maintainers' commands for hull3d.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {}

fn main() -> anyhow::Result<()> {
    match Task::parse() {}
}
