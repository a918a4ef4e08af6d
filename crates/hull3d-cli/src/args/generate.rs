//! The options of `hull3d generate`.

use clap::{
    Args,
    builder::{PossibleValue, TypedValueParser},
};
use hull3d_shapes::Shape;

use super::{values::one_of, write::WriteArgs};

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

fn shapes() -> impl TypedValueParser<Value = Shape> {
    let described = |shape: &Shape| PossibleValue::new(shape.name()).help(shape.description());
    one_of(Shape::ALL.iter().map(described), |name| name.parse().ok())
}

/// A whole number, which may have an exponent or `_` between its digits.
fn count(text: &str) -> Result<u64, &'static str> {
    let text = text.replace('_', "");
    let is_whole = |value: &f64| value.fract() == 0.0 && (0.0..=2f64.powi(53)).contains(value);
    let count = text.parse().ok().or_else(|| text.parse().ok().filter(is_whole).map(|n| n as u64));
    count.ok_or("give a whole number, such as 1000 or 2e8")
}
