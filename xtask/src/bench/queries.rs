//! How many questions a large hull answers in a second.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use hull3d_shapes::Shape;

use super::Bench;
use super::report::{Section, verdict};
use super::workload::MILLION;
use crate::table::{Table, grouped, rounded};

const VERTICES: usize = 10_000;
const QUERIES: usize = 200_000;

pub(super) fn run(bench: &Bench) -> Result<Option<Section>> {
    let options = bench.options;
    let mut table = Table::new(["hull", "vertices", "query", "millions a second", "target"]);
    let shapes = [Shape::Sphere, Shape::Cylinder, Shape::Cone];
    for shape in shapes.into_iter().filter(|shape| bench.wants(shape.name())) {
        let hull = hull3d::convex_hull(&shape.generate(VERTICES, options.seed))?;
        let [spread, round] = [Shape::Cube, Shape::Sphere]
            .map(|shape| shape.generate(QUERIES.min(options.max_points), !options.seed));
        let locate = |point| _ = black_box(hull.locate(point));
        let support = |direction| _ = black_box(hull.support(direction));
        let rates = [
            ("locate, in the cube from -1 to 1", rate(&spread, options.rounds, locate)),
            ("locate, on the unit sphere", rate(&round, options.rounds, locate)),
            ("support", rate(&round, options.rounds, support)),
        ];
        for (query, rate) in rates {
            let millions = rate / MILLION as f64;
            let (vertices, met) =
                (grouped(hull.vertices().len()), verdict("1", Some(millions >= 1.0)));
            table.push([shape.name(), &vertices, query, &rounded(millions), &met]);
        }
    }
    Ok(Section::new("Random queries on one thread, once the hull has built its index.", &table))
}

/// Queries a second, in the best round.
fn rate(queries: &[[f64; 3]], rounds: u32, ask: impl Fn([f64; 3])) -> f64 {
    let round = |_| {
        let start = Instant::now();
        queries.iter().copied().for_each(&ask);
        queries.len() as f64 / start.elapsed().as_secs_f64()
    };
    (0..rounds).map(round).fold(0.0, f64::max)
}
