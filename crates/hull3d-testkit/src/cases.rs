//! The small hard files under `data/cases`.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{Summary, parse_expected};

/// A small hard input with its known answer.
#[derive(Clone, Debug)]
pub struct Case {
    /// The file's name without its extension, such as `grid-turned-f32`.
    pub name: String,
    /// Where the XYZ file is.
    pub path: PathBuf,
    /// Its points.
    pub points: Vec<[f64; 3]>,
    /// Its row of `expected.tsv`.
    pub expected: Summary,
}

/// Every case.
pub fn cases() -> Vec<Case> {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("data");
    let rows = parse_expected(include_str!("../data/expected.tsv")).expect("our own table");
    rows.into_iter().map(|(file, expected)| read(data.join(file), expected)).collect()
}

/// The case with this name.
///
/// # Panics
/// If there is none.
pub fn case(name: &str) -> Case {
    let found = cases().into_iter().find(|case| case.name == name);
    found.unwrap_or_else(|| panic!("no case is named {name}"))
}

fn read(path: PathBuf, expected: Summary) -> Case {
    let text = fs::read_to_string(&path).unwrap_or_else(|e| panic!("{}: {e}", path.display()));
    let words = text.split_whitespace();
    let numbers: Vec<f64> = words.map(|word| word.parse().expect("a number")).collect();
    Case {
        name: path.file_stem().expect("a file name").to_string_lossy().into(),
        points: numbers.as_chunks().0.to_vec(),
        path,
        expected,
    }
}
