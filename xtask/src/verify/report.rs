//! What a run found: its table, and a small file for each kind of failure.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::Result;
use hull3d_io::ErrorKind;

use super::check::{Suite, Verdict};
use super::inputs::Input;
use super::shrink::shrink;
use crate::corpus::Points;
use crate::outside::quoted;
use crate::table::{Table, grouped};
use crate::{corpus, workspace};

/// The points that shrinking one failure may try in all: some seconds' worth.
const SHRINKING_BUDGET: usize = 3_000_000;

/// And its time, for a check that is slow to fail.
const SHRINKING_TIME: Duration = Duration::from_secs(60);

/// A check that did not hold.
#[derive(Clone, Debug)]
pub(super) struct Failure {
    pub(super) input: Input,
    pub(super) size: usize,
    /// Its position in the suite.
    pub(super) check: usize,
    pub(super) fault: String,
}

/// The counts of a run.
#[derive(Debug, Default)]
pub(super) struct Tally {
    rows: BTreeMap<String, Row>,
    /// For each check that failed, its smallest input.
    smallest: BTreeMap<usize, Failure>,
    /// How many files had their row of `expected.tsv`, and what is wrong with the others.
    pub(super) as_listed: usize,
    pub(super) not_as_listed: Vec<String>,
}

#[derive(Debug, Default)]
struct Row {
    inputs: usize,
    largest: usize,
    /// How often each check passed and failed.
    counts: BTreeMap<usize, [usize; 2]>,
}

impl Tally {
    pub(super) fn add(
        &mut self,
        input: &Input,
        size: usize,
        verdicts: Vec<(usize, Verdict)>,
        listed: Option<Verdict>,
    ) {
        let row = self.rows.entry(input.row()).or_default();
        (row.inputs, row.largest) = (row.inputs + 1, row.largest.max(size));
        for (check, verdict) in verdicts {
            row.counts.entry(check).or_default()[usize::from(verdict.is_err())] += 1;
            let Err(fault) = verdict else { continue };
            if self.smallest.get(&check).is_none_or(|failure| size < failure.size) {
                self.smallest.insert(check, Failure { input: input.clone(), size, check, fault });
            }
        }
        match listed {
            Some(Ok(())) => self.as_listed += 1,
            Some(Err(fault)) => self.not_as_listed.push(format!("{}: {fault}", input.describe())),
            None => {}
        }
    }

    /// How many checks passed and failed in all.
    pub(super) fn totals(&self) -> [usize; 2] {
        let listed = [self.as_listed, self.not_as_listed.len()];
        self.rows.values().flat_map(|row| row.counts.values()).fold(listed, sum)
    }

    /// Checks passed, by family and algorithm.
    pub(super) fn table(&self, suite: &Suite) -> Table {
        let mut columns = Vec::new();
        for check in &suite.checks {
            if !columns.contains(&check.column()) {
                columns.push(check.column());
            }
        }
        let mut table = Table::new(["family", "inputs", "largest"].iter().chain(&columns));
        for (name, row) in &self.rows {
            let cell = |&column: &&str| {
                let counts =
                    row.counts.iter().filter(|(check, _)| suite.checks[**check].column() == column);
                match counts.map(|(_, counts)| counts).fold([0, 0], sum) {
                    [passed, 0] => grouped(passed),
                    [_, failed] => format!("{} FAILED", grouped(failed)),
                }
            };
            let start = [name.clone(), grouped(row.inputs), grouped(row.largest)];
            table.push(start.into_iter().chain(columns.iter().map(cell)));
        }
        table
    }

    /// The smallest failure in each column. One fault tends to fail many checks of a column.
    pub(super) fn failures(&self, suite: &Suite) -> Vec<&Failure> {
        let mut failures: Vec<_> = self.smallest.values().collect();
        failures.sort_by_key(|failure| (suite.checks[failure.check].column(), failure.size));
        failures.dedup_by_key(|failure| suite.checks[failure.check].column());
        failures
    }

    /// The names of all checks that failed.
    pub(super) fn failed_checks<'a>(&self, suite: &'a Suite) -> Vec<&'a str> {
        self.smallest.keys().map(|&check| suite.checks[check].name.as_str()).collect()
    }
}

fn sum(total: [usize; 2], counts: &[usize; 2]) -> [usize; 2] {
    [total[0] + counts[0], total[1] + counts[1]]
}

impl Failure {
    /// Saves the input as it is. Returns the file, and the text that tells of it.
    pub(super) fn save(&self, suite: &Suite, folder: &Path) -> Result<(PathBuf, String)> {
        self.write(suite, folder, &self.input.points(), &self.fault)
    }

    /// As [`save`](Self::save), for the fewest points that are found to fail the same check.
    pub(super) fn save_shrunk(&self, suite: &Suite, folder: &Path) -> Result<(PathBuf, String)> {
        // Saved first, since a smaller input may hang or abort where this one only failed.
        self.save(suite, folder)?;
        let verdict = |points: &Points| suite.run_one(self.check, points);
        let start = Instant::now();
        let fails = |points: &Points| start.elapsed() < SHRINKING_TIME && verdict(points).is_err();
        let points = shrink(self.input.points(), SHRINKING_BUDGET, fails);
        let fault =
            verdict(&points).err().unwrap_or_else(|| format!("{} (not every time)", self.fault));
        self.write(suite, folder, &points, &fault)
    }

    fn write(
        &self,
        suite: &Suite,
        folder: &Path,
        points: &Points,
        fault: &str,
    ) -> Result<(PathBuf, String)> {
        let (name, origin) = (&suite.checks[self.check].name, self.input.describe());
        let mut hasher = DefaultHasher::new();
        corpus::to_text(&self.input.points()).hash(&mut hasher);
        let path =
            folder.join(format!("{}-{:08x}.xyz", name.replace('/', "_"), hasher.finish() as u32));
        let text = format!(
            "{name} fails on {} points (from {origin}):\n  {fault}\n  \
             cargo xtask verify {} --replay {}\n",
            points.len(),
            suite.checks[self.check].selector,
            quoted(&path.to_string_lossy()),
        );
        let comment: String = text.lines().map(|line| format!("# {line}\n")).collect();
        workspace::write(&path, format!("{comment}x y z\n{}", corpus::to_text(points)))?;
        Ok((path, text))
    }
}

/// A saved failure, or any other point file, as an input.
pub(super) fn load(path: &Path) -> Result<Input> {
    let points = match hull3d_io::read_points(path) {
        Err(error) if error.kind() == ErrorKind::NoPoints => Vec::new(),
        points => points?,
    };
    Ok(Input::File { path: path.to_owned(), points, expected: None })
}
