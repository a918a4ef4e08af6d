//! One set of measurements, which becomes a table, rows of CSV and perhaps a plot.

use crate::plot::{Axis, LinePlot};
use crate::table::{Table, grouped, rounded};

/// What an axis measures, and on which scale.
#[derive(Clone, Copy, Debug)]
pub(super) enum Scale {
    Linear(&'static str),
    Log(&'static str),
}

impl Scale {
    fn label(self) -> &'static str {
        let (Self::Linear(label) | Self::Log(label)) = self;
        label
    }

    fn axis(self) -> Axis {
        match self {
            Self::Linear(label) => Axis::linear(label),
            Self::Log(label) => Axis::log(label),
        }
    }
}

/// One measurement. In a plot, the row is the horizontal position and the column is the line.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) row: String,
    pub(super) column: String,
    pub(super) value: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Sheet {
    /// Names the sheet in the CSV file, and its plot on disk.
    pub(super) name: String,
    pub(super) title: String,
    /// What the rows are.
    heading: String,
    axes: Option<[Scale; 2]>,
    pub(super) cells: Vec<Cell>,
}

impl Sheet {
    pub(super) fn table(name: impl ToString, title: impl ToString, heading: &str) -> Self {
        let (name, title, heading) = (name.to_string(), title.to_string(), heading.into());
        Self { name, title, heading, axes: None, cells: Vec::new() }
    }

    /// A table whose rows are numbers, which is also drawn.
    pub(super) fn plot(name: impl ToString, title: impl ToString, x: Scale, y: Scale) -> Self {
        Self { axes: Some([x, y]), ..Self::table(name, title, x.label()) }
    }

    pub(super) fn record(&mut self, row: impl ToString, column: impl ToString, value: f64) {
        self.cells.push(Cell { row: row.to_string(), column: column.to_string(), value });
    }

    /// What the values are, where the columns do not say.
    pub(super) fn quantity(&self) -> Option<&'static str> {
        self.axes.map(|[_, y]| y.label())
    }

    pub(super) fn markdown(&self) -> Table {
        let columns = self.distinct(|cell| &cell.column);
        let mut rows = self.distinct(|cell| &cell.row);
        let is_numbered = rows.iter().all(|row| row.parse::<f64>().is_ok());
        if is_numbered {
            rows.sort_by(|a, b| position(a).total_cmp(&position(b)));
        }
        let mut table = Table::new([&*self.heading].into_iter().chain(columns.iter().copied()));
        for row in rows {
            let values = columns.iter().map(|&column| {
                let cell = self.cells.iter().find(|cell| cell.row == row && cell.column == column);
                cell.map_or_else(String::new, |cell| short(cell.value))
            });
            let heading = if is_numbered { short(position(row)) } else { row.into() };
            table.push([heading].into_iter().chain(values));
        }
        table
    }

    pub(super) fn svg(&self) -> Option<String> {
        let [x, y] = self.axes?;
        let mut plot = LinePlot::new(&self.title, x.axis(), y.axis());
        for column in self.distinct(|cell| &cell.column) {
            let cells = self.cells.iter().filter(|cell| cell.column == column);
            plot.push(column, cells.map(|cell| [position(&cell.row), cell.value]));
        }
        Some(plot.svg())
    }

    /// In order of first appearance.
    fn distinct(&self, key: impl Fn(&Cell) -> &String) -> Vec<&str> {
        let mut seen = std::collections::HashSet::new();
        self.cells.iter().map(|cell| key(cell).as_str()).filter(|&key| seen.insert(key)).collect()
    }
}

fn position(row: &str) -> f64 {
    row.parse().expect("the rows of a plot are numbers")
}

pub(super) fn short(value: f64) -> String {
    if value != 0.0 && !(1e-3..1e10).contains(&value.abs()) {
        format!("{value:.1e}").replace(".0e", "e")
    } else if value >= 1000.0 || (value >= 0.0 && value.fract() == 0.0) {
        grouped(value.round() as usize)
    } else {
        rounded(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_find_their_places_and_gaps_stay_empty() {
        let mut sheet = Sheet::plot("t", "Time", Scale::Log("n"), Scale::Log("ms"));
        sheet.record(1000, "a", 0.25);
        sheet.record(200, "b", 3e-9);
        sheet.record(1000, "b", 12345.6);
        let text = sheet.markdown().to_string().replace(' ', "");
        let rows: Vec<_> = text.lines().filter(|line| !line.starts_with("|-")).collect();
        assert_eq!(rows, ["|n|a|b|", "|200||3e-9|", "|1,000|0.250|12,346|"]);
        assert_eq!(
            sheet.svg().unwrap().matches("<path").count(),
            5,
            "three points, two in the legend"
        );
    }
}
