//! The order of labels, and their spelling in CSV.

use std::{cmp::Ordering, collections::HashMap};

fn number(label: &str) -> Option<f64> {
    label.parse().ok().filter(|value: &f64| value.is_finite())
}

/// Numbers by value, and then text. Only the same text is equal.
pub(super) fn order(a: &str, b: &str) -> Ordering {
    let value = |label| number(label).unwrap_or(f64::INFINITY);
    value(a).total_cmp(&value(b)).then_with(|| a.cmp(b))
}

/// Two different labels that may be one: equal as numbers, or but for case, blanks and a full stop.
pub(super) fn lookalikes(labels: &[String]) -> Option<[&str; 2]> {
    // Longer integers may differ and yet round to one number.
    let key = |label: &str| match number(label.trim()).filter(|value| value.abs() < 1e15) {
        Some(value) => (value + 0.0).to_string(),
        None => {
            let words = label.trim().trim_end_matches('.').split_whitespace();
            Vec::from_iter(words).join(" ").to_lowercase()
        }
    };
    let mut seen = HashMap::new();
    labels.iter().find_map(|label| Some([seen.insert(key(label), label.as_str())?, label]))
}

/// A cell that a spreadsheet takes for no formula, whichever delimiter it expects.
pub(super) fn cell(label: &str) -> String {
    let mut cell = String::new();
    // One that splits at semicolons or tabs does not heed quotes that close before a comma.
    for part in label.split_inclusive([';', '\t', '\n', '\r']) {
        let start = part.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '"');
        if start.starts_with(['=', '+', '-', '@']) && number(label).is_none() {
            cell.push('\'');
        }
        cell.push_str(part);
    }
    match cell.contains([',', ';', '"', '\t', '\n', '\r']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell,
    }
}
