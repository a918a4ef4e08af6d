//! The referee's own tests.

use hull3d_testkit::strategies::{Shrinker, cloud};
use hull3d_testkit::{Family, Summary, brute_force, case, cases, close, config, parse_expected};
use proptest::test_runner::{TestError, TestRunner};

#[test]
fn brute_force_gives_every_known_answer() {
    assert_eq!(cases().len(), 31);
    for case in cases() {
        let answer = brute_force(&case.points);
        let found = Summary {
            points: case.points.len(),
            dimension: answer.dimension,
            vertices: answer.vertices.len(),
            faces: answer.faces.len(),
            volume: answer.volume,
            area: answer.area,
        };
        assert!(found.agrees_with(&case.expected), "{}: {found:?}", case.name);
    }
}

#[test]
fn brute_force_is_canonical() {
    let [o, x, y, z] = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let solid = brute_force(&[[-0.0; 3], o, x, [0.5, 0.5, 0.0], y, z, x]);
    assert_eq!(solid.vertices, [0, 2, 4, 5]);
    assert_eq!(solid.faces, [[0, 2, 5], [0, 4, 2], [0, 5, 4], [2, 4, 5]]);
    assert_eq!(brute_force(&[o, [1.0, 1.0, 0.0], y, x]).faces, [[0, 2, 1, 3]]);
    assert_eq!(brute_force(&[o, [1.0, 1.0, 0.0], x, y]).faces, [[0, 2, 1, 3]]);
    assert_eq!(brute_force(&case("one-point-five-times").points).vertices, [0]);
    assert_eq!(brute_force(&[]).dimension, None);
}

#[test]
fn families_give_finite_points_of_the_dimension_they_claim() {
    for &family in Family::ALL {
        assert_eq!(family.name().parse(), Ok(family));
        let mut highest = None;
        for seed in 0..120 {
            let count = seed as usize % 20;
            let points = family.generate(count, seed);
            assert_eq!(points.len(), count);
            assert_eq!(points, family.generate(count, seed));
            highest = highest.max(brute_force(&points).dimension);
        }
        let expected = match family {
            Family::Line => 1,
            Family::Plane => 2,
            _ => 3,
        };
        assert_eq!(highest, Some(expected), "{family}");
    }
}

#[test]
fn failures_shrink_to_the_points_that_matter() {
    let points = (0..1000).map(|i| [f64::from(i); 3]).collect();
    let culprits = [[3.0; 3], [500.0; 3], [999.0; 3]];
    let shrunk = Shrinker::shrink(points, |points| culprits.iter().all(|c| points.contains(c)));
    assert_eq!(shrunk, culprits);

    let outcome = TestRunner::new(config(50)).run(&cloud(2..=40), |points| {
        proptest::prop_assert!(brute_force(&points).dimension < Some(3));
        Ok(())
    });
    assert!(matches!(outcome, Err(TestError::Fail(_, points)) if points.len() == 4));
}

#[test]
fn wrong_measures_and_rows_are_refused() {
    assert!(close(1.0 + 1e-13, 1.0) && close(f64::INFINITY, f64::INFINITY));
    assert!(!close(1.0 + 1e-11, 1.0) && !close(1e308, f64::INFINITY) && !close(f64::NAN, 1.0));
    assert!(parse_expected("header\na\t1\n").unwrap_err().starts_with("line 2:"));
}
