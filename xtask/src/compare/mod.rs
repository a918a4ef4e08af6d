//! `cargo xtask compare`: the papers' claims as measurements.
//!
//! Each study is a file that turns a [`Setup`] into a chapter of the report.

mod algorithms;
mod day;
mod distance;
mod mulzer;
mod ono;
mod projective;
mod report;
mod sheet;
mod source;
mod sugihara;
mod timing;

use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use clap::{Args, ValueEnum};
use hull3d_predicates::Precision;
use hull3d_shapes::Shape;

use crate::workspace;
use report::Chapter;
use source::Source;

#[derive(Args, Debug)]
pub(crate) struct Options {
    /// Your own point files, in place of each study's generated shapes
    files: Vec<PathBuf>,
    /// These shapes in place of each study's own, such as ball,torus
    #[arg(long, value_delimiter = ',')]
    shape: Vec<Shape>,
    /// The studies to run [default: all]
    #[arg(long, value_delimiter = ',')]
    study: Vec<Study>,
    /// Fewer and smaller inputs
    #[arg(long)]
    quick: bool,
    /// The seed of shapes, samples and orders
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Where to write report.md, results.csv and the plots [default: target/compare]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Study {
    /// Time, predicate calls and exact stages, against n and hull size
    Algorithms,
    /// Failure and error of gift wrapping as precision falls
    Sugihara,
    /// Surface points kept under each perturbation
    Ono,
    /// Operations and time beside the determinant wrap
    Projective,
    /// Failures of the cotangent test, and the work of a merge
    Day,
    /// Facets created and conflicts tested
    Mulzer,
}

impl Study {
    fn measure(self, setup: &Setup) -> Result<Chapter> {
        match self {
            Self::Algorithms => algorithms::measure(setup),
            Self::Sugihara => sugihara::measure(setup),
            Self::Ono => ono::measure(setup),
            Self::Projective => projective::measure(setup),
            Self::Day => day::measure(setup),
            Self::Mulzer => mulzer::measure(setup),
        }
    }
}

/// What every study is given.
#[derive(Debug)]
struct Setup {
    /// The researcher's files and shapes, if any.
    sources: Vec<Source>,
    quick: bool,
    seed: u64,
}

impl Setup {
    fn new(options: &Options) -> Result<Self> {
        let files = options.files.iter().map(|path| Source::read(path));
        let shapes = options.shape.iter().map(|&shape| Source::of_solid(shape));
        let mut sources = files.chain(shapes).collect::<Result<Vec<_>>>()?;
        source::tell_apart(&mut sources);
        Ok(Self { sources, quick: options.quick, seed: options.seed })
    }

    fn sources_or(&self, defaults: impl Into<Vec<Source>>) -> Vec<Source> {
        if self.sources.is_empty() { defaults.into() } else { self.sources.clone() }
    }

    fn pick<T>(&self, quick: T, full: T) -> T {
        if self.quick { quick } else { full }
    }

    /// Seeds for `count` trials. Runs with different seeds share none.
    fn seeds(&self, count: usize) -> impl Iterator<Item = u64> + use<> {
        let mut rng = hull3d_shapes::Rng::new(self.seed);
        (0..count).map(move |_| rng.next_u64())
    }
}

/// The precisions at which failures are counted.
fn precisions() -> impl Iterator<Item = Precision> {
    [2, 4, 6, 8, 10, 12, 16, 20, 24, 32, 40, 46, 53].into_iter().filter_map(Precision::new)
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole as f64
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let setup = Setup::new(options)?;
    let folder = options.output.clone().unwrap_or_else(|| workspace::target().join("compare"));
    let preface = format!(
        "A {} run of `cargo xtask compare` with seed {}, on {}. Times are of one thread. \
         `results.csv` holds every value in full.",
        setup.pick("quick", "full"),
        setup.seed,
        workspace::hardware()
    );
    // Writing before each study shows a bad folder at once, and keeps what a cut run has found.
    let mut chapters = Vec::new();
    let wanted = |study: &&Study| options.study.is_empty() || options.study.contains(study);
    for study in Study::value_variants().iter().filter(wanted) {
        report::write(&folder, &preface, &chapters)?;
        let start = Instant::now();
        let chapter = study.measure(&setup)?;
        eprintln!("{:5.1} s  {}", start.elapsed().as_secs_f64(), chapter.title);
        chapters.push(chapter);
    }
    report::write(&folder, &preface, &chapters)?;
    println!("{}", folder.join("report.md").display());
    Ok(())
}

#[cfg(test)]
mod tests;
