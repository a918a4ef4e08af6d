use std::collections::HashSet;

use hull3d_polytope::{Dimension, HalfEdgeMesh, PointId};
use hull3d_study::{Algorithm, Hull, KernelKind, Method, Run, Study, Verdict};
use hull3d_testkit::{Shape, case, cases};

use crate::{exact_studies, inexact_studies};

#[test]
fn true_signs_give_the_hull_of_every_solid() {
    for case in cases() {
        for study in exact_studies() {
            let run = study.run(&case.points).unwrap();
            if run.exact_hull().dimension() == Dimension::Solid {
                let found = (run.verdict(), run.distance(), run.cause());
                assert_eq!(found, (Verdict::Hull, Some(0.0), None), "{} {study:?}", case.name);
            }
        }
    }
}

/// The verdict by the certificate, which shares nothing with the study's own judgement.
fn certified(points: &[[f64; 3]], run: &Run) -> Verdict {
    let triangles = run.faces().map(|face| [0, 1, 2].map(|i| PointId::new(face[i])));
    match HalfEdgeMesh::from_triangles(triangles) {
        Ok(mesh) if mesh.facet_count() > 0 => {
            Hull::from_surface(points, &mesh).map_or(Verdict::Wrong, |_| Verdict::Hull)
        }
        _ => Verdict::Failed,
    }
}

#[test]
fn wrong_signs_are_judged_as_the_certificate_judges_them() {
    let mut seen = HashSet::new();
    for seed in 0..12 {
        let points =
            [Shape::Ball, Shape::Sphere, Shape::TiltedBox][seed as usize % 3].generate(25, seed);
        for study in inexact_studies(seed) {
            let run = study.run(&points).unwrap();
            assert_eq!(run.verdict(), certified(&points, &run), "{seed} {study:?}");
            let due = [
                (Verdict::Hull, Some(false)),
                (Verdict::Wrong, Some(true)),
                (Verdict::Failed, None),
            ];
            assert!(due.contains(&(run.verdict(), run.distance().map(|distance| distance > 0.0))));
            seen.insert(run.verdict());
        }
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn a_perturbation_keeps_the_surface_points_that_ono_says() {
    let grid = case("grid").points;
    for (kernel, kept) in
        [(KernelKind::Sos, 12), (KernelKind::EightWay, 0), (KernelKind::Inward, 18)]
    {
        let run = Study::new(Algorithm::Divide).kernel(kernel).origin([0.0; 3]).run(&grid).unwrap();
        assert_eq!(run.surface_vertices().len(), 8 + kept);
    }
    let unperturbed = Study::new(Algorithm::Divide).kernel(KernelKind::Exact).run(&grid).unwrap();
    assert!(unperturbed.cause().unwrap().contains("general position"));
}

#[test]
fn a_failed_wrap_keeps_its_triangles_and_counters() {
    let points = Shape::Sphere.generate(50, 1);
    let study =
        Study::new(Algorithm::GiftWrap).method(Method::Conventional).kernel(KernelKind::Random);
    let run = study.run(&points).unwrap();
    assert_eq!(run.verdict(), Verdict::Failed);
    assert!(
        run.faces().len() > 0 && run.counter("facets_created") == Some(run.faces().len() as u64)
    );
}

#[test]
fn signs_are_counted_on_request() {
    let (points, study) = (Shape::Ball.generate(200, 1), Study::new(Algorithm::Incremental));
    let (plain, counted) =
        (study.run(&points).unwrap(), study.count_signs(true).run(&points).unwrap());
    assert_eq!((plain.signs(), plain.counters()), (None, counted.counters()));
    // One more test finds the first tetrahedron.
    assert_eq!(Some(counted.signs().unwrap().orient3d() - 1), counted.counter("conflict_tests"));
}
