//! Each query against a scan of the whole hull in big integers.

use std::array::from_fn;
use std::cmp::Ordering;

use hull3d::{Dimension, FaceId, Hull, Location, QueryError};
use hull3d_shapes::Rng;
use hull3d_testkit::Body;

use super::check::{Check, Reach, Trial, Verdict, near, same};

/// How many points each query is asked about, each with a direction.
const QUESTIONS: usize = 10;

/// A point and a direction, and their names as probes of the body.
pub(super) struct Question<'a> {
    body: &'a Body,
    point: [f64; 3],
    direction: [f64; 3],
    probes: [usize; 2],
}

pub(super) type Query = fn(&Hull, &Question) -> Verdict;

pub(super) const QUERIES: [(&str, Query); 5] = [
    ("locate", locate),
    ("support", support),
    ("closest", closest),
    ("distance", distance),
    ("ray", ray),
];

pub(super) fn checks() -> Vec<Check> {
    let check = |(name, query)| {
        let name = format!("queries/{name}");
        Check::new(name, Reach::Faces(1000), move |trial| answers(trial, &trial.hull, query))
    };
    QUERIES.map(check).into()
}

/// Whether `asked` answers as the reference hull must. An empty hull has only errors to give.
pub(super) fn answers(trial: &Trial, asked: &Hull, query: Query) -> Verdict {
    let (hull, rng) = (&trial.hull, &mut trial.rng());
    if hull.dimension() == Dimension::Empty {
        return Ok(());
    }
    let pairs: [_; QUESTIONS] = from_fn(|_| {
        let point = awkward_point(trial, rng);
        [point, awkward_direction(trial, point, rng)]
    });
    let body = &body(hull, pairs.as_flattened());
    pairs.into_iter().zip((0..).step_by(2)).try_for_each(|([point, direction], probe)| {
        query(asked, &Question { body, point, direction, probes: [probe, probe + 1] })
            .map_err(|fault| format!("for point {point:?} and direction {direction:?}, {fault}"))
    })
}

/// A hull that is not empty, in big integers.
pub(super) fn body(hull: &Hull, probes: &[[f64; 3]]) -> Body {
    let faces = hull.faces().map(|face| face.vertex_ids().iter().map(|id| id.index()).collect());
    Body::new(hull.coordinates(), faces.collect(), probes)
}

fn finite(vector: [f64; 3]) -> [f64; 3] {
    vector.map(|c| c.clamp(f64::MIN, f64::MAX))
}

/// A point on the surface or an ulp from it, or one well inside or outside.
pub(super) fn awkward_point(Trial { points, hull, .. }: &Trial, rng: &mut Rng) -> [f64; 3] {
    let face = hull.faces().nth(rng.below(hull.faces().len().max(1)));
    let corners = face.map_or(hull.coordinates().to_vec(), |face| face.coordinates().collect());
    let ([a, b, c], other) = (from_fn(|_| rng.pick(&corners)), rng.pick(points));
    let mut point = match rng.below(7) {
        0 => other,
        1 => a,
        2 => from_fn(|i| a[i].midpoint(b[i])),
        3 => from_fn(|i| a[i].midpoint(b[i]).midpoint(c[i])),
        4 => from_fn(|i| rng.pick(&[a[i], other[i]])),
        5 => from_fn(|i| a[i].midpoint(other[i])),
        _ => from_fn(|i| a[i] + (b[i].midpoint(c[i]) - other[i])),
    };
    let nudged = &mut point[rng.below(3)];
    *nudged = rng.pick(&[*nudged, *nudged, nudged.next_up(), nudged.next_down()]);
    finite(point)
}

/// A direction that nearly ties vertices, or grazes the surface from `origin`. It may be zero.
fn awkward_direction(trial: &Trial, origin: [f64; 3], rng: &mut Rng) -> [f64; 3] {
    let face = trial.hull.faces().nth(rng.below(trial.hull.faces().len().max(1)));
    match (rng.below(5), face) {
        (0, Some(face)) => face.plane().normal(),
        (1, _) => from_fn(|_| f64::from(rng.integer(-2, 2))),
        (2, _) => rng.on_sphere(),
        _ => {
            let aim = awkward_point(trial, rng);
            finite(from_fn(|i| aim[i] - origin[i]))
        }
    }
}

fn locate(hull: &Hull, &Question { body, point, probes, .. }: &Question) -> Verdict {
    let relative = match body.side(probes[0]) {
        Ordering::Less => Location::Inside,
        Ordering::Equal => Location::Boundary,
        Ordering::Greater => Location::Outside,
    };
    let is_flat_inside = relative == Location::Inside && hull.dimension() != Dimension::Solid;
    let location = if is_flat_inside { Location::Boundary } else { relative };
    same(hull.locate_relative(point), Ok(relative), || "the relative location".into())?;
    same(hull.locate(point), Ok(location), || "the location".into())?;
    same(hull.locate_many(&[point]), Ok(vec![location]), || "the batch's location".into())
}

fn support(hull: &Hull, &Question { body, direction, probes, .. }: &Question) -> Verdict {
    let found = hull.support(direction).ok().map(|vertex| vertex.id().index());
    same(found, body.support(probes[1]), || "the farthest vertex's position".into())
}

fn closest(hull: &Hull, &Question { body, point, probes, .. }: &Question) -> Verdict {
    let found = hull.closest_point(point).map_err(|error| error.to_string())?;
    let (foot, distance) = body.closest(probes[0]);
    near(found.distance(), distance, || "the distance".into())?;
    (0..3)
        .try_for_each(|i| near(found.point()[i], foot[i], || format!("coordinate {i} of the foot")))
}

fn distance(hull: &Hull, &Question { body, point, probes, .. }: &Question) -> Verdict {
    let found = hull.signed_distance(point).map_err(|error| error.to_string())?;
    let truth = body.signed_distance(probes[0]);
    near(found, truth, || "the signed distance".into())?;
    let [short, long] = [0.999, 1.001].map(|factor| factor * truth.abs());
    if !(short.is_normal() && long.is_normal()) {
        return Ok(());
    }
    let side = if truth < 0.0 { Location::Inside } else { Location::Outside };
    let found = [short, long].map(|tolerance| hull.locate_within(point, tolerance));
    same(found, [Ok(side), Ok(Location::Boundary)], || {
        format!("the location within about {long:e}")
    })
}

fn ray(hull: &Hull, &Question { body, point, direction, probes }: &Question) -> Verdict {
    let found = hull.cast_ray(point, direction);
    if direction == [0.0; 3] {
        return same(found, Err(QueryError::ZeroDirection), || "the answer".into());
    }
    let found = found.map_err(|error| error.to_string())?;
    let truth = body.cast_ray(probes[0], probes[1]);
    let (Some(hit), Some([entry, exit])) = (found, &truth) else {
        return same(found.is_some(), truth.is_some(), || "whether the ray hits".into());
    };
    let ends = [
        ("entry", hit.entry(), hit.entry_face(), entry),
        ("exit", hit.exit(), hit.exit_face(), exit),
    ];
    ends.into_iter().try_for_each(|(end, parameter, face, truth)| {
        near(parameter, truth.parameter, || format!("the {end}"))?;
        let face = face.map(FaceId::index);
        let fits = face.map_or(truth.faces.is_empty(), |face| truth.faces.contains(&face));
        let fault = || format!("the {end} face is {face:?} and should be among {:?}", truth.faces);
        fits.then_some(()).ok_or_else(fault)
    })
}
