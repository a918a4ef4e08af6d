//! The lines that say how many points follow, in PTS, chemical XYZ and Qhull's format.

use super::cells::{comment, is_number};
use crate::{
    Error, Place,
    error::Result,
    read::{
        source::first_line,
        words::{count, words},
    },
};

/// A claim that `points` rows follow.
#[derive(Debug, Clone, Copy)]
pub(super) struct Count {
    pub(super) points: u64,
    /// Chemical XYZ: a line of free text follows each count, and an element opens each row.
    pub(super) chemical: bool,
    /// The last line that belongs to the claim, and the offset of its end.
    pub(super) line: u64,
    pub(super) end: usize,
}

struct Line<'a> {
    words: Vec<&'a [u8]>,
    number: u64,
    end: usize,
}

/// The claim at the top of `text`, if it makes one.
pub(super) fn find(text: &[u8]) -> Result<Option<Count>> {
    let (mut end, mut number) = (0, 0);
    let lines = std::iter::from_fn(|| {
        let (length, with_end) = first_line(&text[end..]);
        let line = &text[end..end + length];
        (end, number) = (end + with_end, number + 1);
        let words =
            if comment(line).is_some() { Vec::new() } else { words(line).take(8).collect() };
        (with_end > 0).then_some(Line { words, number, end })
    });
    let lines: Vec<Line<'_>> = lines.skip_while(|line| line.words.is_empty()).take(3).collect();
    let words = |index: usize| lines.get(index).map_or(&[][..], |line| &line.words);
    let alone = |index: usize| if let [word] = words(index) { count(word) } else { None };
    let claim = |points, index: usize, chemical| {
        Ok(Some(Count { points, chemical, line: lines[index].number, end: lines[index].end }))
    };
    let Some(first) = words(0).first().and_then(|word| count(word)) else { return Ok(None) };

    if alone(0).is_some() && is_atom(words(2)) && !is_row(words(1), words(2)) {
        return claim(first, 1, true);
    }
    // Qhull's first line is the dimension and a remark; its second is the count.
    let only_a_remark = words(0).get(1).is_none_or(|word| !is_number(word));
    match (first, alone(1)) {
        (3, Some(points)) if only_a_remark => claim(points, 1, false),
        (points, Some(3)) if alone(0).is_some() && words(2).len() == 3 => claim(points, 1, false),
        (dimension, Some(_)) if only_a_remark && words(2).len() as u64 == dimension => {
            let cause = format!("the points have {dimension} coordinates, not 3");
            Err(Error::malformed(Place::Line(lines[0].number), cause))
        }
        (points, _) if alone(0).is_some() => claim(points, 0, false),
        _ => Ok(None),
    }
}

/// An element, by symbol or atomic number, and a position.
fn is_atom(words: &[&[u8]]) -> bool {
    let [element, position @ ..] = words else { return false };
    let is_element =
        element[0].is_ascii_alphabetic() || count(element).is_some_and(|number| number <= 118);
    is_element && position.len() >= 3 && position[..3].iter().all(|word| is_number(word))
}

/// Whether the line after a count is a row like the `next`, or a header, and so is no free text.
fn is_row(words: &[&[u8]], next: &[&[u8]]) -> bool {
    let names_x = words.iter().any(|word| word.eq_ignore_ascii_case(b"x"));
    words.len() == next.len() && (names_x || words[1..].iter().all(|word| is_number(word)))
}
