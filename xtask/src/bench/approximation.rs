//! What an approximation costs beside the exact hull that it starts from.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use hull3d::{Builder, Limits, approximate};
use hull3d_shapes::Shape;

use super::Bench;
use super::report::{Section, times, verdict};
use super::workload::{Clouds, Workload};
use crate::table::{Table, rounded};

/// Each workload with its tolerance, the target for that, and its vertex budget.
const ROWS: [(Workload, f64, f64, usize); 5] = [
    (Workload::Colliders, 1e-3, TARGET, 16),
    (Workload::File("fandisk", "cad-fandisk.obj"), 1e-4, TARGET, 64),
    (Workload::Bunny, 1e-4, TARGET, 64),
    (Workload::Shape(Shape::TiltedGrid, 1000), 1e-12, TARGET, 64),
    // Nothing merges.
    (Workload::Shape(Shape::Sphere, 20_000), 1e-14, 2.0, 64),
];

const TARGET: f64 = 6.0;

pub(super) fn run(bench: &Bench) -> Result<Option<Section>> {
    let mut table = Table::new(["workload", "limit", "hull, ms", "both, ms", "ratio", "target"]);
    for (workload, tolerance, target, budget) in ROWS {
        let Some(clouds) = bench.load(workload)? else { continue };
        for (limit, limits, target) in [
            (format!("tolerance {tolerance:e}"), Limits::new().tolerance(tolerance), target),
            (format!("{budget} vertices"), Limits::new().max_vertices(budget), TARGET),
        ] {
            let [mut alone, mut both] = [f64::INFINITY; 2];
            for _ in 0..bench.options.rounds {
                alone = alone.min(seconds(&clouds, None)?);
                both = both.min(seconds(&clouds, Some(limits))?);
            }
            let met = verdict(&format!("at most {target}"), Some(both <= target * alone));
            let [alone_ms, both_ms] = [alone, both].map(|seconds| rounded(1e3 * seconds));
            table.push([workload.name(), limit, alone_ms, both_ms, times(Some(both / alone)), met]);
        }
    }
    let caption = "The hull and `approximate` together, against the hull alone, on one thread.";
    Ok(Section::new(caption, &table))
}

fn seconds(clouds: &Clouds, limits: Option<Limits>) -> Result<f64> {
    let mut workspace = Builder::new().parallel(false).workspace();
    let start = Instant::now();
    for points in clouds {
        let hull = workspace.build(points)?;
        black_box((limits.map(|limits| approximate(&hull, limits)).transpose()?, &hull));
    }
    Ok(start.elapsed().as_secs_f64())
}
