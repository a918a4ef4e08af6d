//! What runs have measured, as it is kept in a folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::sheet::Cell;
use crate::workspace;

const VALUES: &str = "results.csv";
const NOTES: &str = "methods.csv";

#[derive(Debug, Default)]
pub(super) struct Results {
    pub(super) sheets: BTreeMap<String, Vec<Cell>>,
    /// The SVG of a sheet.
    pub(super) plots: BTreeMap<String, String>,
    /// How each study measured, and under `run`, on what.
    pub(super) notes: BTreeMap<String, String>,
}

impl Results {
    /// Takes in a folder's results, in place of any of the same names.
    pub(super) fn read(&mut self, folder: &Path) -> Result<()> {
        let mut sheets = BTreeMap::<_, Vec<_>>::new();
        for [sheet, row, column, value] in read_csv(&folder.join(VALUES))? {
            let value = value.parse().with_context(|| format!("{value:?} in {sheet}"))?;
            sheets.entry(sheet).or_default().push(Cell { row, column, value });
        }
        for name in sheets.keys() {
            match fs::read_to_string(folder.join(format!("{name}.svg"))) {
                Ok(svg) => self.plots.insert(name.clone(), svg),
                Err(_) => self.plots.remove(name),
            };
        }
        self.sheets.extend(sheets);
        self.notes.extend(read_csv(&folder.join(NOTES))?.into_iter().map(<(_, _)>::from));
        Ok(())
    }

    pub(super) fn write(&self, folder: &Path) -> Result<()> {
        let mut values = csv::Writer::from_writer(Vec::new());
        values.write_record(["sheet", "row", "column", "value"])?;
        for (sheet, cells) in &self.sheets {
            for Cell { row, column, value } in cells {
                values.write_record([sheet, row, column, &format!("{value:?}")])?;
            }
        }
        workspace::write(&folder.join(VALUES), values.into_inner()?)?;
        let mut notes = csv::Writer::from_writer(Vec::new());
        notes.write_record(["study", "method"])?;
        self.notes.iter().try_for_each(|(study, method)| notes.write_record([study, method]))?;
        workspace::write(&folder.join(NOTES), notes.into_inner()?)?;
        self.plots
            .iter()
            .try_for_each(|(name, svg)| workspace::write(&folder.join(format!("{name}.svg")), svg))
    }
}

fn read_csv<const N: usize>(path: &Path) -> Result<Vec<[String; N]>> {
    let read = || {
        let fields = |record: csv::Result<csv::StringRecord>| {
            let fields = Vec::from_iter(record?.iter().map(String::from));
            fields.try_into().ok().with_context(|| format!("a row does not have {N} fields"))
        };
        csv::Reader::from_path(path)?.records().map(fields).collect::<Result<_>>()
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}
