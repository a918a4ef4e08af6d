//! Tables in Markdown, padded so that they read well in a terminal too.

use std::fmt;

/// Rows of text under a header. Columns that hold numbers are aligned to the right.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { header: header.into_iter().map(|cell| cell.to_string()).collect(), rows: Vec::new() }
    }

    /// Adds a row, which must have a cell for each column.
    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = impl ToString>) {
        let row: Vec<_> = row.into_iter().map(|cell| cell.to_string()).collect();
        assert_eq!(row.len(), self.header.len(), "a row does not fit its header: {row:?}");
        self.rows.push(row);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let escape = |row: &Vec<String>| row.iter().map(|cell| cell.replace('|', "\\|")).collect();
        let lines: Vec<Vec<String>> =
            [&self.header].into_iter().chain(&self.rows).map(escape).collect();
        let columns: Vec<(usize, bool)> = (0..self.header.len())
            .map(|i| {
                let width = lines.iter().map(|line| line[i].chars().count()).fold(3, usize::max);
                let numeric = |row: &Vec<String>| row[i].starts_with(|c: char| c.is_ascii_digit());
                (width, self.rows.iter().any(numeric))
            })
            .collect();
        for (number, line) in lines.iter().enumerate() {
            for (cell, &(width, right)) in line.iter().zip(&columns) {
                if right { write!(f, "| {cell:>width$} ")? } else { write!(f, "| {cell:width$} ")? }
            }
            writeln!(f, "|")?;
            if number == 0 {
                for &(width, right) in &columns {
                    write!(f, "|{}{}", "-".repeat(width + 1), if right { ':' } else { '-' })?;
                }
                writeln!(f, "|")?;
            }
        }
        Ok(())
    }
}

/// A count with its thousands set apart: `1,000,000`.
pub(crate) fn grouped(count: usize) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

/// A measurement to three significant figures, or to the unit if it has more before the point.
pub(crate) fn rounded(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.to_string();
    }
    let decimals = (2.0 - value.abs().log10().floor()).max(0.0) as usize;
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up() {
        let mut table = Table::new(["name", "ms"]);
        table.push(["a|b", "1.5"]);
        table.push(["c", "1000"]);
        let expected = "| name |   ms |\n|------|-----:|\n| a\\|b |  1.5 |\n| c    | 1000 |\n";
        assert_eq!(table.to_string(), expected);
    }

    #[test]
    fn numbers_are_short() {
        assert_eq!([0, 999, 1_002_003].map(grouped), ["0", "999", "1,002,003"]);
        assert_eq!([0.012345, 1.0, 12345.6].map(rounded), ["0.0123", "1.00", "12346"]);
    }
}
