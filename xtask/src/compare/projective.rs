//! Projective wrapping beside the determinant wrap.

use anyhow::Result;
use hull3d_projective::{Basis, Evaluation, Exact, Instructions, Options, surface};
use hull3d_shapes::Shape;

use super::report::Chapter;
use super::setup::Setup;
use super::sheet::Scale::{Linear, Log};
use super::sheet::Sheet;
use super::timing;
use crate::table::grouped;

/// The baseline comes first, and the draft's own method second.
const VARIANTS: [(&str, Basis, Evaluation); 6] = [
    ("3D determinant", Basis::Unprojected, Evaluation::Determinant),
    ("2D determinant", Basis::Orthogonal, Evaluation::Determinant),
    ("3D linear", Basis::Unprojected, Evaluation::Linear),
    ("2D linear", Basis::Orthogonal, Evaluation::Linear),
    ("2D linear, division-free", Basis::DivisionFree, Evaluation::Linear),
    ("2D linear, shear", Basis::Shear, Evaluation::Linear),
];

const SCANS: [(&str, Instructions); 2] =
    [("scalar", Instructions::Scalar), ("vector", Instructions::Vector)];

pub(super) fn measure(setup: &Setup) -> Result<Chapter> {
    let mut sheets = Vec::new();
    let variants = VARIANTS.map(|(_, basis, how)| Options::new().basis(basis).evaluation(how));
    for source in setup.sources_or([Shape::Cube.into()]) {
        let name = &source.name;
        let mut speeds = SCANS.map(|(scan, _)| {
            let title = format!("Projective wrapping: {scan} scan, {name}");
            let speed = Linear("speed / the 3D determinant's");
            Sheet::plot(format!("projective-{scan}-{name}"), title, Log("points"), speed)
        });
        let mut largest = None;
        for count in source.sizes(setup.pick(10_000, 100_000)) {
            let points = source.sample(count, setup.seed);
            if hull3d::convex_hull(&points)?.faces().len() * count > setup.wrap_limit() {
                break;
            }
            let kernel = Exact::new(&points)?;
            let title = format!("The cost of a point test: {name}, {} points", grouped(count));
            let mut costs = Sheet::table(format!("projective-costs-{name}"), title, "test");
            for ((scan, instructions), speeds) in SCANS.into_iter().zip(&mut speeds) {
                let wrap = |options: &Options| surface(&kernel, options.instructions(instructions));
                let results = timing::race(setup, &variants, wrap);
                for ((variant, ..), (time, found)) in VARIANTS.into_iter().zip(&results) {
                    let Some((_, work)) = found else { continue };
                    let per_test = |total: f64| total / work.point_tests() as f64;
                    if instructions == Instructions::Scalar {
                        costs.record(variant, "additions", per_test(work.additions() as f64));
                        let products = per_test(work.multiplications() as f64);
                        costs.record(variant, "multiplications", products);
                    }
                    costs.record(variant, format!("ns, {scan}"), per_test(1e6 * time));
                    speeds.record(count, variant, results[0].0 / time);
                }
            }
            largest = Some(costs);
        }
        sheets.extend(largest.into_iter().chain(speeds));
    }
    Ok(Chapter {
        title: "Projective wrapping",
        claim: "Testing a point by a 3D determinant costs at least 75% more additions and 80% more \
                multiplications than projecting it and using a 2D determinant, so the projective \
                wrap is essentially faster.",
        method: "The same loop runs with each point test. Operations are those of the test's \
                 formula, as the draft counts them. Times are of the whole wrap, exact through a \
                 filter, and are divided by the number of tests. A linear test works out its coefficients once for each candidate."
            .into(),
        sheets,
        ..Chapter::default()
    })
}
