//! What an approximation promises, against every vertex of the exact hull.

use std::collections::HashSet;

use hull3d::{Approximation, Dimension, Hull, Limits, approximate};
use hull3d_predicates::internal::max_norm;
use hull3d_testkit::{Body, brute_force};

use super::check::{Check, Reach, Trial, Verdict, near, same};

/// Tolerances, as parts of the hull's size.
const TOLERANCES: [(&str, f64); 2] = [("fine", 1e-5), ("coarse", 1e-2)];

/// Vertex budgets: each that gives a flat result, the least solid, and larger ones.
const BUDGETS: [usize; 7] = [1, 2, 3, 4, 5, 9, 24];

pub(super) fn checks() -> Vec<Check> {
    let check = |(name, part)| {
        let reach = Reach::Scans(200_000);
        Check::new(format!("approx/{name}"), reach, move |trial| keeps_to(trial, part))
    };
    let budget = |count| {
        let name = format!("approx/budget/{count}");
        Check::new(name, Reach::Faces(300), move |trial| spends(trial, count))
    };
    TOLERANCES.map(check).into_iter().chain(BUDGETS.map(budget)).collect()
}

fn size(hull: &Hull) -> f64 {
    hull.bounds().map_or(0.0, |bounds| max_norm(bounds.extents())).min(f64::MAX)
}

fn keeps_to(Trial { hull, .. }: &Trial, part: f64) -> Verdict {
    let tolerance = part * size(hull);
    let result =
        approximate(hull, Limits::new().tolerance(tolerance)).map_err(|e| e.to_string())?;
    same(result.error().min(tolerance), result.error(), || "the least of error and limit".into())?;
    closes_within_error(hull, &result)
}

/// Exactly so many of the hull's vertices are kept, and the error bounds the true distance of each
/// other one from their hull.
fn spends(Trial { hull, .. }: &Trial, budget: usize) -> Verdict {
    let result =
        approximate(hull, Limits::new().max_vertices(budget)).map_err(|e| e.to_string())?;
    let kept = result.coordinates();
    same(kept.len(), budget.min(hull.vertices().len()), || "the number of vertices".into())?;
    let original = |&index: &usize| hull.find_vertex(index).map(|vertex| vertex.coordinates());
    let originals: Option<Vec<_>> = result.vertices().iter().map(original).collect();
    same(Some(kept), originals.as_deref(), || "the list of coordinates".into())?;
    let dimension = hull.dimension().number().map(|full| usize::from(full).min(budget - 1));
    same(result.dimension().number().map(usize::from), dimension, || "the dimension".into())?;

    let truth = brute_force(kept);
    same(result.hull().coordinates(), kept, || "the list of its hull's vertices".into())?;
    same(result.hull().faces().len(), truth.faces.len(), || "its hull's face count".into())?;
    near(result.volume(), truth.volume, || "the volume".into())?;
    if !kept.is_empty() {
        let body = Body::new(kept, truth.faces, hull.coordinates());
        let distances = (0..hull.vertices().len()).map(|position| body.closest(position).1);
        let distance = distances.fold(0.0, f64::max);
        near(result.error().min(distance), distance, || "the least of error and gap".into())?;
    }
    closes_within_error(hull, &result)
}

/// The faces close up, and the error bounds how far a corner is off its plane or a point outside.
fn closes_within_error(hull: &Hull, result: &Approximation) -> Verdict {
    // The planes are rounded, and so are distances among subnormal numbers.
    let allowed = result.error() + 1e-12 * size(hull) + 1e-322;
    let mut sides = HashSet::new();
    for face in result.faces() {
        let height = |point| face.plane().signed_distance(point);
        let bends = face.coordinates().map(|corner| height(corner).abs());
        let mut misses = bends.chain(hull.coordinates().iter().copied().map(height));
        if let Some(miss) = misses.find(|miss| !miss.le(&allowed)) {
            return Err(format!(
                "a point is {miss:e} off face {face:?}, and {allowed:e} is allowed"
            ));
        }
        sides.extend(face.indices().zip(face.indices().cycle().skip(1)));
    }
    let is_solid = result.dimension() == Dimension::Solid;
    let open = sides.iter().filter(|&&(from, to)| is_solid && !sides.contains(&(to, from))).min();
    same(open, None, || "the first edge with only one face".into())
}
