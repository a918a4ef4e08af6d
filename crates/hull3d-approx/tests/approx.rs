//! The promises, checked against every input point.

use std::collections::BTreeSet;

use hull3d_approx::{Approximation, Dimension, Limits, LimitsError, approximate};
use hull3d_predicates::internal::{add, cross, dot, max_norm, pow2, scale, sub};
use hull3d_quick::convex_hull;
use hull3d_testkit::{Rng, Rotation, Shape, case, cases, config, strategies};
use proptest::prelude::*;

type Points = Vec<[f64; 3]>;

/// Approximates, and checks all that any result promises.
fn checked(points: &[[f64; 3]], limits: Limits) -> Approximation {
    let hull = convex_hull(points).unwrap();
    let result = approximate(&hull, limits).unwrap();
    let size = hull.bounds().map_or(0.0, |bounds| max_norm(bounds.extents()));
    let allowed = result.error() * (1.0 + 1e-12) + 1e-12 * size + 1e-322;
    assert!(result.vertices().is_sorted_by(|a, b| a < b));
    assert!(result.vertices().iter().all(|&i| hull.find_vertex(i).is_some()));
    assert!(result.vertices().iter().map(|&i| &points[i]).eq(result.coordinates()));

    let mut sides = BTreeSet::new();
    for face in result.faces() {
        let plane = face.plane();
        assert!(
            face.coordinates().all(|p| plane.signed_distance(p).abs() <= allowed),
            "{face:?} is bent"
        );
        assert!(
            hull.coordinates().iter().all(|&p| plane.signed_distance(p) <= allowed),
            "{face:?} cuts"
        );
        assert_eq!(face.indices().min(), face.indices().next());
        assert_eq!(BTreeSet::from_iter(face.indices()).len(), face.indices().len());
        assert!(face.indices().zip(face.indices().cycle().skip(1)).all(|side| sides.insert(side)));
    }
    let (vertices, faces) = (result.vertices().len(), result.faces().len());
    match result.dimension() {
        Dimension::Solid => {
            assert!(sides.iter().all(|&(a, b)| sides.contains(&(b, a))), "the surface is open");
            assert_eq!(vertices + faces, sides.len() / 2 + 2);
            assert!(
                result.vertices().iter().all(|&v| sides.range((v, 0)..(v + 1, 0)).count() >= 3)
            );
            assert_eq!(result.triangles().len(), 2 * vertices - 4);
        }
        Dimension::Polygon => {
            assert_eq!((faces, sides.len(), result.triangles().len()), (1, vertices, vertices - 2));
            assert_eq!(result.volume(), 0.0);
        }
        lower => assert_eq!((faces, vertices), (0, lower.number().map_or(0, |n| n as usize + 1))),
    }
    // A flattened polygon's corners are themselves up to the error from its plane.
    let reach = if result.dimension() == Dimension::Polygon { 2.0 * allowed } else { allowed };
    for &point in hull.coordinates() {
        assert!(
            result.hull().closest_point(point).unwrap().distance() <= reach,
            "{point:?} is lost"
        );
    }
    result
}

fn within(points: &[[f64; 3]], tolerance: f64) -> Approximation {
    let result = checked(points, Limits::new().tolerance(tolerance));
    assert!(result.error() <= tolerance, "{} exceeds {tolerance}", result.error());
    result
}

fn counts(result: &Approximation) -> (usize, usize) {
    (result.vertices().len(), result.faces().len())
}

fn turned(points: &[[f64; 3]], seed: u64) -> Points {
    let rotation = Rotation::random(&mut Rng::new(seed));
    points.iter().map(|&point| rotation.apply(point)).collect()
}

fn rounded(points: &[[f64; 3]]) -> Points {
    points.iter().map(|point| point.map(|x| f64::from(x as f32))).collect()
}

#[test]
fn rotated_cases_get_the_faces_that_a_person_sees() {
    for (name, expected) in [
        ("cube-turned", (8, 6)),
        ("grid-turned-f64", (8, 6)),
        ("grid-turned-f32", (8, 6)),
        ("cylinder-turned", (64, 34)),
        ("almost-flat-decimals", (4, 1)),
        ("almost-flat-spike", (4, 1)),
    ] {
        let result = within(&case(name).points, 1e-5);
        assert_eq!(counts(&result), expected, "{name}");
        assert!(result.error() < 1e-6, "{name}");
    }
    let flat = within(&case("almost-flat-decimals").points, 1e-5);
    assert_eq!(format!("{:?}", flat.faces().next().unwrap()), "[0, 2, 8, 6]");
    assert!(flat.faces().next().unwrap().plane().normal()[2] < 0.0);
    assert!((flat.area() - 4.0 * 1.1_f64.sqrt()).abs() < 1e-12);
}

