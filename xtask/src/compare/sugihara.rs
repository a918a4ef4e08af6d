//! Sugihara: failure and error as precision falls, and as the input grows thin.

use anyhow::Result;
use hull3d_shapes::{Rng, Shape};
use hull3d_study::{Algorithm, Method, Precision, Ranking, Run, Start, Study, Verdict};

use super::report::Chapter;
use super::setup::{Setup, percent, precisions};
use super::sheet::Scale::{self, Linear, Log};
use super::sheet::Sheet;
use super::source::{Points, Source, tilted};

const POINTS: usize = 40;

const BITS: Scale = Linear("bits of precision");

/// Shares below the rounding of their own measurement are reported as this.
const FLOOR: f64 = 1e-16;

/// The thicknesses of slabs that are 1 wide.
const THICKNESSES: [f64; 9] = [1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-3, 1e-2, 1e-1];

/// The variants of Algorithm 2.
const VARIANTS: [(&str, Start, Ranking); 3] = [
    ("no section 5", Start::Face, Ranking::Score),
    ("section 5", Start::Auto, Ranking::Score),
    ("section 5, signs", Start::Auto, Ranking::Kernel),
];

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let trials = setup.pick(20, 100);
    let sources = setup.sources_or([Shape::Cube, Shape::Sphere, Shape::TiltedBox].map(Into::into));
    let title = "Sugihara: runs that end without a closed surface";
    let mut failures = Sheet::plot("sugihara-failures", title, BITS, Linear("% of runs"));
    let mut sheets = Vec::new();
    for source in &sources {
        let samples = Vec::from_iter(setup.seeds(trials).map(|seed| source.sample(POINTS, seed)));
        sheets.push(by_precision(source, &samples, &mut failures)?);
    }
    sheets.insert(0, failures);
    sheets.extend(by_thickness(setup, trials)?);
    Ok(Chapter {
        title: "Sugihara: robust gift wrapping",
        claim: "Algorithm 1 can contradict itself under rounding. Algorithm 2 ends with a closed \
                surface at any precision, but is not stable; the paper puts that down mainly to \
                almost coplanar input, which section 5 might cure.",
        method: format!(
            "Each input and precision gets {trials} samples of {POINTS} points, ranked by the \
             paper's score, or where it says so by rounded orientation signs. `tilted-box` is \
             points on the faces of a box, and a slab is points within a square plate; both are \
             rotated at random. Distance is Hausdorff's, between the output and the exact hull's \
             boundary; {FLOOR:e} stands for none."
        ),
        sheets,
        ..Chapter::default()
    })
}

fn wrap(precision: Precision, start: Start, ranking: Ranking) -> Study {
    Study::new(Algorithm::GiftWrap).precision(precision).start(start).ranking(ranking)
}

fn runs(study: Study, samples: &[Points]) -> Result<Vec<Run<'_>>> {
    samples.iter().map(|points| Ok(study.run(points)?)).collect()
}

fn share(runs: &[Run], verdict: Verdict) -> f64 {
    percent(runs.iter().filter(|run| run.verdict() == verdict).count(), runs.len())
}

/// The median and the worst distance from the true hull, each as a share of its run's `unit`.
fn distances(runs: &[Run], unit: impl Fn(&Run) -> Option<f64>) -> Option<[f64; 2]> {
    let mut found =
        Vec::from_iter(runs.iter().filter_map(|run| Some(run.distance()? / unit(run)?)));
    found.sort_by(f64::total_cmp);
    Some([found.get(found.len() / 2)?, found.last()?].map(|share| share.max(FLOOR)))
}

fn by_precision(source: &Source, samples: &[Points], failures: &mut Sheet) -> Result<Sheet> {
    let name = &source.name;
    let title = format!("Sugihara: Algorithm 2's distance from the true hull, {name}");
    let mut sheet =
        Sheet::plot(format!("sugihara-distance-{name}"), title, BITS, Log("distance / width"));
    let width = |run: &Run| run.exact_hull().bounds()?.extents().into_iter().reduce(f64::max);
    for precision in precisions() {
        let (row, mut robust_failures) = (precision.bits(), 0.0);
        let conventional =
            wrap(precision, Start::Face, Ranking::Score).method(Method::Conventional);
        failures.record(
            row,
            format!("Alg. 1, {name}"),
            share(&runs(conventional, samples)?, Verdict::Failed),
        );
        for (variant, start, ranking) in VARIANTS {
            let runs = runs(wrap(precision, start, ranking), samples)?;
            robust_failures += share(&runs, Verdict::Failed) / VARIANTS.len() as f64;
            if let Some([median, worst]) = distances(&runs, width) {
                sheet.record(row, format!("{variant}, worst"), worst);
                sheet.record(row, format!("{variant}, median"), median);
            }
        }
        failures.record(row, format!("Alg. 2, {name}"), robust_failures);
    }
    Ok(sheet)
}

/// Against its width, any surface that spans a thin slab's rim looks right. So it is also measured
/// against its thickness, and asked whether it is the hull.
fn by_thickness(setup: &Setup, trials: usize) -> Result<[Sheet; 3]> {
    let sheet = |name, title, quantity| {
        let title = format!("Sugihara: thin slabs, {title}");
        Sheet::plot(format!("sugihara-slab-{name}"), title, Log("thickness / width"), quantity)
    };
    let mut of_width = sheet("width", "worst distance against width", Log("distance / width"));
    let mut of_thickness =
        sheet("thickness", "median distance against thickness", Log("distance / thickness"));
    let mut exact = sheet("exact", "runs that give the exact hull", Linear("% of runs"));
    for thickness in THICKNESSES {
        let samples = Vec::from_iter(setup.seeds(trials).map(|seed| slab(thickness, seed)));
        for precision in [Precision::DOUBLE, Precision::SINGLE] {
            for (variant, start, ranking) in VARIANTS {
                let runs = runs(wrap(precision, start, ranking), &samples)?;
                let column = format!("{variant}, {} bits", precision.bits());
                exact.record(thickness, &column, share(&runs, Verdict::Hull));
                let [across, up] = [1.0, thickness].map(|unit| distances(&runs, |_| Some(unit)));
                if let (Some([_, worst]), Some([median, _])) = (across, up) {
                    of_width.record(thickness, &column, worst);
                    of_thickness.record(thickness, &column, median);
                }
            }
        }
    }
    Ok([of_width, of_thickness, exact])
}

fn slab(thickness: f64, seed: u64) -> Points {
    let mut rng = Rng::new(seed);
    let draw = |_| [1.0, 1.0, thickness].map(|side| side * rng.uniform(-0.5, 0.5));
    tilted((0..POINTS).map(draw).collect(), seed)
}
