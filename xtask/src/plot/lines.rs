//! One quantity against another, a line for each series.

use super::Axis;
use super::canvas::{Canvas, FOOT, GRID, RIGHT, TOP, colour};

const LEFT: f64 = 76.0;
const BOTTOM: f64 = 390.0;

/// A plot of named series of `[x, y]` points. The legend holds 20 names of 26 characters.
#[derive(Clone, Debug)]
pub(crate) struct LinePlot {
    title: String,
    x: Axis,
    y: Axis,
    series: Vec<(String, Vec<[f64; 2]>)>,
}

impl LinePlot {
    pub(crate) fn new(title: &str, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, series: Vec::new() }
    }

    /// Adds a line through those of `points` that the axes can show.
    pub(crate) fn push(&mut self, name: &str, points: impl IntoIterator<Item = [f64; 2]>) {
        let shown = points.into_iter().filter(|&[x, y]| self.x.shows(x) && self.y.shows(y));
        self.series.push((name.into(), shown.collect()));
    }

    pub(crate) fn svg(&self) -> String {
        let points = || self.series.iter().flat_map(|(_, points)| points);
        let across = self.x.fit(points().map(|p| p[0]), LEFT..RIGHT);
        let up = self.y.fit(points().map(|p| p[1]), BOTTOM..TOP);

        let mut canvas = Canvas::new(&self.title, BOTTOM + FOOT);
        canvas.horizontal_axis(&across, &self.x.label, LEFT, BOTTOM);
        for (y, value) in up.ticks() {
            canvas.line(&[[LEFT, y], [RIGHT, y]], GRID, 1.0);
            canvas.text([LEFT - 8.0, y], "end", &value);
        }
        canvas.upright_text([18.0, (TOP + BOTTOM) / 2.0], &self.y.label);
        for (series, (name, points)) in self.series.iter().enumerate() {
            let points: Vec<_> =
                points.iter().map(|&[x, y]| [across.place(x), up.place(y)]).collect();
            canvas.line(&points, colour(series), 1.6);
            let in_legend = canvas.legend(series, name);
            for point in points.into_iter().chain([in_legend]) {
                canvas.marker(point, series);
            }
        }
        canvas.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_never_become_markup_and_bad_values_are_left_out() {
        let mut plot = LinePlot::new("a & b", Axis::log("n"), Axis::linear("ms"));
        plot.push("<script>", [[0.0, 1.0], [10.0, f64::NAN], [100.0, 3.0]]);
        let svg = plot.svg();
        assert!(svg.contains("a &amp; b") && svg.contains("&lt;script&gt;"));
        assert!(!svg.contains("NaN") && !svg.contains("inf"));
        assert_eq!(svg.matches("<path").count(), 2, "one point and the legend");
    }
}
