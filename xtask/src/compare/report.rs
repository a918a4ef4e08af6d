//! The files that a run leaves: `report.md`, `results.csv`, and an SVG for each plot.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;

use super::sheet::Sheet;
use crate::workspace;

/// One paper's claim, and what was measured to test it.
#[derive(Debug)]
pub(super) struct Chapter {
    pub(super) title: &'static str,
    pub(super) claim: &'static str,
    pub(super) method: String,
    pub(super) sheets: Vec<Sheet>,
}

pub(super) fn write(folder: &Path, preface: &str, chapters: &[Chapter]) -> Result<()> {
    let mut markdown = format!("# The papers' claims, measured\n\n{preface}\n");
    let mut csv = csv::Writer::from_writer(Vec::new());
    csv.write_record(["sheet", "row", "column", "value"])?;
    for Chapter { title, claim, method, sheets } in chapters {
        write!(markdown, "\n## {title}\n\n**Claim.** {claim}\n\n**Method.** {method}\n")?;
        for sheet in sheets {
            write!(markdown, "\n### {}\n\n", sheet.title)?;
            if sheet.cells.is_empty() {
                writeln!(markdown, "The input is too small, too large or too flat for this.")?;
                continue;
            }
            if let (Some(svg), Some(quantity)) = (sheet.svg(), sheet.quantity()) {
                workspace::write(&folder.join(format!("{}.svg", sheet.name)), svg)?;
                write!(markdown, "![]({}.svg)\n\nValues: {quantity}.\n\n", sheet.name)?;
            }
            write!(markdown, "{}", sheet.markdown())?;
            for cell in &sheet.cells {
                csv.write_record([
                    &sheet.name,
                    &cell.row,
                    &cell.column,
                    &format!("{:?}", cell.value),
                ])?;
            }
        }
    }
    workspace::write(&folder.join("results.csv"), csv.into_inner()?)?;
    workspace::write(&folder.join("report.md"), markdown)
}
