//! The halfspaces of hulls: each is the exact plane through the corners of a face.
//!
//! The triangles of a turned box are coplanar but for rounding, and no float can place the line where
//! two such planes meet. The hull knows that line, though, as an edge pq. With a × b = λ(q - p),
//!
//! - the turn of a, b and c is λ (c(q) - c(p)), and they meet at c(q) p - c(p) q over that difference;
//! - the excess of e over them is λ (c(q) e(p) - c(p) e(q));
//! - if c × e = μ(s - r) too, that is λμ times the orientation of r, s, q and p.

use hull3d_polytope::internal::{Number, Simplex, Vector};
use hull3d_polytope::{Dimension, Exact, Face, Hull, PointId};
use hull3d_predicates::internal::{dot, fingerprint, max, max_norm, pow2, scale, sub};
use hull3d_predicates::{Sign, orient3d};

use crate::planes::{Blur, Planes, Row, corner, excess, sign, turn};

type Point = [f64; 3];

/// The halfspace behind a face.
#[derive(Clone, Copy)]
struct Side {
    /// Its first corners, counter-clockwise. A triangle repeats its last.
    corners: [Point; 4],
    /// A bit for each of those, by its hash.
    marks: [u64; 4],
    all_marks: u64,
    normal: Point,
    /// Whether it is square to an axis, so that the unit normal is exact.
    is_level: bool,
    /// The solid that it is a face of, if that is known.
    solid: Option<usize>,
}

/// Two points that lie on two planes, and the sign of λ.
struct Line([Point; 2], Sign);

impl Side {
    fn of(face: Face, solid: Option<usize>) -> Self {
        let mut ring = face.coordinates();
        let mut last = [0.0; 3];
        let corners = [(); 4].map(|()| {
            last = ring.next().unwrap_or(last);
            last
        });
        let marks = corners.map(|corner| 1 << (fingerprint(corner) >> 58));
        let all_marks = marks.iter().fold(0, |all, mark| all | mark);
        let is_level = (0..3).any(|axis| corners.iter().all(|corner| corner[axis] == last[axis]));
        Self { corners, marks, all_marks, normal: face.plane().normal(), is_level, solid }
    }

    fn reversed(self) -> Self {
        let ([a, b, c, _], [i, j, k, _]) = (self.corners, self.marks);
        let (corners, marks) = ([c, b, a, a], [k, j, i, i]);
        Self { corners, marks, all_marks: i | j | k, normal: scale(self.normal, -1.0), ..self }
    }

    /// Whether the corner of `other` at a position is one of this side's.
    #[inline(always)]
    fn shares(&self, other: &Self, position: usize) -> bool {
        self.all_marks & other.marks[position] != 0
            && self.corners.contains(&other.corners[position])
    }

    fn side_of(&self, point: Point) -> Sign {
        let [a, b, c, _] = self.corners;
        orient3d(a, b, c, point)
    }

    #[inline(always)]
    fn exact_normal<N: Number>(&self) -> Vector<N> {
        let [a, b, c, _] = self.corners;
        match self.is_level {
            true => Vector::of(self.normal),
            false => Vector::between(a, b).cross(&Vector::between(a, c)),
        }
    }

    #[inline(always)]
    fn heights<N: Number>(&self, [p, q]: [Point; 2]) -> [N; 2] {
        let (normal, anchor) = (self.exact_normal::<N>(), self.corners[0]);
        [normal.dot(&Vector::between(anchor, p)), normal.dot(&Vector::between(anchor, q))]
    }

    /// The positions of two corners of `other` that this side has too.
    #[inline(always)]
    fn edge(&self, other: &Self) -> Option<[usize; 2]> {
        let common = self.all_marks & other.all_marks;
        if common & common.wrapping_sub(1) == 0 {
            return None;
        }
        let count = if other.corners[2] == other.corners[3] { 3 } else { 4 };
        let mut shared = (0..count).filter(|&i| self.shares(other, i));
        Some([shared.next()?, shared.next()?])
    }

    #[inline(always)]
    fn line(&self, other: &Self) -> Option<Line> {
        let [i, j] = self.edge(other)?;
        let third = (0..3).find(|k| ![i, j].contains(k))?;
        let is_convex = self.solid.is_some() && self.solid == other.solid;
        let height = if is_convex { Sign::Negative } else { self.side_of(other.corners[third]) };
        let sign = if (i..j).contains(&third) { -height } else { height };
        Some(Line([other.corners[i], other.corners[j]], sign))
    }
}

/// The halfspaces of some hulls, none of which is empty.
pub(crate) struct Faces {
    sides: Vec<Side>,
    /// Coarse offsets are measured from here, and no corner is farther along an axis than `reach`.
    origin: Point,
    reach: f64,
}

impl Faces {
    pub(crate) fn of(hulls: [&Hull; 2]) -> Self {
        let mut sides = Vec::with_capacity(hulls.iter().map(|hull| hull.faces().len()).sum());
        for (number, hull) in hulls.into_iter().enumerate() {
            match hull.dimension() {
                Dimension::Solid => {
                    sides.extend(hull.faces().map(|face| Side::of(face, Some(number))))
                }
                _ => sides.extend(sides_of_flat(hull)),
            }
        }
        let origin = sides[0].corners[0];
        let reach = sides.iter().map(|side| max_norm(sub(side.corners[0], origin))).fold(0.0, max);
        Self { sides, origin, reach }
    }

