//! The screen against the kernel, at heights on both sides of each of its bounds.

use hull3d_testkit::{Family, Rng, Rotation};

use super::*;
use crate::shear::Shear;
use crate::vector::add;

/// Checks every point against planes through consecutive ones, and counts the doubts.
fn doubts(points: &[[f64; 3]], planes: usize, shear: Option<&Shear>) -> usize {
    let (exact, mut images) = (Exact::new(points).unwrap(), Vec::new());
    let kernel = shear.and_then(|shear| exact.sheared(shear, &mut images)).unwrap_or(exact);
    let mut screen = Screen::default();
    if screen.reset(&kernel).is_none() {
        return 0;
    }
    let corners = |slot: usize| [0, 1, 2].map(|i| PointId::new(slot + i));
    let check = |point| {
        (0..planes).for_each(|slot| screen.set(slot, corners(slot)));
        let (signs, mut sides) = (Signs::new::<pulp::Scalar>(), vec![Sign::Negative; planes]);
        let asked = screen.cut(signs, &kernel, point, |slot, side| sides[slot] = side);
        for (slot, side) in sides.into_iter().enumerate() {
            let [a, b, c] = corners(slot);
            assert_eq!(side, exact.orient3d(a, b, c, point), "{points:?}");
        }
        asked
    };
    PointId::range(points.len()).map(check).sum()
}

#[test]
fn hard_families_get_their_true_sides() {
    for (family, seed) in Family::ALL.iter().flat_map(|f| (0..6).map(move |seed| (f, seed))) {
        let points = family.generate(40, seed);
        doubts(&points, 35, Shear::fit(std::array::from_fn(|i| points[i])).as_ref());
    }
}

#[test]
fn points_at_every_height_over_triangles_of_every_size_get_their_true_sides() {
    let rng = &mut Rng::new(1);
    for round in 0..400 {
        // Corners of the cube make the products and the constant as large as they get.
        let (turn, centre) = (Rotation::random(rng), rng.in_cube().map(f64::signum));
        let size = pow2(-rng.integer(0, 30) * (round % 2));
        let mut place = |size: f64, height: f64| {
            let [x, y, z] = rng.in_cube();
            add(centre, turn.apply([size * x, size * y, height * z]))
        };
        let mut points = Vec::from_iter((0..8).map(|_| place(size, 0.0)));
        points.extend((10..70).map(|exponent| place(1.0, pow2(-exponent))));
        doubts(&points, if round % 4 < 2 { 1 } else { 6 }, None);
    }
}

#[test]
fn a_shear_settles_what_is_flat_but_for_rounding() {
    let rng = &mut Rng::new(2);
    let turn = Rotation::random(rng);
    let mut points = vec![[-1., -1., 0.], [1., 1., 0.], [1., -1., 0.], [-1., 1., 0.]];
    points.resize_with(100, || [rng.uniform(-1., 1.), rng.uniform(-1., 1.), 0.]);
    points.iter_mut().for_each(|point| *point = turn.apply(*point));
    let shear = Shear::fit(std::array::from_fn(|i| points[i]));
    assert_eq!(doubts(&points, 30, None), 100 * 30);
    assert!(doubts(&points, 30, shear.as_ref()) < 4 * 30);
}
