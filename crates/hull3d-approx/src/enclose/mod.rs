//! A simple shape around a hull.
//!
//! Two are tried, and the smaller is taken: a [`Cage`] of touching planes, which suits a face budget and
//! a part with flat sides; and the usual approximation, swollen about its centre, which has more faces
//! for its vertices. Corners are rounded, so each gets a margin, which doubles until an exact test finds
//! every vertex of the hull inside. A hull too thin for such a margin gets a prism.

mod body;
mod cage;
mod draft;

use hull3d_auto::internal::convex_hull;
use hull3d_halfspace::intersect_halfspaces;
use hull3d_polytope::internal::renumber;
use hull3d_polytope::{Dimension, Hull};
use hull3d_predicates::internal::{add, dot, max, max_norm, scale, sub};

use self::body::{Body, Wall};
use self::cage::Cage;
use self::draft::Draft;
use crate::approximation::{Approximation, Origin};
use crate::choose;
use crate::faces::Faces;
use crate::limits::{Limits, LimitsError};
use crate::model::Model;
use crate::rounding::Rounding;
use crate::simplify::simplify;
use crate::slab::least_width;
use crate::thicken::thicken;

/// A solid is too thin if it is under this many grains wide. A margin of one grain across it moves a
/// sharp rim out by about that part of its length.
const THIN: f64 = 256.0;

/// The doublings of a margin. Beyond a few the shape is at fault, and not its rounding.
const ATTEMPTS: i32 = 8;

/// Margins grow with a wall's distance from the centre, so that walls which meet in a point still do.
/// But only up to this factor, lest a thin shape be drawn out.
const LONGEST: f64 = 16.0;

/// Choosing from this many times the planes that are allowed, and this many more, finds the flat sides.
const CHOICE: (usize, usize) = (3, 24);

pub(crate) fn enclose(
    model: &Model,
    limits: Limits,
    rounding: Rounding,
) -> Result<Approximation, LimitsError> {
    let hull = model.hull;
    let is_rounded = hull.coordinates().iter().all(|&point| rounding.round(point) == point);
    let own = (is_rounded && limits.admit(hull.vertices().len(), hull.faces().len()))
        .then(|| Approximation::new(hull.clone(), Faces::default(), 0.0));
    if let Some(own) = own.as_ref().filter(|_| limits.tolerance == 0.0) {
        return Ok(own.clone());
    }

    let job = Job { model, limits, rounding, grain: rounding.grain(model.magnitude()) };
    let extents = model.kernel.bounds().extents();
    let level = (0..3).find(|&axis| extents[axis] == 0.0);
    let shape = match level {
        Some(axis) if hull.dimension() == Dimension::Polygon => job.around_level(axis),
        _ if job.is_thin(model) => None,
        _ => job.around_solid(),
    };
    let shape = shape.map_or_else(|| job.prism(), Ok);
    // A hull that fits gives way only to a shape that is simpler and within the tolerance.
    let size = |it: &Approximation| it.vertices().len() + it.faces().len();
    match (own, shape) {
        (Some(own), Ok(it)) if size(&it) >= size(&own) || it.error() > limits.tolerance => Ok(own),
        (Some(own), Err(_)) => Ok(own),
        (_, shape) => shape,
    }
}

struct Job<'a> {
    model: &'a Model<'a>,
    limits: Limits,
    rounding: Rounding,
    /// The most that rounding moves a corner, with some to spare.
    grain: f64,
}

