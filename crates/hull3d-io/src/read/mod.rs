//! The reader's options, and the way from an input to its format's parser.

mod binary;
mod columns;
mod detect;
mod faces;
mod format;
mod json;
mod las;
mod laz;
mod mesh;
mod names;
mod npy;
mod obj;
mod off;
mod options;
mod ply;
mod report;
mod sink;
mod source;
mod stl;
mod table;
mod words;
mod wrapped;

use std::{fs::File, io::Read, ops::ControlFlow, path::Path};

pub use columns::{Columns, ParseColumnsError};
pub use mesh::RawMesh;
pub use report::Report;

pub use self::format::InputFormat;
use crate::{Error, ErrorKind, Point, error::Result};
use faces::Faces;
use options::Options;
use sink::{Receiver, Sink};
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
    Reader::new().read_path(path, gather(&mut points))?;
    Ok(points)
}

/// Reads the points and faces of an OBJ, OFF, PLY or STL file.
///
/// ```no_run
/// let mesh = hull3d_io::read_mesh("part.ply")?;
/// let triangles = mesh.faces().filter(|face| face.len() == 3).count();
/// # Ok::<(), hull3d_io::Error>(())
/// ```
///
/// # Errors
/// If the file cannot be opened, and as [`Reader::read_mesh`].
pub fn read_mesh(path: impl AsRef<Path>) -> Result<RawMesh> {
    let path = path.as_ref();
    Reader::new().read_mesh(open(path)?, &path.display().to_string())
}

fn open(path: &Path) -> Result<File> {
    File::open(path).map_err(|error| Error::io(&error).in_input(&path.display().to_string()))
}

fn gather(points: &mut Vec<Point>) -> impl FnMut(&[Point]) -> ControlFlow<()> {
    |batch| {
        points.extend_from_slice(batch);
        ControlFlow::Continue(())
    }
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
pub struct Reader(Options);

impl Reader {
    /// A reader that finds the format and the columns itself, and stops at the first bad point.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the name and content suggest.
    #[must_use]
    pub fn format(self, format: InputFormat) -> Self {
        Self(Options { format: Some(format), ..self.0 })
    }

    /// Takes x, y and z from these columns of text or NPY, or these properties of PLY.
    #[must_use]
    pub fn columns(self, columns: Columns) -> Self {
        Self(Options { columns: Some(columns), ..self.0 })
    }

    /// Whether to pass over bad points, and count them in the [`Report`]. A file whose structure
    /// is broken is still an error.
    #[must_use]
    pub fn skip_invalid(self, skip_invalid: bool) -> Self {
        Self(Options { skip_invalid, ..self.0 })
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
        let path = path.as_ref();
        self.read(open(path)?, &path.display().to_string(), receive)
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
        stream(Source::new(input), name, &self.0, &mut receive)
            .map_err(|error| error.in_input(name))
    }

    /// Reads the points and faces of OBJ, OFF, PLY or STL. No bad point is skipped, since that would
    /// renumber the rest.
    ///
    /// ```
    /// let text = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 -1\n";
    /// let mesh = hull3d_io::Reader::new().read_mesh(text.as_bytes(), "triangle.obj")?;
    /// assert_eq!(Vec::from_iter(mesh.faces()), [[0, 1, 2]]);
    /// # Ok::<(), hull3d_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the input is in another format, if a face has fewer than three corners or one that is no
    /// vertex, and as [`Reader::read`].
    pub fn read_mesh(&self, input: impl Read, name: &str) -> Result<RawMesh> {
        mesh(Source::new(input), name, &self.0).map_err(|error| error.in_input(name))
    }
}

fn stream(
    source: Source<'_>,
    name: &str,
    options: &Options,
    receive: Receiver<'_>,
) -> Result<Report> {
    let input = detect::identify(source, name, options)?;
    let sink = Sink::new(name, input.format, options.skip_invalid, receive);
    parse(input, options, sink)
}

fn mesh(source: Source<'_>, name: &str, options: &Options) -> Result<RawMesh> {
    let input = detect::identify(source, name, options)?;
    let mut faces = match input.format {
        InputFormat::Obj => Faces::numbered_from(1),
        InputFormat::Off | InputFormat::Ply | InputFormat::Stl => Faces::numbered_from(0),
        other => {
            let cause = format!("this is {other}, and faces are read from OBJ, OFF, PLY and STL");
            return Err(Error::new(ErrorKind::UnknownFormat, cause));
        }
    };
    let mut points = Vec::new();
    let report = {
        let mut receive = gather(&mut points);
        let mut sink = Sink::new(name, input.format, false, &mut receive);
        sink.faces = Some(&mut faces);
        parse(input, options, sink)?
    };
    faces.check(points.len())?;
    Ok(RawMesh { points, faces, report })
}

fn parse(input: detect::Input<'_>, options: &Options, mut sink: Sink<'_>) -> Result<Report> {
    let detect::Input { mut source, format, wrappers } = input;
    wrappers.into_iter().for_each(|wrapper| sink.note(wrapper));
    let (source, columns) = (&mut source, options.columns.as_ref());
    let has_columns = matches!(format, InputFormat::Text | InputFormat::Ply | InputFormat::Npy);
    if columns.is_some() && !has_columns {
        sink.warn(format!("{format} has no columns to choose from"));
    }
    let outcome = match format {
        InputFormat::Text => table::read(source, columns, &mut sink),
        InputFormat::Ply => ply::read(source, columns, &mut sink),
        InputFormat::Npy => npy::read(source, columns, &mut sink),
        InputFormat::Obj => obj::read(source, &mut sink),
        InputFormat::Off => off::read(source, &mut sink),
        InputFormat::Stl => stl::read(source, &mut sink),
        InputFormat::Las => las::read(source, &mut sink),
        InputFormat::Json => json::read(source, &mut sink),
    };
    // gzip's checksum comes last, and the writer of a pipe should not be cut short.
    sink.finish(outcome.and_then(|()| source.skip(u64::MAX).map(drop)))
}
