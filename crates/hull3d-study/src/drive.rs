//! The one place that calls each algorithm.

use hull3d_divide::{AngleTest, Threads};
use hull3d_predicates::internal::Erased;
use hull3d_predicates::{Counting, PointId, Precision};
use hull3d_topology::HalfEdgeMesh;

use crate::choices::{Algorithm, Ranking};
use crate::error::StudyError;
use crate::film::Film;
use crate::plan::{Options, Plan};
use crate::run::{Outcome, Run};
use crate::signs;
use crate::tell::{Watch, day, growth, projective, sugihara};

/// Lists the counters of these names.
macro_rules! counters {
    ($counters:expr; $($name:ident),+) => {
        vec![$((stringify!($name), $counters.$name())),+]
    };
}

/// Runs a completed plan, and tells its steps to `film`.
pub(crate) fn drive<'a>(
    plan: Plan,
    points: &'a [[f64; 3]],
    film: Option<&mut Film>,
) -> Result<Run<'a>, StudyError> {
    let kernel = signs::kernel(&plan.options, points)?;
    let counting = plan.counts_signs.then(|| Counting::new(Erased::new(&*kernel)));
    let signs = counting.as_ref().map_or(Erased::new(&*kernel), |counting| Erased::new(counting));
    let outcome = match plan.algorithm {
        Algorithm::Quick => quick(&signs, film),
        Algorithm::Incremental => incremental(&signs, plan.options, film),
        Algorithm::Divide => Some(divide(&signs, plan.options, film)),
        Algorithm::GiftWrap => Some(gift_wrap(&signs, plan.options, film)),
        Algorithm::Projective => project(&signs, plan.options, film),
    };
    let flat =
        || Outcome { failure: Some("the points do not span space".into()), ..Outcome::default() };
    Ok(Run::new(points, outcome.unwrap_or_else(flat), counting.map(|counting| counting.counts())))
}

fn quick(signs: &Erased, film: Option<&mut Film>) -> Option<Outcome> {
    let watch = Watch::new(film, growth::Narrator::new(&growth::QUICKHULL));
    let (mesh, work) = hull3d_quick::internal::observe(signs, Default::default(), watch)?;
    let counters = counters!(work; points_inserted, facets_created, partition_tests);
    Some(Outcome { faces: faces(&mesh), counters, failure: None })
}

fn incremental(signs: &Erased, options: Options, film: Option<&mut Film>) -> Option<Outcome> {
    let options = hull3d_incremental::Options::new().seed(options.seed.unwrap_or(0));
    let watch = Watch::new(film, growth::Narrator::new(&growth::MULZER));
    let (mesh, work) = hull3d_incremental::internal::observe(signs, options, watch)?;
    let counters =
        counters!(work; points_inserted, facets_created, conflict_tests, conflict_updates);
    Some(Outcome { faces: faces(&mesh), counters, failure: None })
}

fn divide(signs: &Erased, options: Options, film: Option<&mut Film>) -> Outcome {
    let angle_test = match (options.threshold, options.precision) {
        (Some(threshold), Some(precision)) => AngleTest::Cotangent { threshold, precision },
        _ => AngleTest::Kernel,
    };
    let options = hull3d_divide::Options::new().threads(Threads::One).angle_test(angle_test);
    let (watch, mut work) = (Watch::new(film, day::Narrator::default()), Default::default());
    let mesh = hull3d_divide::internal::observe(signs, options, watch, &mut work);
    let mut counters = counters!(
        work; leaves, merges, orient2d, angle_tests, edges_scanned, seam_length, edges_created, edges_reclaimed, edge_slots
    );
    if let Some(merge) = work.heaviest_merge() {
        counters.push(("heaviest_merge_points", merge.points()));
        counters.push(("heaviest_merge_edges", merge.edges_scanned()));
    }
    let failure = mesh.as_ref().err().map(ToString::to_string);
    Outcome { faces: mesh.as_ref().map(faces).unwrap_or_default(), counters, failure }
}

fn gift_wrap(signs: &Erased, options: Options, film: Option<&mut Film>) -> Outcome {
    let ranking = match options.ranking {
        Some(Ranking::Score) => {
            hull3d_giftwrap::Ranking::Score(options.precision.unwrap_or(Precision::DOUBLE))
        }
        _ => hull3d_giftwrap::Ranking::Kernel,
    };
    let (method, start) = (options.method.unwrap_or_default(), options.start.unwrap_or_default());
    let options = hull3d_giftwrap::Options::new().method(method).ranking(ranking).start(start);
    let watch = Watch::new(film, sugihara::Narrator(method));
    let attempt = hull3d_giftwrap::internal::observe(signs, options, watch);
    Outcome {
        faces: attempt.triangles.iter().map(|triangle| indices(triangle)).collect(),
        counters: counters!(attempt.counters; facets_created, candidates, region_splits, rim_corners),
        failure: attempt.end.err().map(|error| error.to_string()),
    }
}

fn project(signs: &Erased, options: Options, film: Option<&mut Film>) -> Option<Outcome> {
    let options = hull3d_projective::Options::new()
        .basis(options.basis.unwrap_or_default())
        .evaluation(options.evaluation.unwrap_or_default());
    let watch = Watch::new(film, projective::Narrator::default());
    let (surface, work) = hull3d_projective::internal::observe(signs, options, watch)?;
    let counters = counters!(
        work; scans, candidates, point_tests, kernel_tests, additions, multiplications, points_deleted
    );
    Some(Outcome { faces: surface.faces().map(indices).collect(), counters, failure: None })
}

fn faces(mesh: &HalfEdgeMesh) -> Vec<Vec<usize>> {
    mesh.triangles().map(|triangle| indices(&triangle)).collect()
}

fn indices(face: &[PointId]) -> Vec<usize> {
    face.iter().map(|corner| corner.index()).collect()
}
