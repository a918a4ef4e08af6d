//! Folders of point files, and points as text.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub(crate) type Points = [[f64; 3]];

/// The files under a folder at any depth, sorted. Links to folders are not followed.
pub(crate) fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        let entries = fs::read_dir(&folder);
        for entry in entries.with_context(|| format!("cannot list {}", folder.display()))? {
            let entry = entry?;
            if entry.file_type()?.is_dir() {
                folders.push(entry.path());
            } else if entry.path().is_file() {
                files.push(entry.path());
            }
        }
    }
    files.sort();
    Ok(files)
}

/// A line for each point, which reads back to the same bits.
pub(crate) fn to_text(points: &Points) -> String {
    let line = |[x, y, z]: &[f64; 3]| format!("{x:?} {y:?} {z:?}\n");
    points.iter().map(line).collect()
}
