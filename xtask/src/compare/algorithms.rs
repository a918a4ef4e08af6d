//! Every algorithm side by side: time, predicate calls, and the stages that settle them.

use anyhow::{Context, Result, ensure};
use hull3d::{Algorithm, Builder, Dimension, Hull};
use hull3d_shapes::{Rng, Shape};
use hull3d_study::{self as study, Named, Stage, Start, Study};

use super::guest::{self, Guest};
use super::report::Chapter;
use super::setup::{Setup, percent};
use super::sheet::Scale::Log;
use super::sheet::Sheet;
use super::source::{Points, Source};
use super::timing;
use crate::table::grouped;

/// The points of an input for the table of stages.
const STAGE_POINTS: usize = 500;

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let (most, fixed) = setup.pick((10_000, 3_000), (300_000, 10_000));
    let (mut sheets, mut failures) = (Vec::new(), Vec::new());
    for source in setup.sources_or([Shape::Cube.into(), Shape::Sphere.into()]) {
        let mut sweep = Sweep::new(setup, &source.name, &source.name, "points");
        for count in source.sizes(most) {
            sweep.add(setup, &source.sample(count, setup.seed), |_| count)?;
        }
        sheets.extend([sweep.times, sweep.calls]);
        failures.extend(sweep.guest.failures);
    }
    let subject = format!("{} points, by the size of their hull", grouped(fixed));
    let mut sweep = Sweep::new(setup, "by_hull_size", &subject, "vertices of the hull");
    for vertices in [10, 30, 100, 300, 1_000, 3_000, 10_000].into_iter().filter(|&v| v <= fixed) {
        sweep.add(setup, &hollow(fixed, vertices, setup.seed), |hull| hull.vertices().len())?;
    }
    sheets.extend([sweep.times, sweep.calls, stages(setup)?]);
    failures.extend(sweep.guest.failures);
    let of_program = setup.program.as_ref().map_or(
        "",
        |_| " The times of `program` include starting it, and its reading and writing of text.",
    );
    Ok(Chapter {
        title: "The algorithms side by side",
        claim: "The wraps take O(kn) time for k faces of n points. Divide and conquer, and in \
                expectation the incremental algorithm, take O(n log n).",
        method: format!(
            "Times are the least of several calls, from points to the canonical hull, and every \
             hull is checked against the default's. Calls are orientation tests, counted in a \
             separate run without the cull; `auto` has no count. For hull size, {} points lie \
             on a sphere or well inside it. A wrap is left out where kn exceeds {}.{of_program}",
            grouped(fixed),
            grouped(setup.wrap_limit())
        ),
        sheets,
        failures,
    })
}

/// Times and calls against one quantity.
struct Sweep<'a> {
    guest: Guest<'a>,
    times: Sheet,
    calls: Sheet,
}

impl<'a> Sweep<'a> {
    fn new(setup: &'a Setup, name: &str, subject: &str, against: &'static str) -> Self {
        let sheet = |key, title, quantity| {
            Sheet::plot(
                format!("{key}-{name}"),
                format!("{title}: {subject}"),
                Log(against),
                Log(quantity),
            )
        };
        Self {
            guest: Guest::new(setup.program.as_ref()),
            times: sheet("time", "Time", "milliseconds"),
            calls: sheet("calls", "Predicate calls", "orientation tests / n"),
        }
    }

    fn add(&mut self, setup: &Setup, points: &Points, row: impl Fn(&Hull) -> usize) -> Result<()> {
        let hull = hull3d::convex_hull(points)?;
        if hull.dimension() != Dimension::Solid {
            return Ok(());
        }
        let wraps_fit = hull.triangles().len() * points.len() <= setup.wrap_limit();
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
        if let Some(time) =
            self.guest.time(&format!("{} at {}", self.times.name, row(&hull)), points)
        {
            self.times.record(row(&hull), guest::NAME, time);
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
    let algorithm = study::Algorithm::from_name(algorithm.name()).context("it takes no kernel")?;
    let study = Study::new(algorithm).count_signs(true);
    // As the façade runs it.
    let study =
        if algorithm == study::Algorithm::GiftWrap { study.start(Start::Face) } else { study };
    let run = study.run(points)?;
    let signs = run.signs().context("no signs were counted")?;
    let mut settled =
        Vec::from_iter(Stage::ALL.iter().map(|&stage| signs.settled_by(stage) as usize));
    // The projective scan has a filter of its own, whose tests the kernel never sees.
    if let [Some(all), Some(left)] = ["point_tests", "kernel_tests"].map(|name| run.counter(name)) {
        settled[Stage::Filter as usize] += (all - left) as usize;
    }
    Ok(settled)
}
