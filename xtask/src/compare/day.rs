//! Day: failures of the cotangent test, and the work of a merge.

use anyhow::Result;
use hull3d_shapes::{Rng, Shape};
use hull3d_study::{Algorithm, Precision, Study, Verdict};

use super::report::Chapter;
use super::setup::{Setup, percent, precisions};
use super::sheet::Scale::{Linear, Log};
use super::sheet::Sheet;
use super::source::{Points, Source};

const POINTS: usize = 100;

const THRESHOLDS: [f64; 9] = [1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e8, 1e12, 1e16];

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let (trials, trials_by_size) = setup.pick((10, 4), (100, 20));
    let mut sheets = Vec::new();
    for source in setup.sources_or([Shape::Cube, Shape::TiltedBox].map(Into::into)) {
        sheets.push(by_precision(setup, &source, trials)?);
    }
    for source in setup.sources_or([Shape::Cube, Shape::Sphere].map(Into::into)) {
        for precision in [Precision::DOUBLE, Precision::SINGLE] {
            sheets.push(by_size(setup, &source, precision, trials_by_size)?);
        }
    }
    sheets.extend(merges(setup)?);
    Ok(Chapter {
        title: "Day: divide and conquer",
        claim: "The cotangent test is reliable on random points at high precision with a threshold \
                of 1e16, and less precision needs a lower threshold. A merge whose seam meets a \
                vertex more than once appears to take quadratic time.",
        method: format!(
            "Only the cotangent test is inexact, and a run fails unless it gives the exact hull. \
             Each precision gets {trials} samples of {POINTS} points, and each number of points \
             {trials_by_size} samples. Merges are counted with exact signs. `funnel` is random on \
             a cone whose tip comes first in y, so that every seam on that side returns to the tip \
             again and again."
        ),
        sheets,
        ..Chapter::default()
    })
}

fn by_precision(setup: &Setup, source: &Source, trials: usize) -> Result<Sheet> {
    let mut sheet = Sheet::plot(
        format!("day-failures-{}", source.name),
        format!("Day: failures of the cotangent test, {POINTS} points, {}", source.name),
        Linear("bits of precision"),
        Linear("% of runs"),
    );
    let samples = Vec::from_iter(setup.seeds(trials).map(|seed| source.sample(POINTS, seed)));
    for precision in precisions() {
        record_failures(&mut sheet, precision.bits() as usize, &samples, precision)?;
    }
    Ok(sheet)
}

fn by_size(setup: &Setup, source: &Source, precision: Precision, trials: usize) -> Result<Sheet> {
    let (name, bits) = (&source.name, precision.bits());
    let title = format!("Day: failures of the cotangent test, {bits} bits, {name}");
    let mut sheet =
        Sheet::plot(format!("day-size-{bits}-{name}"), title, Log("points"), Linear("% of runs"));
    for count in source.sizes(setup.pick(1_000, 10_000)) {
        let samples = Vec::from_iter(setup.seeds(trials).map(|seed| source.sample(count, seed)));
        record_failures(&mut sheet, count, &samples, precision)?;
    }
    Ok(sheet)
}

fn record_failures(
    sheet: &mut Sheet,
    row: usize,
    samples: &[Points],
    precision: Precision,
) -> Result<()> {
    for threshold in THRESHOLDS {
        let study = Study::new(Algorithm::Divide).precision(precision).threshold(threshold);
        let fails =
            |points: &Points| Ok(usize::from(study.run(points)?.verdict() != Verdict::Hull));
        let failed = samples.iter().map(fails).sum::<Result<_>>()?;
        sheet.record(row, format!("threshold {threshold:e}"), percent(failed, samples.len()));
    }
    Ok(())
}

fn merges(setup: &Setup) -> Result<[Sheet; 2]> {
    let sheet = |name, title, quantity| Sheet::plot(name, title, Log("points"), Linear(quantity));
    let mut heaviest =
        sheet("day-merge", "Day: the heaviest merge of each run", "edges scanned / its points");
    let mut total = sheet("day-total", "Day: all merges", "edges scanned / (n log₂ n)");
    let sources = setup.sources_or([
        Source::drawn("funnel", funnel),
        Shape::Sphere.into(),
        Shape::MomentCurve.into(),
        Shape::Cone.into(),
        Shape::Cube.into(),
    ]);
    for source in sources {
        for count in source.sizes(setup.pick(10_000, 100_000)) {
            let points = source.sample(count, setup.seed);
            let run = Study::new(Algorithm::Divide).run(&points)?;
            let counters = ["heaviest_merge_edges", "heaviest_merge_points", "edges_scanned"];
            let [Some(edges), Some(merged), Some(all)] = counters.map(|name| run.counter(name))
            else {
                continue;
            };
            let n = count as f64;
            heaviest.record(count, &source.name, edges as f64 / merged as f64);
            total.record(count, &source.name, all as f64 / (n * n.log2()));
        }
    }
    Ok([heaviest, total])
}

/// The tip is joined to every point. The halves interleave around it, so of the first half's hull
/// there survives a star, and the seam meets the tip between its rays: Day's figure 18, repeated.
fn funnel(count: usize, seed: u64) -> Points {
    let mut rng = Rng::new(seed);
    let on_cone = |_| {
        let (y, angle) = (rng.uniform(1.0, 2.0), rng.uniform(0.0, std::f64::consts::TAU));
        [y * angle.cos(), y, y * angle.sin()]
    };
    [[0.0; 3]].into_iter().chain((1..count).map(on_cone)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_funnels_tip_is_joined_to_every_point() {
        let hull = hull3d::convex_hull(&funnel(200, 1)).unwrap();
        assert_eq!(hull.triangles().filter(|corners| corners[0] == 0).count(), 199);
    }
}
