//! How to read the rows of a table whose header and first row have been found.

use super::{
    cells::{DecimalMark, Delimiter},
    rows::RowShape,
    sample::{Body, Row},
};
use crate::{
    Place,
    error::{Result, unclear},
    read::{
        Columns,
        columns::{self, MOST_ATTRIBUTES, no_axes},
        names,
        sink::Sink,
        words::quoted,
    },
};

/// A row that names the columns.
pub(super) struct Header {
    /// Its index in the sample.
    pub(super) row: usize,
    pub(super) names: Vec<String>,
}

pub(super) struct Table<'a> {
    pub(super) delimiter: Delimiter,
    pub(super) width: usize,
    /// `None` if no sampled row has three numbers.
    pub(super) body: Option<Body<'a>>,
    pub(super) header: Option<Header>,
    /// The titles, comments and header, and then the first row of data.
    pub(super) above: &'a [Row<'a>],
    pub(super) first: &'a Row<'a>,
}

impl Table<'_> {
    pub(super) fn header_row(&self) -> Option<&Row<'_>> {
        self.header.as_ref().map(|header| &self.above[header.row])
    }

    fn body_shows(&self, test: impl FnOnce(&Body<'_>) -> bool) -> bool {
        self.body.as_ref().is_some_and(test)
    }

    /// The columns of x, y and z, and the names of all columns if they have any.
    pub(super) fn axes(
        &self,
        chosen: Option<&Columns>,
        chemical: bool,
    ) -> Result<([usize; 3], Vec<String>)> {
        let place = Place::Line(self.header_row().unwrap_or(self.first).line);
        let mut names = self.header.as_ref().map(|header| header.names.clone()).unwrap_or_default();
        // R and pandas leave the column of row names out of the header.
        let is_index = |body: &Body<'_>| body.is_label(0) || body.counts_rows(0);
        if names.len() + 1 == self.width && self.body_shows(is_index) {
            names.insert(0, String::new());
        }
        let axes = match (chosen, names::axes(&names)) {
            (Some(chosen), _) => chosen.resolve(&names, self.width.max(names.len())),
            (None, Some(axes)) => axes.and_then(|axes| self.check_named(axes, &names)),
            (None, None) if chemical => Ok([1, 2, 3]),
            (None, None) => self.guess(&names),
        };
        Ok((axes.map_err(|error| error.at(place))?, names))
    }

    /// Refuses a header whose names may not stand above their columns.
    fn check_named(&self, axes: [usize; 3], names: &[String]) -> Result<[usize; 3]> {
        let axes_lead = axes.iter().all(|&axis| axis < 3);
        let is_safe = match self.delimiter {
            _ if names.len() == self.width => true,
            // Names may have spaces in them, and so may the text at the end of a row.
            Delimiter::Blanks if axes_lead => true,
            Delimiter::Blanks => {
                names.len() < self.width
                    && self.body.as_ref().is_some_and(|body| !body.is_numeric(names.len() - 1))
            }
            // More cells than names is how decimal commas show between commas.
            Delimiter::COMMA => names.len() > self.width,
            Delimiter::Byte(_) => names.len() > self.width || axes_lead,
        };
        if !is_safe {
            return Err(unclear(format!(
                "the header has {} names but the rows have {} values",
                names.len(),
                self.width
            )));
        }
        Ok(axes)
    }

    /// The first three columns of numbers, where nothing suggests that they are something else.
    fn guess(&self, names: &[String]) -> Result<[usize; 3]> {
        let mut numeric: Vec<usize> = match &self.body {
            Some(body) => (0..self.width).filter(|&index| !body.is_label(index)).collect(),
            // Every row is bad, and the first will say how.
            None => (0..self.width).collect(),
        };
        if numeric.len() < 3 {
            return Ok([0, 1, 2]);
        }
        let is_short = |body: &Body<'_>| body.len() as u64 <= MOST_ATTRIBUTES;
        if names.is_empty() && numeric.len() as u64 > MOST_ATTRIBUTES && self.body_shows(is_short) {
            return Err(unclear(format!(
                "a few rows of {} values may have a point in each column: transpose them if so",
                self.width
            )));
        }
        // Only the first column is an index for want of a name.
        let is_index =
            |index, name: &str| names::is_index(name) && (index == 0 || !name.is_empty());
        numeric.retain(|&index| !names.get(index).is_some_and(|name| is_index(index, name)));
        let [x, y, z, ref more @ ..] = numeric[..] else { return Err(no_axes(names)) };
        // In `x,y,intensity` or `y,x,c` the names speak against the order.
        let letters: Vec<(usize, usize)> = names
            .iter()
            .enumerate()
            .filter_map(|(index, name)| Some((index, names::letter(name)?)))
            .collect();
        let pandas = names.get(1..4).is_some_and(|names| names == ["0", "1", "2"]);
        if pandas {
            return Ok([1, 2, 3]);
        }
        if !letters.is_empty() || (!names.is_empty() && !more.is_empty()) {
            return Err(no_axes(names));
        }
        let is_counter = |body: &Body<'_>| body.counts_rows(x) || !body.is_numeric(x);
        if !more.is_empty() && self.body_shows(is_counter) {
            let [x, y, z, next] = [x, y, z, more[0]].map(|index| index + 1);
            return Err(unclear(format!(
                "there is no header, and column {x} may only count or name the rows: \
                 the points could be in columns {y},{z},{next} or {x},{y},{z}"
            )));
        }
        Ok([x, y, z])
    }

    fn decimal_mark(&self, axes: [usize; 3], sink: &mut Sink<'_>) -> DecimalMark {
        let Some(body) = &self.body else {
            return if self.delimiter == Delimiter::SEMICOLON {
                DecimalMark::Comma
            } else {
                DecimalMark::Point
            };
        };
        let (mark, doubt) = body.decimal_mark(axes, self.delimiter);
        if let Some(cell) = doubt {
            sink.warn(format!(
                "the comma in {} was read as a decimal mark, not as a thousands separator",
                quoted(cell)
            ));
        }
        mark
    }

    /// The number of columns. Between delimiters, the last ones may be empty in every sampled row.
    fn full_width(&self, names: &[String]) -> usize {
        if self.delimiter == Delimiter::Blanks { self.width } else { self.width.max(names.len()) }
    }

    pub(super) fn shape(
        &self,
        axes: [usize; 3],
        names: &[String],
        trusted: bool,
        sink: &mut Sink<'_>,
    ) -> RowShape {
        let after_axes = axes.into_iter().max().unwrap_or(0) + 1;
        let width = self.width.max(after_axes);
        // Text after the numbers may be missing and, between blanks, may have any number of words.
        let text =
            (after_axes..width).find(|&index| !self.body_shows(|body| body.is_numeric(index)));
        let is_open_ended = text.is_some() && self.delimiter == Delimiter::Blanks;
        RowShape {
            delimiter: self.delimiter,
            mark: self.decimal_mark(axes, sink),
            axes,
            width,
            fewest: text.unwrap_or(width),
            most: if is_open_ended { usize::MAX } else { self.full_width(names) },
            trusted,
        }
    }

    /// Says in the report how the table is read.
    pub(super) fn describe(&self, shape: &RowShape, names: &[String], sink: &mut Sink<'_>) {
        sink.note(self.delimiter.name());
        let has_fractions = |&axis: &usize| self.body_shows(|body| body.has_fractions(axis));
        if shape.mark == DecimalMark::Comma && shape.axes.iter().any(has_fractions) {
            sink.note("decimal commas");
        }
        sink.note(columns::describe(shape.axes, names, self.full_width(names)));
        let header = self.header_row().map(|row| row.line);
        if self.above.iter().any(|row| !row.is_comment() && Some(row.line) != header) {
            sink.note(format!("data from line {}", self.first.line));
        }
    }

    /// Warns if the numbers of a table without a header suggest other columns than `axes`.
    pub(super) fn warn_of_doubtful_guess(&self, axes: [usize; 3], sink: &mut Sink<'_>) {
        let (Some(body), None) = (&self.body, &self.header) else { return };
        let are_fractions = |start: &usize| (0..3).all(|axis| body.has_fractions(start + axis));
        let later = (axes[0] + 1..self.width).find(are_fractions);
        let doubt = if self.delimiter == Delimiter::COMMA && body.may_be_cut_at_decimal_commas() {
            "every other comma may be a decimal mark".to_owned()
        } else if let Some(x) = later.filter(|_| !body.has_fractions(axes[0])) {
            format!("the points may be in columns {},{},{}", x + 1, x + 2, x + 3)
        } else if body.len() == 3 && self.width > 3 && (0..self.width).all(|i| body.is_numeric(i)) {
            "the three rows may be x, y and z".to_owned()
        } else {
            return;
        };
        let [x, y, z] = axes.map(|axis| axis + 1);
        sink.warn(format!("there is no header, so columns {x},{y},{z} were read, but {doubt}"));
    }

    /// Warns of a header that may be data, and of data that may be a header.
    pub(super) fn warn_of_doubtful_header(
        &self,
        names: &[String],
        chosen: Option<&Columns>,
        sink: &mut Sink<'_>,
    ) {
        let is_named = || chosen.is_some_and(Columns::has_names) || names::axes(names).is_some();
        let (row, doubt) = match self.header_row() {
            Some(row) if row.numbers > 0 && !row.is_frame_header() && !is_named() => {
                (row, "was read as a title but may be a bad row")
            }
            None if self.delimiter != Delimiter::Blanks && self.first.numbers_columns(0) => {
                (self.first, "was read as a point but may be a header")
            }
            _ => return,
        };
        sink.warn(format!("line {}, {}, {doubt}", row.line, quoted(row.text)));
    }
}
