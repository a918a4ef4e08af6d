//! Geomview OFF: `[ST][C][N][4][n]OFF`, the counts, then a line for each vertex and each face.

use super::{
    sink::Sink,
    source::{MAX_HEADER, Source, header_too_long, lines},
    words::{coordinate, count, is_blank, point, quoted, words},
};
use crate::{Error, ErrorKind, Place, error::Result};

/// The keyword's prefixes, and whatever is stuck to its end: some exporters leave out the line end
/// before the counts.
fn split_keyword(word: &[u8]) -> Option<(&[u8], &[u8])> {
    let at = word.windows(3).position(|letters| letters.eq_ignore_ascii_case(b"OFF"))?;
    let (prefixes, rest) = (&word[..at], &word[at + 3..]);
    let known = prefixes.iter().all(|prefix| b"STCN4n".contains(prefix));
    (known && rest.iter().all(u8::is_ascii_digit)).then_some((prefixes, rest))
}

pub(super) fn is_keyword(word: &[u8]) -> bool {
    word.contains(&b'O') && word.contains(&b'F') && split_keyword(word).is_some()
}

struct Header {
    /// Each vertex has a fourth coordinate that divides the others.
    homogeneous: bool,
    vertices: u64,
    faces: u64,
}

fn header(source: &mut Source<'_>) -> Result<Header> {
    let (mut homogeneous, mut has_dimension) = (false, false);
    let mut counts = Vec::new();
    // The count of edges is not used, and is sometimes missing.
    while counts.len() < 2 + usize::from(has_dimension) {
        if source.offset() > MAX_HEADER as u64 {
            return Err(header_too_long(source.last_line()));
        }
        let Some((line, place)) = source.line()? else {
            return Err(Error::malformed(
                source.last_line(),
                "the file is cut off inside its header",
            ));
        };
        for mut word in words(line) {
            if let Some((prefixes, rest)) = split_keyword(word).filter(|_| counts.is_empty()) {
                (homogeneous, has_dimension) = (prefixes.contains(&b'4'), prefixes.contains(&b'n'));
                word = rest;
            }
            match count(word) {
                Some(count) => counts.push(count),
                None if word.is_empty() => {}
                None if word == b"BINARY" => {
                    let cause = "binary OFF is not supported: save it as text";
                    return Err(Error::new(ErrorKind::UnknownFormat, cause).at(place));
                }
                None => {
                    let cause = format!("expected OFF's counts, found {}", quoted(word));
                    return Err(Error::malformed(place, cause));
                }
            }
        }
    }
    let dimension = if has_dimension { counts.remove(0) } else { 3 };
    if dimension != 3 {
        let cause = format!("the points have {dimension} coordinates, not 3");
        return Err(Error::malformed(source.last_line(), cause));
    }
    Ok(Header { homogeneous, vertices: counts[0], faces: counts[1] })
}

pub(super) fn read(source: &mut Source<'_>, sink: &mut Sink<'_>) -> Result<()> {
    let Header { homogeneous, vertices, faces } = header(source)?;
    let mut found = 0;
    while found < vertices {
        let Some((line, place)) = source.line()? else {
            return Err(Error::cut_off(source.last_line(), vertices, found, "vertices"));
        };
        let mut words = words(line).peekable();
        if words.peek().is_some() {
            found += 1;
            let mut row = point(&mut words);
            if homogeneous && let Ok(point) = row {
                row = coordinate(words.next().unwrap_or_default()).map(|w| point.map(|x| x / w));
            }
            sink.push_row(row, place)?;
        }
    }

    // The faces are not needed, but a wrong count of vertices shows only in them.
    for found in 0..faces {
        match next_statement(source)? {
            Some((true, _)) => {}
            Some((false, place)) => {
                let cause = format!("expected a face after the header's {vertices} vertices");
                return Err(Error::malformed(place, cause));
            }
            None => return Err(Error::cut_off(source.last_line(), faces, found, "faces")),
        }
    }
    if let Some((_, place)) = next_statement(source)? {
        sink.warn_of_excess(place);
    }
    Ok(())
}

/// Moves past the next line that is no comment, which may have any length, and says whether it
/// opens with a count.
fn next_statement(source: &mut Source<'_>) -> Result<Option<(bool, Place)>> {
    const LONGEST_COUNT: usize = 24;
    loop {
        while source.peek(1)?.first().is_some_and(|&byte| is_blank(byte)) {
            source.consume(1, 0);
        }
        let place = source.next_line();
        let Some(start) = lines(source.head(LONGEST_COUNT)?).next() else {
            return Ok(None);
        };
        let opens_with_count = words(start).next().map(|word| count(word).is_some());
        source.skip_line()?;
        if let Some(opens_with_count) = opens_with_count {
            return Ok(Some((opens_with_count, place)));
        }
    }
}
