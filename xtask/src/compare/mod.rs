//! `cargo xtask compare`: the papers' claims as measurements.
//!
//! Each study is a file that turns a [`Setup`] into a chapter of the report.

mod algorithms;
mod claims;
mod day;
mod guest;
mod mulzer;
mod ono;
mod projective;
mod report;
mod results;
mod setup;
mod sheet;
mod source;
mod sugihara;
mod timing;

use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use hull3d_shapes::Shape;

use crate::outside::ProgramOptions;
use crate::workspace;
use report::Chapter;
use setup::Setup;
use source::Source;

#[derive(Args, Debug)]
pub(crate) struct Options {
    /// Your own point files, in place of each study's generated shapes
    files: Vec<PathBuf>,
    /// These shapes in place of each study's own, such as ball,torus
    #[arg(long, value_delimiter = ',')]
    shape: Vec<Shape>,
    /// The studies to run [default: all, or with --program, algorithms]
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
    #[command(flatten)]
    program: ProgramOptions,
    /// Measure nothing, and rewrite docs/claims.md with the results in these folders
    #[arg(long, value_name = "DIR", num_args = 0.., exclusive = true)]
    publish: Option<Vec<PathBuf>>,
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

impl Options {
    fn setup(&self) -> Result<Setup> {
        let files = self.files.iter().map(|path| Source::read(path));
        let shapes = self.shape.iter().map(|&shape| Source::of_solid(shape));
        let mut sources = files.chain(shapes).collect::<Result<Vec<_>>>()?;
        source::tell_apart(&mut sources);
        Ok(Setup { sources, program: self.program.program(), quick: self.quick, seed: self.seed })
    }
}

pub(crate) fn run(options: &Options) -> Result<()> {
    if let Some(folders) = &options.publish {
        return claims::publish(folders);
    }
    let setup = options.setup()?;
    let folder = options.output.clone().unwrap_or_else(|| workspace::target().join("compare"));
    let preface = format!(
        "The figures are from a {} run of `cargo xtask compare` with seed {}, on {}. Times are of one thread.",
        setup.pick("quick", "full"),
        setup.seed,
        workspace::hardware()
    );
    // Writing before each study shows a bad folder at once, and keeps what a cut run has found.
    let mut chapters = Vec::new();
    let wanted = |study: &&Study| match options.study[..] {
        [] => setup.program.is_none() || **study == Study::Algorithms,
        _ => options.study.contains(study),
    };
    ensure!(
        setup.program.is_none() || wanted(&&Study::Algorithms),
        "a program runs in the study `algorithms`"
    );
    for study in Study::value_variants().iter().filter(wanted) {
        report::write(&folder, &preface, &chapters)?;
        let start = Instant::now();
        let chapter = study.measure(&setup)?;
        eprintln!("{:5.1} s  {}", start.elapsed().as_secs_f64(), chapter.title);
        chapters.push((format!("{study:?}").to_lowercase(), chapter));
    }
    report::write(&folder, &preface, &chapters)?;
    println!("{}", folder.join("report.md").display());
    let failures = Vec::from_iter(chapters.into_iter().flat_map(|(_, chapter)| chapter.failures));
    ensure!(failures.is_empty(), "the program failed:\n{}", failures.join("\n"));
    Ok(())
}

#[cfg(test)]
mod tests;
