//! The summary: a label and a value on each line.

use std::fmt::{self, Display, Write};

use hull3d::Dimension;

#[derive(Debug, Default)]
pub(crate) struct Summary(String);

impl Summary {
    pub(crate) fn line(&mut self, label: &str, value: impl Display) {
        _ = writeln!(self.0, "{label:<10} {value}");
    }

    /// A value of any number of lines, with the label on the first.
    pub(crate) fn rows(&mut self, mut label: &str, rows: impl Iterator<Item: Display>) {
        rows.for_each(|row| self.line(std::mem::take(&mut label), row));
    }

    pub(crate) fn dimension(&mut self, dimension: Dimension) {
        let name = format!("{dimension:?}").to_lowercase();
        match dimension.number() {
            Some(number) => self.line("dimension", format_args!("{number} ({name})")),
            None => self.line("dimension", format_args!("none ({name})")),
        }
    }

    pub(crate) fn shape(
        &mut self,
        dimension: Dimension,
        [vertices, faces]: [usize; 2],
        [volume, area]: [f64; 2],
    ) {
        self.dimension(dimension);
        self.line("vertices", vertices);
        self.line("faces", faces);
        self.measure("volume", volume, dimension == Dimension::Solid);
        self.measure("area", area, dimension >= Dimension::Polygon);
    }

    /// A volume or area, with a remark if it `is_positive` in truth and yet has no `f64`.
    pub(crate) fn measure(&mut self, label: &str, value: f64, is_positive: bool) {
        match value {
            f64::INFINITY => self.line(label, "inf (too large for f64)"),
            0.0 if is_positive => self.line(label, "0 (too small for f64)"),
            _ => self.line(label, rounded(value, f64::DIGITS as usize)),
        }
    }
}

impl Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// `value` to at most this many significant digits, with an exponent if it is far from 1.
pub(crate) fn rounded(value: f64, digits: usize) -> String {
    let nearest = format!("{value:.0$e}", digits - 1).parse::<f64>().ok();
    let value = nearest.filter(|nearest| nearest.is_finite()).unwrap_or(value);
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_short() {
        for (value, text) in [
            (0.0012498109177133793, "0.00124981091771338"),
            (7.999999999999999, "8"),
            (0.0, "0"),
            (-0.25, "-0.25"),
            (2.8912057932946783e-19, "2.89120579329468e-19"),
            (f64::MAX, "1.7976931348623157e308"),
        ] {
            assert_eq!(super::rounded(value, 15), text);
        }
    }
}
