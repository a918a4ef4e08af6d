//! Telling the compression, encoding and format of an input from its first bytes.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

use super::{
    obj, off,
    options::Options,
    source::{Source, lines},
    stl,
    words::{BOM, is_control, number, words},
};
use crate::{Error, ErrorKind, InputFormat, Place, error::Result};

/// How much of an input decides its format: enough to see past a long opening comment.
const HEAD: usize = 1 << 16;

/// Signatures of files that people may try, and what to call them in the refusal.
const FOREIGN: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a ZIP archive, such as XLSX, NPZ or 3MF: unpack or export it first"),
    (b"\xD0\xCF\x11\xE0", "an Office document: save it as CSV"),
    (b"\x1F\x8B", "gzip within gzip: unpack it first"),
    (b"BZh9", "bzip2: unpack it first"),
    (b"\xFD7zXZ", "xz: unpack it first"),
    (b"\x28\xB5\x2F\xFD", "Zstandard: unpack it first"),
    (b"ASTM-E57", "E57: export it as LAS, PLY or text"),
    (b"glTF", "glTF: export it as OBJ, PLY or STL"),
    (b"# .PCD", "PCD: export it as PLY or text"),
    (b"# vtk DataFile", "VTK: export it as PLY or CSV"),
    (b"ncols ", "an Esri raster: export it as XYZ"),
    (b"NCOLS ", "an Esri raster: export it as XYZ"),
    (b"ISO-10303-21", "STEP: export it as STL or OBJ"),
    (b"version https://git-lfs", "a Git LFS pointer, not the file that it stands for"),
];

/// An input that is ready for its format's parser.
pub(super) struct Input<'a> {
    pub(super) source: Source<'a>,
    pub(super) format: InputFormat,
    /// What was stripped, such as `gzip`.
    pub(super) wrappers: Vec<&'static str>,
}

pub(super) fn identify<'a>(source: Source<'a>, name: &str, options: &Options) -> Result<Input<'a>> {
    let (mut source, wrappers) = unwrap(source)?;
    let format = match options.format {
        Some(format) => format,
        None => format(&mut source, InputFormat::from_path(name))?,
    };
    Ok(Input { source, format, wrappers })
}

/// Strips gzip, UTF-16 and a byte-order mark, and names the wrappers that were there.
fn unwrap(mut source: Source<'_>) -> Result<(Source<'_>, Vec<&'static str>)> {
    let mut wrappers = Vec::new();
    if source.peek(2)?.starts_with(b"\x1F\x8B") {
        source = Source::new(Gunzip { decoder: MultiGzDecoder::new(source), unpacked: 0 });
        wrappers.push("gzip");
    }
    let head = source.head(256)?;
    if head.starts_with(b"\xFF\xFE\0\0") || head.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::new(ErrorKind::UnknownFormat, "this is UTF-32 text: save it as UTF-8"));
    }
    if let Some(encoding) = utf16(head) {
        let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
        source = Source::new(decoder.encoding(Some(encoding)).build(source));
        wrappers.push("UTF-16");
    }
    if source.peek(BOM.len())?.starts_with(BOM) {
        source.consume(BOM.len(), 0);
    }
    Ok((source, wrappers))
}

/// A gzip decoder whose errors say where they arose.
struct Gunzip<'a> {
    decoder: MultiGzDecoder<Source<'a>>,
    unpacked: u64,
}

impl Read for Gunzip<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(out).map_err(|error| {
            let cause = match error.kind() {
                io::ErrorKind::UnexpectedEof => "the gzip data is cut off".to_owned(),
                io::ErrorKind::InvalidInput => format!("the gzip data is damaged: {error}"),
                _ => return error,
            };
            io::Error::other(Error::malformed(Place::Byte(self.unpacked), cause))
        })?;
        self.unpacked += count as u64;
        Ok(count)
    }
}

/// UTF-16 shows by its mark or, without one, by a zero beside every ASCII letter.
fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    let pairs = head.as_chunks::<2>().0;
    let mostly_ascii = |low: usize| {
        let ascii = pairs.iter().filter(|pair| pair[1 - low] == 0 && !is_control(pair[low]));
        !pairs.is_empty() && 10 * ascii.count() >= 9 * pairs.len()
    };
    match head {
        [0xFF, 0xFE, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] => Some(UTF_16BE),
        _ if mostly_ascii(0) => Some(UTF_16LE),
        _ if mostly_ascii(1) => Some(UTF_16BE),
        _ => None,
    }
}

/// The format that the content shows or, where it leaves doubt, the one that the name suggests.
fn format(source: &mut Source<'_>, named: Option<InputFormat>) -> Result<InputFormat> {
    let head = source.head(HEAD)?;
    if head.is_empty() {
        return Err(Error::new(ErrorKind::NoPoints, "there are no points: the input is empty"));
    }
    if let Some(format) = by_signature(head) {
        return Ok(format);
    }
    if let Some((_, what)) = FOREIGN.iter().find(|(signature, _)| head.starts_with(signature)) {
        return Err(Error::new(ErrorKind::UnknownFormat, format!("this is {what}")));
    }
    if stl::is_binary(head) && (named == Some(InputFormat::Stl) || stl::has_facets(head)) {
        return Ok(InputFormat::Stl);
    }
    // One byte in ten of compressed data is a control code; padded text has far fewer.
    if head.iter().filter(|&&byte| is_control(byte)).count() > 2 + head.len() / 16 {
        let unknown =
            Error::new(ErrorKind::UnknownFormat, "this is binary data in no known format");
        return named.filter(|&named| named != InputFormat::Text).ok_or(unknown);
    }

    let first = lines(head).map(words).find(|line| line.clone().next().is_some());
    let first: Vec<&[u8]> = first.into_iter().flatten().collect();
    let is_row = first.len() >= 3 && first.iter().all(|word| number(word).is_some());
    Ok(match first.first() {
        Some(word) if off::is_keyword(word) => InputFormat::Off,
        _ if off::lacks_only_keyword(head) => InputFormat::Off,
        _ if stl::is_text(head) => InputFormat::Stl,
        _ if obj::is_obj(head) => InputFormat::Obj,
        // OFF's keyword is optional, and without it the counts look like a row.
        _ if is_row && named != Some(InputFormat::Off) => InputFormat::Text,
        _ => named.unwrap_or(InputFormat::Text),
    })
}

fn by_signature(head: &[u8]) -> Option<InputFormat> {
    let mut marks = head.iter().filter(|byte| !byte.is_ascii_whitespace());
    let is_ply = |line: &[u8]| line.trim_ascii().eq_ignore_ascii_case(b"ply");
    match (marks.next(), marks.next()) {
        _ if head.starts_with(b"LASF") => Some(InputFormat::Las),
        _ if head.starts_with(b"\x93NUMPY") => Some(InputFormat::Npy),
        _ if lines(head.trim_ascii_start()).next().is_some_and(is_ply) => Some(InputFormat::Ply),
        (Some(b'{'), Some(b'"' | b'}')) | (Some(b'['), Some(b'[' | b']')) => {
            Some(InputFormat::Json)
        }
        _ => None,
    }
}
