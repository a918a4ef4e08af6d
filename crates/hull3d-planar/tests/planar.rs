//! The planar hull against brute force in big integers, and against its own definition.

use hull3d_planar::{Dimension, InputError, Location, QueryError, convex_hull};
use hull3d_predicates::{Sign, orient2d};
use hull3d_testkit::{Family, Shape, brute_force, close};

fn shadow(points: Vec<[f64; 3]>) -> Vec<[f64; 2]> {
    points.into_iter().map(|[x, y, _]| [x, y]).collect()
}

#[test]
fn hard_inputs_match_brute_force() {
    for family in Family::ALL {
        for (seed, count) in (0..).zip([0, 1, 2, 3, 5, 12, 47, 48, 70]) {
            let points = shadow(family.generate(count, seed));
            let answer = brute_force(&Vec::from_iter(points.iter().map(|&[x, y]| [x, y, 0.0])));
            let hull = convex_hull(&points).unwrap();
            let mut vertices = hull.vertices().to_vec();
            assert_eq!(vertices.first(), answer.vertices.first(), "{family}");
            vertices.sort_unstable();
            assert_eq!(vertices, answer.vertices, "{family}");
            assert_eq!(hull.dimension().number().map(usize::from), answer.dimension, "{family}");
            assert!(close(hull.area(), answer.area), "{family}: {}", hull.area());
        }
    }
}

#[test]
fn culled_hulls_turn_left_hold_every_point_and_locate_it() {
    for (seed, family) in (0..).zip(Family::ALL) {
        let points = shadow(family.generate(600, seed));
        let hull = convex_hull(&points[..500]).unwrap();
        let ring = hull.coordinates();
        let corner = |i: usize| ring[i % ring.len()];
        for (&index, &vertex) in hull.vertices().iter().zip(ring) {
            assert_eq!(points.iter().position(|&point| point == vertex), Some(index), "{family}");
        }
        for (index, &point) in points.iter().enumerate() {
            let location = hull.locate(point).unwrap();
            assert!(index >= 500 || location != Location::Outside, "{family}");
            if ring.len() > 2 && index >= 450 {
                let turns = (0..ring.len()).map(|i| orient2d(corner(i), corner(i + 1), point));
                let expected = match turns.min().unwrap() {
                    Sign::Positive => Location::Inside,
                    Sign::Zero => Location::Boundary,
                    Sign::Negative => Location::Outside,
                };
                assert_eq!(location, expected, "{family}");
            }
        }
        let turns_left = |i| orient2d(corner(i), corner(i + 1), corner(i + 2)) == Sign::Positive;
        assert!(ring.len() < 3 || (0..ring.len()).all(turns_left), "{family}");
    }
}

#[test]
fn measures_hold_at_every_scale() {
    for scale in [1.0, 5e-324, 1e-170, 1e150, 1e160, 1e307] {
        let hull = convex_hull(&[[0., 0.], [4. * scale, 0.], [0., 3. * scale]]).unwrap();
        assert!(close(hull.area(), 6. * scale * scale), "{scale}: {}", hull.area());
        assert!(close(hull.perimeter(), 12. * scale), "{scale}: {}", hull.perimeter());
    }
    let wide = convex_hull(&[[-f64::MAX, 0.], [f64::MAX, 0.], [0., 0.5]]).unwrap();
    assert_eq!((wide.area(), wide.perimeter()), (0.5 * f64::MAX, f64::INFINITY));
    let sliver = convex_hull(&[[0., 0.], [1e9, 1e9 + 1.], [1e9 + 1., 1e9 + 2.]]).unwrap();
    assert_eq!(sliver.area(), 0.5);
}

#[test]
fn thin_hulls_have_only_a_boundary() {
    let segment = convex_hull(&[(6, 8), (3, 4), (0, 0)]).unwrap();
    assert_eq!((segment.dimension(), segment.vertices()), (Dimension::Segment, &[0, 2][..]));
    assert_eq!((segment.area(), segment.perimeter()), (0., 10.));
    assert_eq!(segment.locate([1.5, 2.]), Ok(Location::Boundary));
    assert_eq!(segment.locate([9., 12.]), Ok(Location::Outside));
    assert!(matches!(segment.locate([f64::NAN, 0.]), Err(QueryError::NonFinite { .. })));
    let empty = convex_hull::<[f32; 2]>(&[]).unwrap();
    assert_eq!((empty.area(), empty.perimeter()), (0., 0.));
    assert_eq!(empty.locate([0., 0.]), Ok(Location::Outside));
}

#[test]
fn the_first_point_that_is_not_finite_is_named() {
    let clean = shadow(Shape::Square.generate(300, 1));
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for index in 0..299 {
            let mut points = clean.clone();
            (points[index][index % 2], points[299][0]) = (bad, bad);
            assert_eq!(convex_hull(&points), Err(InputError::NonFinite { index }));
        }
    }
}
