//! The answers, against brute force.

use hull3d_divide::{
    DivideError, Exact, Hull, InputError, Kernel, Options, Perturbation, Perturbed, PointId, Ranks,
    Threads, convex_hull, convex_hull_with, surface,
};
use hull3d_predicates::Sign;
use hull3d_testkit::{Family, Rng, Shape, brute_force, case, cases, config, strategies};
use proptest::prelude::*;

use crate::{assert_is, vertices};

/// Under each perturbation and order of ranks, the surface is the hull of the moved points, and
/// its canonical form is the hull of the points as they stand.
fn check(points: &[[f64; 3]], seed: u64) {
    let answer = brute_force(points);
    let rng = &mut Rng::new(seed);
    for &perturbation in Perturbation::ALL {
        let hull = convex_hull_with(points, Options::new().perturbation(perturbation)).unwrap();
        assert_is(&hull, &answer, &perturbation);
        if points.len() < 4 {
            continue;
        }
        for &ranks in Ranks::ALL {
            let mut kernel = Perturbed::new(points, perturbation).unwrap().with_ranks(ranks);
            if rng.chance(0.5) {
                kernel = kernel.with_origin(rng.pick(points)).unwrap();
            }
            let (mesh, _) = surface(&kernel, Options::new()).unwrap();
            mesh.check().unwrap();
            for corners @ [a, b, c] in mesh.triangles() {
                let mut others = PointId::range(points.len()).filter(|d| !corners.contains(d));
                assert!(others.all(|d| kernel.orient3d(a, b, c, d) == Sign::Negative));
            }
            assert_eq!(Hull::from_surface(points, &mesh).as_ref(), Ok(&hull), "{kernel:?}");
        }
    }
}

#[test]
fn every_case_under_every_perturbation() {
    cases().iter().for_each(|case| check(&case.points, 0));
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn hard_clouds(points in strategies::cloud(0..=30), seed: u64) {
        check(&points, seed);
    }

    /// Most corners coincide and most triangles have no area.
    #[test]
    fn crowded_lattices(points in strategies::lattice(1, 4..=60), seed: u64) {
        check(&points, seed);
    }

    #[test]
    fn sparse_lattices(points in strategies::lattice(3, 4..=40), seed: u64) {
        check(&points, seed);
    }
}

#[test]
fn large_clouds_are_certified_and_the_same_on_any_threads() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let slow = [Family::MixedExponents, Family::ExtremeExponents];
    for (seed, &family) in (0..).zip(Family::ALL) {
        let points = family.generate(if slow.contains(&family) { 300 } else { 2051 }, seed);
        let options = Options::new().perturbation(Perturbation::ALL[seed as usize % 3]);
        let hull = convex_hull_with(&points, options.threads(Threads::One)).unwrap();
        assert_eq!(hull.certify(&points).map(drop), Ok(()), "{family}");
        assert_eq!(pool.install(|| convex_hull(&points)), Ok(hull), "{family}");
    }
}

#[test]
fn threads_change_neither_the_surface_nor_the_work() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    for points in [Shape::Sphere.generate(9001, 1), Family::Lattice.generate(4500, 1)] {
        let kernel = Perturbed::new(&points, Perturbation::Inward).unwrap();
        let [one, many] = [Threads::One, Threads::Pool].map(|threads| {
            let (mesh, work) =
                pool.install(|| surface(&kernel, Options::new().threads(threads))).unwrap();
            let totals = [work.merges(), work.orient2d(), work.angle_tests(), work.edges_scanned()];
            let edges = [work.leaves(), work.edges_created(), work.edges_reclaimed()];
            let merges = [work.last_merge(), work.heaviest_merge()];
            (Vec::from_iter(mesh.triangles()), totals, edges, merges)
        });
        assert!(one == many);
    }
}

/// How many points on the surface, other than the extreme ones, each perturbation keeps.
#[test]
fn surviving_surface_points_are_those_of_the_symbolic_expansion() {
    for (name, ranks, expected) in [
        ("surface-points-in-octants", Ranks::DecreasingZ, [4, 0, 8]), // Ono's figure 3.
        ("grid", Ranks::DecreasingZ, [12, 0, 18]),
        ("surface-points-octahedron", Ranks::DecreasingZ, [4, 4, 4]),
        ("surface-points-octahedron", Ranks::Magnitude, [4, 0, 8]),
    ] {
        let case = case(name);
        let kept = [Perturbation::Sos, Perturbation::EightWay, Perturbation::Inward].map(|how| {
            let kernel = Perturbed::new(&case.points, how).unwrap().with_ranks(ranks);
            let (mesh, _) =
                surface(&kernel.with_origin([0.0; 3]).unwrap(), Options::new()).unwrap();
            vertices(&mesh).len() - case.expected.vertices
        });
        assert_eq!(kept, expected, "{name} {ranks:?}");
    }
}

#[test]
fn an_unperturbed_kernel_serves_in_general_position_and_is_refused_elsewhere() {
    let run = |points: &[[f64; 3]]| surface(&Exact::new(points).unwrap(), Options::new());
    let mut points = Shape::Sphere.generate(50, 1);
    assert_eq!(vertices(&run(&points).unwrap().0).len(), 50);
    points[7][1] = points[9][1];
    assert!(matches!(run(&points), Err(DivideError::Degenerate { index: 7 | 9 })));
    let flat = [[0.0, 0.0, 1.0], [5.0, 1.0, 1.0], [1.0, 2.0, 1.0], [3.0, 7.0, 1.0]];
    assert!(matches!(run(&flat), Err(DivideError::Degenerate { .. })));
    assert_eq!(run(&flat[..3]).err(), Some(DivideError::TooFewPoints { count: 3 }));
}

#[test]
fn a_bad_coordinate_is_named() {
    assert_eq!(convex_hull(&[[0.0; 3], [f64::NAN; 3]]), Err(InputError::NonFinite { index: 1 }));
}
