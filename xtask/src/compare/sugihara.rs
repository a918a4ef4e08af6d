//! Sugihara: failure and error as precision falls.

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

/// The three variants that are compared, and their names.
const VARIANTS: [(&str, Method, Start); 3] = [
    ("Algorithm 1", Method::Conventional, Start::Face),
    ("Algorithm 2", Method::Robust, Start::Face),
    ("with section 5", Method::Robust, Start::Auto),
];

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let trials = setup.pick(40, 200);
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
    let mut distances = Vec::new();
    for source in &sources {
        let name = &source.name;
        let mut sheet = Sheet::plot(
            format!("sugihara-distance-{name}"),
            format!("Sugihara: distance from the true hull, {name}"),
            bits,
            Log("distance / width"),
        );
        for precision in precisions() {
            let outcomes = try_variants(source, precision, setup.seeds(trials))?;
            for ((variant, method, start), mut found) in VARIANTS.into_iter().zip(outcomes) {
                let failed = percent(trials - found.len(), trials);
                match (method, start) {
                    (Method::Conventional, _) => {
                        failures.record(precision.bits(), format!("Alg. 1, {name}"), failed);
                        continue;
                    }
                    _ => worst_of(&mut failures, precision, failed),
                }
                found.sort_by(f64::total_cmp);
                for (rank, at) in [("worst", found.last()), ("median", found.get(found.len() / 2))]
                {
                    let value = at.map_or(f64::NAN, |distance| distance.max(FLOOR));
                    sheet.record(precision.bits(), format!("{variant}, {rank}"), value);
                }
            }
        }
        distances.push(sheet);
    }
    Ok(Chapter {
        title: "Sugihara: robust gift wrapping",
        claim: "Algorithm 1 can contradict itself under rounding. Algorithm 2 ends with a closed \
                surface at any precision, but is not stable; the paper puts that down mainly to \
                almost coplanar input, which section 5 might cure.",
        method: format!(
            "{trials} samples of {POINTS} points for each input and precision, ranked by the \
             paper's score. Distance is Hausdorff's, between the output and the exact hull's \
             boundary, taken at corners and centroids; {FLOOR:e} stands for none."
        ),
        sheets: [failures].into_iter().chain(distances).collect(),
    })
}

/// Keeps one line for Algorithm 2: its highest rate of failure on any input, from either start.
fn worst_of(failures: &mut Sheet, precision: Precision, failed: f64) {
    let (row, column) = (precision.bits().to_string(), "Alg. 2, worst input");
    match failures.cells.iter_mut().find(|cell| cell.row == row && cell.column == column) {
        Some(cell) => cell.value = cell.value.max(failed),
        None => failures.record(row, column, failed),
    }
}

/// For each variant, the distance from the true hull of every run that ended in a closed surface.
fn try_variants(
    source: &Source,
    precision: Precision,
    seeds: impl Iterator<Item = u64>,
) -> Result<[Vec<f64>; 3]> {
    let mut outcomes = [const { Vec::new() }; 3];
    for seed in seeds {
        let points = source.sample(POINTS, seed);
        let (hull, kernel) = (hull3d::convex_hull(&points)?, Rounded::new(&points, precision)?);
        for ((_, method, start), found) in VARIANTS.into_iter().zip(&mut outcomes) {
            let options = Options::new().method(method).start(start);
            if let Ok((mesh, _)) = surface(&kernel, options.ranking(Ranking::Score(precision)))
                && mesh.check().is_ok()
            {
                found.push(distance::from_hull(&points, &hull, &mesh));
            }
        }
    }
    Ok(outcomes)
}
