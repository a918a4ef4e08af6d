//! Time and memory as the input grows.

use anyhow::Result;
use hull3d_shapes::Shape::{self, Ball, Circle, Cone, Corners, Cube, Needle, Paraboloid, Sphere};

use super::contestant::{Contestant, PLAIN, Setup};
use super::race::milliseconds;
use super::report::{Section, megabytes, times, verdict};
use super::workload::{MILLION, Workload};
use super::{Bench, Heat, peers};
use crate::plot::{Axis, LinePlot};
use crate::table::{Table, grouped, rounded};

const SIZES: [usize; 3] = [100_000, MILLION, 10 * MILLION];
/// The most that ten times the points may multiply the time by.
const STEEPEST: f64 = 15.0;
/// Shapes on which hull codes are known to turn quadratic or lose their filters.
const CLIFFS: [Shape; 5] = [Cone, Circle, Corners, Paraboloid, Needle];

pub(super) fn growth(bench: &Bench) -> Result<Option<Section>> {
    let generated = peers::ROWS.iter().filter_map(|&(workload, _)| match workload {
        Workload::Shape(shape, _) => Some(shape),
        _ => None,
    });
    let rows = generated.chain(CLIFFS).map(|shape| SIZES.map(|n| Workload::Shape(shape, n)));
    let sorted = [Cube, Ball, Sphere].map(|shape| SIZES.map(|n| Workload::Sorted(shape, n)));

    let sizes = SIZES.map(|size| grouped(size.min(bench.options.max_points)));
    let header = ["workload"].into_iter().chain(sizes.iter().map(String::as_str));
    let mut table = Table::new(header.chain(["first step", "second step", "target"]));
    let axes = (Axis::log("points"), Axis::log("nanoseconds a point"));
    let mut plot =
        LinePlot::new("Time for each point as the input grows, on one thread", axes.0, axes.1);
    for row in rows.chain(sorted) {
        let mut heats = Vec::new();
        for workload in row {
            heats.extend(bench.race(workload, &[Contestant::Ours(PLAIN)])?);
        }
        let [small, medium, large] = &heats[..] else { continue };
        let seconds = |heat: &Heat| Some(heat.score(0)?.seconds);
        let steps =
            [(small, medium), (medium, large)].map(|(a, b)| Some(seconds(b)? / seconds(a)?));
        let met = steps.iter().all(|step| step.is_some_and(|step| step <= STEEPEST));

        let mut cells = vec![row[0].name()];
        cells.extend(heats.iter().map(|heat| milliseconds(&heat.outcomes[0])));
        cells.extend(steps.map(times));
        cells.push(verdict(&format!("{STEEPEST}×"), Some(met)));
        table.push(cells);
        let each =
            |heat: &Heat| Some([heat.points as f64, 1e9 * seconds(heat)? / heat.points as f64]);
        plot.push(&row[0].name(), heats.iter().filter_map(each));
    }
    let section = Section::new("Milliseconds on one thread, by number of points.", &table);
    Ok(section.map(|section| Section { plot: Some(plot.svg()), ..section }))
}

pub(super) fn memory(bench: &Bench) -> Result<Option<Section>> {
    let (cube, sphere) = (Workload::Shape(Cube, 10 * MILLION), Workload::Shape(Sphere, MILLION));
    let narrow = Workload::Quantised(Cube, 10 * MILLION);
    let rows = [
        (cube, PLAIN, 4.0),
        (cube, Setup { threads: 2, ..PLAIN }, 4.0),
        (narrow, Setup { scalar: "f32", ..PLAIN }, 4.0),
        (narrow, Setup { scalar: "i32", ..PLAIN }, 4.0),
        (sphere, PLAIN, 250.0),
        (sphere, Setup { threads: 2, ..PLAIN }, 250.0),
        (sphere, Setup { algorithm: "divide", threads: 2, ..PLAIN }, 500.0),
    ];
    let mut table = Table::new(["workload", "points", "call", "MB", "bytes a point", "target"]);
    for (workload, setup, most) in rows {
        let contestant = Contestant::Ours(setup);
        let Some(heat) = bench.race(workload, &[contestant])? else { continue };
        let bytes = heat.score(0).and_then(|score| score.memory);
        let each = bytes.map(|bytes| bytes as f64 / heat.points as f64);
        table.push([
            workload.name(),
            grouped(heat.points),
            contestant.name(),
            megabytes(bytes),
            each.map_or("–".into(), rounded),
            verdict(&most.to_string(), each.map(|each| each < most)),
        ]);
    }
    Ok(Section::new("Peak memory beyond the input, the result included.", &table))
}
