//! The counters, and the bounds that they show.

use hull3d_divide::{Counting, Options, Perturbation, Perturbed, surface};
use hull3d_testkit::{Family, Shape};

use crate::eight_way;

#[test]
fn the_counters_agree_with_a_counting_kernel() {
    for count in [4, 7, 8, 203] {
        let points = Family::Lattice.generate(count, 2);
        let kernel = Counting::new(Perturbed::new(&points, Perturbation::EightWay).unwrap());
        let (mesh, work) = surface(&kernel, Options::new()).unwrap();
        assert_eq!(work, eight_way(&points).1);
        assert_eq!(kernel.counts().orient2d(), work.orient2d());
        assert_eq!(kernel.counts().orient3d(), work.leaves() + work.angle_tests());
        let count = count as u64;
        assert_eq!((work.leaves(), work.merges()), (count / 4, count / 4 - 1 + count % 4));
        assert_eq!(work.last_merge().map(|merge| merge.points()), (count > 4).then_some(count));
        let edges = 3 * mesh.facet_count() as u64 / 2;
        assert_eq!(work.edges_created() - work.edges_reclaimed(), edges);
    }
}

/// Day suspected that a merge can take quadratic time. See docs/divide.md for the bound.
#[test]
fn every_merge_is_linear() {
    for family in [Family::MomentCurve, Family::Cones, Family::Lattice, Family::General] {
        for seed in 0..4 {
            let merge = eight_way(&family.generate(2000, seed)).1.heaviest_merge().unwrap();
            assert!(merge.seam_length() <= 2 * merge.points(), "{family}: {merge:?}");
            assert!(merge.edges_scanned() <= 12 * merge.points(), "{family}: {merge:?}");
        }
    }
}

#[test]
fn hidden_edges_make_room_for_new_ones() {
    let (_, work) = eight_way(&Shape::Cube.generate(2000, 1));
    assert!(work.edge_slots() < work.edges_created() / 10, "{work:?}");
    let (_, work) = eight_way(&Shape::Sphere.generate(2000, 1));
    assert_eq!(work.edge_slots(), 3 * 2000 - 6);
}
