//! Tables that set one way of finding a hull against another.

use anyhow::Result;
use hull3d_shapes::Shape::{Ball, Cube, Gauss, Shell, Sphere};
use hull3d_shapes::internal::Hostile;

use super::Bench;
use super::contestant::Contestant::{self, Ours};
use super::contestant::{PLAIN, Peer, Setup};
use super::race::milliseconds;
use super::report::{Section, times, verdict};
use super::workload::{MILLION, Workload};
use crate::table::{Table, grouped};

/// "No slower", less what two timings of the same code can differ by.
const LEVEL: f64 = 0.95;

const TWO_THREADS: Setup = Setup { threads: 2, ..PLAIN };

/// A workload, a baseline, a contender, and the speed-up that we aim for.
type Duel = (Workload, Contestant, Setup, f64);

pub(super) fn threads(bench: &Bench) -> Result<Option<Section>> {
    let large = [
        (Cube, 10 * MILLION, 1.5),
        (Ball, 10 * MILLION, 1.4),
        (Shell, MILLION, 1.4),
        (Sphere, MILLION, 1.4),
    ];
    let duels = large.into_iter().chain([(Cube, 100_000, LEVEL), (Sphere, 10_000, LEVEL)]);
    let duels = duels
        .map(|(shape, n, target)| (Workload::Shape(shape, n), Ours(PLAIN), TWO_THREADS, target));
    table(bench, "Two threads against one.", duels)
}

pub(super) fn hostile(bench: &Bench) -> Result<Option<Section>> {
    let incremental = Ours(Setup { algorithm: "incremental", ..PLAIN });
    let duel = |&shape| (Workload::Hostile(shape, 100_000), incremental, PLAIN, 0.34);
    table(
        bench,
        "The default against the algorithm that it falls back on.",
        Hostile::ALL.iter().map(duel),
    )
}

pub(super) fn types(bench: &Bench) -> Result<Option<Section>> {
    let duels = [Cube, Ball, Gauss, Shell, Sphere].into_iter().flat_map(|shape| {
        let workload = Workload::Quantised(shape, MILLION);
        ["f32", "i32"].map(|scalar| (workload, Ours(PLAIN), Setup { scalar, ..PLAIN }, LEVEL))
    });
    table(bench, "f32 and i32 against f64, on the same points: integers up to 2²⁴.", duels)
}

pub(super) fn batch(bench: &Bench) -> Result<Option<Section>> {
    let duels = [Workload::Small(10_000), Workload::Colliders].into_iter().flat_map(|workload| {
        [
            (workload, Ours(PLAIN), Setup { call: "workspace", ..PLAIN }, LEVEL),
            (workload, Ours(PLAIN), Setup { call: "batch", ..TWO_THREADS }, 1.5),
        ]
    });
    table(
        bench,
        "Clouds of 4 to 100 points: a reused workspace and a batch, against a call for each.",
        duels,
    )
}

pub(super) fn algorithms(bench: &Bench) -> Result<Option<Section>> {
    let named = |algorithm| Setup { algorithm, ..PLAIN };
    let (qhull, divide) = (Contestant::Peer(Peer::Qhull), named("divide"));
    let duels = [
        (Workload::Shape(Sphere, MILLION), qhull, divide, 1.0),
        (Workload::Shape(Sphere, MILLION), Ours(divide), Setup { threads: 2, ..divide }, 1.5),
        (Workload::Shape(Cube, 100_000), Ours(named("giftwrap")), named("projective"), 1.5),
        (Workload::Shape(Sphere, 100_000), qhull, named("incremental"), 0.5),
    ];
    table(bench, "The named algorithms, without culling.", duels)
}

fn table(
    bench: &Bench,
    caption: &str,
    duels: impl IntoIterator<Item = Duel>,
) -> Result<Option<Section>> {
    let mut table = Table::new([
        "workload",
        "points",
        "baseline",
        "ms",
        "contender",
        "ms",
        "speed-up",
        "target",
    ]);
    for (workload, baseline, contender, target) in duels {
        if matches!(baseline, Contestant::Peer(peer) if !bench.peers.contains(&peer)) {
            continue;
        }
        let Some(heat) = bench.race(workload, &[baseline, Ours(contender)])? else { continue };
        let gain = heat.ratio(0, 1);
        table.push([
            workload.name(),
            grouped(heat.points),
            baseline.name(),
            milliseconds(&heat.outcomes[0]),
            Ours(contender).name(),
            milliseconds(&heat.outcomes[1]),
            times(gain),
            verdict(&format!("{target}×"), gain.map(|gain| gain >= target)),
        ]);
    }
    Ok(Section::new(caption, &table))
}
