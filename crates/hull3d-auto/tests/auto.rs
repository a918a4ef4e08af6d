//! The planner's steps give the exact hull, within the work that is promised.

use hull3d_auto::internal::{Engine, Settings, most_work};
use hull3d_polytope::{Hull, InputError, Threads};
use hull3d_shapes::internal::Hostile;
use hull3d_testkit::{Family, Rng, Rotation, Shape};

type Point = [f64; 3];

/// The hull, once it has been proved right and found within the bound, and its work.
fn checked(points: &[Point], name: &str) -> (Hull, u64) {
    let mut engine = Engine::new(Settings::default());
    let hull = engine.hull(points).unwrap();
    assert_eq!(hull.certify(points), Ok(()), "{name}");
    assert!(engine.work() <= most_work(points.len()), "{name}: {}", engine.work());
    (hull, engine.work())
}

fn tilted(points: Vec<Point>, seed: u64) -> Vec<Point> {
    let turn = Rotation::random(&mut Rng::new(seed));
    points.into_iter().map(|point| turn.apply(point)).collect()
}

#[test]
fn hostile_shapes_take_bounded_work_in_any_order() {
    for (seed, shape) in (0..).zip(Hostile::ALL) {
        let mut points = shape.generate(2000, seed);
        checked(&points, shape.name());
        points.sort_by(|a, b| b.partial_cmp(a).unwrap());
        checked(&points, shape.name());
        checked(&shape.generate(12_000, seed), shape.name());
    }
}

/// Without this, the bound could hold only because the shapes are easy.
#[test]
fn quickhull_alone_would_break_the_bound() {
    let points = Hostile::ALL[0].generate(12_000, 0);
    let kernel = hull3d_quick::Exact::new(&points).unwrap();
    let (_, counters) = hull3d_quick::surface(&kernel, Default::default()).unwrap();
    assert!(counters.partition_tests() > most_work(points.len()) / 4, "{counters:?}");
}

#[test]
fn hard_families_are_exact_at_each_size_that_changes_the_plan() {
    for (seed, family) in (0..).zip(Family::ALL) {
        for count in [40, 41, 200, 1100, 2600, 9000] {
            checked(&family.generate(count, seed + count as u64), family.name());
        }
    }
}

#[test]
fn thin_tilted_input_takes_no_more_work_than_round() {
    const COUNT: usize = 20_000;
    let (_, round) = checked(&Shape::Cube.generate(COUNT, 1), "cube");
    for (seed, width) in (0..).zip([0.0, 1.0, 1e-8, 0.0, 1.0]) {
        let mut points = Shape::Square.generate(COUNT, seed);
        points.iter_mut().for_each(|point| *point = [point[0] + 0.3, point[1] * width, 0.1]);
        let (_, work) = checked(&tilted(points, seed), "thin");
        assert!(work < 4 * round || width == 1e-8, "{width}: {work} against {round}");
    }
}

#[test]
fn a_point_off_a_level_plane_is_not_lost() {
    for axis in 0..3 {
        let mut points = Shape::Square.generate(3000, 1);
        points.iter_mut().for_each(|point| point.rotate_right(axis));
        let (flat, work) = checked(&points, "flat");
        assert_eq!((flat.faces().len(), work), (1, 0));
        points[1234][(2 + axis) % 3] = 5e-324;
        assert!(checked(&points, "tent").0.vertices().contains(&1234));
    }
}

#[test]
fn a_soup_keeps_its_first_copies_and_names_its_first_fault() {
    let mut rng = Rng::new(1);
    let pool = Shape::Ball.generate(1000, 1);
    let mut soup = Vec::from_iter((0..6000).map(|i| pool[(i / 6 + rng.below(4)) % 1000]));
    let (_, work) = checked(&soup, "soup");
    assert!(work < 2 * checked(&pool, "pool").1);
    (soup[4000][1], soup[5000][1]) = (f64::INFINITY, f64::INFINITY);
    let mut engine = Engine::new(Settings { threads: Threads::One, ..Settings::default() });
    assert_eq!(engine.hull(&soup), Err(InputError::NonFinite { index: 4000 }));
}

#[test]
fn two_levels_make_prisms_cones_and_frusta_with_no_work_in_space() {
    let mut rng = Rng::new(1);
    for round in 0..60 {
        // Small integers make parallel edges, straight corners and repeats.
        let (sizes, shift) = ([rng.pick(&[1, 3, 50]), rng.pick(&[0, 2, 50])], rng.integer(-9, 9));
        let mut points = Vec::from_iter((0..2100).map(|_| {
            let level = rng.below(2);
            let mut place = || f64::from(rng.integer(-sizes[level], sizes[level]));
            [place() + f64::from(shift * level as i32), place(), [0.5, -0.25][(level + round) % 2]]
        }));
        points.iter_mut().for_each(|point| point.rotate_right(round % 3));
        let (_, work) = checked(&points, "levels");
        assert!(work == 0 || sizes.iter().any(|&size| size < 50), "{sizes:?}: {work}");
    }
    for shape in [Shape::Cylinder, Shape::Cone] {
        assert_eq!(checked(&shape.generate(4000, 0), shape.name()).1, 0);
    }
    // A level that holds only a segment, and a third level, take the long way.
    let mut wedge = Shape::Circle.generate(3000, 0);
    wedge.extend((0..3000).map(|i| [f64::from(i), 0.0, 1.0]));
    assert!(checked(&wedge, "wedge").1 > 0);
    let mut tower = Shape::Cylinder.generate(4000, 0);
    tower.push([0.0, 0.0, 2.0]);
    assert!(checked(&tower, "tower").1 > 0);
}

#[test]
fn a_tilted_box_is_hulled_wall_by_wall() {
    let mut points = Shape::TiltedBox.generate(150_000, 1);
    let (_, work) = checked(&points, "tilted box");
    assert!(work < 60 * points.len() as u64, "{work}");
    (points[140_000][0], points[70_001][2]) = (f64::NAN, f64::INFINITY);
    let error = Engine::new(Settings::default()).hull(&points);
    assert_eq!(error, Err(InputError::NonFinite { index: 70_001 }));
}

#[test]
fn huge_and_tiny_input_is_planned_like_any_other() {
    let sphere = Shape::Sphere.generate(6000, 1);
    let (_, plain) = checked(&sphere, "sphere");
    for scale in [1e100, 1e-100] {
        let (_, work) =
            checked(&Vec::from_iter(sphere.iter().map(|p| p.map(|x| x * scale))), "scaled");
        assert!(10 * work < 12 * plain, "{work} against {plain}");
    }
}
