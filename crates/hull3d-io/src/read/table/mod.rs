//! Delimited text: XYZ, CSV, TSV, PTS, ASC, chemical XYZ and Qhull's point format.
//!
//! The top of the text decides the layout. After that every row either gives a point, is blank or a
//! comment, or is reported: nothing else is passed over.

mod cells;
mod choices;
mod counts;
mod layout;
mod rows;
mod sample;

use std::ops::Range;

use super::{
    Columns,
    sink::Sink,
    source::{
        LINE_WINDOW, MAX_HEADER, MAX_LINE, Source, first_line, header_too_long, line_too_long,
        lines,
    },
    words::{BOM, count},
};
use crate::{Error, ErrorKind, Place, error::Result, pieces};
use layout::Layout;

/// Text shorter than this is parsed on one thread, which is quicker than starting the others.
const SHORTEST_SHARED: usize = 1 << 18;

pub(super) fn read(
    source: &mut Source<'_>,
    chosen: Option<&Columns>,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let wanted = MAX_HEADER + LINE_WINDOW;
    let head = source.head(wanted)?;
    let is_whole = head.len() < wanted;
    if first_line(head).0 > MAX_LINE {
        return Err(line_too_long(Place::Line(1)));
    }
    let top = if is_whole { head } else { whole_lines(head) };
    let layout = match Layout::find(top, chosen, sink)? {
        Some(layout) if layout.start <= MAX_HEADER => layout,
        Some(layout) => return Err(header_too_long(Place::Line(layout.line))),
        None if is_whole => {
            return Err(Error::new(
                ErrorKind::NoPoints,
                "there are no points: no row holds three numbers",
            ));
        }
        None => {
            let line = Place::Line(lines(top).count() as u64 + 1);
            let too_long =
                if head.len() - top.len() > MAX_LINE { line_too_long } else { header_too_long };
            return Err(too_long(line));
        }
    };
    source.consume(layout.start, layout.line - 1);
    let claimed = layout.count.map(|count| count.points);
    Parser { source, sink, layout, cells: Vec::new(), claimed, has_misfits: false }.read()
}

struct Parser<'a, 'b, 'c> {
    source: &'a mut Source<'b>,
    sink: &'a mut Sink<'c>,
    layout: Layout,
    cells: Vec<Range<usize>>,
    /// The sum of the counts so far, if the table has them.
    claimed: Option<u64>,
    has_misfits: bool,
}

impl Parser<'_, '_, '_> {
    fn read(&mut self) -> Result<()> {
        // Threads parse ahead, which is wasted beyond a row that is not plain. So they are used
        // only while runs are long, and a table of odd rows stays linear.
        let mut last_run = SHORTEST_SHARED;
        while !self.source.peek(LINE_WINDOW)?.is_empty() {
            last_run = self.plain_rows(last_run >= SHORTEST_SHARED)?;
            self.any_row()?;
        }
        if let Some(place) = self.layout.hidden {
            self.sink.warn(format!(
                "{place} and any like it were skipped as comments, but may be labelled points"
            ));
        }
        match (self.claimed, self.sink.seen()) {
            (Some(claimed), found) if found < claimed => {
                return Err(Error::cut_off(self.source.last_line(), claimed, found, "points"));
            }
            (Some(claimed), found) if found > claimed => {
                self.sink.warn(format!(
                    "the file claims {claimed} points but holds {found}, and all were read"
                ));
            }
            _ => {}
        }
        Ok(())
    }

    /// Reads the plain rows that are buffered, up to the first other row, and gives their length.
    fn plain_rows(&mut self, shared: bool) -> Result<usize> {
        let text = whole_lines(self.source.peek(1)?);
        let count = if shared && text.len() >= SHORTEST_SHARED { pieces::worthwhile() } else { 1 };
        let pieces = cut(text, count);
        let runs = pieces::map(&pieces, |piece| self.layout.shape.plain_run(piece));
        let (mut bytes, mut rows) = (0, 0);
        for (run, piece) in runs.iter().zip(pieces) {
            self.sink.extend(&run.points)?;
            (bytes, rows) = (bytes + run.bytes, rows + run.points.len() as u64);
            if run.bytes < piece.len() {
                break;
            }
        }
        self.source.consume(bytes, rows);
        Ok(bytes)
    }

    fn any_row(&mut self) -> Result<()> {
        let place = self.source.next_line();
        let Layout { shape, header, count: claim, hidden, .. } = &mut self.layout;
        let text = self.source.peek(LINE_WINDOW)?;
        if text.is_empty() {
            return Ok(());
        }
        let extent = cells::split(text, shape.delimiter, &mut self.cells);
        if extent.length > MAX_LINE {
            return Err(line_too_long(place));
        }
        let row = &self.source.consume(extent.with_end, extent.lines)[..extent.length];
        let cells = &self.cells[..];
        let is_header = header.as_deref() == Some(row.strip_prefix(BOM).unwrap_or(row));
        if is_header || cells.iter().all(Range::is_empty) {
            *hidden = hidden.or_else(|| shape.hides_point(row).then_some(place));
            return Ok(());
        }

        // The next scan of a PTS file, or the next frame of a trajectory.
        if let (Some(claimed), [cell]) = (&mut self.claimed, cells)
            && *claimed == self.sink.seen()
            && let Some(more) = count(&row[cell.clone()])
        {
            *claimed = claimed.saturating_add(more);
            if claim.is_some_and(|claim| claim.chemical) {
                self.source.line()?;
            }
            return Ok(());
        }

        let point = shape.point(row, cells);
        match shape.misfit(row, cells) {
            Some(cause) if !shape.trusted => return self.sink.reject(cause, place),
            Some(cause) if point.is_ok() && !self.has_misfits => {
                self.has_misfits = true;
                self.sink.warn(format!(
                    "at {place} {cause}; the chosen columns were read from all such rows"
                ));
            }
            _ => {}
        }
        self.sink.push_row(point, place)
    }
}

/// `text` up to its last line end that is sure not to be half of a CR LF.
fn whole_lines(text: &[u8]) -> &[u8] {
    let sure = text.strip_suffix(b"\r").unwrap_or(text);
    &text[..memchr::memrchr2(b'\n', b'\r', sure).map_or(0, |last| last + 1)]
}

/// Whole lines in at most `count` pieces of about equal length.
fn cut(mut text: &[u8], count: usize) -> Vec<&[u8]> {
    let mut pieces = Vec::with_capacity(count);
    for left in (2..=count).rev() {
        let middle = text.len() / left;
        let (piece, rest) = text.split_at(middle + first_line(&text[middle..]).1);
        pieces.push(piece);
        text = rest;
    }
    pieces.push(text);
    pieces
}
