//! The headline table: the default algorithm on one thread, beside the other libraries.

use anyhow::{Context, Result};
use hull3d_shapes::Shape;

use super::Bench;
use super::contestant::{Contestant, PLAIN, Peer, Setup};
use super::race::{Outcome, milliseconds};
use super::report::{Section, megabytes, times, verdict};
use super::workload::{MILLION, Workload};
use crate::plot::{Axis, DotPlot};
use crate::table::{Table, grouped};

/// Each workload, and the lead over its fastest peer that we aim for.
pub(super) const ROWS: [(Workload, f64); 16] = [
    (Workload::Shape(Shape::Cube, MILLION), 8.0),
    (Workload::Shape(Shape::Ball, MILLION), 8.0),
    (Workload::Shape(Shape::Gauss, MILLION), 8.0),
    (Workload::Shape(Shape::Sphere, MILLION), 8.0),
    (Workload::Shape(Shape::Shell, MILLION), 3.0),
    (Workload::Shape(Shape::Grid, MILLION), 3.0),
    (Workload::Shape(Shape::Box, MILLION), 3.0),
    (Workload::Shape(Shape::Cylinder, 10_000), 3.0),
    (Workload::Shape(Shape::TiltedGrid, MILLION), 1.5),
    (Workload::Shape(Shape::TiltedBox, MILLION), 1.5),
    (Workload::Bunny, 3.0),
    (Workload::File("autzen", "lidar-autzen-trim.las"), 3.0),
    (Workload::File("lone-star", "lidar-lone-star.copc.laz"), 3.0),
    (Workload::File("fandisk", "cad-fandisk.obj"), 1.5),
    (Workload::File("tray", "cad-tray-bottom.stl"), 1.5),
    (Workload::Colliders, 1.5),
];

const TIME_CAPTION: &str = "Milliseconds on one thread. The lead is over the fastest peer in the \
    row, exact or not. † marks a peer whose vertex count is not the exact one. For the colliders \
    hull3d reuses a `Workspace`.";
const MEMORY_CAPTION: &str = "Peak memory beyond the input in the same runs, in MB.";

pub(super) fn run(bench: &Bench) -> Result<Option<Section>> {
    let names = || bench.peers.iter().map(|peer| peer.name());
    let header = ["workload", "points", "vertices", "hull3d"].into_iter().chain(names());
    let mut time = Table::new(header.chain(["over Qhull", "lead", "target"]));
    let mut memory = Table::new(["workload", "hull3d"].into_iter().chain(names()));
    let axis = Axis::log("time as a multiple of hull3d's");
    let mut plot = DotPlot::new("How much longer each peer takes, on one thread", axis, names());

    for (workload, target) in ROWS {
        let ours = if workload == Workload::Colliders {
            Setup { call: "workspace", ..PLAIN }
        } else {
            PLAIN
        };
        let mut contestants = vec![Contestant::Ours(ours)];
        contestants.extend(bench.peers.iter().map(|&peer| Contestant::Peer(peer)));
        let Some(heat) = bench.race(workload, &contestants)? else { continue };
        let vertices = heat.score(0).context("hull3d outlasted `--limit`")?.vertices;

        let ratios: Vec<_> = (1..contestants.len()).map(|peer| heat.ratio(peer, 0)).collect();
        let qhull =
            bench.peers.iter().position(|&peer| peer == Peer::Qhull).and_then(|i| ratios[i]);
        let lead = ratios.iter().flatten().copied().reduce(f64::min);
        let mut row = vec![workload.name(), grouped(heat.points), grouped(vertices)];
        row.extend(heat.outcomes.iter().map(|outcome| marked(outcome, vertices)));
        row.extend([times(qhull), times(lead)]);
        row.push(verdict(&format!("{target}×"), lead.map(|lead| lead >= target)));
        time.push(row);

        let peaks =
            heat.outcomes.iter().map(|outcome| megabytes(outcome.ok().and_then(|s| s.memory)));
        memory.push([workload.name()].into_iter().chain(peaks));
        plot.push(&workload.name(), ratios, target);
    }

    Ok(Section::new(TIME_CAPTION, &time).map(|section| Section {
        text: format!("{}\n{MEMORY_CAPTION}\n\n{memory}", section.text),
        plot: (!bench.peers.is_empty()).then(|| plot.svg()),
    }))
}

fn marked(outcome: &Outcome, exact: usize) -> String {
    let differs = outcome.is_ok_and(|score| score.vertices != exact);
    milliseconds(outcome) + if differs { "†" } else { "" }
}
