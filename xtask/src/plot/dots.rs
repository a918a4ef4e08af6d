//! One quantity for several series, on a line for each named row.

use super::Axis;
use super::canvas::{Canvas, FOOT, GRID, INK, RIGHT, TOP};

const LEFT: f64 = 130.0;
const ROW_HEIGHT: f64 = 24.0;

/// A plot of rows, each with a dot for each series and a bar at its target.
#[derive(Clone, Debug)]
pub(crate) struct DotPlot {
    title: String,
    axis: Axis,
    series: Vec<String>,
    rows: Vec<Row>,
}

#[derive(Clone, Debug)]
struct Row {
    name: String,
    values: Vec<Option<f64>>,
    target: f64,
}

impl DotPlot {
    pub(crate) fn new(
        title: &str,
        axis: Axis,
        series: impl IntoIterator<Item = impl ToString>,
    ) -> Self {
        let series = series.into_iter().map(|name| name.to_string()).collect();
        Self { title: title.into(), axis, series, rows: Vec::new() }
    }

    /// Adds a row, with the value of each series in order, where it has one.
    pub(crate) fn push(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = Option<f64>>,
        target: f64,
    ) {
        let values = values.into_iter().map(|value| value.filter(|&value| self.axis.shows(value)));
        self.rows.push(Row { name: name.into(), values: values.collect(), target });
    }

    pub(crate) fn svg(&self) -> String {
        let values =
            self.rows.iter().flat_map(|row| row.values.iter().flatten().chain([&row.target]));
        let scale = self.axis.fit(values.copied(), LEFT..RIGHT);
        let bottom = TOP + ROW_HEIGHT * self.rows.len().max(self.series.len()) as f64;
        let bar = |[x, y]: [f64; 2]| [[x, y - 8.0], [x, y + 8.0]];

        let mut canvas = Canvas::new(&self.title, bottom + FOOT);
        canvas.horizontal_axis(&scale, &self.axis.label, LEFT, bottom);
        for (number, row) in self.rows.iter().enumerate() {
            let y = TOP + ROW_HEIGHT * (number as f64 + 0.5);
            canvas.line(&[[LEFT, y], [RIGHT, y]], GRID, 1.0);
            canvas.text([LEFT - 10.0, y], "end", &row.name);
            canvas.line(&bar([scale.place(row.target), y]), INK, 2.0);
            for (series, value) in row.values.iter().enumerate() {
                if let Some(value) = *value {
                    canvas.marker([scale.place(value), y], series);
                }
            }
        }
        for (series, name) in self.series.iter().enumerate() {
            let place = canvas.legend(series, name);
            canvas.marker(place, series);
        }
        let place = canvas.legend(self.series.len(), "target");
        canvas.line(&bar(place), INK, 2.0);
        canvas.finish()
    }
}
