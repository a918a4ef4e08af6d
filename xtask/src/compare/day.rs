//! Day: failures of the cotangent test, and the work of a merge.

use anyhow::Result;
use hull3d_divide::{AngleTest, Options, Perturbation, Perturbed, Threads, surface};
use hull3d_shapes::{Rng, Shape};

use super::report::Chapter;
use super::sheet::Scale::{Linear, Log};
use super::sheet::Sheet;
use super::source::{Points, Source};
use super::{Setup, percent, precisions};

const POINTS: usize = 100;

const THRESHOLDS: [f64; 7] = [1e1, 1e2, 1e3, 1e4, 1e8, 1e12, 1e16];

pub(super) fn one_thread() -> Options {
    Options::new().threads(Threads::One)
}

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let trials = setup.pick(20, 100);
    let mut sheets = Vec::new();
    for source in setup.sources_or([Shape::Cube, Shape::Sphere, Shape::TiltedBox].map(Into::into)) {
        sheets.push(failures(&source, setup.seeds(trials))?);
    }
    sheets.extend(merges(setup)?);
    Ok(Chapter {
        title: "Day: divide and conquer",
        claim: "The cotangent test is reliable on random points at high precision with a threshold \
                of 1e16, and less precision needs a lower threshold. A merge whose seam meets a \
                vertex more than once appears to take quadratic time.",
        method: format!(
            "Failures: {trials} samples of {POINTS} points, with only the cotangent test inexact; \
             a run fails unless it gives the exact hull. Merges: exact signs. `funnel` is random \
             on a cone whose tip comes first in y, so that every seam on that side returns to the \
             tip again and again."
        ),
        sheets,
    })
}

fn failures(source: &Source, seeds: impl Iterator<Item = u64>) -> Result<Sheet> {
    let mut sheet = Sheet::plot(
        format!("day-failures-{}", source.name),
        format!("Day: failures of the cotangent test, {}", source.name),
        Linear("bits of precision"),
        Linear("% of runs"),
    );
    let samples: Vec<_> = seeds.map(|seed| source.sample(POINTS, seed)).collect();
    for threshold in THRESHOLDS {
        for precision in precisions() {
            let options = one_thread().angle_test(AngleTest::Cotangent { threshold, precision });
            let fails =
                |points: &&Points| hull3d_divide::convex_hull_with(points, options).is_err();
            let failed = percent(samples.iter().filter(fails).count(), samples.len());
            sheet.record(precision.bits(), format!("threshold {threshold:e}"), failed);
        }
    }
    Ok(sheet)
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
            let (_, work) =
                surface(&Perturbed::new(&points, Perturbation::EightWay)?, one_thread())?;
            let Some(merge) = work.heaviest_merge() else { continue };
            let n = count as f64;
            heaviest.record(
                count,
                &source.name,
                merge.edges_scanned() as f64 / merge.points() as f64,
            );
            total.record(count, &source.name, work.edges_scanned() as f64 / (n * n.log2()));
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
