//! The intersection of halfspaces and the overlap of hulls, against every three planes in rationals.

use hull3d::{HalfspaceError, Hull, Region, convex_hull, intersect_halfspaces, overlap};
use hull3d_testkit::{Claim, Common, hard_halfspaces, hard_pair};

use super::check::{Check, Reach, Trial, Verdict, near, same};

/// Brute force takes the fourth power of the planes.
const SMALL: Reach = Reach::Points(14);
const MOST_POINTS: usize = 6;
const MOST_ROWS: usize = 10;

pub(super) fn checks() -> Vec<Check> {
    vec![
        Check::new("region/normals", SMALL, |trial| intersects(&rows_of(trial))),
        Check::new("region/rows", SMALL, |trial| {
            intersects(&hard_halfspaces(trial.points.len().min(MOST_ROWS), trial.rng().next_u64()))
        }),
        Check::new("region/parts", SMALL, |trial| {
            let (points, count) = (trial.points, trial.points.len());
            let length = (2 * count).div_ceil(3).min(MOST_POINTS);
            overlaps([&points[..length], &points[count - length..]])
        }),
        Check::new("region/pair", SMALL, |trial| {
            let [a, b] = hard_pair(MOST_POINTS, trial.rng().next_u64());
            overlaps([&a, &b])
        }),
        Check::new("region/itself", Reach::Vertices(100), is_its_own_overlap),
    ]
}

/// Each point is a normal, and one of its own coordinates gives the offset.
fn rows_of(trial: &Trial) -> Vec<[f64; 4]> {
    let rng = &mut trial.rng();
    let row = |&point @ [x, y, z]: &[f64; 3]| {
        [x, y, z, rng.pick(&point).abs() * rng.pick(&[-1.0, -1.0, -1.0, 0.0, 1.0])]
    };
    trial.points.iter().take(MOST_ROWS).map(row).collect()
}

fn judge(truth: &Common, region: &Region) -> Verdict {
    let (dimension, faces) =
        (region.dimension().number(), region.faces().map(Vec::from_iter).collect());
    let (coordinates, volume, area) = (region.coordinates(), region.volume(), region.area());
    truth.judge(&Claim { dimension, coordinates, faces, volume, area })
}

fn intersects(rows: &[[f64; 4]]) -> Verdict {
    let truth = Common::of_rows(rows);
    let verdict = match intersect_halfspaces(rows) {
        Err(HalfspaceError::Unbounded { .. }) if !truth.is_bounded() => Ok(()),
        Err(HalfspaceError::OutOfRange) if truth.is_bounded() && !truth.is_in_range() => Ok(()),
        Err(error) => Err(format!("it is not true that {error}")),
        Ok(_) if !truth.is_in_range() => {
            Err("the intersection is unbounded or out of range".into())
        }
        Ok(found) => judge(&truth, found.region())
            .and_then(|()| truth.judge_essential(rows, found.essential())),
    };
    verdict.map_err(|fault| format!("{fault}, for the rows {rows:?}"))
}

fn overlaps(clouds: [&[[f64; 3]]; 2]) -> Verdict {
    let [a, b] = clouds.map(|points| convex_hull(points).map_err(|error| error.to_string()));
    let (a, b) = (a?, b?);
    let rings = |hull: &Hull| {
        let ring = |face: hull3d::Face| face.vertex_ids().iter().map(|id| id.index()).collect();
        hull.faces().map(ring).collect()
    };
    let truth = Common::of_bodies([&a, &b].map(|hull| (hull.coordinates(), rings(hull))));
    let found = overlap(&a, &b);
    judge(&truth, found.region()).map_err(|fault| format!("{fault}, for the clouds {clouds:?}"))?;

    let (common, iou) = (found.region().volume(), found.iou());
    let ratio = common / (a.volume() + b.volume() - common);
    let is_wrong = common.is_normal() && ratio.is_normal() && (iou - ratio).abs() > 1e-11 * ratio;
    same(iou, if is_wrong { ratio } else { iou.clamp(0.0, 1.0) }, || "the ratio".into())
}

fn is_its_own_overlap(Trial { hull, .. }: &Trial) -> Verdict {
    let found = overlap(hull, hull);
    let mut corners = hull.coordinates().to_vec();
    corners.sort_by(|a, b| a.partial_cmp(b).expect("finite points"));
    same(found.region().coordinates(), &corners[..], || "the list of corners".into())?;
    same(found.region().faces().len(), hull.faces().len(), || "the number of faces".into())?;
    same(found.iou(), f64::from(!corners.is_empty()), || "the ratio".into())?;
    near(found.region().volume(), hull.volume(), || "the volume".into())?;
    near(found.region().area(), hull.area(), || "the area".into())
}