#[test]
fn no_limits_give_the_hull_itself() {
    for case in cases() {
        let (hull, result) =
            (convex_hull(&case.points).unwrap(), checked(&case.points, Limits::new()));
        assert_eq!((result.hull(), result.error()), (&hull, 0.0));
        assert_eq!(
            format!("{:?}", Vec::from_iter(result.faces())),
            format!("{:?}", Vec::from_iter(hull.faces()))
        );
    }
}

#[test]
fn scale_and_position_do_not_matter() {
    let grid = case("grid-turned-f32").points;
    for (unit, shift) in [(pow2(1000), 0.0), (pow2(-1000), 0.0), (1.0, 1e9)] {
        let points = Vec::from_iter(grid.iter().map(|&p| add(scale(p, unit), [shift; 3])));
        assert_eq!(counts(&within(&points, 1e-5 * unit)), (8, 6));
    }
}

#[test]
fn errors_do_not_add_up_along_curves() {
    for shape in [Shape::Sphere, Shape::Cylinder, Shape::Cone, Shape::Circle, Shape::Torus] {
        let points = rounded(&turned(&shape.generate(1500, 1), 2));
        let sizes = [1e-4, 1e-2, 0.3].map(|tolerance| within(&points, tolerance).vertices().len());
        assert!(sizes[0] > sizes[1] && sizes[1] > sizes[2] && sizes[2] < 30, "{shape}: {sizes:?}");
    }
}

#[test]
fn a_sharp_tip_is_kept_though_no_plane_asks_for_it() {
    let blade =
        [[0., 0., 1.], [0., 1., -1.], [0., -1., -1.], [1e3, 0., 0.], [1e3 + 5.0, 0.0, 0.01]];
    assert!(within(&blade, 0.1).vertices().contains(&4));
}

#[test]
fn rods_and_specks_become_segments_and_points() {
    let squeezed = |by: [f64; 3]| {
        let points = Shape::Ball.points(200, 1).map(|p| [0, 1, 2].map(|i| p[i] * by[i]));
        within(&turned(&Vec::from_iter(points), 3), 0.01).dimension()
    };
    assert_eq!(squeezed([1.0, 1.0, 0.02]), Dimension::Solid);
    assert_eq!(squeezed([1.0, 1.0, 0.005]), Dimension::Polygon);
    assert_eq!(squeezed([1.0, 0.005, 0.005]), Dimension::Segment);
    assert_eq!(squeezed([0.005; 3]), Dimension::Point);
}

#[test]
fn sixty_four_vertices_keep_most_of_a_sphere() {
    for seed in 0..4 {
        let hull = convex_hull(&Shape::Sphere.generate(10_000, seed)).unwrap();
        let result = approximate(&hull, Limits::new().max_vertices(64)).unwrap();
        let kept = result.volume() / (4.0 / 3.0 * std::f64::consts::PI);
        assert_eq!(result.vertices().len(), 64);
        assert!(kept > 0.85 && result.error() < 0.1, "{kept} {}", result.error());
    }
}

#[test]
fn a_budget_of_eight_finds_the_corners_of_a_box() {
    for seed in 0..20 {
        let points = rounded(&turned(&Shape::Grid.generate(512, 0), seed));
        let result = checked(&points, Limits::new().max_vertices(8));
        assert_eq!(result.vertices(), [0, 7, 56, 63, 448, 455, 504, 511], "{seed}");
    }
}

#[test]
fn a_budget_of_four_finds_the_regular_tetrahedron_in_a_cube() {
    let cube = Vec::from_iter((0..8).map(|i| [i & 1, i >> 1 & 1, i >> 2].map(f64::from)));
    for points in (0..20).map(|seed| turned(&cube, seed)).chain([cube.clone()]) {
        let result = checked(&points, Limits::new().max_vertices(4));
        assert!((result.volume() - 1.0 / 3.0).abs() < 1e-9, "{}", result.volume());
        assert!((result.error() - 3_f64.sqrt().recip()).abs() < 1e-9, "{}", result.error());
    }
}

#[test]
fn a_cube_one_ulp_wide_is_approximated_at_every_magnitude() {
    let starts = [0.0, 1e-310, 1e-300, 1e-17, 1.0, 1e17, 1e150, 1.7e308].into_iter();
    for low in starts.flat_map(|x: f64| [x, x.next_up(), -x, (-x).next_up()]) {
        let ends = [low, low.next_up()];
        let cube = Vec::from_iter((0..8).map(|i| [i & 1, i >> 1 & 1, i >> 2].map(|k| ends[k])));
        for count in 1..8 {
            let result = checked(&cube, Limits::new().max_vertices(count));
            assert_eq!(result.vertices().len(), count, "{low:e}");
            assert!(count < 4 || result.dimension() == Dimension::Solid, "{low:e}");
        }
        for part in [0.25, 0.75, 1.0, 2.0] {
            within(&cube, part * (ends[1] - ends[0]));
        }
    }
}

