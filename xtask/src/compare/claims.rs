//! `docs/claims.md`, from the text in `claims.md` beside this file and the results of runs.
//!
//! The text holds no measured figure. In its place stands one of these, between double braces:
//!
//! - `plot SHEET | DESCRIPTION`, `table SHEET | HEADING | ROWS`, or `method STUDY`.
//! - `min SHEET | ROWS | COLUMNS`, the same with `max` or `value`, or two of those around ` / `.
//!   A `*` at the end of a pattern matches anything, and so does one at its start. Rows that are
//!   numbers can be given as a range, such as `20..53`.
//! - A figure followed by `; LOW..HIGH`, which are the values for which the words around it are
//!   true. Outside them, nothing is published. `check` before a figure leaves it out of the page.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::results::Results;
use super::sheet::{Sheet, short};
use crate::workspace;

const TEXT: &str = "xtask/src/compare/claims.md";
const PAGE: &str = "docs/claims.md";
/// The page's results and plots.
const FOLDER: &str = "docs/claims";

/// Rewrites the page with the results in `folders`, and those that it has for any other study.
pub(super) fn publish(folders: &[PathBuf]) -> Result<()> {
    let (root, mut results) = (workspace::root(), Results::default());
    let folder = root.join(FOLDER);
    [&folder].into_iter().chain(folders).try_for_each(|folder| results.read(folder))?;
    let (page, shown) = render(&read(&root.join(TEXT))?, &results)?;
    results.plots.retain(|name, _| shown.contains(name));
    fs::remove_dir_all(&folder)?;
    results.write(&folder)?;
    workspace::write(&root.join(PAGE), page)
}

fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The page, and the plots that it shows.
fn render(text: &str, results: &Results) -> Result<(String, BTreeSet<String>)> {
    let mut parts = text.split("{{");
    let (mut page, mut shown) = (parts.next().unwrap_or_default().to_owned(), BTreeSet::new());
    for part in parts {
        let (request, rest) = part.split_once("}}").context("a `{{` is not closed")?;
        page += &answer(request, results, &mut shown)
            .with_context(|| format!("in {TEXT}, at {{{{{request}}}}}"))?;
        page += rest;
    }
    Ok((page, shown))
}

fn answer(request: &str, results: &Results, shown: &mut BTreeSet<String>) -> Result<String> {
    Ok(match parse(request) {
        ("method", fields) => {
            results.notes.get(fields[0]).context("no such study has run")?.clone()
        }
        ("plot", fields) if let [name, description] = fields[..] => {
            ensure!(results.plots.contains_key(name), "there is no such plot; run its study again");
            shown.insert(name.into());
            format!("![{description}](claims/{name}.svg)")
        }
        ("table", fields) if let [name, heading, rows] = fields[..] => {
            let mut sheet = Sheet::table(name, "", heading);
            sheet.cells = results.sheets.get(name).context("there is no such sheet")?.clone();
            sheet.cells.retain(|cell| matches(rows, &cell.row));
            sheet.markdown().to_string().trim_end().into()
        }
        ("check", _) => bounded(&request["check".len()..], results).map(|_| String::new())?,
        _ => short(bounded(request, results)?),
    })
}

/// A request's first word, and the fields after it.
fn parse(request: &str) -> (&str, Vec<&str>) {
    let (word, fields) = request.trim().split_once(' ').unwrap_or_default();
    (word, fields.split('|').map(str::trim).collect())
}

fn bounded(request: &str, results: &Results) -> Result<f64> {
    let (figure, bounds) = request.split_once(';').unwrap_or((request, ".."));
    let value = match figure.split_once(" / ") {
        Some((above, below)) => reduce(above, results)? / reduce(below, results)?,
        None => reduce(figure, results)?,
    };
    ensure!(is_within(bounds, value) == Some(true), "it is now {value}, so the words must change");
    Ok(value)
}

fn reduce(figure: &str, results: &Results) -> Result<f64> {
    let (word, fields) = parse(figure);
    let [sheet, rows, columns] = fields[..] else {
        bail!("a figure has a sheet, rows and columns")
    };
    let cells = results.sheets.get(sheet).context("there is no such sheet")?.iter();
    let chosen = cells.filter(|cell| matches(rows, &cell.row) && matches(columns, &cell.column));
    let values = Vec::from_iter(chosen.map(|cell| cell.value));
    let value = match (word, &values[..]) {
        ("value", &[only]) => Some(only),
        ("min", _) => values.iter().copied().reduce(f64::min),
        ("max", _) => values.iter().copied().reduce(f64::max),
        _ => None,
    };
    value.with_context(|| format!("there is no `{word}` of {} values", values.len()))
}

fn matches(pattern: &str, name: &str) -> bool {
    name == pattern
        || pattern.strip_suffix('*').is_some_and(|start| name.starts_with(start))
        || pattern.strip_prefix('*').is_some_and(|end| name.ends_with(end))
        || name.parse().is_ok_and(|number| is_within(pattern, number) == Some(true))
}

/// Whether a range such as `1..3`, `..3` or `1..` holds `value`. It includes its ends.
fn is_within(range: &str, value: f64) -> Option<bool> {
    let (low, high) = range.trim().split_once("..")?;
    let end = |text: &str, open| if text.is_empty() { Some(open) } else { text.parse().ok() };
    Some((end(low, f64::MIN)?..=end(high, f64::MAX)?).contains(&value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_is_what_its_results_give() {
        let (root, mut results) = (workspace::root(), Results::default());
        results.read(&root.join(FOLDER)).unwrap();
        let (page, _) = render(&read(&root.join(TEXT)).unwrap(), &results).unwrap();
        let is_current = page == read(&root.join(PAGE)).unwrap();
        assert!(is_current, "edit {TEXT}, and run `cargo xtask compare --publish`");
    }

    #[test]
    fn figures_are_looked_up_and_untrue_words_refused() {
        let mut sheet = Sheet::table("s", "", "n");
        for (row, column, value) in
            [(10, "a x", 1.0), (20, "a x", 8.0), (20, "b x", 2.0), (30, "a y", 5.0)]
        {
            sheet.record(row, column, value);
        }
        let results = Results { sheets: [("s".into(), sheet.cells)].into(), ..Results::default() };
        let page =
            |text| render(text, &results).map(|page| page.0).map_err(|error| format!("{error:#}"));
        let text = "{{max s | * | a*}}, {{min s | 15.. | *x}}{{check min s | * | * ; 1..1}}, {{value s | 10 | * / value s | 20 | b x}}.";
        assert_eq!(page(text).unwrap(), "8, 2, 0.500.");
        for (text, message) in [
            ("{{max s | ..20 | * ; ..7}}", "it is now 8, so the words must change"),
            ("{{value s | 20 | *}}", "no `value` of 2 values"),
            ("{{max s | 40 | *}}", "no `max` of 0 values"),
            ("{{plot s | A plot}}", "no such plot"),
        ] {
            assert!(page(text).unwrap_err().contains(message), "{text}");
        }
    }
}
