//! Regions against brute force, and against closed forms where they are large.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use hull3d_halfspace::{Dimension, HalfspaceError, Hull, Region};
use hull3d_halfspace::{intersect_halfspaces, overlap, overlaps};
use hull3d_testkit::{Claim, Common, Rng, Rotation, Shape, close, hard_halfspaces, hard_pair};

const CUBE: [[f64; 4]; 6] = [
    [1., 0., 0., -1.],
    [-1., 0., 0., 0.],
    [0., 1., 0., -1.],
    [0., -1., 0., 0.],
    [0., 0., 1., -1.],
    [0., 0., -1., 0.],
];

fn claim(region: &Region) -> Claim<'_> {
    let (dimension, faces) =
        (region.dimension().number(), region.faces().map(Vec::from_iter).collect());
    let (coordinates, volume, area) = (region.coordinates(), region.volume(), region.area());
    Claim { dimension, coordinates, faces, volume, area }
}

fn hull(points: &[[f64; 3]]) -> Hull {
    hull3d_quick::convex_hull(points).unwrap()
}

fn cuboid(low: [f64; 3], high: [f64; 3], map: impl Fn([f64; 3]) -> [f64; 3]) -> Hull {
    let corner = |i: usize| map([0, 1, 2].map(|axis| [low, high][i >> axis & 1][axis]));
    hull(&Vec::from_iter((0..8).map(corner)))
}

#[test]
fn small_intersections_are_those_of_brute_force() {
    let mut seen = BTreeMap::new();
    for seed in 0..600 {
        let rows = hard_halfspaces(3 + seed as usize % 9, seed);
        let (truth, result) = (Common::of_rows(&rows), intersect_halfspaces(&rows));
        *seen.entry(result.as_ref().ok().map(|it| it.region().dimension())).or_insert(0) += 1;
        let found = match result {
            Err(HalfspaceError::OutOfRange) if truth.is_bounded() && !truth.is_in_range() => {
                continue;
            }
            Err(HalfspaceError::Unbounded { .. }) if !truth.is_bounded() => continue,
            result => result.unwrap_or_else(|error| panic!("{seed}: {error}")),
        };
        assert!(truth.is_in_range(), "{seed}");
        assert_eq!(truth.judge(&claim(found.region())), Ok(()), "{seed}");
        assert_eq!(truth.judge_essential(&rows, found.essential()), Ok(()), "{seed}");
        assert_eq!(found.redundant().count() + found.essential().len(), rows.len());
    }
    assert!(seen.len() == 6 && seen.values().all(|&count| count >= 3), "{seen:?}");
}

#[test]
fn small_overlaps_are_those_of_brute_force() {
    let mut seen = BTreeMap::new();
    for seed in 0..400 {
        let hulls = hard_pair(6, seed).map(|points| hull(&points));
        let truth = Common::of_bodies(hulls.each_ref().map(|hull| {
            let ring =
                |face: hull3d_quick::Face| face.vertex_ids().iter().map(|id| id.index()).collect();
            (hull.coordinates(), hull.faces().map(ring).collect())
        }));
        let found = overlap(&hulls[0], &hulls[1]);
        *seen.entry(found.region().dimension()).or_insert(0) += 1;
        assert_eq!(truth.judge(&claim(found.region())), Ok(()), "{seed}");
        let back = overlap(&hulls[1], &hulls[0]).iou();
        assert!(
            (0.0..=1.0).contains(&back) && (back - found.iou()).abs() <= 1e-11 * back,
            "{seed}"
        );
        assert_eq!(overlap(&hulls[0], &hulls[0]).iou(), 1.0, "{seed}");
    }
    assert!(seen.len() == 5 && seen.values().all(|&count| count >= 3), "{seen:?}");
}

#[test]
fn errors_name_their_cause() {
    let mut rows = CUBE;
    rows[4][3] = f64::NAN;
    assert_eq!(intersect_halfspaces(&rows), Err(HalfspaceError::NonFinite { index: 4 }));
    rows[4] = [0.0, 0.0, 1e-300, -1e300];
    assert_eq!(intersect_halfspaces(&rows), Err(HalfspaceError::OutOfRange));
    let error = intersect_halfspaces(&CUBE[1..]).unwrap_err().to_string();
    assert_eq!(error, "the intersection is unbounded in the direction (1.0, 0.0, 0.0)");
}

#[test]
fn an_unbounded_direction_leaves_no_halfspace() {
    let mut count = 0;
    for rows in (0..1000).map(|seed| hard_halfspaces(seed as usize % 7, seed)) {
        let Err(HalfspaceError::Unbounded { direction: way }) = intersect_halfspaces(&rows) else {
            continue;
        };
        let is_whole =
            rows.iter().all(|row| row[..3].iter().all(|x| x.fract() == 0.0 && x.abs() < 9.0));
        assert!(way.iter().any(|x| x.abs() > 0.1), "{way:?}");
        for &[a, b, c, _] in &rows {
            let size = a.abs().max(b.abs()).max(c.abs());
            let terms = [[a, way[0]], [b, way[1]], [c, way[2]]];
            assert!(size == 0.0 || terms.iter().map(|[n, x]| n / size * x).sum::<f64>() < 1e-15);
            // The halfspace holds the direction, taken as a point, if it passes through the origin.
            let point = (0..6).map(|i| {
                let [x, y, z, _] = CUBE[i];
                [x, y, z, -(x + y + z) * way[i / 2]]
            });
            let held =
                intersect_halfspaces(&Vec::from_iter(point.chain([[a, b, c, 0.0]]))).unwrap();
            assert!(!is_whole || held.region().dimension() == Dimension::Point, "{rows:?}");
        }
        count += 1;
    }
    assert!(count > 300, "{count}");
}

