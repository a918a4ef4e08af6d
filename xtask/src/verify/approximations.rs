//! What an approximation promises, against every vertex of the exact hull.

use std::collections::HashSet;

use hull3d::{Dimension, Limits, approximate};
use hull3d_predicates::internal::max_norm;

use super::check::{Check, Reach, Trial, Verdict, same};

/// Tolerances, as parts of the hull's size.
const TOLERANCES: [(&str, f64); 2] = [("fine", 1e-5), ("coarse", 1e-2)];

pub(super) fn checks() -> Vec<Check> {
    let check = |(name, part)| {
        let reach = Reach::Scans(200_000);
        Check::new(format!("approx/{name}"), reach, move |trial| keeps_to(trial, part))
    };
    TOLERANCES.map(check).into()
}

fn keeps_to(Trial { hull, .. }: &Trial, part: f64) -> Verdict {
    let size = hull.bounds().map_or(0.0, |bounds| max_norm(bounds.extents())).min(f64::MAX);
    let tolerance = part * size;
    let result =
        approximate(hull, Limits::new().tolerance(tolerance)).map_err(|e| e.to_string())?;
    same(result.error().min(tolerance), result.error(), || "the least of error and limit".into())?;
    // The planes are rounded, and so are distances among subnormal numbers.
    let allowed = result.error() + 1e-12 * size + 1e-322;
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
