//! The command line. The comments on its fields are the help.

use std::path::PathBuf;

use clap::{
    Args, Parser, Subcommand,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
    value_parser,
};
use hull3d::Algorithm;
use hull3d_io::{Columns, InputFormat, OutputFormat};
use hull3d_shapes::Shape;

/// More threads than this are a slip of the finger, and would exhaust the system.
const MOST_THREADS: i64 = 1024;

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
}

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

#[derive(Debug, Args)]
pub(crate) struct GenerateArgs {
    /// Where the points lie
    #[arg(value_parser = shapes(), ignore_case = true)]
    pub(crate) shape: Shape,
    /// How many points, such as 1000 or 2e8
    #[arg(value_name = "N", value_parser = count)]
    pub(crate) count: u64,
    /// The same seed gives the same points on every machine
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub(crate) seed: u64,
    #[command(flatten)]
    pub(crate) write: WriteArgs,
}

#[derive(Debug, Args)]
pub(crate) struct LocateArgs {
    /// The points of the hull; `-` reads standard input
    pub(crate) input: PathBuf,
    /// The points to locate; `-` reads standard input
    pub(crate) queries: PathBuf,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
    /// The columns of x, y and z in QUERIES
    #[arg(long, value_name = "A,B,C")]
    pub(crate) query_columns: Option<Columns>,
    #[command(flatten)]
    pub(crate) build: BuildArgs,
}

#[derive(Debug, Args)]
pub(crate) struct ReadArgs {
    /// Read INPUT as this format, whatever its name and content suggest
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = one_of(InputFormat::NAMES.to_vec(), InputFormat::from_name))]
    pub(crate) from: Option<InputFormat>,
    /// The columns of x, y and z in INPUT, by name or by number from 1
    #[arg(long, value_name = "A,B,C")]
    pub(crate) columns: Option<Columns>,
    /// Skip bad rows of INPUT, and say how many
    #[arg(long)]
    pub(crate) skip_invalid: bool,
}

#[derive(Debug, Args)]
pub(crate) struct WriteArgs {
    /// Write to FILE, in the format of its extension; a further .gz compresses it
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Write this format; without -o, to standard output
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = one_of(OutputFormat::NAMES.to_vec(), OutputFormat::from_name))]
    pub(crate) to: Option<OutputFormat>,
}

#[derive(Debug, Args)]
pub(crate) struct BuildArgs {
    /// How to find the hull; all give the same answer
    #[arg(short, long, value_name = "NAME", default_value_t, ignore_case = true)]
    #[arg(value_parser = algorithms())]
    pub(crate) algorithm: Algorithm,
    /// Use N threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=MOST_THREADS))]
    pub(crate) threads: Option<u16>,
}

/// A parser that lists `names` in the help and in its errors.
fn one_of<T: Clone + Send + Sync + 'static>(
    names: impl IntoIterator<Item: Into<PossibleValue>>,
    parse: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |name| parse(&name).ok_or("unknown name"))
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    one_of(Algorithm::ALL.iter().map(|algorithm| algorithm.name()), |name| name.parse().ok())
}

fn shapes() -> impl TypedValueParser<Value = Shape> {
    let described = |shape: &Shape| PossibleValue::new(shape.name()).help(shape.description());
    one_of(Shape::ALL.iter().map(described), |name| name.parse().ok())
}

fn budget(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&most| most > 0).ok_or("give a whole number of 1 or more, such as 64")
}

fn distance(text: &str) -> Result<f64, &'static str> {
    let distance = text.parse().ok().filter(|value| (0.0..=f64::MAX).contains(value));
    distance.ok_or("give a distance of 0 or more, such as 0.01 or 1e-5")
}

/// A whole number, which may have an exponent or `_` between its digits.
fn count(text: &str) -> Result<u64, &'static str> {
    let text = text.replace('_', "");
    let is_whole = |value: &f64| value.fract() == 0.0 && (0.0..=2f64.powi(53)).contains(value);
    let count = text.parse().ok().or_else(|| text.parse().ok().filter(is_whole).map(|n| n as u64));
    count.ok_or("give a whole number, such as 1000 or 2e8")
}
