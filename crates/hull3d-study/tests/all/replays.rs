use std::collections::BTreeSet;

use hull3d_study::{
    Algorithm, KernelKind, Method, Named, Ranking, Replay, Study, StudyError, Verdict,
};
use hull3d_testkit::{Shape, case, cases};
use serde_json::Value;

use crate::{bits, exact_studies, inexact_studies};

fn page(replay: &Replay, name: &str) -> String {
    let mut page = Vec::new();
    replay.write_page(name, &mut page).unwrap();
    String::from_utf8(page).unwrap()
}

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

/// The points of each thing that is drawn at `step` under a label that starts so.
fn drawn(data: &Value, step: usize, label: &str) -> Vec<Vec<usize>> {
    let items: Vec<(usize, usize, usize, Vec<usize>)> =
        serde_json::from_value(data["items"].clone()).unwrap();
    let is_labelled =
        |style: usize| data["styles"][style]["label"].as_str().unwrap().starts_with(label);
    let shown =
        items.into_iter().filter(|item| (item.0..item.1).contains(&step) && is_labelled(item.2));
    shown.map(|item| item.3).collect()
}

fn unordered(faces: impl IntoIterator<Item = Vec<usize>>) -> BTreeSet<Vec<usize>> {
    let lowest_first = |mut face: Vec<usize>| {
        let lowest = (0..face.len()).min_by_key(|&at| face[at]).unwrap();
        face.rotate_left(lowest);
        face
    };
    faces.into_iter().map(lowest_first).collect()
}

/// Watching changes nothing, the picture ends with the surface, and a wrong run has a wrong step.
fn check(study: Study, points: &[[f64; 3]]) {
    let (plain, replay) = (study.run(points).unwrap(), study.replay(points).unwrap());
    assert!(plain.faces().eq(replay.run().faces()) && plain.counters() == replay.run().counters());
    if plain.faces().len() > 0 {
        let last = drawn(&data(&page(&replay, "")), replay.steps().len() - 1, "surface so far");
        assert_eq!(
            unordered(last),
            unordered(plain.faces().map(Vec::from)),
            "{study:?} {points:?}"
        );
    }
    assert!(plain.verdict() == Verdict::Hull || replay.first_wrong_step().is_some());
    assert!(replay.steps().all(|step| step.ends_with('.') && !step.contains(". ")));
}

#[test]
fn every_study_of_every_small_case_is_replayed() {
    let tiny = (0..4).map(|count| Shape::Ball.generate(count, 1));
    let small = cases().into_iter().map(|case| case.points).filter(|points| points.len() < 30);
    for points in small.chain(tiny).chain([Shape::Ball.generate(43, 1)]) {
        exact_studies().chain(inexact_studies(1)).for_each(|study| check(study, &points));
    }
}

#[test]
fn the_first_wrong_step_is_where_the_run_leaves_the_exact_one() {
    let mut wrong_runs = 0;
    for seed in 0..20 {
        let points = Shape::Sphere.generate(24, seed);
        let [wrap, divide] = [Algorithm::GiftWrap, Algorithm::Divide].map(Study::new);
        let by_score = wrap.kernel(KernelKind::Exact).ranking(Ranking::Score).precision(bits(5));
        for (exact, inexact) in [(wrap, by_score), (divide, divide.threshold(10.0))] {
            let (exact, inexact) =
                (exact.replay(&points).unwrap(), inexact.replay(&points).unwrap());
            assert_eq!(exact.first_wrong_step(), None);
            let [right, found] = [&exact, &inexact].map(|replay| data(&page(replay, "")));
            let made = |data, step| ["new face", "seam"].map(|label| drawn(data, step, label));
            let parting =
                (0..inexact.steps().len()).find(|&step| made(&right, step) != made(&found, step));
            assert_eq!(inexact.first_wrong_step(), parting, "{seed}");
            wrong_runs += usize::from(parting.is_some());
        }
    }
    assert!(wrong_runs > 10);
}

