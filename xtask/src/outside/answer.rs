//! Reading a program's faces.

use super::fault::Fault;

/// How many letters of a bad word are shown.
const SHOWN: usize = 40;

/// The faces among `count` points. Blank lines, and anything after `#`, are passed over.
pub(super) fn parse(output: &[u8], count: usize) -> Result<Vec<Vec<usize>>, Fault> {
    let mut faces = Vec::new();
    let text = String::from_utf8_lossy(output);
    for (line, number) in text.trim_start_matches('\u{feff}').lines().zip(1..) {
        let garbage = |why: String| Fault::Garbage(format!("line {number} {why}"));
        let corner = |word: &str| match word.parse() {
            Ok(index) if index < count => Ok(index),
            _ => {
                let word = String::from_iter(word.chars().take(SHOWN));
                Err(garbage(format!(
                    "has {word:?}, and an index is from 0 to {}",
                    count.max(1) - 1
                )))
            }
        };
        let words = line.split('#').next().unwrap_or_default().split_whitespace();
        let face: Vec<usize> = words.map(corner).collect::<Result<_, _>>()?;
        match face.len() {
            0 => {}
            1 | 2 => return Err(garbage("has fewer than three corners".into())),
            _ => faces.push(face),
        }
    }
    if faces.is_empty() { Err(Fault::Garbage("it is empty".into())) } else { Ok(faces) }
}
