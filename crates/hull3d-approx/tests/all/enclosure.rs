//! Shapes that hold every point.

use std::f64::consts::PI;

use hull3d_approx::{Approximation, Dimension, Limits, LimitsError, Rounding, approximate};
use hull3d_quick::{Location, convex_hull};
use hull3d_testkit::{Family, Shape};

use crate::{checked, counts, cuboid, prism, rounded, turned};

fn around(points: &[[f64; 3]], limits: Limits, rounding: Rounding) -> Approximation {
    let result = checked(points, limits.enclose(rounding));
    let (inner, outer) = (convex_hull(points).unwrap(), convex_hull(result.coordinates()).unwrap());
    assert!(points.iter().all(|&point| outer.locate(point) != Ok(Location::Outside)));
    assert!(rounding == Rounding::F64 || rounded(result.coordinates()) == result.coordinates());
    let farthest =
        inner.signed_distances(result.coordinates()).unwrap().into_iter().fold(0.0, f64::max);
    assert!(farthest <= result.error());
    result
}

#[test]
fn a_sphere_gains_little() {
    let sphere = Shape::Sphere.generate(5000, 1);
    for rounding in [Rounding::F64, Rounding::F32] {
        let result = around(&sphere, Limits::new().max_faces(64), rounding);
        assert_eq!(result.faces().len(), 64);
        assert!(result.volume() < 1.06 * 4.0 / 3.0 * PI, "{}", result.volume());
        assert!((0.03..0.08).contains(&result.error()), "{}", result.error());
    }
}

#[test]
fn a_prism_keeps_its_form_at_any_scale() {
    // The regular octagon around a circle is the least.
    let least = 8.0 * (PI / 8.0).tan();
    for scale in [[1.0; 3], [1.0, 1.0, 1e-6], [1e100, 1e99, 1e100], [1e-100; 3]] {
        let points =
            Vec::from_iter(prism(24, 24).iter().map(|p| [0, 1, 2].map(|i| p[i] * scale[i])));
        let result = around(&turned(&points, 3), Limits::new().max_vertices(16), Rounding::F64);
        assert_eq!(counts(&result), (16, 10), "{scale:?}");
        assert!(result.volume() / scale.iter().product::<f64>() < 1.01 * least, "{scale:?}");
    }
}

#[test]
fn a_box_with_a_corner_cut_off_gets_it_back() {
    let mut points = cuboid([1.0, 2.0, 3.0]);
    points.splice(..1, [[0.25, 0.0, 0.0], [0.0, 0.25, 0.0], [0.0, 0.0, 0.25]]);
    let result = around(&points, Limits::new().max_faces(6), Rounding::F32);
    assert_eq!((counts(&result), result.volume()), ((8, 6), 6.0));
    assert!((result.error() - 0.25 / 3_f64.sqrt()).abs() < 1e-12);

    let result = around(&turned(&points, 1), Limits::new().max_faces(6), Rounding::F32);
    assert!(counts(&result) == (8, 6) && result.volume() < 6.0001);
}

#[test]
fn a_hull_that_fits_is_its_own_enclosure() {
    let points = turned(&cuboid([1.0; 3]), 1);
    let limits = Limits::new().max_vertices(8);
    let own = around(&points, limits, Rounding::F64);
    assert_eq!((own.hull(), own.error()), (&convex_hull(&points).unwrap(), 0.0));
    assert!(!own.has_new_vertices());

    let single = around(&points, limits, Rounding::F32);
    assert!(single.has_new_vertices() && single.vertices().len() == 8 && single.error() < 2e-6);
}

#[test]
fn a_tolerance_bounds_how_far_it_stands_out() {
    let tidy = around(&turned(&cuboid([1.0; 3]), 1), Limits::new().tolerance(1e-9), Rounding::F64);
    assert!(counts(&tidy) == (8, 6) && tidy.error() < 1e-12);
    let ball =
        around(&Shape::Sphere.generate(2000, 1), Limits::new().tolerance(0.05), Rounding::F64);
    assert!(ball.error() <= 0.05 && ball.faces().len() < 150, "{:?}", counts(&ball));
}