impl Job<'_> {
    fn is_thin(&self, model: &Model) -> bool {
        model.frame.restore(least_width(model)) <= THIN * self.grain
    }

    /// The part of the tolerance that the margin leaves, in a frame.
    fn tolerance(&self, model: &Model) -> f64 {
        model.frame.shrink(self.limits.tolerance - 8.0 * LONGEST * self.grain)
    }

    fn around_solid(&self) -> Option<Approximation> {
        let Limits { max_vertices, max_faces, .. } = self.limits;
        let start = self.model.hull_of(&choose::spend(self.model, 4).kept);
        // F planes have at most 2F - 4 corners.
        let most = max_faces.min(max_vertices / 2 + 2);
        let caged =
            (max_vertices >= 4).then(|| self.caged(self.model, &start, most, |point| point));
        // A cage splits a vertex where many faces meet, and must earn that by more than the margin.
        let cost = |it: &Approximation, factor| {
            let is_within = it.error() <= self.limits.tolerance;
            (!is_within, if is_within { it.faces().len() } else { 0 }, self.volume(it) * factor)
        };
        match (caged.flatten(), self.swollen()) {
            (Some(a), Some(b)) => Some(if cost(&a, 1.001) < cost(&b, 1.0) { a } else { b }),
            (a, b) => a.or(b),
        }
    }

    /// A polygon that is square to an axis stays flat: it is the base of the cage around its prism.
    fn around_level(&self, axis: usize) -> Option<Approximation> {
        let (level, bounds) = (self.model.hull.coordinates()[0][axis], self.model.kernel.bounds());
        let at = |mut point: [f64; 3], height| {
            point[axis] = height;
            point
        };
        let prism = |base: &Hull| {
            let heights = [0.0, max_norm(bounds.extents())];
            let ends = base.coordinates().iter().flat_map(|&point| heights.map(|it| at(point, it)));
            convex_hull(&Vec::from_iter(ends)).ok()
        };
        let start = prism(&self.model.hull_of(&choose::spend(self.model, 3).kept))?;
        let tall = prism(self.model.hull)?;
        let tall =
            Model::of(&tall).filter(|tall| self.limits.max_vertices >= 3 && !self.is_thin(tall))?;
        self.caged(&tall, &start, self.limits.max_vertices.saturating_add(2), |point| {
            at(point, level)
        })
    }

    /// The cage of at most `most` planes that grows from the faces of `start`.
    fn caged(
        &self,
        model: &Model,
        start: &Hull,
        most: usize,
        place: impl Fn([f64; 3]) -> [f64; 3],
    ) -> Option<Approximation> {
        let (body, tolerance) =
            (Body { model, centre: model.hull.centroid()? }, self.tolerance(model));
        let first = Cage::new(&body, start.faces().map(|face| face.plane().normal()))?;
        let choice = most.saturating_mul(CHOICE.0).saturating_add(CHOICE.1);
        let ample = first.clone().grown(choice, tolerance / 2.0)?;
        let cage = match ample.clone().shrunk(most, tolerance) {
            Some(cage) if cage.is_within(tolerance) => cage,
            shrunk => {
                let cages = [shrunk, first.grown(most, 0.0), ample.closed(most)]
                    .into_iter()
                    .flatten()
                    .map(Cage::tilted);
                cages.min_by(|a, b| a.volume().total_cmp(&b.volume()))?
            }
        };
        let lowest = cage.walls.iter().map(|wall| wall.height).fold(f64::INFINITY, f64::min);
        self.rounded(|margin| {
            let row = |&Wall { normal: normal @ [x, y, z], height }: &Wall| {
                let top = model.hull.coordinates()[model.extreme(normal).index()];
                [x, y, z, -(dot(normal, top) + margin * (height / lowest).min(LONGEST))]
            };
            let found = intersect_halfspaces(&Vec::from_iter(cage.walls.iter().map(row))).ok()?;
            let normals = found.essential().iter().map(|&wall| cage.walls[wall].normal);
            let sides = found.region().faces().map(<[u32]>::to_vec).zip(normals).collect();
            let corners = found.region().coordinates().iter().map(|&it| place(it)).collect();
            Some(Draft { corners, sides })
        })
    }

    fn swollen(&self) -> Option<Approximation> {
        let Self { model, limits, .. } = *self;
        let inner = simplify(model, limits.tolerance(limits.tolerance / 4.0));
        let centre = inner.centroid().filter(|_| inner.dimension() == Dimension::Solid)?;
        let heights = Vec::from_iter(inner.hull().faces().map(|face| {
            let normal = face.plane().normal();
            let top = model.hull.coordinates()[model.extreme(normal).index()];
            [-face.plane().signed_distance(centre), dot(normal, sub(top, centre))]
        }));
        self.rounded(|margin| {
            let factor = heights.iter().map(|[own, top]| (top + margin) / own).fold(1.0, max);
            let moved = |&point| add(point, scale(sub(point, centre), factor - 1.0));
            Some(Draft { corners: inner.coordinates().iter().map(moved).collect(), sides: vec![] })
        })
    }

    /// The shape with the least margin whose `draft`, once rounded, holds the hull within the budgets.
    fn rounded(&self, draft: impl Fn(f64) -> Option<Draft>) -> Option<Approximation> {
        (0..ATTEMPTS).find_map(|attempt| {
            let bend = self.grain * f64::from(1 << (attempt - 1).max(0));
            let margin = if attempt == 0 { 0.0 } else { 2.0 * bend };
            let shape = draft(margin)?.rounded(self.rounding, bend)?;
            let is_sound = self.limits.admit(shape.vertices().len(), shape.faces().len())
                && shape.dimension() == shape.hull().dimension()
                && self.model.is_inside(shape.hull());
            is_sound.then(|| finish(self.model, shape, Origin::Enclosure).ok())?
        })
    }

    fn prism(&self) -> Result<Approximation, LimitsError> {
        let limits = self.limits.tolerance(self.limits.tolerance / 4.0);
        let prism = thicken(self.model, limits).map_err(|error| match error {
            LimitsError::NoRoomToThicken => LimitsError::NoRoomToEnclose,
            other => other,
        })?;
        finish(self.model, prism, Origin::Enclosure)
    }

    fn volume(&self, shape: &Approximation) -> f64 {
        let points =
            Vec::from_iter(shape.coordinates().iter().map(|&it| self.model.frame.point(it)));
        convex_hull(&points).map_or(f64::INFINITY, |hull| hull.volume())
    }
}

/// Numbers the corners of a shape around the model after its points, and measures how far they stand out.
pub(crate) fn finish(
    model: &Model,
    shape: Approximation,
    origin: Origin,
) -> Result<Approximation, LimitsError> {
    let (mut hull, faces, bend) = shape.into_parts();
    let (first, names) = (model.hull.point_count(), hull.vertices().to_vec());
    let count = first.checked_add(names.len()).ok_or(LimitsError::OutOfRange)?;
    renumber(&mut hull, count, |index| first + names.partition_point(|&name| name < index));
    let distances = hull.coordinates().iter().filter_map(|&it| model.hull.signed_distance(it).ok());
    let error = distances.fold(bend, max);
    Ok(Approximation::new(hull, faces, error).with_origin(origin))
}
