//! Normals in plain floating point, for STL and shading, where rounding does no harm.

use hull3d_predicates::internal::{add, cross, sub};

use crate::Point;

pub(super) fn unit(vector: Point) -> Option<Point> {
    let length = vector[0].hypot(vector[1]).hypot(vector[2]);
    length.is_normal().then(|| vector.map(|value| value / length))
}

/// The unit normal of a counter-clockwise polygon, unless it has no area.
pub(super) fn normal(corners: impl IntoIterator<Item = Point>) -> Option<Point> {
    let mut corners = corners.into_iter();
    let hub = corners.next()?;
    let (mut sum, mut last) = ([0.0; 3], [0.0; 3]);
    for spoke in corners.map(|corner| sub(corner, hub)) {
        (sum, last) = (add(sum, cross(last, spoke)), spoke);
    }
    unit(sum)
}
