//! The files that a run leaves: `report.md`, its results, and an SVG for each plot.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;

use super::results::Results;
use super::sheet::Sheet;
use crate::workspace;

/// One paper's claim, and what was measured to test it.
#[derive(Debug, Default)]
pub(super) struct Chapter {
    pub(super) title: &'static str,
    pub(super) claim: &'static str,
    pub(super) method: String,
    pub(super) sheets: Vec<Sheet>,
    /// What went wrong with the researcher's program.
    pub(super) failures: Vec<String>,
}

/// Each chapter comes with the name of its study.
pub(super) fn write(folder: &Path, preface: &str, chapters: &[(String, Chapter)]) -> Result<()> {
    let mut markdown = format!(
        "# The papers' claims, measured\n\n{preface} `results.csv` holds every value in full.\n"
    );
    let mut results = Results::default();
    results.notes.insert("run".into(), preface.into());
    for (study, Chapter { title, claim, method, sheets, failures }) in chapters {
        write!(markdown, "\n## {title}\n\n**Claim.** {claim}\n\n**Method.** {method}\n")?;
        results.notes.insert(study.clone(), method.clone());
        if !failures.is_empty() {
            // Indented as code, so that the program's own words stay text.
            write!(markdown, "\n### Failures of the program\n\n")?;
            failures.iter().try_for_each(|failure| writeln!(markdown, "    {failure}"))?;
        }
        for sheet in sheets {
            write!(markdown, "\n### {}\n\n", sheet.title)?;
            if sheet.cells.is_empty() {
                writeln!(markdown, "The input is too small, too large or too flat for this.")?;
                continue;
            }
            if let (Some(svg), Some(quantity)) = (sheet.svg(), sheet.quantity()) {
                results.plots.insert(sheet.name.clone(), svg);
                write!(markdown, "![]({}.svg)\n\nValues: {quantity}.\n\n", sheet.name)?;
            }
            write!(markdown, "{}", sheet.markdown())?;
            results.sheets.insert(sheet.name.clone(), sheet.cells.clone());
        }
    }
    results.write(folder)?;
    workspace::write(&folder.join("report.md"), markdown)
}