#[test]
fn a_contradiction_among_many_rows_is_named() {
    let tangents = Shape::Sphere.generate(5000, 1).into_iter().map(|[x, y, z]| [x, y, z, -1.0]);
    let rows = Vec::from_iter(tangents.chain([[1.0, 0.0, 0.0, 1.01]]));
    let found = intersect_halfspaces(&rows).unwrap();
    assert_eq!(found.region().dimension(), Dimension::Empty);
    assert_eq!((found.essential().len(), found.essential().last()), (4, Some(&5000)));
}

#[test]
fn large_regions_have_their_closed_forms() {
    let count = 4000;
    let ring = |slope: f64, offset: f64| {
        let angle = move |i| TAU * f64::from(i) / f64::from(count);
        (0..count).map(move |i| [angle(i).cos(), angle(i).sin(), slope, offset])
    };
    let base = f64::from(count) * (PI / f64::from(count)).tan();
    let near = |a: f64, b: f64| (a - b).abs() < 1e-11 * b;

    let cone = intersect_halfspaces(&Vec::from_iter(ring(0.5, -1.0).chain([CUBE[5]]))).unwrap();
    assert_eq!((cone.region().coordinates().len(), cone.redundant().count()), (4001, 0));
    assert!(near(cone.region().volume(), 2.0 * base / 3.0));

    let floor = [[0.0, 0.0, 2.0, 0.0], CUBE[5]];
    let disc = intersect_halfspaces(&Vec::from_iter(ring(0.3, -1.0).chain(floor))).unwrap();
    assert_eq!((disc.region().dimension(), disc.essential().len()), (Dimension::Polygon, 4002));
    assert!(near(disc.region().area(), base));

    let tip = intersect_halfspaces(&Vec::from_iter(ring(1.0, 0.0).chain([CUBE[5]]))).unwrap();
    assert_eq!(tip.region().coordinates(), [[0.0; 3]]);
    assert!((4..=6).contains(&tip.essential().len()));
}

#[test]
fn a_large_hull_inside_another_is_their_overlap() {
    let points = Shape::Sphere.generate(1000, 1);
    let inner = hull(&points);
    let outer = hull(&[points, Shape::Sphere.generate(1000, 2)].concat());
    let common = overlap(&outer, &inner);
    assert_eq!((common.region().coordinates().len(), common.region().faces().len()), (1000, 1996));
    assert!(close(common.iou(), inner.volume() / outer.volume()));
}

#[test]
fn boxes_that_touch_meet_without_volume() {
    let unit = cuboid([0.0; 3], [1.0; 3], |p| p);
    for (low, dimension) in [
        ([1.0, 0.5, 0.5], Dimension::Polygon),
        ([1.0, 1.0, 0.5], Dimension::Segment),
        ([1.0; 3], Dimension::Point),
        ([1.0, 1.0, 1.0_f64.next_up()], Dimension::Empty),
    ] {
        let common = overlap(&unit, &cuboid(low, [2.0; 3], |p| p));
        assert_eq!((common.region().dimension(), common.region().volume()), (dimension, 0.0));
        assert_eq!((common.meets(), common.iou()), (dimension != Dimension::Empty, 0.0));
    }
    assert!(!overlap(&unit, &hull(&[])).meets());
}

#[test]
fn the_ratio_holds_at_any_turn_and_scale() {
    let turn = Rotation::random(&mut Rng::new(1));
    for scale in [1.0, 1e-200, 1e200] {
        let place = |point| turn.apply(point).map(|x| x * scale);
        let [a, b] = [0.0, 1.0].map(|x| cuboid([x, 0.0, 0.0], [x + 2.0, 1.0, 1.0], place));
        assert!(close(overlap(&a, &b).iou(), 1.0 / 3.0), "{scale}");
    }
    let [a, b] = [0.0, 1.0].map(|x| cuboid([x, 0.0, 0.0], [x + 2.0, 1.0, 0.0], |p| p));
    assert!(close(overlap(&a, &b).iou(), 1.0 / 3.0));
}

#[test]
fn a_batch_is_its_pairs_in_order() {
    let pairs = Vec::from_iter((0..100).map(|seed| hard_pair(8, seed).map(|points| hull(&points))));
    let each = Vec::from_iter(pairs.iter().map(|[a, b]| overlap(a, b)));
    assert_eq!(overlaps(pairs.iter().map(|[a, b]| (a, b))), each);
}