    pub(crate) fn len(&self) -> usize {
        self.sides.len()
    }

    /// A corner that is listed for all the sides.
    #[inline(always)]
    fn common_corner(first: &Side, others: &[&Side]) -> Option<Point> {
        let marks = others.iter().fold(first.all_marks, |common, side| common & side.all_marks);
        let is_common = |&i: &usize| others.iter().all(|side| side.shares(first, i));
        (0..4).filter(|&i| marks & first.marks[i] != 0).find(is_common).map(|i| first.corners[i])
    }
}

impl Planes for Faces {
    /// A face's unit normal is within 1e-12. Its product with a corner has three terms.
    fn blur(&self) -> Blur {
        Blur { normal: 1.01e-12, offset: 3.1e-12 * self.reach + pow2(-1000) }
    }

    fn coarse(&self, plane: usize) -> [f64; 4] {
        let Side { corners, normal: normal @ [a, b, c], .. } = self.sides[plane];
        [a, b, c, dot(normal, sub(self.origin, corners[0]))]
    }

    #[inline(always)]
    fn row<N: Number>(&self, plane: usize) -> Row<N> {
        let side = &self.sides[plane];
        let normal = side.exact_normal();
        let offset = normal.dot(&Vector::of(scale(side.corners[0], -1.0)));
        (normal, offset)
    }

    fn turn(&self, planes: [usize; 3]) -> Sign {
        let sides @ [a, b, c] = planes.map(|plane| &self.sides[plane]);
        for [a, b, c] in [[a, b, c], [b, c, a], [c, a, b]] {
            let Some(Line([p, q], lambda)) = a.line(b) else { continue };
            return match [p, q].map(|end| c.corners.contains(&end)) {
                [true, _] => lambda * c.side_of(q),
                [_, true] => lambda * -c.side_of(p),
                _ if lambda == Sign::Zero => lambda,
                _ => lambda * sign!(N => c.exact_normal::<N>().dot(&Vector::between(p, q))),
            };
        }
        sign!(N => turn::<N>(sides.map(Side::exact_normal)))
    }

    fn excess(&self, planes: [usize; 4]) -> Sign {
        let sides = planes.map(|plane| &self.sides[plane]);
        if Self::common_corner(sides[0], &sides[1..]).is_some() {
            return Sign::Zero;
        }
        // Each pair comes first in one even permutation.
        for order in
            [[0, 1, 2, 3], [1, 2, 0, 3], [2, 0, 1, 3], [3, 0, 2, 1], [3, 1, 0, 2], [2, 3, 0, 1]]
        {
            let [a, b, c, e] = order.map(|i| sides[i]);
            let Some(Line(ends @ [p, q], lambda)) = a.line(b) else { continue };
            if lambda == Sign::Zero {
                return lambda;
            }
            if let Some(Line([r, s], mu)) = c.line(e) {
                return lambda * mu * orient3d(r, s, q, p);
            }
            let has = |side: &Side, end| side.corners.contains(&end);
            return lambda
                * if has(c, p) || has(e, q) {
                    c.side_of(q) * e.side_of(p)
                } else if has(c, q) || has(e, p) {
                    -c.side_of(p) * e.side_of(q)
                } else {
                    sign!(N => crossing::<N>(c.heights(ends), e.heights(ends)))
                };
        }
        // Two hulls often stand on one floor.
        let [a, b, c, e] = sides;
        let is_same = |side: &Side| {
            max_norm(sub(side.normal, e.normal))
                .min(max_norm(sub(side.normal, scale(e.normal, -1.0))))
                < 1e-11
                && e.corners[..3].iter().all(|&corner| side.side_of(corner) == Sign::Zero)
        };
        if [a, b, c].into_iter().any(is_same) {
            return Sign::Zero;
        }
        sign!(N => excess::<N>(planes.map(|plane| self.row(plane))))
    }

    #[inline(always)]
    fn corner<N: Number>(&self, [i, j, k]: [usize; 3]) -> Row<N> {
        let (a, b, c) = (&self.sides[i], &self.sides[j], &self.sides[k]);
        if let Some(point) = Self::common_corner(a, &[b, c]) {
            return (Vector::of(point), N::of(1.0));
        }
        let edge = |[a, b, c]: [&Side; 3]| a.edge(b).map(|ends| (ends.map(|i| b.corners[i]), *c));
        let Some((ends @ [p, q], third)) =
            [[a, b, c], [b, c, a], [c, a, b]].into_iter().find_map(edge)
        else {
            return corner([self.row(i), self.row(j), self.row(k)]);
        };
        let [at_p, at_q] = third.heights::<N>(ends);
        (Vector::of(p).times(&at_q).minus(&Vector::of(q).times(&at_p)), at_q.minus(&at_p))
    }
}

#[inline(always)]
fn crossing<N: Number>([cp, cq]: [N; 2], [ep, eq]: [N; 2]) -> N {
    cq.times(&ep).minus(&cp.times(&eq))
}

/// A flat hull is a face, edge or corner of the solid that it spans with some more points. So its
/// halfspaces are those of that solid, and the opposite of each that holds all of it.
fn sides_of_flat(hull: &Hull) -> Vec<Side> {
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