#[test]
fn algorithm_2_rejects_the_point_that_stops_algorithm_1() {
    let mut broken = BTreeSet::new();
    for seed in 0..40 {
        let points = Shape::Sphere.generate(30, seed);
        let robust = Study::new(Algorithm::GiftWrap).ranking(Ranking::Score).precision(bits(5));
        let conventional = robust.method(Method::Conventional).replay(&points).unwrap();
        let step = conventional.steps().len() - 2;
        let sentence = conventional.steps().nth(step).unwrap();
        let Some(rule) =
            ["breaks (C1)", "breaks (C2)"].into_iter().find(|rule| sentence.contains(rule))
        else {
            continue;
        };
        let apex = drawn(&data(&page(&conventional, "")), step, "face that fits no sphere")[0][2];
        let rejected = drawn(&data(&page(&robust.replay(&points).unwrap(), "")), step, rule);
        assert!(rejected[0].contains(&apex), "{seed}");
        broken.insert(rule);
    }
    assert_eq!(broken.len(), 2);
}

#[test]
fn the_projection_looks_along_the_edge() {
    let points: Vec<_> =
        Shape::Ball.generate(30, 1).iter().map(|&[x, y, z]| [x, 8.0 * y, z / 8.0]).collect();
    for &(_, basis) in &hull3d_study::Basis::NAMES[..3] {
        let replay = Study::new(Algorithm::Projective).basis(basis).replay(&points).unwrap();
        let data = data(&page(&replay, ""));
        for step in 2..replay.steps().len() - 1 {
            let edge = &drawn(&data, step, "edge looked along")[0];
            let rows: [[f64; 3]; 2] =
                serde_json::from_value(data["steps"][step]["view"]["basis"].clone()).unwrap();
            for row in rows {
                let terms = [0, 1, 2].map(|i| row[i] * (points[edge[1]][i] - points[edge[0]][i]));
                assert!(
                    terms.iter().sum::<f64>().abs()
                        < 1e-12 * terms.map(f64::abs).iter().sum::<f64>()
                );
            }
        }
    }
}

#[test]
fn every_point_is_a_corner_or_in_one_list_or_inside() {
    let points = Shape::Ball.generate(60, 2);
    for (algorithm, lists) in
        [(Algorithm::Quick, "outside set"), (Algorithm::Incremental, "conflict list")]
    {
        let replay = Study::new(algorithm).replay(&points).unwrap();
        let data = data(&page(&replay, ""));
        let inserted = replay.run().counter("points_inserted").unwrap() as usize;
        assert_eq!(replay.steps().len(), 3 + 2 * (inserted - 4));
        for step in 1..replay.steps().len() {
            let mut all =
                Vec::from_iter(BTreeSet::from_iter(drawn(&data, step, "surface so far").concat()));
            all.extend(drawn(&data, step, lists).iter().flat_map(|list| &list[3..]));
            all.extend(drawn(&data, step, "inside the hull").concat());
            all.sort_unstable();
            assert!(all.into_iter().eq(0..points.len()), "{algorithm:?} {step}");
        }
    }
}

#[test]
fn the_kept_surface_points_are_shown() {
    let grid = case("grid").points;
    let replay = Study::new(Algorithm::Divide).kernel(KernelKind::Sos).replay(&grid).unwrap();
    let (data, step) = (data(&page(&replay, "")), replay.steps().len() - 2);
    let counts = ["surface points kept", "surface points left"]
        .map(|label| drawn(&data, step, label)[0].len());
    assert_eq!(counts, [12, 6]);
}

#[test]
fn a_name_stays_text() {
    let (name, grid) = ("</script><!-- /* script */ <b>é\"", case("grid").points);
    let replay = Study::new(Algorithm::Quick).replay(&grid).unwrap();
    let (named, plain) = (page(&replay, name), page(&replay, ""));
    assert_eq!(data(&named)["name"], name);
    assert_eq!(named.matches('<').count(), plain.matches('<').count());
}

#[test]
fn too_much_is_refused() {
    let refusal = |algorithm, shape: Shape, count| {
        Study::new(algorithm).replay(&shape.generate(count, 1)).err()
    };
    let too_long = Some(StudyError::TooManySteps { limit: 2_000 });
    assert_eq!(refusal(Algorithm::Quick, Shape::Cube, 5_000), None);
    assert_eq!(
        refusal(Algorithm::Quick, Shape::Cube, 5_001),
        Some(StudyError::TooManyPoints { limit: 5_000 })
    );
    assert_eq!(refusal(Algorithm::Divide, Shape::Cube, 2_000), too_long);
    // An opening, 2n - 4 faces and a verdict.
    assert_eq!(refusal(Algorithm::GiftWrap, Shape::Sphere, 1_001), None);
    assert_eq!(refusal(Algorithm::GiftWrap, Shape::Sphere, 1_002), too_long);
}
