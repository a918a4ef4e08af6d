//! How the hull is found.

use clap::{Args, builder::TypedValueParser, value_parser};
use hull3d::Algorithm;

use super::values::one_of;

/// More threads than this are a slip of the finger, and would exhaust the system.
const MOST_THREADS: i64 = 1024;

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

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    one_of(Algorithm::ALL.iter().map(|algorithm| algorithm.name()), |name| name.parse().ok())
}
