//! The first rows of a table, cut into cells by the delimiter that suits them best.

use std::collections::BTreeMap;

use super::cells::{
    DecimalMark, Delimiter, comment, has_grouped_digits, is_meant_as_number, is_number, split,
};
use crate::read::{source::first_line, words::decode};

/// The rows of numbers that decide a table's layout: enough to outvote a few bad ones.
const ROWS: usize = 200;

pub(super) struct Row<'a> {
    /// The row's number among the lines of the input, and its offset.
    pub(super) line: u64,
    pub(super) start: usize,
    pub(super) text: &'a [u8],
    /// None for a comment.
    pub(super) cells: Vec<&'a [u8]>,
    /// How many of the cells are numbers.
    pub(super) numbers: usize,
}

impl Row<'_> {
    /// The number of cells up to the last that is not empty.
    pub(super) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn is_comment(&self) -> bool {
        comment(self.text).is_some()
    }

    /// Whether the row is data, good or bad, and so may not be passed over as a title.
    pub(super) fn is_meant_as_data(&self) -> bool {
        let words =
            self.text.split(|byte| b" \t,;|\"".contains(byte)).filter(|word| !word.is_empty());
        let (all, numbers) =
            (words.clone().count(), words.filter(|word| is_meant_as_number(word)).count());
        !self.is_comment()
            && numbers > 0
            && (numbers == all || (numbers >= 2 && 2 * numbers >= all))
    }

    /// Whether the row is `,0,1,2`, which pandas writes above a frame with an index and no names.
    pub(super) fn is_frame_header(&self) -> bool {
        self.cells.first().is_some_and(|cell| cell.is_empty()) && self.numbers_columns(1)
    }

    /// Whether the row is the first line and, from the cell `start` on, counts `0,1,2` or further.
    pub(super) fn numbers_columns(&self, start: usize) -> bool {
        let numbered = |(index, cell): (usize, &&[u8])| *cell == index.to_string().as_bytes();
        self.line == 1
            && self.cells.len() >= start + 3
            && self.cells[start..].iter().enumerate().all(numbered)
    }

    /// The row as a header. It may stand behind a comment mark, as in `//X,Y,Z`.
    pub(super) fn names(&self, delimiter: Delimiter) -> Vec<String> {
        let text = comment(self.text).unwrap_or(self.text);
        let mut cells = Vec::new();
        split(text, delimiter, &mut cells);
        // NumPy puts any header above any delimiter.
        if cells.len() == 1 {
            split(
                text,
                if text.contains(&b',') { Delimiter::COMMA } else { Delimiter::Blanks },
                &mut cells,
            );
        }
        let mut names: Vec<String> = Vec::new();
        for cell in cells {
            let name = decode(&text[cell]);
            match names.last_mut() {
                // In `X (m) Y (m) Z (m)` the units are no columns.
                Some(last) if delimiter == Delimiter::Blanks && name.starts_with(['(', '[']) => {
                    *last = format!("{last} {name}");
                }
                // Nor is the label in `# columns: x y z`.
                None if delimiter == Delimiter::Blanks && name.ends_with(':') => {}
                _ => names.push(name.into_owned()),
            }
        }
        names.truncate(names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1));
        names
    }
}

pub(super) struct Sample<'a> {
    pub(super) delimiter: Delimiter,
    /// Without the blank rows.
    pub(super) rows: Vec<Row<'a>>,
}

impl<'a> Sample<'a> {
    /// Samples `text`, leaving out the lines `skipped`.
    pub(super) fn new(text: &'a [u8], skipped: impl Fn(u64) -> bool) -> Self {
        // The sample ends where any delimiter has found enough rows, so that all are judged alike.
        let mut end = 0;
        let mut rows_of_numbers = 0;
        while end < text.len() && rows_of_numbers < ROWS {
            let (length, with_end) = first_line(&text[end..]);
            let row = Row {
                line: 0,
                start: 0,
                text: &text[end..end + length],
                cells: Vec::new(),
                numbers: 0,
            };
            rows_of_numbers += usize::from(row.is_meant_as_data());
            end += with_end;
        }
        let mut best = Self::with(Delimiter::Blanks, text, end, &skipped);
        for delimiter in Delimiter::ALL.into_iter().rev() {
            if matches!(delimiter, Delimiter::Byte(byte) if text[..end].contains(&byte)) {
                let other = Self::with(delimiter, text, end, &skipped);
                if other.merit() >= best.merit() && other.merit() > (0, 0) {
                    best = other;
                }
            }
        }
        best
    }

    fn with(
        delimiter: Delimiter,
        text: &'a [u8],
        end: usize,
        skipped: impl Fn(u64) -> bool,
    ) -> Self {
        let (mut rows, mut cells) = (Vec::new(), Vec::new());
        let (mut start, mut line, mut rows_of_numbers) = (0, 1, 0);
        while start < end && rows_of_numbers < 2 * ROWS {
            let rest = &text[start..];
            let extent = split(rest, delimiter, &mut cells);
            let cells: Vec<&[u8]> = cells.iter().map(|cell| &rest[cell.clone()]).collect();
            let numbers = cells.iter().filter(|cell| is_number(cell)).count();
            let row = Row { line, start, text: &rest[..extent.length], cells, numbers };
            if !skipped(line) && (row.width() > 0 || row.is_comment()) {
                rows_of_numbers += usize::from(numbers >= 3);
                rows.push(row);
            }
            (start, line) = (start + extent.with_end, line + extent.lines);
        }
        Self { delimiter, rows }
    }