#[test]
fn a_budget_does_not_squash_a_thin_solid() {
    let rim = (0..40).map(|i| (f64::from(i) * std::f64::consts::TAU / 40.0).sin_cos());
    let coin = Vec::from_iter(rim.flat_map(|(y, x)| [[x, y, 0.0], [x, y, 1e-3]]));
    for points in [turned(&coin, 0), coin] {
        for count in 4..24 {
            // Two crossed diameters, one on each side, span two thirds of the thickness.
            let volume = checked(&points, Limits::new().max_vertices(count)).volume();
            assert!(volume > 0.4e-3, "{count} vertices keep {volume}");
        }
    }
}

#[test]
fn bad_limits_are_errors() {
    let hull = convex_hull(&[]).unwrap();
    for distance in [-1.0, f64::NAN, f64::INFINITY] {
        let error = approximate(&hull, Limits::new().tolerance(distance)).unwrap_err();
        assert!(error.to_string().ends_with(&format!("not {distance}")));
    }
    assert_eq!(approximate(&hull, Limits::new().max_vertices(0)), Err(LimitsError::NoVertices));
}

fn assert_convex_faces(seed: u64, count: usize, power: f64) {
    let shape = Rng::new(seed).pick(&[
        Shape::Sphere,
        Shape::Box,
        Shape::Cylinder,
        Shape::Cone,
        Shape::Gauss,
    ]);
    let result = within(&rounded(&turned(&shape.generate(count, seed), seed)), 10_f64.powf(power));
    for face in result.faces() {
        let ring = Vec::from_iter(face.coordinates().chain(face.coordinates().take(2)));
        let turn =
            |p: &[[f64; 3]]| dot(cross(sub(p[1], p[0]), sub(p[2], p[1])), face.plane().normal());
        assert!(ring.windows(3).all(|three| turn(three) > 0.0), "{face:?}");
    }
}

/// Points on the two sides of a plate that is from 1 to 10,000 tolerances long and wide.
fn assert_flattened(seed: u64, count: usize, sizes: [f64; 2]) {
    let (mut rng, sides) = (Rng::new(seed), sizes.map(|x| 10_f64.powf(x * x / 4.0)));
    let draw = |_| [rng.unit() * sides[0], rng.unit() * sides[1], rng.pick(&[0.0, 0.999])];
    let points = turned(&Vec::from_iter((0..count).map(draw)), seed);
    assert_ne!(within(&points, 1.0).dimension(), Dimension::Solid);
}

#[test]
fn a_patch_is_convex_in_its_own_plane_and_not_only_its_first_face() {
    assert_convex_faces(18222485826773566081, 44, -0.6581886577293479);
}

#[test]
fn a_strip_is_flattened_though_its_landmarks_stand_across_it() {
    assert_flattened(4061610913624282116, 15, [3.3627602743967318, 0.9149470684502478]);
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn rotated_and_rounded_polyhedra_get_their_faces_back(
        points in strategies::lattice(3, 1..=120),
        seed: u64,
    ) {
        let truth = convex_hull(&points).unwrap();
        // Copies a few roundings apart, as two exports of one model have.
        let mut noisy = rounded(&turned(&points, seed));
        let result = within(&noisy, 1e-4);
        noisy.extend(turned(&points, seed));
        prop_assert_eq!(counts(&within(&noisy, 1e-4)), (truth.vertices().len(), truth.faces().len()));
        let corners = |indices: &mut dyn Iterator<Item = usize>| {
            BTreeSet::from_iter(indices.map(|i| points[i].map(|x| x as i32)))
        };
        prop_assert_eq!(
            BTreeSet::from_iter(result.faces().map(|face| corners(&mut face.indices()))),
            BTreeSet::from_iter(truth.faces().map(|face| corners(&mut face.indices())))
        );
    }

    #[test]
    fn round_and_coarse_shapes_keep_convex_faces(seed: u64, count in 4..150_usize, power in -3.0..0.3) {
        assert_convex_faces(seed, count, power);
    }

    #[test]
    fn whatever_is_thinner_than_the_tolerance_is_flat(seed: u64, count in 4..40_usize, x in 0.0..4.0, y in 0.0..4.0) {
        assert_flattened(seed, count, [x, y]);
    }

    #[test]
    fn promises_hold_on_hard_input(points in strategies::cloud(0..=25), power in -60..2, count in 1..12_usize) {
        let hull = convex_hull(&points).unwrap();
        let size = hull.bounds().map_or(1.0, |bounds| max_norm(bounds.extents()));
        let tolerance = (size * pow2(power)).min(f64::MAX);
        within(&points, tolerance);
        let limits = Limits::new().max_vertices(count);
        let result = checked(&points, limits);
        prop_assert_eq!(result.vertices().len(), count.min(hull.vertices().len()));
        prop_assert!(count < 4 || result.dimension() == hull.dimension());
        prop_assert!(checked(&points, limits.tolerance(tolerance)).vertices().len() <= count);
    }
}
