//! The closest point, by the method of Gilbert, Johnson and Keerthi with exact signs.
//!
//! Keep the vertex, segment or triangle of hull vertices that holds the closest point so far. If
//! the hull reaches farther towards the query than that point, take in the vertex that reaches
//! farthest. The distance falls at every step, so the search ends, and at the true answer.

use std::array::from_fn;

use hull3d_predicates::{Sign, orient3d};

use super::direction::{Direction, Heading};
use super::{Location, QueryError};
use crate::Hull;
use crate::number::{Dyadic, Number, Vector};

/// The answer of [`Hull::closest_point`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClosestPoint {
    point: [f64; 3],
    distance: f64,
}

impl ClosestPoint {
    /// The point of the hull, rounded, so that it may be just inside or outside.
    pub fn point(&self) -> [f64; 3] {
        self.point
    }

    /// Its distance from the query, rounded; 0 for a query in the hull.
    pub fn distance(&self) -> f64 {
        self.distance
    }
}

impl Hull {
    /// The point of the hull that is closest to `point`, which is `point` itself unless that is
    /// outside. It is found exactly, and then it and its distance are rounded.
    ///
    /// # Errors
    /// If a coordinate is not finite or the hull is empty.
    pub fn closest_point(&self, point: [f64; 3]) -> Result<ClosestPoint, QueryError> {
        if self.locate(point)? != Location::Outside {
            return Ok(ClosestPoint { point, distance: 0.0 });
        }
        let &start = self.coordinates.first().ok_or(QueryError::EmptyHull)?;
        let mut simplex = Simplex::vertex(start, point);
        while let Some(next) = self.farthest(&simplex.heading).map(|vertex| self.point(vertex))
            && simplex.is_passed_by(next)
        {
            simplex = simplex.with(next, point);
        }
        Ok(simplex.foot(point))
    }
}

/// One to three points, strictly within which lies the foot of the perpendicular from the query.
struct Simplex {
    corners: [[f64; 3]; 3],
    count: usize,
    /// From the foot to the query.
    heading: Heading,
}

impl Simplex {
    fn vertex(a: [f64; 3], query: [f64; 3]) -> Self {
        Self { corners: [a; 3], count: 1, heading: Direction::Between([a, query]).prepare() }
    }

    fn segment([a, b]: [[f64; 3]; 2], query: [f64; 3]) -> Option<Self> {
        let within = [[a, b], [b, a]].iter().all(|&e| leads(Direction::Between(e), e[0], query));
        let heading = || Direction::Across([a, b, query]).prepare();
        within.then(|| Self { corners: [a, b, b], count: 2, heading: heading() })
    }

    fn triangle([a, b, c]: [[f64; 3]; 3], query: [f64; 3]) -> Option<Self> {
        let turns = [[a, b, c], [b, c, a], [c, a, b]];
        turns.iter().all(|&t| leads(Direction::Across(t), t[0], query)).then(|| {
            let corners =
                if orient3d(a, b, c, query) == Sign::Positive { [a, b, c] } else { [a, c, b] };
            Self { corners, count: 3, heading: Direction::Normal(corners).prepare() }
        })
    }

    fn is_passed_by(&self, point: [f64; 3]) -> bool {
        !self.corners.contains(&point)
            && self.heading.gain(self.corners[0], point) == Sign::Positive
    }

    /// The part of this and a point that passes it, which is closest to the query.
    fn with(&self, next: [f64; 3], query: [f64; 3]) -> Self {
        let old = &self.corners[..self.count];
        let segments = old.iter().filter_map(|&a| Self::segment([next, a], query));
        let pairs = [[0, 1], [0, 2], [1, 2]].into_iter().filter(|pair| pair[1] < old.len());
        let triangles = pairs.filter_map(|[i, j]| Self::triangle([next, old[i], old[j]], query));
        let mut parts = std::iter::once(Self::vertex(next, query)).chain(segments).chain(triangles);
        parts
            .find(|part| !old.iter().any(|&corner| part.is_passed_by(corner)))
            .expect("a point outside a simplex is closest to one of its parts")
    }

    fn foot(&self, query: [f64; 3]) -> ClosestPoint {
        let normal = self.heading.direction.vector::<Dyadic>();
        let (square, height) =
            (normal.dot(&normal), normal.dot(&Vector::between(self.corners[0], query)));
        let point = from_fn(|i| {
            let scaled = Dyadic::of(query[i]).times(&square).minus(&normal.0[i].times(&height));
            // The clamp undoes the rounding of a coordinate that all the corners share.
            let [a, b, c] = self.corners.map(|corner| corner[i]);
            scaled.over(&square).clamp(a.min(b).min(c), a.max(b).max(c))
        });
        ClosestPoint { point, distance: height.over(&square.sqrt()) }
    }
}

fn leads(direction: Direction, from: [f64; 3], to: [f64; 3]) -> bool {
    direction.prepare().gain(from, to) == Sign::Positive
}
