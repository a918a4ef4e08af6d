//! The options of `hull3d check`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::{read::ReadArgs, values::distance};

#[derive(Debug, Args)]
#[command(
    after_help = "Exit status: 0 the mesh is sound, 1 it is not or cannot be read, 2 bad usage."
)]
pub(crate) struct CheckArgs {
    /// An OBJ, OFF, PLY or STL file; `-` reads standard input
    pub(crate) mesh: PathBuf,
    /// The points that it should be the hull of [default: its own vertices]
    #[arg(long, value_name = "INPUT")]
    pub(crate) points: Option<PathBuf>,
    /// Forgive faults that are at most this far off
    #[arg(long, value_name = "D", default_value = "0", value_parser = distance, allow_negative_numbers = true)]
    pub(crate) tolerance: f64,
    /// Print the findings in this form
    #[arg(long, value_name = "FORMAT", ignore_case = true, default_value = "text")]
    pub(crate) to: Form,
    #[command(flatten, next_help_heading = "Reading the points")]
    pub(crate) read: ReadArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Form {
    Text,
    Json,
}
