//! The ways to hand points over.

use hull3d::{Builder, Hull, Workspace, convex_hull, convex_hull_by};
use hull3d_testkit::{Family, Shape};

use crate::{plain, same_bytes};

#[test]
fn narrow_numbers_give_the_hull_of_their_exact_values() {
    for (shape, count) in [(Shape::Ball, 20_000), (Shape::Sphere, 200), (Shape::Box, 140_000)] {
        let points = shape.generate(count, 2);
        let floats: Vec<_> = points.iter().map(|p| p.map(|x| x as f32)).collect();
        let expected = plain(&Vec::from_iter(floats.iter().map(|p| p.map(f64::from))));
        assert!(same_bytes(&convex_hull(&floats).unwrap(), &expected), "{shape}");

        let integers: Vec<_> = points.iter().map(|p| p.map(|x| (x * 2.2e9) as i32)).collect();
        let expected = plain(&Vec::from_iter(integers.iter().map(|p| p.map(f64::from))));
        assert!(same_bytes(&convex_hull(&integers).unwrap(), &expected), "{shape}");
    }
}

#[test]
fn a_closure_finds_the_points_in_any_item() {
    let points = Shape::Torus.generate(5000, 3);
    let items: Vec<_> = points.iter().map(|&[x, y, z]| ("vertex", z, y, x)).collect();
    let hull = convex_hull_by(&items, |&(_, z, y, x)| (x, y, z)).unwrap();
    assert!(same_bytes(&hull, &plain(&points)));
}

#[test]
fn a_workspace_and_a_batch_remember_nothing() {
    let sizes = [30, 0, 4000, 3, 100];
    let mut clouds: Vec<_> =
        Family::ALL.iter().flat_map(|family| sizes.map(|size| family.generate(size, 9))).collect();
    clouds[7][1][2] = f64::NAN;
    let expected: Vec<_> = clouds.iter().map(|cloud| convex_hull(cloud)).collect();
    assert!(expected[7].is_err());

    let mut workspace = Workspace::new();
    assert!(clouds.iter().map(|cloud| workspace.build(cloud)).eq(expected.iter().cloned()));
    assert!(Builder::new().build_batch(&clouds) == expected);
}

#[test]
fn results_and_builders_cross_threads() {
    fn shareable<T: Send + Sync + 'static>(value: T) -> T {
        value
    }
    let hull: Hull = shareable(shareable(Workspace::new()).build(&[[1, 2, 3]]).unwrap());
    assert_eq!(std::thread::spawn(move || hull.vertices().len()).join().unwrap(), 1);
}

#[test]
fn a_closure_may_build_hulls_of_its_own() {
    let clouds = Vec::from_iter((0..20).map(|seed| Shape::Ball.generate(30, seed)));
    let first_vertex = |cloud: &Vec<[f64; 3]>| convex_hull(cloud).unwrap().coordinates()[0];
    let expected = plain(&Vec::from_iter(clouds.iter().map(first_vertex)));
    assert!(same_bytes(&convex_hull_by(&clouds, first_vertex).unwrap(), &expected));
}
