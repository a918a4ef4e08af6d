//! Parsers of values that several options take.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// A parser that lists `names` in the help and in its errors.
pub(super) fn one_of<T: Clone + Send + Sync + 'static>(
    names: impl IntoIterator<Item: Into<PossibleValue>>,
    parse: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |name| parse(&name).ok_or("unknown name"))
}

pub(super) fn distance(text: &str) -> Result<f64, &'static str> {
    let distance = text.parse().ok().filter(|value| (0.0..=f64::MAX).contains(value));
    distance.ok_or("give a distance of 0 or more, such as 0.01 or 1e-5")
}
