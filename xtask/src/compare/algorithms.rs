//! Every algorithm side by side: time, predicate calls, and the stages that settle them.

use anyhow::{Result, bail, ensure};
use hull3d::{Algorithm, Builder, Dimension, Hull};
use hull3d_predicates::{Counting, Counts, Exact, Perturbation, Perturbed, Stage};
use hull3d_shapes::{Rng, Shape};

use super::report::Chapter;
use super::sheet::Scale::Log;
use super::sheet::Sheet;
use super::source::{Points, Source};
use super::{Setup, percent, timing};
use crate::table::grouped;

/// The points of an input for the table of stages.
const STAGE_POINTS: usize = 500;

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let (most, fixed) = setup.pick((10_000, 3_000), (300_000, 10_000));
    let mut sheets = Vec::new();
    for source in setup.sources_or([Shape::Cube.into(), Shape::Sphere.into()]) {
        let mut sweep = Sweep::new(&source.name, &source.name, "points");
        for count in source.sizes(most) {
            sweep.add(setup, &source.sample(count, setup.seed), |_| count)?;
        }
        sheets.extend([sweep.times, sweep.calls]);
    }
    let subject = format!("{} points, by the size of their hull", grouped(fixed));
    let mut sweep = Sweep::new("by_hull_size", &subject, "vertices of the hull");
    for vertices in [10, 30, 100, 300, 1_000, 3_000, 10_000].into_iter().filter(|&v| v <= fixed) {
        sweep.add(setup, &hollow(fixed, vertices, setup.seed), |hull| hull.vertices().len())?;
    }
    sheets.extend([sweep.times, sweep.calls, stages(setup)?]);
    Ok(Chapter {
        title: "The algorithms side by side",
        claim: "The wraps take O(kn) time for k faces of n points. Divide and conquer, and in \
                expectation the incremental algorithm, take O(n log n).",
        method: format!(
            "Times are the least of several calls, from points to the canonical hull, and every \
             hull is checked against the default's. Calls are orientation tests, counted in a \
             separate run without the cull; `auto` has no count. For hull size, {} points lie \
             on a sphere or well inside it. A wrap is left out where kn exceeds {}.",
            grouped(fixed),
            grouped(wrap_limit(setup))
        ),
        sheets,
    })
}

/// The greatest kn at which the wraps are run.
pub(super) fn wrap_limit(setup: &Setup) -> usize {
    setup.pick(20_000_000, 200_000_000)
}

/// Times and calls against one quantity.
struct Sweep {
    times: Sheet,
    calls: Sheet,
}

impl Sweep {
    fn new(name: &str, subject: &str, against: &'static str) -> Self {
        let sheet = |key, title, quantity| {
            Sheet::plot(
                format!("{key}-{name}"),
                format!("{title}: {subject}"),
                Log(against),
                Log(quantity),
            )
        };
        Self {
            times: sheet("time", "Time", "milliseconds"),
            calls: sheet("calls", "Predicate calls", "orientation tests / n"),
        }
    }

    fn add(&mut self, setup: &Setup, points: &Points, row: impl Fn(&Hull) -> usize) -> Result<()> {
        let hull = hull3d::convex_hull(points)?;
        if hull.dimension() != Dimension::Solid {
            return Ok(());
        }
        let wraps_fit = hull.triangles().len() * points.len() <= wrap_limit(setup);
        let is_wrap = |algorithm| matches!(algorithm, Algorithm::GiftWrap | Algorithm::Projective);
        let mut algorithms: Vec<_> =
            Algorithm::ALL.iter().copied().filter(|&a| wraps_fit || !is_wrap(a)).collect();
        // With `auto` last, the others have the same colours in both plots.
        algorithms.sort_by_key(|&algorithm| algorithm == Algorithm::Auto);
        let build =
            |&algorithm: &_| Builder::new().algorithm(algorithm).parallel(false).build(points);
        let results = timing::race(setup, &algorithms, build);
        for (algorithm, (time, found)) in algorithms.into_iter().zip(results) {
            ensure!(found? == hull, "{algorithm} differs from the default in {}", self.times.name);
            self.times.record(row(&hull), algorithm, time);
            if algorithm != Algorithm::Auto {
                let calls: usize = settled(algorithm, points)?.into_iter().sum();
                self.calls.record(row(&hull), algorithm, calls as f64 / points.len() as f64);
            }
        }
        Ok(())
    }
}

