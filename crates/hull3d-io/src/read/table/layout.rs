//! Working out from the top of a table where its data starts and which columns are x, y and z.

use super::{
    cells::{DecimalMark, Delimiter},
    counts::{self, Count},
    rows::RowShape,
    sample::{Body, Row, Sample},
};
use crate::{
    Place,
    error::Result,
    read::{
        Columns,
        columns::{self, no_axes, unclear},
        names,
        sink::Sink,
        words::{decode, quoted},
    },
};

pub(super) struct Layout {
    pub(super) shape: RowShape,
    /// The offset and line of the first row of data.
    pub(super) start: usize,
    pub(super) line: u64,
    /// The header's text, which comes again where files were joined.
    pub(super) header: Option<Vec<u8>>,
    pub(super) count: Option<Count>,
}

/// A row that names the columns.
struct Header {
    /// Its index in the sample.
    row: usize,
    line: u64,
    names: Vec<String>,
}

impl Layout {
    /// The layout of the table that opens with `text`, or `None` if that has nothing like data.
    pub(super) fn find(
        text: &[u8],
        chosen: Option<&Columns>,
        sink: &mut Sink<'_>,
    ) -> Result<Option<Self>> {
        let count = counts::find(text)?;
        let is_count = |line| count.is_some_and(|count| line <= count.line);
        // A header may stand in a comment above the count.
        let top = count.map_or(0, |count| count.end);
        let above = Sample::new(&text[..top], |_| false);
        let comments: Vec<u64> =
            above.rows.iter().filter(|row| row.is_comment()).map(|row| row.line).collect();
        let Sample { delimiter, rows } =
            Sample::new(text, |line| is_count(line) && comments.binary_search(&line).is_err());

        let named = named_header(&rows, delimiter, chosen);
        let below = named
            .as_ref()
            .filter(|header| !rows[header.row].is_comment())
            .map_or(0, |header| header.row + 1);
        let body = Body::new(&rows[below..]);
        let is_data = |row: &Row<'_>| match &body {
            _ if below > 0 => !row.is_comment() && !is_under_header(row),
            Some(body) => row.line == body.first_line() || row.is_meant_as_data(),
            None => row.is_meant_as_data(),
        };
        let Some(first) = (below..rows.len()).find(|&index| is_data(&rows[index])) else {
            return Ok(None);
        };
        let width = match (&body, &named) {
            (Some(body), _) => body.width,
            (None, Some(header)) => header.names.len(),
            (None, None) => rows[first].width().max(3),
        };

        // A comment is a header only if it fits, since it may be prose that mentions x, y and z.
        let named = named.filter(|header| {
            let fits = header.names.len() == width || chosen.is_some_and(Columns::has_names);
            header.row < first && (below > 0 || fits)
        });
        let header = named.or_else(|| plain_header(&rows[..first], delimiter, width, chosen));
        let table = Table { delimiter, width, body, first_line: rows[first].line };
        let chemical = count.is_some_and(|count| count.chemical);
        let (axes, names) = table.axes(header.as_ref(), chosen, chemical)?;

        let mark = table.decimal_mark(axes, sink);
        let full_width =
            if delimiter == Delimiter::Blanks { width } else { width.max(names.len()) };
        sink.note(delimiter.name());
        if mark == DecimalMark::Comma
            && table
                .body
                .as_ref()
                .is_some_and(|body| axes.iter().any(|&axis| body.has_fractions(axis)))
        {
            sink.note("decimal commas");
        }
        sink.note(columns::describe(axes, &names, full_width));
        let titles = rows[..first].iter().filter(|row| !row.is_comment());
        if titles.filter(|row| header.as_ref().is_none_or(|header| header.line != row.line)).count()
            > 0
        {
            sink.note(format!("data from line {}", table.first_line));
        }
        if header.is_none()
            && rows[first].text == b"0,1,2"
            && table.body.as_ref().is_some_and(|body| body.has_fractions(0))
        {
            sink.warn(format!(
                "line {}, \"0,1,2\", was read as a point but may be a header",
                table.first_line
            ));
        }

        let is_numeric =
            |index: usize| table.body.as_ref().is_some_and(|body| body.is_numeric(index));
        let after_axes = axes.into_iter().max().unwrap_or(0) + 1;
        let numbers_end =
            (after_axes..width).find(|&index| !is_numeric(index)).unwrap_or(width.max(after_axes));
        let shape = RowShape {
            delimiter,
            mark,
            axes,
            width: width.max(after_axes),
            // Between delimiters, a header shows which cells a short row lacks only if it is last.
            fewest: numbers_end,
            most: if numbers_end < width && delimiter == Delimiter::Blanks {
                usize::MAX
            } else {
                full_width
            },
            trusted: chosen.is_some(),
        };
        let header = header.map(|header| rows[header.row].text.to_vec());
        Ok(Some(Self { shape, start: rows[first].start, line: table.first_line, header, count }))
    }
}

