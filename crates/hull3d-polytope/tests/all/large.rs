//! The canonical order of hulls whose faces are sorted in buckets.

use hull3d_testkit::{Rng, Shape};

use crate::hull;

#[test]
fn a_cone_has_its_faces_in_order_wherever_its_apex_comes() {
    for (count, apex) in [(4096, 0), (4097, 4096), (8193, 0), (20_000, 4096), (20_000, 19_999)] {
        // The rim is a parabola, so its order is known, and its points come shuffled.
        let mut rim = Vec::from_iter((0..count).filter(|&index| index != apex));
        Rng::new(1).shuffle(&mut rim);
        let mut points = vec![[0.0, 0.0, 1.0]; count];
        (0..).zip(&rim).for_each(|(x, &index)| points[index] = [x, x * x, 0].map(f64::from));

        let sides = (0..rim.len()).map(|i| vec![apex, rim[i], rim[(i + 1) % rim.len()]]);
        let mut expected = Vec::from_iter(sides.chain([rim.iter().rev().copied().collect()]));
        for ring in &mut expected {
            let start = (0..ring.len()).min_by_key(|&i| ring[i]).unwrap();
            ring.rotate_left(start);
        }
        expected.sort();
        let hull = hull(&points);
        assert!(hull.faces().map(|face| Vec::from_iter(face.indices())).eq(expected), "{count}");
    }
}

#[test]
fn many_polygons_pass_the_certificate() {
    for shape in [Shape::Cylinder, Shape::Paraboloid] {
        let mut points = shape.generate(10_000, 1);
        Rng::new(2).shuffle(&mut points);
        let hull = hull(&points);
        assert_eq!((hull.vertices().len(), hull.certify(&points)), (10_000, Ok(())), "{shape}");
        assert!(hull.faces().map(|face| Vec::from_iter(face.indices())).is_sorted(), "{shape}");
    }
}
