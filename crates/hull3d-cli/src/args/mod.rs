//! The command line. The comments on its fields are the help.

pub(crate) mod build;
pub(crate) mod check;
pub(crate) mod generate;
pub(crate) mod hull;
pub(crate) mod locate;
pub(crate) mod read;
pub(crate) mod region;
pub(crate) mod study;
mod values;
pub(crate) mod write;

use clap::{Parser, Subcommand};

use self::{
    check::CheckArgs,
    generate::GenerateArgs,
    hull::HullArgs,
    locate::LocateArgs,
    region::{HalfspacesArgs, IntersectArgs},
    study::StudyArgs,
};

const EXAMPLES: &str = "\
Examples:
  hull3d scan.laz --check           print a summary, and prove the hull exact
  hull3d a.csv b.ply -o hull.obj    hull two files as one cloud
  hull3d generate ball 1e6 | hull3d --to json

Exit status: 0 done, 1 bad input or failed output, 2 bad usage.";

/// The exact convex hull of 3D points
#[derive(Debug, Parser)]
#[command(name = "hull3d", bin_name = "hull3d", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) hull: HullArgs,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Write seeded points of a shape
    Generate(GenerateArgs),
    /// Say of each query point whether it is inside the hull, on its boundary or outside
    Locate(LocateArgs),
    /// Find what the hulls of two inputs have in common, and its share of their union
    Intersect(IntersectArgs),
    /// Find the intersection of halfspaces, and which of them are redundant
    Halfspaces(HalfspacesArgs),
    /// Say whether a mesh is the hull of its own vertices, or of given points
    Check(CheckArgs),
    /// Run one algorithm with research options, judge it, and replay it in a page
    Study(StudyArgs),
}