/// The header that names the axes or the chosen columns. Titles above it may hold numbers, but no
/// row of numbers alone.
fn named_header(
    rows: &[Row<'_>],
    delimiter: Delimiter,
    chosen: Option<&Columns>,
) -> Option<Header> {
    /// Beyond this many rows with three numbers, they are data and no title.
    const MOST_TITLES_LIKE_DATA: usize = 3;
    let (mut found, mut like_data) = (None, Vec::new());
    for (index, row) in rows.iter().enumerate() {
        if is_frame_header(row) {
            return Some(Header { row: index, line: row.line, names: row.names(delimiter) });
        }
        if row.numbers >= 3 {
            like_data.push(row.width());
            if row.numbers == row.width() || like_data.len() > MOST_TITLES_LIKE_DATA {
                break;
            }
            continue;
        }
        let names = row.names(delimiter);
        let is_header = match chosen.filter(|chosen| chosen.has_names()) {
            Some(chosen) => chosen.resolve(&names, usize::MAX).is_ok(),
            None => names::axes(&names).is_some(),
        };
        // Rows above that are as wide as the header are data that was joined to more data.
        if is_header && !like_data.contains(&names.len()) {
            let is_last =
                !row.is_comment() && rows.get(index + 1).is_none_or(|next| next.numbers > 0);
            if !row.is_comment()
                || found.as_ref().is_none_or(|above: &Header| rows[above.row].is_comment())
            {
                found = Some(Header { row: index, line: row.line, names });
            }
            if is_last {
                break;
            }
        }
    }
    // Prose that mentions x, y and z above the real header is a title.
    found.filter(|header| {
        let next = rows.get(header.row + 1);
        delimiter == Delimiter::Blanks
            || header.names.len() == rows[header.row].width()
            || rows[header.row].is_comment()
            || next.is_none_or(|next| next.numbers > 0)
    })
}

/// The row right above the data, if it has a name for each column.
fn plain_header(
    above: &[Row<'_>],
    delimiter: Delimiter,
    width: usize,
    chosen: Option<&Columns>,
) -> Option<Header> {
    let wanted = chosen.is_some_and(Columns::has_names);
    let row = above.iter().rposition(|row| wanted || !row.is_comment())?;
    let names = above[row].names(delimiter);
    (wanted || names.len() == width).then_some(Header { row, line: above[row].line, names })
}

/// Whether a row under the header gives units, or only draws a line.
fn is_under_header(row: &Row<'_>) -> bool {
    let units = row.cells.iter().filter(|cell| names::is_unit(&decode(cell))).count();
    let is_rule =
        row.text.iter().all(|byte| b"-=_:+| \t".contains(byte)) && row.text.len() > 2 * row.width();
    is_rule || (units >= 2 && row.numbers == 0)
}

/// Whether a row is `,0,1,2`, which pandas writes above a frame with an index and no names.
fn is_frame_header(row: &Row<'_>) -> bool {
    let numbered = |(index, cell): (usize, &&[u8])| *cell == index.to_string().as_bytes();
    row.line == 1
        && row.cells.len() > 3
        && row.cells[0].is_empty()
        && row.cells[1..].iter().enumerate().all(numbered)
}

struct Table<'a> {
    delimiter: Delimiter,
    width: usize,
    /// `None` if no sampled row has three numbers.
    body: Option<Body<'a>>,
    first_line: u64,
}

impl Table<'_> {
    /// The columns of x, y and z, and the names of all columns if they have any.
    fn axes(
        &self,
        header: Option<&Header>,
        chosen: Option<&Columns>,
        chemical: bool,
    ) -> Result<([usize; 3], Vec<String>)> {
        let place = Place::Line(header.map_or(self.first_line, |header| header.line));
        let mut names = header.map(|header| header.names.clone()).unwrap_or_default();
        // R and pandas leave the column of row names out of the header.
        let is_index = |body: &Body<'_>| body.is_label(0) || body.counts_rows(0);
        if names.len() + 1 == self.width && self.body.as_ref().is_some_and(is_index) {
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
        let numeric: Vec<usize> = match &self.body {
            Some(body) => (0..self.width).filter(|&index| !body.is_label(index)).collect(),
            // Every row is bad, and the first will say how.
            None => (0..self.width).collect(),
        };
        let [x, y, z, ref more @ ..] = numeric[..] else { return Ok([0, 1, 2]) };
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
        if !more.is_empty() && self.body.as_ref().is_some_and(|body| body.counts_rows(x)) {
            let [x, y, z, next] = [x, y, z, more[0]].map(|index| index + 1);
            return Err(unclear(format!(
                "there is no header, and column {x} may only count the rows: the points could be in columns {y},{z},{next} or {x},{y},{z}"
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
}
