//! Mulzer: structural change and conflict change.

use anyhow::Result;
use hull3d_incremental::{Exact, Options, surface};
use hull3d_shapes::Shape;

use super::Setup;
use super::report::Chapter;
use super::sheet::Scale::{Linear, Log};
use super::sheet::Sheet;

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let (most, orders) = setup.pick((10_000, 3), (100_000, 5));
    let sheet = |name, title, quantity| Sheet::plot(name, title, Log("points"), Linear(quantity));
    let mut facets = sheet("mulzer-facets", "Mulzer: facets created", "facets / n");
    let mut tests = sheet("mulzer-tests", "Mulzer: conflict tests", "tests / (n log₂ n)");
    let shapes = [Shape::Sphere, Shape::MomentCurve, Shape::Paraboloid, Shape::Cone, Shape::Cube];
    for source in setup.sources_or(shapes.map(Into::into)) {
        for count in source.sizes(most) {
            let points = source.sample(count, setup.seed);
            let kernel = Exact::new(&points)?;
            let run = |seed| surface(&kernel, Options::new().seed(seed)).map(|found| found.1);
            let Some(runs) = setup.seeds(orders).map(run).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let per_point = |total: u64| total as f64 / (orders * count) as f64;
            let created = per_point(runs.iter().map(|run| run.facets_created()).sum());
            let tested = per_point(runs.iter().map(|run| run.conflict_tests()).sum());
            facets.record(count, &source.name, created);
            tests.record(count, &source.name, tested / (count as f64).log2());
        }
    }
    Ok(Chapter {
        title: "Mulzer: randomized incremental construction",
        claim: "In expectation over the order of insertion, O(n) facets are created and \
                O(n log n) conflicts are tested. Both ratios should stay bounded.",
        method: format!("The mean of {orders} orders of insertion, with exact signs."),
        sheets: vec![facets, tests],
    })
}
