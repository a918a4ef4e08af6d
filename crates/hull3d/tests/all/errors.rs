//! Errors name the first bad point, on every path.

use hull3d::{Algorithm, Builder, InputError, MAX_POINTS};
use hull3d_testkit::Shape;

#[test]
fn a_number_that_is_not_finite_is_reported_with_its_index() {
    let inputs =
        [(Shape::Ball, 140_000), (Shape::Box, 140_000), (Shape::Sphere, 9000), (Shape::Cube, 5)];
    for (shape, count) in inputs {
        let clean = shape.generate(count, 1);
        let faults = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY];
        for (trial, fault) in faults.repeat(3).into_iter().enumerate() {
            let index = trial * (count - 1) / 8;
            let mut points = clean.clone();
            // A point at the centre is the one most surely culled.
            points[index] = [0.0; 3];
            points[index][trial / 3] = fault;
            points[count - 1][0] = fault;
            for parallel in [false, true] {
                let result = Builder::new().parallel(parallel).build(&points);
                assert_eq!(result.err(), Some(InputError::NonFinite { index }), "{shape}");
            }
        }
    }
}

#[test]
fn every_algorithm_reports_it() {
    let points = [[0.0; 3], [1.0; 3], [0.0, f32::NAN, 0.0]];
    for &algorithm in Algorithm::ALL {
        let result = Builder::new().algorithm(algorithm).build(&points);
        assert_eq!(result.err(), Some(InputError::NonFinite { index: 2 }), "{algorithm}");
    }
}

#[test]
fn too_many_points_are_refused_before_any_is_read() {
    let result = hull3d::convex_hull_by(&[(); MAX_POINTS + 1], |()| -> [f64; 3] { unreachable!() });
    assert_eq!(result.err(), Some(InputError::TooManyPoints { count: MAX_POINTS + 1 }));
}

#[test]
fn algorithm_names_read_back_and_others_list_the_choices() {
    for &algorithm in Algorithm::ALL {
        assert_eq!(algorithm.to_string().parse(), Ok(algorithm));
    }
    let message = "quik".parse::<Algorithm>().unwrap_err().to_string();
    assert!(message.starts_with("there is no algorithm \"quik\"; choose from auto, quick"));
}
