//! The reader's options, and the way from an input to its format's parser.

mod binary;
mod columns;
mod detect;
mod format;
mod json;
mod las;
mod laz;
mod names;
mod npy;
mod obj;
mod off;
mod ply;
mod report;
mod sink;
mod source;
mod stl;
mod table;
mod words;

use std::{fs::File, io::Read, ops::ControlFlow, path::Path};

pub use columns::{Columns, ParseColumnsError};
pub use report::Report;

pub use self::format::InputFormat;
use crate::{Error, Point, error::Result};
use sink::Sink;
use source::Source;

/// Reads all the points of a file, in any [`InputFormat`].
///
/// ```no_run
/// let points = hull3d_io::read_points("scan.laz")?;
/// # Ok::<(), hull3d_io::Error>(())
/// ```
///
/// # Errors
/// As [`Reader::read`].
pub fn read_points(path: impl AsRef<Path>) -> Result<Vec<[f64; 3]>> {
    let mut points = Vec::new();
    Reader::new().read_path(path, |batch| {
        points.extend_from_slice(batch);
        ControlFlow::Continue(())
    })?;
    Ok(points)
}

/// Streams the points of an input to a closure, in order and in batches.
///
/// Every point that is handed over is finite. Memory does not grow with the input, and nothing is
/// allocated on a header's word. A line may be 1 MiB long, and so may a header.
///
/// ```
/// use hull3d_io::Reader;
/// use std::ops::ControlFlow;
///
/// let reader = Reader::new().columns("2,3,4".parse()?).skip_invalid(true);
/// let mut top = f64::MIN;
/// let report = reader.read(&b"1 0 0 7\n2 0 NaN 9\n3 1 1 8\n"[..], "log", |batch| {
///     top = batch.iter().fold(top, |top, point| top.max(point[2]));
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!((top, report.points(), report.skipped()), (8.0, 2, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Reader {
    format: Option<InputFormat>,
    columns: Option<Columns>,
    skip_invalid: bool,
}

impl Reader {
    /// A reader that finds the format and the columns itself, and stops at the first bad point.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the name and content suggest.
    #[must_use]
    pub fn format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Takes x, y and z from these columns of text or NPY, or these properties of PLY.
    #[must_use]
    pub fn columns(self, columns: Columns) -> Self {
        Self { columns: Some(columns), ..self }
    }

    /// Whether to pass over bad points, and count them in the [`Report`]. A file whose structure
    /// is broken is still an error.
    #[must_use]
    pub fn skip_invalid(self, skip_invalid: bool) -> Self {
        Self { skip_invalid, ..self }
    }

    /// Opens `path` and [reads](Self::read) it.
    ///
    /// # Errors
    /// If the file cannot be opened, and as [`Reader::read`].
    pub fn read_path(
        &self,
        path: impl AsRef<Path>,
        receive: impl FnMut(&[[f64; 3]]) -> ControlFlow<()>,
    ) -> Result<Report> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|error| Error::io(&error).in_input(&name))?;
        self.read(file, &name, receive)
    }

    /// Reads `input` to its end and passes its points to `receive`. `name` stands for the input in
    /// messages, and its extension is a hint at the format. The input needs no buffering.
    ///
    /// # Errors
    /// If the input is unreadable, malformed, ambiguous or without points, or `receive` breaks:
    /// see [`ErrorKind`](crate::ErrorKind). Some points may have been handed over by then.
    pub fn read(
        &self,
        input: impl Read,
        name: &str,
        mut receive: impl FnMut(&[[f64; 3]]) -> ControlFlow<()>,
    ) -> Result<Report> {
        self.stream(Source::new(input), name, &mut receive).map_err(|error| error.in_input(name))
    }

    fn stream(
        &self,
        source: Source<'_>,
        name: &str,
        receive: &mut dyn FnMut(&[Point]) -> ControlFlow<()>,
    ) -> Result<Report> {
        let (mut source, wrappers) = detect::unwrap(source)?;
        let format = match self.format {
            Some(format) => format,
            None => detect::format(&mut source, InputFormat::from_path(name))?,
        };
        let mut sink = Sink::new(name, format, self.skip_invalid, receive);
        wrappers.into_iter().for_each(|wrapper| sink.note(wrapper));

        let (source, columns) = (&mut source, self.columns.as_ref());
        let has_columns = matches!(format, InputFormat::Text | InputFormat::Ply | InputFormat::Npy);
        if columns.is_some() && !has_columns {
            sink.warn(format!("{format} has no columns to choose from"));
        }
        match format {
            InputFormat::Text => table::read(source, columns, &mut sink),
            InputFormat::Ply => ply::read(source, columns, &mut sink),
            InputFormat::Npy => npy::read(source, columns, &mut sink),
            InputFormat::Obj => obj::read(source, &mut sink),
            InputFormat::Off => off::read(source, &mut sink),
            InputFormat::Stl => stl::read(source, &mut sink),
            InputFormat::Las => las::read(source, &mut sink),
            InputFormat::Json => json::read(source, &mut sink),
        }?;
        // gzip's checksum comes last, and the writer of a pipe should not be cut short.
        source.skip(u64::MAX)?;
        sink.finish()
    }
}
