//! The hull in the plane, on the input's shadows, against brute force in big integers.

use std::cmp::Ordering;

use hull3d::planar::{self, Location};
use hull3d_predicates::{Axis, PointId, Sign};
use hull3d_testkit::{Body, brute_force};

use super::check::{Check, Reach, Trial, Verdict, near, same};
use super::queries::awkward_point;

/// How many points are located.
const QUESTIONS: usize = 10;

pub(super) fn checks() -> Vec<Check> {
    // One shadow is enough of a large input.
    let views = [("yz", Axis::X, 4000), ("zx", Axis::Y, 4000), ("xy", Axis::Z, 30_000)];
    let check = |(name, axis, most): (&str, Axis, usize)| {
        Check::new(format!("planar/{name}"), Reach::Points(most), move |trial| {
            let hull = planar::convex_hull_by(trial.points, |&point| axis.project(point));
            is_shadow(trial, axis, &hull.map_err(|error| error.to_string())?)
        })
    };
    views.map(check).into()
}

/// Whether `hull` is that of the points as seen along `axis`.
pub(super) fn is_shadow(trial: &Trial, axis: Axis, hull: &planar::Hull) -> Verdict {
    let lay = |&point: &[f64; 3]| {
        let [u, v] = axis.project(point);
        [u, v, 0.0]
    };
    let shadow = Vec::from_iter(trial.points.iter().map(lay));
    let mut truth = brute_force(&shadow);
    let mut ring = truth.faces.pop().unwrap_or(truth.vertices);
    if let [a, b, c, ..] = ring[..]
        && let [a, b, c] = [a, b, c].map(PointId::new)
        && trial.referee().orient2d(axis, a, b, c) == Sign::Negative
    {
        ring[1..].reverse();
    }
    same(hull.vertices(), &ring, || "the list of vertices".into())?;
    let corners = Vec::from_iter(ring.iter().map(|&index| shadow[index]));
    near(hull.area(), truth.area, || "the area".into())?;
    near(hull.perimeter(), perimeter(&corners), || "the perimeter".into())?;
    if corners.is_empty() {
        return Ok(());
    }

    let rng = &mut trial.rng();
    let probes = [(); QUESTIONS].map(|()| lay(&awkward_point(trial, rng)));
    let face = (ring.len() > 2).then(|| Vec::from_iter(0..ring.len()));
    let body = Body::new(&corners, face.into_iter().collect(), &probes);
    probes.iter().enumerate().try_for_each(|(probe, &[u, v, _])| {
        let location = match body.side(probe) {
            Ordering::Greater => Location::Outside,
            Ordering::Less if ring.len() > 2 => Location::Inside,
            _ => Location::Boundary,
        };
        same(hull.locate([u, v]), Ok(location), || format!("the location of {:?}", [u, v]))
    })
}

/// A segment counts one side. Tiny sides are scaled up first, so that their lengths round little.
fn perimeter(corners: &[[f64; 3]]) -> f64 {
    let count = if corners.len() == 2 { 1 } else { corners.len() };
    let total = |exponent| {
        let side = |i: usize| {
            let (from, to) = (corners[i], corners[(i + 1) % corners.len()]);
            let [u, v] = [0, 1].map(|axis| libm::scalbn(to[axis] - from[axis], exponent));
            u.hypot(v)
        };
        libm::scalbn((0..count).map(side).sum(), -exponent)
    };
    total(if total(0) < 1e-200 { 600 } else { 0 })
}
