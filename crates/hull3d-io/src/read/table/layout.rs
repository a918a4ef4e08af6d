//! Working out from the top of a table where its data starts and which row is its header.

use super::{
    cells::Delimiter,
    choices::{Header, Table},
    counts::{self, Count},
    rows::RowShape,
    sample::{Body, Row, Sample},
};
use crate::{
    Place,
    error::Result,
    read::{Columns, names, sink::Sink, words::decode},
};

pub(super) struct Layout {
    pub(super) shape: RowShape,
    /// The offset and line of the first row of data.
    pub(super) start: usize,
    pub(super) line: u64,
    /// The header's text, which comes again where files were joined.
    pub(super) header: Option<Vec<u8>>,
    pub(super) count: Option<Count>,
    /// The first comment that may be a labelled point.
    pub(super) hidden: Option<Place>,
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
        let table =
            Table { delimiter, width, body, header, above: &rows[..first], first: &rows[first] };
        let chemical = count.is_some_and(|count| count.chemical);
        let (axes, names) = table.axes(chosen, chemical)?;
        let shape = table.shape(axes, &names, chosen.is_some(), sink);
        table.describe(&shape, &names, sink);
        table.warn_of_doubtful_header(&names, chosen, sink);
        if chosen.is_none() && !chemical {
            table.warn_of_doubtful_guess(axes, sink);
        }
        let header = table.header_row().map(|row| row.text.to_vec());
        let hidden = table.above.iter().find(|row| shape.hides_point(row.text)).map(|row| row.line);
        let Row { start, line, .. } = *table.first;
        Ok(Some(Self { shape, start, line, header, count, hidden: hidden.map(Place::Line) }))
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
        if row.is_frame_header() {
            return Some(Header { row: index, names: row.names(delimiter) });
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
                found = Some(Header { row: index, names });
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
    let fits = |names: Vec<String>| names.len() == width && names::are_columns(&names);
    let row =
        above.iter().rposition(|row| wanted || !row.is_comment() || fits(row.names(delimiter)))?;
    let names = above[row].names(delimiter);
    (wanted || names.len() == width).then_some(Header { row, names })
}

/// Whether a row under the header gives units, or only draws a line.
fn is_under_header(row: &Row<'_>) -> bool {
    let units = row.cells.iter().filter(|cell| names::is_unit(&decode(cell))).count();
    let is_rule =
        row.text.iter().all(|byte| b"-=_:+| \t".contains(byte)) && row.text.len() > 2 * row.width();
    is_rule || (units >= 2 && row.numbers == 0)
}
