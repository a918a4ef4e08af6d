//! Day's floating-point test gives the hull or an error.

use hull3d_divide::{
    AngleTest, DivideError, Hull, Options, Perturbation, Perturbed, Precision, convex_hull,
    convex_hull_with, surface,
};
use hull3d_testkit::{Family, Rng, Shape};

use crate::eight_way;

fn cotangent(threshold: f64, bits: u32) -> Options {
    let precision = Precision::new(bits).unwrap();
    Options::new().angle_test(AngleTest::Cotangent { threshold, precision })
}

#[test]
fn in_double_precision_it_takes_the_same_steps_on_random_points() {
    for shape in [Shape::Cube, Shape::Sphere] {
        let points = shape.generate(503, 1);
        let kernel = Perturbed::new(&points, Perturbation::EightWay).unwrap();
        let (mesh, work) = surface(&kernel, cotangent(1e12, 53)).unwrap();
        let exact = eight_way(&points);
        assert!(mesh.triangles().eq(exact.0.triangles()));
        assert_eq!(work, exact.1);
        // As Day found, the threshold for his longer significands is too high for these.
        assert!(surface(&kernel, cotangent(1e16, 53)).is_err());
    }
}

#[test]
fn whatever_goes_wrong_is_an_error() {
    let rng = &mut Rng::new(1);
    let [mut right, mut broken, mut wrong] = [0; 3];
    for seed in 0..2500 {
        let family = if seed % 2 == 0 { Family::General } else { rng.pick(Family::ALL) };
        let points = family.generate(4 + rng.below(50), seed);
        let threshold = rng.pick(&[0.5, 10.0, 1e3, 1e16, f64::INFINITY]);
        match convex_hull_with(&points, cotangent(threshold, rng.pick(&[2, 3, 4, 6, 8, 12, 53]))) {
            Ok(hull) => {
                assert_eq!(Ok(hull), convex_hull(&points));
                right += 1;
            }
            Err(DivideError::BrokenSeam { index }) if index < points.len() => broken += 1,
            Err(DivideError::WrongSurface) => wrong += 1,
            Err(other) => panic!("{family} {seed}: {other}"),
        }
    }
    assert!(right.min(broken).min(wrong) > 50, "{right} {broken} {wrong}");
}

#[test]
fn the_threshold_must_be_neither_too_low_nor_too_high() {
    let failures = |threshold: f64, flatten: fn([f64; 3]) -> [f64; 3]| {
        let hull = |seed| -> Result<Hull, DivideError> {
            let points: Vec<_> = Shape::Cube.generate(12, seed).into_iter().map(flatten).collect();
            convex_hull_with(&points, cotangent(threshold, 53))
        };
        (0..200).filter(|&seed| hull(seed).is_err()).count()
    };
    // Too low, it takes angles that are merely wide for equal.
    assert_eq!(failures(1e12, |point| point), 0);
    assert!(failures(1.0, |point| point) > 100);
    // Too high, it lets rounding turn the 180° between coplanar triangles into 0°.
    let with_a_tilted_face = |point: [f64; 3]| {
        let [x, y, z] = point.map(|x| (x * 1024.0).round());
        [x, y, z.max(-300.0) + 3.0 * x + 5.0 * y]
    };
    let [guarded, bare] = [1e12, f64::INFINITY].map(|limit| failures(limit, with_a_tilted_face));
    assert!(guarded < bare, "{guarded} {bare}");
}

#[test]
fn a_threshold_that_is_not_positive_is_refused() {
    for threshold in [0.0, -1.0, f64::NAN] {
        let result = convex_hull_with(&[], cotangent(threshold, 53));
        assert_eq!(result, Err(DivideError::InvalidThreshold));
    }
}