/// `count` points, of which `vertices` lie on the unit sphere and the rest near its centre.
fn hollow(count: usize, vertices: usize, seed: u64) -> Points {
    let mut rng = Rng::new(seed);
    let draw = |i| if i < vertices { rng.on_sphere() } else { rng.in_ball().map(|c| c / 8.0) };
    let mut points: Points = (0..count).map(draw).collect();
    rng.shuffle(&mut points);
    points
}

fn stages(setup: &Setup) -> Result<Sheet> {
    let title = format!("Tests settled by each stage, in %, on {STAGE_POINTS} points");
    let mut sheet = Sheet::table("stages", title, "input, algorithm");
    let sources = setup.sources_or([
        Shape::Cube.into(),
        Shape::Grid.into(),
        Shape::Paraboloid.into(),
        Shape::TiltedBox.into(),
        Source::drawn("tiny-cube", |count, seed| {
            Shape::Cube.generate(count, seed).iter().map(|p| p.map(|c| c * 1e-200)).collect()
        }),
    ]);
    for source in sources {
        let points = source.sample(STAGE_POINTS, setup.seed);
        if hull3d::convex_hull(&points)?.dimension() != Dimension::Solid {
            continue;
        }
        for &algorithm in Algorithm::ALL.iter().filter(|&&a| a != Algorithm::Auto) {
            let (row, settled) =
                (format!("{}, {algorithm}", source.name), settled(algorithm, &points)?);
            let total = settled.iter().sum();
            sheet.record(&row, "tests", total as f64);
            for (stage, count) in Stage::ALL.iter().zip(settled) {
                sheet.record(&row, format!("{stage:?}"), percent(count, total));
            }
        }
    }
    Ok(sheet)
}

/// How many of an algorithm's orientation tests each stage settles. The points must span space.
fn settled(algorithm: Algorithm, points: &Points) -> Result<Vec<usize>> {
    let by_stage = |counts: Counts| -> Vec<_> {
        Stage::ALL.iter().map(|&stage| counts.settled_by(stage) as usize).collect()
    };
    let kernel = Counting::new(Exact::new(points)?);
    let mut filtered_alone = 0;
    match algorithm {
        Algorithm::Quick => ensure!(hull3d_quick::surface(&kernel, Default::default()).is_some()),
        Algorithm::Incremental => {
            ensure!(hull3d_incremental::surface(&kernel, Default::default()).is_some());
        }
        Algorithm::GiftWrap => {
            let options = hull3d_giftwrap::Options::new().start(hull3d_giftwrap::Start::Face);
            hull3d_giftwrap::surface(&kernel, options)?;
        }
        Algorithm::Projective => {
            // Its scan has a filter of its own, whose tests the kernel never sees.
            let work = hull3d_projective::surface(&kernel, Default::default()).map(|found| found.1);
            filtered_alone = work.map_or(0, |work| work.point_tests() - work.kernel_tests());
        }
        Algorithm::Divide => {
            let kernel = Counting::new(Perturbed::new(points, Perturbation::EightWay)?);
            hull3d_divide::surface(&kernel, super::day::one_thread())?;
            return Ok(by_stage(kernel.counts()));
        }
        _ => bail!("{algorithm} takes no kernel"),
    }
    let mut settled = by_stage(kernel.counts());
    settled[Stage::Filter as usize] += filtered_alone as usize;
    Ok(settled)
}
