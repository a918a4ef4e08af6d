//! A finished table, and where it is written.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::table::Table;
use crate::workspace;

/// The pages of the manual that hold tables.
const PAGES: [&str; 3] = ["performance.md", "approximation.md", "command.md"];

/// One table of the benchmark, with its explanation and plot.
pub(super) struct Section {
    pub(super) text: String,
    /// What maintainers see besides. The manual leaves it out, as it does the plot and the targets.
    pub(super) details: String,
    pub(super) plot: Option<String>,
}

impl Section {
    /// A table under its caption, unless it has no rows.
    pub(super) fn new(caption: &str, table: &Table) -> Option<Self> {
        (!table.is_empty()).then(|| Self::of_text(format!("{caption}\n\n{table}")))
    }

    pub(super) fn of_text(text: String) -> Self {
        Self { text, details: String::new(), plot: None }
    }

    /// Replaces the part of `folder/performance.md` that is marked with `name`, or adds one.
    pub(super) fn write(&self, name: &str, folder: &Path) -> Result<()> {
        let mut text = self.text.clone() + &self.details;
        if let Some(svg) = &self.plot {
            let file = format!("plots/bench-{name}.svg");
            workspace::write(&folder.join(&file), svg)?;
            text += &format!("\n![The table above as a plot]({file})\n");
        }
        let page = folder.join("performance.md");
        let old = if page.exists() { fs::read_to_string(&page)? } else { "# Performance\n".into() };
        workspace::write(&page, splice(&old, name, &text))
    }

    /// Replaces the part of the manual that is marked with `name`, if it has one.
    pub(super) fn publish(&self, name: &str) -> Result<()> {
        for page in PAGES.map(|page| workspace::root().join("docs").join(page)) {
            let old = fs::read_to_string(&page)?;
            if old.contains(&format!("<!-- bench:{name} -->")) {
                workspace::write(&page, splice(&old, name, &without_targets(&self.text)))?;
            }
        }
        Ok(())
    }
}

/// The text without the last column of its table, if that holds the targets.
fn without_targets(text: &str) -> String {
    let has_targets =
        text.lines().any(|line| line.trim_end_matches([' ', '|']).ends_with(" target"));
    let cut = |line: &str| match line.strip_suffix('|').and_then(|cells| cells.rfind('|')) {
        Some(end) if has_targets => format!("{}\n", &line[..=end]),
        _ => format!("{line}\n"),
    };
    text.lines().map(cut).collect()
}

fn splice(page: &str, name: &str, text: &str) -> String {
    let (open, close) = (format!("<!-- bench:{name} -->\n"), format!("<!-- /bench:{name} -->\n"));
    let around = page
        .split_once(&open)
        .and_then(|(before, rest)| Some((before, rest.split_once(&close)?.1)));
    match around {
        Some((before, after)) => format!("{before}{open}{text}{close}{after}"),
        None => {
            format!("{page}\n## {}{}\n\n{open}{text}{close}", name[..1].to_uppercase(), &name[1..])
        }
    }
}

/// A target, and whether it was met.
pub(super) fn verdict(target: &str, met: Option<bool>) -> String {
    match met {
        Some(true) => format!("{target} met"),
        Some(false) => format!("{target} **missed**"),
        None => target.into(),
    }
}

/// A ratio such as `7.93×`, or a dash.
pub(super) fn times(ratio: Option<f64>) -> String {
    ratio.map_or("–".into(), |ratio| format!("{}×", crate::table::rounded(ratio)))
}

/// Bytes as millions, or a dash.
pub(super) fn megabytes(bytes: Option<u64>) -> String {
    bytes.map_or("–".into(), |bytes| format!("{:.1}", bytes as f64 / 1e6))
}

#[cfg(test)]
mod tests {
    use super::{splice, without_targets};

    #[test]
    fn the_manual_has_no_targets() {
        let table = "Caption.\n\n| a | target |\n|---|---:|\n| 1 | 2× met |\n";
        assert_eq!(without_targets(table), "Caption.\n\n| a |\n|---|\n| 1 |\n");
        assert_eq!(without_targets("| a | b |\n"), "| a | b |\n");
    }

    #[test]
    fn a_table_is_replaced_and_the_prose_around_it_kept() {
        let page = splice("Before.\n", "peers", "old\n") + "After.\n";
        let expected =
            "Before.\n\n## Peers\n\n<!-- bench:peers -->\nnew\n<!-- /bench:peers -->\nAfter.\n";
        assert_eq!(splice(&page, "peers", "new\n"), expected);
    }
}
