//! From values to positions, with round numbers to label.

use std::ops::Range;

/// What an axis measures, and on which scale.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub(super) label: String,
    logarithmic: bool,
}

impl Axis {
    /// An evenly divided axis that includes zero.
    pub(crate) fn linear(label: &str) -> Self {
        Self { label: label.into(), logarithmic: false }
    }

    /// A logarithmic axis. Values that are not positive are left out of the plot.
    pub(crate) fn log(label: &str) -> Self {
        Self { label: label.into(), logarithmic: true }
    }

    pub(super) fn shows(&self, value: f64) -> bool {
        value.is_finite() && (value > 0.0 || !self.logarithmic)
    }

    /// The scale that spreads `values` over `pixels`.
    pub(super) fn fit(&self, values: impl Iterator<Item = f64>, pixels: Range<f64>) -> Scale {
        let values: Vec<f64> = values.filter(|&value| self.shows(value)).collect();
        let low = values.iter().copied().reduce(f64::min).unwrap_or(1.0);
        let high = values.iter().copied().fold(low, f64::max);
        let ticks = if self.logarithmic {
            log_ticks(low, high)
        } else {
            even_ticks(low.min(0.0), high.max(0.0))
        };
        Scale { logarithmic: self.logarithmic, ticks, pixels }
    }
}

/// An axis fitted to its data. It runs from its first tick to its last.
pub(super) struct Scale {
    logarithmic: bool,
    ticks: Vec<f64>,
    pixels: Range<f64>,
}

impl Scale {
    pub(super) fn place(&self, value: f64) -> f64 {
        let ends = [self.ticks[0], self.ticks[self.ticks.len() - 1], value];
        let [low, high, value] = if self.logarithmic { ends.map(f64::log10) } else { ends };
        self.pixels.start + (self.pixels.end - self.pixels.start) * (value - low) / (high - low)
    }

    /// Each tick's position and label.
    pub(super) fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        self.ticks.iter().map(|&tick| (self.place(tick), label(tick)))
    }
}

/// At least two multiples of a round step, which enclose `low` and `high`.
fn even_ticks(low: f64, high: f64) -> Vec<f64> {
    let least = if high > low { (high - low) / 7.0 } else { 1.0 };
    let power = 10f64.powf(least.log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power);
    multiples(low, high, steps.find(|&step| step >= least).unwrap_or(10.0 * power))
}

fn multiples(low: f64, high: f64, step: f64) -> Vec<f64> {
    let first = (low / step).floor() as i64;
    let last = ((high / step).ceil() as i64).max(first + 1);
    (first..=last).map(|i| i as f64 * step).collect()
}

/// Powers of ten, with their doubles and fivefolds where the range is short.
fn log_ticks(low: f64, high: f64) -> Vec<f64> {
    let decades = high.log10() - low.log10();
    let exponents = multiples(low.log10(), high.log10(), (decades / 8.0).ceil().max(1.0));
    let powers = exponents.into_iter().map(|exponent| 10f64.powf(exponent));
    if decades > 3.0 {
        return powers.collect();
    }
    let mut ticks: Vec<f64> = powers.flat_map(|power| [power, 2.0 * power, 5.0 * power]).collect();
    ticks.drain(..ticks.partition_point(|&tick| tick <= low).saturating_sub(1));
    ticks.truncate(ticks.partition_point(|&tick| tick < high).max(1) + 1);
    ticks
}

fn label(tick: f64) -> String {
    // Six figures drop the rounding error of a step such as 0.1.
    let tick: f64 = format!("{tick:.5e}").parse().expect("a number");
    if tick == 0.0 || (1e-3..1e5).contains(&tick.abs()) {
        tick.to_string()
    } else {
        format!("{tick:e}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis, values: &[f64]) -> Vec<String> {
        axis.fit(values.iter().copied(), 0.0..1.0).ticks().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round_and_enclose_the_values() {
        assert_eq!(labels(Axis::linear(""), &[0.1, 0.38]), ["0", "0.1", "0.2", "0.3", "0.4"]);
        assert_eq!(labels(Axis::log(""), &[3.0, 0.0, 15.0]), ["2", "5", "10", "20"]);
        assert_eq!(labels(Axis::log(""), &[200.0, 1e6]), ["100", "1000", "10000", "1e5", "1e6"]);
        assert_eq!(labels(Axis::log(""), &[]), ["1", "2"]);
        assert_eq!(labels(Axis::linear(""), &[0.0]), ["0", "1"]);
    }
}
