//! Plain floating-point vectors, for normals and shading, where rounding does no harm.

use crate::Point;

pub(super) fn minus(a: Point, b: Point) -> Point {
    [0, 1, 2].map(|axis| a[axis] - b[axis])
}

pub(super) fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) fn cross(a: Point, b: Point) -> Point {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

pub(super) fn unit(vector: Point) -> Option<Point> {
    let length = vector[0].hypot(vector[1]).hypot(vector[2]);
    length.is_normal().then(|| vector.map(|value| value / length))
}

/// The unit normal of a counter-clockwise polygon, unless it has no area.
pub(super) fn normal(corners: impl IntoIterator<Item = Point>) -> Option<Point> {
    let mut corners = corners.into_iter();
    let hub = corners.next()?;
    let (mut sum, mut last) = ([0.0; 3], [0.0; 3]);
    for spoke in corners.map(|corner| minus(corner, hub)) {
        (sum, last) = (minus(sum, cross(spoke, last)), spoke);
    }
    unit(sum)
}