#[test]
fn a_level_polygon_stays_flat_and_a_tilted_one_gets_a_prism() {
    let disc = Vec::from_iter(prism(60, 60).into_iter().filter(|point| point[2] == 1.0));
    let square = around(&disc, Limits::new().max_vertices(4), Rounding::F64);
    assert_eq!((square.dimension(), counts(&square)), (Dimension::Polygon, (4, 1)));
    assert!(square.area() < 4.05, "{}", square.area());

    let plate = around(&turned(&disc, 1), Limits::new().max_vertices(16), Rounding::F32);
    assert!(counts(&plate) == (16, 10) && plate.area() < 2.0 * 3.5, "{}", plate.area());
    let thick = Limits::new().max_vertices(16).min_thickness(0.25);
    assert!(around(&disc, thick, Rounding::F32).error() >= 0.125);
}

#[test]
fn what_cannot_be_enclosed_is_refused() {
    let refusal = |points: &[[f64; 3]], most, rounding| {
        let limits = Limits::new().max_vertices(most).enclose(rounding);
        approximate(&convex_hull(points).unwrap(), limits).unwrap_err()
    };
    assert_eq!(refusal(&cuboid([1.0; 3]), 3, Rounding::F64), LimitsError::NoRoomToEnclose);
    assert_eq!(refusal(&[[0.1; 3], [0.2; 3]], 4, Rounding::F32), LimitsError::NoRoomToEnclose);
    assert_eq!(refusal(&cuboid([1e39; 3]), 8, Rounding::F32), LimitsError::OutOfRange);
}

#[test]
fn hard_inputs_are_held_within_their_budgets() {
    for (seed, &family) in Family::ALL.iter().cycle().take(8 * Family::ALL.len()).enumerate() {
        let points = family.generate(5 + seed % 40, seed as u64);
        let rounding = [Rounding::F64, Rounding::F32][seed % 2];
        let reach = if rounding == Rounding::F64 { 1e300 } else { 1e30 };
        if points.as_flattened().iter().all(|x| x.abs() < reach) {
            let (vertices, faces) = (8 + seed % 7, 6 + seed % 5);
            let limits = Limits::new().max_vertices(vertices).max_faces(faces);
            let found = counts(&around(&points, limits, rounding));
            assert!(found.0 <= vertices && found.1 <= faces, "{family} {seed}");
        }
    }
    for most in 4..8 {
        let cube = around(&cuboid([1.0; 3]), Limits::new().max_vertices(most), Rounding::F64);
        assert!(cube.vertices().len() <= most && cube.volume() < 5.0, "{}", cube.volume());
    }
}

#[test]
fn rounding_alone_moves_a_hull_by_a_few_units_in_the_last_place() {
    for radii in [[1.0; 3], [1.0, 1e-3, 1e-3], [1.0, 1.0, 1e-9], [1.0, 1.0, 0.0]] {
        let sphere = Shape::Sphere.generate(300, 1);
        let points = Vec::from_iter(sphere.iter().map(|p| [0, 1, 2].map(|i| p[i] * radii[i])));
        for limits in [Limits::new(), Limits::new().tolerance(2e-5)] {
            let result = around(&turned(&points, 1), limits, Rounding::F32);
            assert!(result.error() < 1e-5, "{radii:?}: {}", result.error());
        }
    }
}

#[test]
fn a_cone_spends_its_vertices() {
    let base = prism(100, 100).into_iter().filter(|point| point[2] == 0.0);
    let cone = Vec::from_iter(base.chain([[0.0, 0.0, 2.0]]));
    let result = around(&cone, Limits::new().max_vertices(16), Rounding::F64);
    assert!(
        result.vertices().len() >= 15 && result.volume() < 1.025 * 2.0 * PI / 3.0,
        "{:?}",
        counts(&result)
    );
}
