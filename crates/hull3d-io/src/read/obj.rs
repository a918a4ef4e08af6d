//! Wavefront OBJ: every `v` statement is a point.

use super::{
    sink::Sink,
    source::{MAX_LINE, Source, line_too_long, lines},
    words::{number, point, quoted, words},
};
use crate::error::Result;

/// The statements that an OBJ file opens with.
const OPENINGS: &[&[u8]] = &[b"v", b"vn", b"vt", b"vp", b"o", b"g", b"s", b"mtllib", b"usemtl"];

/// Whether the text has a vertex, and nothing but OBJ statements before it.
pub(super) fn is_obj(head: &[u8]) -> bool {
    let mut keywords = lines(head).filter_map(|line| words(line).next());
    keywords.find(|keyword| *keyword == b"v" || !OPENINGS.contains(keyword)) == Some(b"v")
}

pub(super) fn read(source: &mut Source<'_>, sink: &mut Sink<'_>) -> Result<()> {
    let mut joined = Vec::new();
    // Whether the line may be the rest of a face, which is a run of numbers without a keyword.
    let mut within_face = false;
    loop {
        // A face may have any number of corners, so its line has no limit.
        if source.peek(2)?.starts_with(b"f ") {
            source.skip_line()?;
            within_face = true;
            continue;
        }
        let Some((mut line, place)) = source.line()? else { return Ok(()) };
        if let Some(start) = continued(line) {
            joined.clear();
            joined.extend_from_slice(start);
            while let Some((next, _)) = source.line()? {
                let more = continued(next);
                joined.push(b' ');
                joined.extend_from_slice(more.unwrap_or(next));
                if joined.len() > MAX_LINE {
                    return Err(line_too_long(place));
                }
                if more.is_none() {
                    break;
                }
            }
            line = &joined;
        }

        let mut words = words(line);
        match words.next() {
            // What follows z is a weight, which only rational curves use, or a colour.
            Some(b"v") => sink.push_row(point(&mut words), place)?,
            Some(word) if within_face && is_corner(word) => continue,
            Some(word) if is_mistyped_vertex(word) => {
                sink.reject(format!("{} is not an OBJ statement", quoted(word)), place)?;
            }
            _ => {}
        }
        within_face = false;
    }
}

/// The line without its final backslash, if it has one. A comment is not continued: it may well end
/// in a Windows path.
fn continued(line: &[u8]) -> Option<&[u8]> {
    line.trim_ascii_end().strip_suffix(b"\\").filter(|start| {
        // Nor is a name, whose last letter may end in that byte in an Asian code page.
        let is_name = matches!(words(start).next(), Some(b"o" | b"g" | b"usemtl" | b"mtllib"));
        !is_name && !start.contains(&b'#')
    })
}

fn is_corner(word: &[u8]) -> bool {
    word.iter().all(|byte| byte.is_ascii_digit() || b"/-".contains(byte))
}

/// Unknown statements are legal, but these can only be a vertex that lost its `v` or its space.
fn is_mistyped_vertex(word: &[u8]) -> bool {
    word == b"V" || number(word.strip_prefix(b"v").unwrap_or(word)).is_some()
}
