//! The options of the main job.

use std::path::PathBuf;

use clap::Args;

use super::{build::BuildArgs, read::ReadArgs, values::distance, write::WriteArgs};

#[derive(Debug, Args)]
pub(crate) struct HullArgs {
    /// Files that make one cloud; `-` or none reads standard input
    #[arg(value_name = "INPUT", default_value = "-", hide_default_value = true)]
    pub(crate) inputs: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) write: WriteArgs,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
    #[command(flatten)]
    pub(crate) build: BuildArgs,
    /// Prove the hull exact against every input point, which keeps them all in memory
    #[arg(long)]
    pub(crate) check: bool,
    #[command(flatten)]
    pub(crate) simplify: SimplifyArgs,
}

#[derive(Debug, Args)]
pub(crate) struct SimplifyArgs {
    /// Merge faces that are flat within the distance D
    #[arg(long, value_name = "D", value_parser = distance, allow_hyphen_values = true)]
    pub(crate) tolerance: Option<f64>,
    /// Keep at most the N vertices that matter most
    #[arg(long, value_name = "N", value_parser = budget)]
    pub(crate) max_vertices: Option<usize>,
}

fn budget(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&most| most > 0).ok_or("give a whole number of 1 or more, such as 64")
}
