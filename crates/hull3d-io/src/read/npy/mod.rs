//! NumPy's NPY: an array whose last extent runs over the coordinates, or an array of records.

mod header;

use std::io::{self, BufReader, Read, Seek};

use tempfile::SpooledTempFile;

use super::{
    Columns,
    binary::{Field, Records, Rounding},
    columns::{self, MOST_ATTRIBUTES},
    sink::Sink,
    source::Source,
    words::quoted,
};
use crate::{
    Error, Place,
    error::{Result, unclear},
};
use header::{Header, Item, MAX_RECORD, product};

/// The bytes of one column that stay in memory before it moves to a temporary file.
const COLUMN_IN_MEMORY: usize = 16 << 20;

pub(super) fn read(
    source: &mut Source<'_>,
    chosen: Option<&Columns>,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let Header { item, fortran_order, shape } = Header::read(source)?;
    let start = source.next_byte();
    let bad_shape = || {
        Error::malformed(start, format!("an array of shape {shape:?} is not a list of 3D points"))
    };
    match item {
        Item::Record { names, fields, size } => {
            let axes = columns::by_name(chosen, &names)?;
            sink.note(columns::describe(axes, &names, names.len()));
            let [x, y, z] = axes.map(|axis| {
                let name = quoted(names[axis].as_bytes());
                fields[axis].ok_or_else(|| unclear(format!("the field {name} is not a number")))
            });
            let count = product(&shape).ok_or_else(bad_shape)?;
            Records { count, size, items: "points" }.read_points(source, [x?, y?, z?], sink)?;
        }
        Item::Number(number) => {
            let (count, width, by_column) = match shape[..] {
                [3, count @ (4..)] if chosen.is_none() => {
                    if count <= MOST_ATTRIBUTES {
                        return Err(unclear(format!(
                            "an array of shape (3, {count}) could be 3 points or {count}: \
                             transpose it if it is {count}"
                        )));
                    }
                    sink.note("transposed");
                    (count, 3, !fortran_order)
                }
                [3] => (1, 3, false),
                [ref rows @ .., width @ (3..)] if !rows.is_empty() => {
                    let count = product(rows).ok_or_else(bad_shape)?;
                    if chosen.is_none() && width > count.max(MOST_ATTRIBUTES) {
                        return Err(unclear(format!(
                            "an array of shape {shape:?} may have a point in each column: \
                             transpose it if so"
                        )));
                    }
                    (count, width, fortran_order)
                }
                _ => return Err(bad_shape()),
            };
            let size = number.scalar.size();
            let width = usize::try_from(width).ok().filter(|&width| width <= MAX_RECORD / size);
            let width = width.ok_or_else(bad_shape)?;
            let stride = if by_column { size } else { width * size };
            if chosen.is_none() && width > 3 && counts_rows(source, number, stride, count)? {
                return Err(unclear(
                    "column 1 may only count the rows: the points could be in columns 2,3,4 or 1,2,3",
                ));
            }
            let axes = chosen.map_or(Ok([0, 1, 2]), |chosen| chosen.resolve(&[], width))?;
            sink.note(columns::describe(axes, &[], width));
            if by_column {
                let columns = spool_columns(source, count, width, size, axes)?;
                read_columns(columns, count, number, sink)?;
            } else {
                let fields = axes.map(|axis| Field { offset: axis * size, ..number });
                Records { count, size: width * size, items: "points" }
                    .read_points(source, fields, sink)?;
            }
        }
    }
    if !source.peek(1)?.is_empty() {
        sink.warn_of_excess(source.next_byte());
    }
    Ok(())
}

/// Whether the first column, whose numbers are `stride` bytes apart, starts by going up in ones.
fn counts_rows(source: &mut Source<'_>, number: Field, stride: usize, count: u64) -> Result<bool> {
    /// The most bytes that are looked at.
    const SAMPLE: usize = 1 << 16;
    let rows = source.head(SAMPLE)?.chunks_exact(stride).take(count.min(SAMPLE as u64) as usize);
    let values = Vec::from_iter(rows.map(|row| number.read(row)));
    Ok(values.len() > 2 && values.windows(2).all(|pair| pair[1] - pair[0] == 1.0))
}

/// Sets aside the columns `axes` of an array that is stored column after column, since no point is
/// whole until the last of them has come.
fn spool_columns(
    source: &mut Source<'_>,
    count: u64,
    width: usize,
    size: usize,
    axes: [usize; 3],
) -> Result<[SpooledTempFile; 3]> {
    let mut spools = axes.map(|_| SpooledTempFile::new(COLUMN_IN_MEMORY));
    let (start, length) = (source.offset(), count.saturating_mul(size as u64));
    for column in 0..width {
        let copied = match axes.iter().position(|&axis| axis == column) {
            Some(axis) => io::copy(&mut source.take(length), &mut spools[axis])
                .and_then(|copied| spools[axis].rewind().map(|()| copied))
                .map_err(|error| Error::io(&error))?,
            None => source.skip(length)?,
        };
        if copied < length {
            let (claimed, found) =
                (count.saturating_mul(width as u64), (source.offset() - start) / size as u64);
            return Err(Error::cut_off(source.next_byte(), claimed, found, "numbers"));
        }
    }
    Ok(spools)
}

fn read_columns(
    columns: [SpooledTempFile; 3],
    count: u64,
    number: Field,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let mut columns = columns.map(BufReader::new);
    let mut rounding = Rounding::new([number; 3]);
    let bytes = &mut [0; 8][..number.scalar.size()];
    for index in 0..count {
        let mut point = [0.0; 3];
        for (value, column) in point.iter_mut().zip(&mut columns) {
            column.read_exact(bytes).map_err(|error| Error::io(&error))?;
            *value = number.read(bytes);
        }
        rounding.watch(point, sink);
        sink.push(point, Place::Point(index))?;
    }
    Ok(())
}