    /// The rows with three numbers, and then those with any, so that a table of bad rows is still
    /// cut where its owner meant.
    fn merit(&self) -> (usize, usize) {
        // Between tabs or semicolons `1 234,5` is one bad number, and must not pass for two good
        // ones.
        let is_firm = !matches!(self.delimiter, Delimiter::Blanks | Delimiter::COMMA);
        let is_grouped = |cell: &&&[u8]| is_firm && !is_number(cell) && has_grouped_digits(cell);
        let numbers = |row: &Row<'_>| row.numbers + row.cells.iter().filter(is_grouped).count();
        let with = |least| self.rows.iter().filter(|row| numbers(row) >= least).count();
        (with(3), with(1))
    }
}

/// The rows that hold points, as evidence of what each column is.
pub(super) struct Body<'a> {
    rows: Vec<&'a Row<'a>>,
    /// The commonest width.
    pub(super) width: usize,
}

impl<'a> Body<'a> {
    /// The rows of the commonest width among those with three numbers. Of equally common widths the
    /// first stands.
    pub(super) fn new(rows: &'a [Row<'a>]) -> Option<Self> {
        let mut rows: Vec<&Row<'_>> = rows.iter().filter(|row| row.numbers >= 3).collect();
        let mut tally = BTreeMap::new();
        rows.iter().for_each(|row| *tally.entry(row.width()).or_insert(0usize) += 1);
        let width = rows.iter().rev().map(|row| row.width()).max_by_key(|width| tally[width])?;
        rows.retain(|row| row.width() == width);
        Some(Self { rows, width })
    }

    pub(super) fn first_line(&self) -> u64 {
        self.rows[0].line
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether the cells pair up as whole parts and fractions, as in `1,5,-2,25,3,0`.
    pub(super) fn may_be_cut_at_decimal_commas(&self) -> bool {
        let is_digits = |cell: &[u8]| !cell.is_empty() && cell.iter().all(u8::is_ascii_digit);
        self.width >= 6
            && (0..6)
                .step_by(2)
                .all(|whole| !self.has_fractions(whole) && self.column(whole + 1).all(is_digits))
    }

    fn column(&self, index: usize) -> impl Iterator<Item = &'a [u8]> + Clone {
        self.rows.iter().filter_map(move |row| row.cells.get(index).copied())
    }

    /// Whether a column holds no numbers, not even mistyped ones.
    pub(super) fn is_label(&self, index: usize) -> bool {
        !self.column(index).any(is_meant_as_number)
    }

    /// Whether most of a column is numbers.
    pub(super) fn is_numeric(&self, index: usize) -> bool {
        2 * self.column(index).filter(|cell| is_number(cell)).count() > self.rows.len()
    }

    pub(super) fn has_fractions(&self, index: usize) -> bool {
        self.column(index)
            .any(|cell| is_number(cell) && cell.iter().any(|byte| b".,".contains(byte)))
    }

    /// Whether a column looks like the rows' numbers: whole numbers that go up by one, or that all
    /// differ while the next three columns have fractions.
    pub(super) fn counts_rows(&self, index: usize) -> bool {
        let whole = |cell| DecimalMark::Point.number(cell).filter(|value| value.fract() == 0.0);
        let Some(values) = self.column(index).map(whole).collect::<Option<Vec<f64>>>() else {
            return false;
        };
        let mut steps = values.windows(2).map(|pair| pair[1] - pair[0]);
        let unlike_the_rest =
            !self.has_fractions(index) && (1..=3).all(|next| self.has_fractions(index + next));
        // A bad row that was left out of the sample leaves a gap.
        let by_one = 2 * steps.clone().filter(|&step| step == 1.0).count() >= values.len();
        let are_distinct = (1..values.len()).all(|row| !values[..row].contains(&values[row]));
        (by_one && steps.all(|step| step > 0.0)) || (are_distinct && unlike_the_rest)
    }

    /// The decimal mark that most of these columns' cells use, and a cell that could as well have a
    /// thousands separator, if all with a comma could.
    pub(super) fn decimal_mark(
        &self,
        axes: [usize; 3],
        delimiter: Delimiter,
    ) -> (DecimalMark, Option<&'a [u8]>) {
        let with = |mark: u8| {
            let cells = axes.into_iter().flat_map(|axis| self.column(axis));
            cells.filter(move |cell| cell.contains(&mark) && is_number(cell))
        };
        let (commas, points) = (with(b',').count(), with(b'.').count());
        let semicolons = delimiter == Delimiter::SEMICOLON;
        if commas < points || (commas == points && !semicolons) {
            return (DecimalMark::Point, None);
        }
        let could_be_thousands = |cell: &[u8]| {
            let digits = cell.strip_prefix(b"-").unwrap_or(cell);
            (5..=7).contains(&digits.len()) && digits[0] != b'0' && digits[digits.len() - 4] == b','
        };
        let doubt = with(b',').next().filter(|_| !semicolons && with(b',').all(could_be_thousands));
        (DecimalMark::Comma, doubt)
    }
}
