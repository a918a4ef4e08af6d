//! The halfspace behind one face of a hull.

use hull3d_polytope::internal::{Number, Simplex, Vector};
use hull3d_polytope::{Exact, Face, Hull, PointId};
use hull3d_predicates::internal::{dot, fingerprint, max, max_norm, pow2, scale, sub};
use hull3d_predicates::{Sign, orient3d};

pub(crate) type Point = [f64; 3];

/// A unit normal's components are each within 1e-12, so a height is within this times its offset.
pub(crate) const BLUR: f64 = 3.1e-12;

#[derive(Clone, Copy)]
pub(crate) struct Side {
    /// Its first corners, counter-clockwise. A triangle repeats its last.
    pub(crate) corners: [Point; 4],
    /// A bit for each of those, by its hash.
    pub(crate) marks: [u64; 4],
    pub(crate) all_marks: u64,
    pub(crate) normal: Point,
    /// The ends of two vectors in its plane, whose product is the exact normal.
    spans: [[Point; 2]; 2],
    /// The solid that it is a face of, if that is known.
    solid: Option<usize>,
}

/// Two points that lie on two planes, and the sign of λ.
pub(crate) struct Line(pub(crate) [Point; 2], pub(crate) Sign);

impl Side {
    pub(crate) fn of(face: Face, solid: Option<usize>) -> Self {
        let mut ring = face.coordinates();
        let mut last = [0.0; 3];
        let corners = [(); 4].map(|()| {
            last = ring.next().unwrap_or(last);
            last
        });
        let marks = corners.map(|corner| 1 << (fingerprint(corner) >> 58));
        let all_marks = marks.iter().fold(0, |all, mark| all | mark);
        let (normal, [a, b, c, _]) = (face.plane().normal(), corners);
        Self { corners, marks, all_marks, normal, spans: spans([a, b, c], normal), solid }
    }

    pub(crate) fn reversed(self) -> Self {
        let ([a, b, c, _], [i, j, k, _]) = (self.corners, self.marks);
        let (corners, marks) = ([c, b, a, a], [k, j, i, i]);
        let (normal, spans) = (scale(self.normal, -1.0), [self.spans[1], self.spans[0]]);
        Self { corners, marks, all_marks: i | j | k, normal, spans, ..self }
    }

    /// Whether the corner of `other` at a position is one of this side's.
    #[inline(always)]
    pub(crate) fn shares(&self, other: &Self, position: usize) -> bool {
        self.all_marks & other.marks[position] != 0
            && self.corners.contains(&other.corners[position])
    }

    pub(crate) fn side_of(&self, point: Point) -> Sign {
        let [a, b, c, _] = self.corners;
        orient3d(a, b, c, point)
    }

    #[inline(always)]
    pub(crate) fn exact_normal<N: Number>(&self) -> Vector<N> {
        let [[a, b], [c, d]] = self.spans;
        Vector::between(a, b).cross(&Vector::between(c, d))
    }

    /// The heights of two points in floating point, and at least their offsets along an axis.
    #[inline(always)]
    pub(crate) fn coarse_heights(&self, [p, q]: [Point; 2]) -> ([f64; 2], f64) {
        let (p, q) = (sub(p, self.corners[0]), sub(q, self.corners[0]));
        let reach = max(max(max_norm(p), max_norm(q)), pow2(-400));
        ([dot(self.normal, p), dot(self.normal, q)], reach)
    }

    #[inline(always)]
    pub(crate) fn heights<N: Number>(&self, [p, q]: [Point; 2]) -> [N; 2] {
        let (normal, anchor) = (self.exact_normal::<N>(), self.corners[0]);
        [normal.dot(&Vector::between(anchor, p)), normal.dot(&Vector::between(anchor, q))]
    }

    /// The positions of two corners of `other` that this side has too.
    #[inline(always)]
    pub(crate) fn edge(&self, other: &Self) -> Option<[usize; 2]> {
        let common = self.all_marks & other.all_marks;
        if common & common.wrapping_sub(1) == 0 {
            return None;
        }
        let count = if other.corners[2] == other.corners[3] { 3 } else { 4 };
        let mut shared = (0..count).filter(|&i| self.shares(other, i));
        Some([shared.next()?, shared.next()?])
    }

    #[inline(always)]
    pub(crate) fn line(&self, other: &Self) -> Option<Line> {
        let [i, j] = self.edge(other)?;
        let third = (0..3).find(|k| ![i, j].contains(k))?;
        let is_convex = self.solid.is_some() && self.solid == other.solid;
        let height = if is_convex { Sign::Negative } else { self.side_of(other.corners[third]) };
        let sign = if (i..j).contains(&third) { -height } else { height };
        Some(Line([other.corners[i], other.corners[j]], sign))
    }
}

/// Two vectors that span a triangle's plane. Any that can lie along an axis has unit length, so that
/// arithmetic on level and upright faces is exact more often.
fn spans(corners @ [a, b, c]: [Point; 3], normal: Point) -> [[Point; 2]; 2] {
    let along = |axis: usize, way: f64| {
        let mut end = [0.0; 3];
        end[axis % 3] = way.signum();
        [[0.0; 3], end]
    };
    if let Some(axis) = (0..3).find(|&axis| corners.iter().all(|it| it[axis] == a[axis])) {
        return [along(axis + 1, normal[axis]), along(axis + 2, 1.0)];
    }
    [[a, b], [b, c]].map(|[from, to]| {
        let is_along = |&axis: &usize| (0..3).all(|i| i == axis || from[i] == to[i]);
        (0..3).find(is_along).map_or([from, to], |axis| along(axis, to[axis] - from[axis]))
    })
}

/// A flat hull is a face, edge or corner of the solid that it spans with some more points. So its
/// halfspaces are those of that solid, and the opposite of each that holds all of it.
pub(crate) fn sides_of_flat(hull: &Hull) -> Vec<Side> {
    let (mut points, count) = (hull.coordinates().to_vec(), hull.coordinates().len());
    let first = points[0];
    points.extend((0..3).map(|axis| {
        let mut moved = first;
        moved[axis] = if first[axis] == 0.0 { 1.0 } else { 0.0 };
        moved
    }));
    let finite = "a hull's points are finite";
    let spanning =
        Simplex::first(&Exact::new(&points).expect(finite), PointId::range(points.len()));
    let added = spanning.tetrahedron().into_iter().flatten().filter(|id| id.index() >= count);
    let added = Vec::from_iter(added.map(|id| points[id.index()]));
    points.splice(count.., added);

    let solid = hull3d_incremental::convex_hull(&points).expect(finite);
    let holders =
        solid.faces().filter(|face| face.indices().filter(|&i| i < count).count() == count);
    let side = |face| Side::of(face, None);
    solid.faces().map(side).chain(holders.map(|face| side(face).reversed())).collect()
}
