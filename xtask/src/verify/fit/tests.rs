//! Each check must refuse the wrong answer that it is there for.

use hull3d::{convex_hull, oriented_box};

use super::boxes::{Claim, is_least};
use super::{Solid, Verdict, is_diameter, is_width, judge};

const TETRAHEDRON: [[f64; 3]; 4] = [[0., 0., 0.], [1., 1., 0.], [1., 0., 1.], [0., 1., 1.]];

#[track_caller]
fn assert_refused(verdict: Verdict, words: &str) {
    assert!(verdict.as_ref().is_err_and(|fault| fault.contains(words)), "{verdict:?}");
}

#[test]
fn a_wrong_diameter_is_caught() {
    let hull = convex_hull(&TETRAHEDRON).unwrap();
    let (solid, length) = (Solid::new(&hull), 2_f64.sqrt());
    assert_eq!(is_diameter(&solid, (length, [0, 1])), Ok(()));
    assert_refused(is_diameter(&solid, (length, [0, 2])), "the farthest pair");
    assert_refused(is_diameter(&solid, (length + 1e-14, [0, 1])), "the diameter");
    assert_refused(judge(&hull, None, is_diameter), "no answer");
}

#[test]
fn a_width_from_faces_alone_is_caught() {
    let hull = convex_hull(&TETRAHEDRON).unwrap();
    let (solid, third) = (Solid::new(&hull), 3_f64.sqrt().recip());
    assert_eq!(is_width(&solid, (1.0, [0., 0., 1.])), Ok(()));
    assert_refused(is_width(&solid, (2.0 * third, [third; 3])), "the width is");
    assert_refused(is_width(&solid, (1.0, [third; 3])), "its own direction");
    assert_refused(is_width(&solid, (1.0, [0., 0., 2.])), "unit length");
}

#[test]
fn a_wrong_box_is_caught() {
    let hull = convex_hull(&TETRAHEDRON).unwrap();
    let (solid, right) = (Solid::new(&hull), Claim::from(oriented_box(&hull).unwrap()));
    let [x, y, z] = right.axes;
    assert_eq!(is_least(&solid, right), Ok(()));
    assert_refused(is_least(&solid, Claim { axes: [y, x, z], ..right }), "right-handed");
    assert_refused(is_least(&solid, Claim { extents: [1.0, 1.0, 1.1], ..right }), "an extent");
    assert_refused(is_least(&solid, Claim { center: [0.5 + 1e-12; 3], ..right }), "holds");
    assert_refused(is_least(&solid, Claim { error: 1e-6, ..right }), "rounding explains");
}

#[test]
fn a_box_that_is_not_least_is_caught() {
    let axes = [[1., 0., 0.], [0., 1., 0.], [0., 0., 1.]];
    let verdict = |points: &[[f64; 3]]| {
        let hull = convex_hull(points).unwrap();
        let extents = hull.bounds().unwrap().extents();
        let center = extents.map(|extent| extent / 2.0);
        is_least(&Solid::new(&hull), Claim { center, axes, extents, error: 0.0 })
    };
    assert_refused(verdict(&[[0., 0., 0.], [4., 3., 0.], [3., 4., 0.]]), "a face's box");
    // A regular tetrahedron, turned a little. No box on a face is under twice its cube.
    let turned = [[0., 28., 0.], [124., 96., 0.], [96., 0., 100.], [28., 124., 100.]];
    assert_refused(verdict(&turned), "a sampled box");
}
