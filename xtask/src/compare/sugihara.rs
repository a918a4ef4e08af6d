//! Sugihara: failure and error as precision falls.

use std::collections::BTreeMap;

use anyhow::Result;
use hull3d_giftwrap::{Method, Options, Precision, Ranking, Rounded, Start, surface};
use hull3d_shapes::Shape;

use super::report::Chapter;
use super::sheet::Scale::{Linear, Log};
use super::sheet::Sheet;
use super::source::{Source, tilted};
use super::{Setup, distance, percent, precisions};

const POINTS: usize = 40;

/// Distances below the rounding of their own measurement are reported as this.
const FLOOR: f64 = 1e-16;

/// What became of one input at one precision.
#[derive(Default)]
struct Outcomes {
    /// For Algorithm 1, then Algorithm 2 in any variant, the runs that gave no closed surface.
    failures: [usize; 2],
    /// For each of [`VARIANTS`], the distance from the true hull of every other run.
    distances: [Vec<f64>; VARIANTS.len()],
}

/// The variants of Algorithm 2: a name, a start, and a ranking for each precision.
type Variant = (&'static str, Start, fn(Precision) -> Ranking);
const VARIANTS: [Variant; 3] = [
    ("no section 5", Start::Face, Ranking::Score),
    ("section 5", Start::Auto, Ranking::Score),
    ("section 5, signs", Start::Auto, |_| Ranking::Kernel),
];

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let trials = setup.pick(30, 200);
    let sources = setup.sources_or([
        Shape::Cube.into(),
        Shape::Sphere.into(),
        Shape::TiltedBox.into(),
        Source::drawn("tilted-square", |count, seed| {
            tilted(Shape::Square.generate(count, seed), seed)
        }),
    ]);
    let bits = Linear("bits of precision");
    let title = "Sugihara: runs that end without a closed surface";
    let mut failures = Sheet::plot("sugihara-failures", title, bits, Linear("% of runs"));
    let (mut sheets, mut robust_failures) = (Vec::new(), BTreeMap::new());
    for source in &sources {
        let name = &source.name;
        let mut sheet = Sheet::plot(
            format!("sugihara-distance-{name}"),
            format!("Sugihara: Algorithm 2's distance from the true hull, {name}"),
            bits,
            Log("distance / width"),
        );
        for precision in precisions() {
            let (row, outcomes) =
                (precision.bits(), try_all(source, precision, setup.seeds(trials))?);
            failures.record(row, format!("Alg. 1, {name}"), percent(outcomes.failures[0], trials));
            *robust_failures.entry(row).or_insert(0) += outcomes.failures[1];
            for ((variant, ..), mut found) in VARIANTS.into_iter().zip(outcomes.distances) {
                found.sort_by(f64::total_cmp);
                for (rank, at) in [("worst", found.last()), ("median", found.get(found.len() / 2))]
                {
                    let Some(distance) = at else { continue };
                    sheet.record(row, format!("{variant}, {rank}"), distance.max(FLOOR));
                }
            }
        }
        sheets.push(sheet);
    }
    for (row, failed) in robust_failures {
        let runs = trials * sources.len() * VARIANTS.len();
        failures.record(row, "Alg. 2, all inputs", percent(failed, runs));
    }
    sheets.insert(0, failures);
    Ok(Chapter {
        title: "Sugihara: robust gift wrapping",
        claim: "Algorithm 1 can contradict itself under rounding. Algorithm 2 ends with a closed \
                surface at any precision, but is not stable; the paper puts that down mainly to \
                almost coplanar input, which section 5 might cure.",
        method: format!(
            "{trials} samples of {POINTS} points for each input and precision, ranked by the \
             paper's score, or where it says so by rounded orientation signs. Distance is \
             Hausdorff's, between the output and the exact hull's boundary, taken at corners and \
             centroids; {FLOOR:e} stands for none."
        ),
        sheets,
    })
}

fn try_all(
    source: &Source,
    precision: Precision,
    seeds: impl Iterator<Item = u64>,
) -> Result<Outcomes> {
    let mut outcomes = Outcomes::default();
    let conventional = Options::new().method(Method::Conventional).start(Start::Face);
    for seed in seeds {
        let points = source.sample(POINTS, seed);
        let (hull, kernel) = (hull3d::convex_hull(&points)?, Rounded::new(&points, precision)?);
        let closed =
            |options| surface(&kernel, options).ok().filter(|(mesh, _)| mesh.check().is_ok());
        outcomes.failures[0] +=
            usize::from(closed(conventional.ranking(Ranking::Score(precision))).is_none());
        for ((_, start, ranking), found) in VARIANTS.into_iter().zip(&mut outcomes.distances) {
            match closed(Options::new().start(start).ranking(ranking(precision))) {
                Some((mesh, _)) => found.extend(distance::from_hull(&points, &hull, &mesh)),
                None => outcomes.failures[1] += 1,
            }
        }
    }
    Ok(outcomes)
}
