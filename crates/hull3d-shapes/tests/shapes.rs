//! Each shape lies where its description says, with the same bits everywhere.

use std::collections::HashSet;

use hull3d_shapes::{Rng, Shape};

fn length([x, y, z]: [f64; 3]) -> f64 {
    (x * x + y * y + z * z).sqrt()
}

fn distinct(points: &[[f64; 3]]) -> usize {
    let bits: HashSet<_> = points.iter().map(|p| p.map(f64::to_bits)).collect();
    bits.len()
}

#[test]
fn every_count_is_met_with_finite_points() {
    for &shape in Shape::ALL {
        for count in (0..30).chain([1000, 1001]) {
            let points = shape.generate(count, 1);
            assert_eq!(points.len(), count, "{shape}");
            assert!(points.as_flattened().iter().all(|c| c.is_finite()), "{shape}");
            let most = if shape == Shape::Corners { 8 } else { count };
            assert_eq!(distinct(&points), count.min(most), "{shape}");
        }
        assert_eq!(shape.points(u64::MAX, 0).take(3).count(), 3);
    }
}

#[test]
fn names_read_back() {
    for &shape in Shape::ALL {
        assert_eq!(shape.to_string().parse(), Ok(shape));
    }
    let message = "egg".parse::<Shape>().unwrap_err().to_string();
    assert!(message.starts_with("unknown shape \"egg\"; the shapes are cube, ball,"));
}

#[test]
fn points_lie_where_described() {
    let all = |shape: Shape, test: fn([f64; 3]) -> bool| {
        assert!(shape.points(2000, 5).all(test), "{shape}");
    };
    all(Shape::Cube, |p| p.iter().all(|c| c.abs() <= 1.0));
    all(Shape::Ball, |p| length(p) <= 1.0);
    all(Shape::Sphere, |p| (length(p) - 1.0).abs() < 1e-15);
    all(Shape::Shell, |p| (0.99..=1.0).contains(&length(p)));
    all(Shape::Box, |p| p.iter().any(|c| c.abs() == 1.0));
    all(Shape::Cylinder, |p| p[2].abs() == 1.0 && (p[0].hypot(p[1]) - 1.0).abs() < 1e-15);
    all(Shape::Circle, |p| p[2] == 0.0 && (length(p) - 1.0).abs() < 1e-15);
    all(Shape::Paraboloid, |[x, y, z]| z == x * x + y * y && x.fract() == 0.0);
    all(Shape::Tetrahedron, |[x, y, z]| x + y + z >= -1.0 && x - y - z >= -1.0);
    all(Shape::Torus, |[x, y, z]| ((x.hypot(y) - 1.0).hypot(z) - 0.25).abs() < 1e-15);
    assert_eq!(Shape::Grid.points(1000, 0).last(), Some([9.0; 3]));
    assert_eq!(Shape::Cone.points(99, 0).filter(|p| p[2] == 0.0).count(), 98);
}

#[test]
fn gauss_has_unit_variance() {
    let points = Shape::Gauss.generate(30_000, 2);
    let mean = |f: fn(&f64) -> f64| points.as_flattened().iter().map(f).sum::<f64>() / 90_000.0;
    assert!(mean(|c| *c).abs() < 0.02);
    assert!((mean(|c| c * c) - 1.0).abs() < 0.02);
}

#[test]
fn the_generator_is_splitmix64() {
    let mut rng = Rng::new(0);
    assert_eq!(rng.next_u64(), 0xe220_a839_7b1d_cdaf);
    assert_eq!(rng.next_u64(), 0x6e78_9e6a_a1b9_65f4);
}

#[test]
fn integers_cover_both_ends() {
    let mut rng = Rng::new(0);
    let seen: HashSet<_> = (0..100).map(|_| rng.integer(-1, 1)).collect();
    assert_eq!(seen, HashSet::from([-1, 0, 1]));
    assert!((0..100).any(|_| rng.integer(i32::MIN, i32::MAX) > i32::MAX / 2));
}

#[test]
fn bits_never_change() {
    let coordinates = Shape::ALL.iter().flat_map(|shape| shape.points(100, 42)).flatten();
    let digest = coordinates.fold(0, |digest, c| Rng::new(digest ^ c.to_bits()).next_u64());
    assert_eq!(digest, 0x1a0215b026055c4c);
}
