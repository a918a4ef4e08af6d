//! Mulzer: structural change and conflict change.

use anyhow::Result;
use hull3d_shapes::Shape;
use hull3d_study::{Algorithm, Study};

use super::report::Chapter;
use super::setup::Setup;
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
            let run = |seed| Study::new(Algorithm::Incremental).seed(seed).run(&points);
            let runs = setup.seeds(orders).map(run).collect::<Result<Vec<_>, _>>()?;
            let per_point = |counter| {
                let total: Option<u64> = runs.iter().map(|run| run.counter(counter)).sum();
                Some(total? as f64 / (orders * count) as f64)
            };
            let [Some(created), Some(tested)] = ["facets_created", "conflict_tests"].map(per_point)
            else {
                continue;
            };
            facets.record(count, &source.name, created);
            tests.record(count, &source.name, tested / (count as f64).log2());
        }
    }
    Ok(Chapter {
        title: "Mulzer: randomized incremental construction",
        claim: "In expectation over the order of insertion, O(n) facets are created and \
                O(n log n) conflicts are tested. Both ratios should stay bounded.",
        method: format!(
            "Each value is the mean of {orders} orders of insertion, with exact signs."
        ),
        sheets: vec![facets, tests],
        ..Chapter::default()
    })
}
