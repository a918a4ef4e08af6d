//! Where a point lies.

use std::fmt;

use hull3d_predicates::{Sign, orient2d};

use crate::Hull;

/// Where a point lies with respect to a hull.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// In the interior, which only a polygon has.
    Inside,
    /// On an edge or a vertex.
    Boundary,
    /// Not in the hull.
    Outside,
}

/// Why a query has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QueryError {
    /// A coordinate of the point is NaN or infinite.
    #[non_exhaustive]
    NonFinite {},
}

impl fmt::Display for QueryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the query has a coordinate that is NaN or infinite")
    }
}

impl std::error::Error for QueryError {}

impl Hull {
    /// Where `point` lies, exactly, in time logarithmic in the number of vertices.
    ///
    /// # Errors
    /// If a coordinate is not finite.
    pub fn locate(&self, point: [f64; 2]) -> Result<Location, QueryError> {
        if !point.iter().all(|x| x.is_finite()) {
            return Err(QueryError::NonFinite {});
        }
        let turn = |from, to| orient2d(from, to, point);
        let is_on = |a: [f64; 2], b: [f64; 2]| {
            let is_between = |i: usize| (a[i].min(b[i])..=a[i].max(b[i])).contains(&point[i]);
            turn(a, b) == Sign::Zero && is_between(0) && is_between(1)
        };
        let least_turn = match *self.coordinates() {
            [] => Sign::Negative,
            [a] if is_on(a, a) => Sign::Zero,
            [a, b] if is_on(a, b) => Sign::Zero,
            [_] | [_, _] => Sign::Negative,
            [hub, ref rim @ ..] => {
                // Between the hub's own edges, the diagonals from it tell which other edge counts.
                let last = rim.len() - 1;
                let wedge = rim[1..last].partition_point(|&end| turn(hub, end) == Sign::Positive);
                turn(hub, rim[0]).min(turn(rim[last], hub)).min(turn(rim[wedge], rim[wedge + 1]))
            }
        };
        Ok(match least_turn {
            Sign::Positive => Location::Inside,
            Sign::Zero => Location::Boundary,
            Sign::Negative => Location::Outside,
        })
    }
}
