//! Storing and loading. Every result that the other tests check makes the round trip too.

use hull3d_approx::{Approximation, Hull, Limits};
use hull3d_quick::convex_hull;
use hull3d_testkit::{Rng, cases};
use serde_json::{Value, json};

use crate::{Points, checked, cuboid};

const HULL: &str = include_str!("../data/hull-1.json");
const APPROXIMATION: &str = include_str!("../data/approximation-1.json");

/// What those files were made from: a point, and a box around it with one corner raised.
fn points() -> Points {
    let mut points = [vec![[0.5; 3]], cuboid([1.0, 2.0, 3.0])].concat();
    points[8][2] = 3.001;
    points
}

#[test]
fn every_case_loads_to_the_same_bits() {
    let bits = |hull: &Hull| Vec::from_iter(hull.coordinates().iter().map(|p| p.map(f64::to_bits)));
    for points in cases().into_iter().map(|case| case.points).chain([vec![]]) {
        let hull = convex_hull(&points).unwrap();
        let loaded: Hull = serde_json::from_str(&serde_json::to_string(&hull).unwrap()).unwrap();
        assert_eq!((bits(&loaded), &loaded), (bits(&hull), &hull));
    }
}

#[test]
fn version_one_loads() {
    assert_eq!(serde_json::from_str::<Hull>(HULL).unwrap(), convex_hull(&points()).unwrap());
    let loaded: Approximation = serde_json::from_str(APPROXIMATION).unwrap();
    assert_eq!(loaded.hull(), &convex_hull(&points()).unwrap());
    assert_eq!((loaded.faces().len(), loaded.is_thickened()), (6, false));
    assert!((loaded.error() - 2.5e-4).abs() < 1e-9);
    let made = checked(&points(), Limits::new().tolerance(0.01));
    assert!(loaded.faces().zip(made.faces()).all(|(a, b)| a.indices().eq(b.indices())));
}

#[test]
fn a_later_version_is_named() {
    let error = serde_json::from_str::<Hull>(r#"{"version": 2, "points": "many"}"#).unwrap_err();
    assert!(error.to_string().starts_with("the stored form has version 2"), "{error}");
}

#[test]
fn a_changed_byte_is_an_error_or_changes_nothing() {
    let (whole, mut refused) = (serde_json::from_str::<Approximation>(APPROXIMATION).unwrap(), 0);
    for (position, byte) in (0..APPROXIMATION.len()).flat_map(|i| b"0179-, ".map(|byte| (i, byte)))
    {
        let mut text = APPROXIMATION.as_bytes().to_vec();
        text[position] = byte;
        match serde_json::from_slice::<Approximation>(&text) {
            Ok(loaded) => assert_eq!(loaded, whole, "{}", text.escape_ascii()),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 6 * APPROXIMATION.len());
}

/// Faces are outside the checksum, so these reach the certificate.
#[test]
fn any_other_faces_are_refused() {
    let (whole, mut rng): (Value, _) = (serde_json::from_str(HULL).unwrap(), Rng::new(1));
    for _ in 0..3000 {
        let mut faces: Vec<Vec<usize>> = serde_json::from_value(whole["faces"].clone()).unwrap();
        let face = rng.below(faces.len());
        match rng.below(5) {
            0 => faces.truncate(face),
            1 => faces[face].truncate(rng.below(3)),
            2 => faces[face].insert(rng.below(4), rng.below(10)),
            3 => faces[face][1..].reverse(),
            _ => faces.insert(face, (0..rng.below(6)).map(|_| rng.below(8)).collect()),
        }
        let mut damaged = whole.clone();
        damaged["faces"] = json!(faces);
        let error = serde_json::from_value::<Hull>(damaged).unwrap_err();
        assert!(error.to_string().starts_with("the stored hull is damaged: "), "{error}");
    }
}

/// The checksum of an approximation's own fields does not cover its hull.
#[test]
fn faces_that_do_not_suit_the_hull_are_refused() {
    let mut taller = points();
    taller[8][2] = 3.5;
    for (other, fault) in
        [(taller, "a plane misses its face"), (points()[1..5].to_vec(), "it names a face")]
    {
        let mut damaged: Value = serde_json::from_str(APPROXIMATION).unwrap();
        damaged["hull"] = serde_json::to_value(convex_hull(&other).unwrap()).unwrap();
        let error = serde_json::from_value::<Approximation>(damaged).unwrap_err().to_string();
        assert!(error.contains(fault), "{error}");
    }
}
