//! The canonical hull by brute force: every point against every face, in big integers.
//!
//! Each face is found by turning a plane about an edge of a known one. No face is taken on trust:
//! every point is tested against its plane, and faces are added until every edge has two.

use std::{cmp::Ordering, collections::BTreeSet};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::integers::{Vector, dot, normal, to_float, to_integers};

/// The canonical hull, as plain data.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answer {
    /// From 0 to 3, or `None` for no points.
    pub dimension: Option<usize>,
    /// The extreme points, as ascending input indices. Of equal points the lowest index stands.
    pub vertices: Vec<usize>,
    /// Maximal faces, counter-clockwise from outside, each from its lowest index, sorted.
    pub faces: Vec<Vec<usize>>,
    /// The volume, to within a few roundings.
    pub volume: f64,
    /// The area, to within a few roundings.
    pub area: f64,
}

/// The canonical hull of finite points. Costs about a microsecond for each distinct point times
/// each face, and ten times that when exponents span the whole range.
///
/// # Panics
/// On a coordinate that is not finite.
pub fn brute_force(points: &[[f64; 3]]) -> Answer {
    let (points, unit) = to_integers(points);
    let mut sorted: Vec<usize> = (0..points.len()).collect();
    sorted.sort_by_key(|&i| &points[i]);
    sorted.dedup_by_key(|i| &points[*i]);
    let cloud = Cloud { points, sorted };

    let (dimension, mut faces) = match cloud.sorted[..] {
        [] => return Answer::default(),
        [_] => (0, Vec::new()),
        [first, .., last] => cloud.faces(first, last),
    };
    for face in &mut faces {
        let lowest = (0..face.len()).min_by_key(|&i| face[i]).expect("a corner");
        face.rotate_left(lowest);
        if dimension == 2 && face[1] > face[face.len() - 1] {
            face[1..].reverse();
        }
    }
    faces.sort();
    let ends = [cloud.sorted[0], cloud.sorted[cloud.sorted.len() - 1]];
    let vertices: BTreeSet<usize> = faces.iter().flatten().copied().chain(ends).collect();
    let (volume, area) = cloud.measures(&faces, unit);
    Answer {
        dimension: Some(dimension),
        vertices: vertices.into_iter().collect(),
        faces,
        volume,
        area,
    }
}

struct Plane {
    normal: Vector,
    offset: BigInt,
}

impl Plane {
    fn through(a: &Vector, b: &Vector, c: &Vector) -> Option<Self> {
        let normal = normal(a, b, c);
        let offset = dot(&normal, a);
        normal.iter().any(|c| !c.is_zero()).then_some(Self { normal, offset })
    }

    /// `Greater` on the side that the normal points to.
    fn side(&self, point: &Vector) -> Ordering {
        dot(&self.normal, point).cmp(&self.offset)
    }
}

struct Cloud {
    points: Vec<Vector>,
    /// The lowest index of each distinct point, in lexicographic order of the points.
    sorted: Vec<usize>,
}

impl Cloud {
    /// The dimension and the faces, given the distinct least and greatest points.
    fn faces(&self, first: usize, last: usize) -> (usize, Vec<Vec<usize>>) {
        let (a, b) = (&self.points[first], &self.points[last]);
        let Some(plane) = self.distinct().find_map(|c| Plane::through(a, b, c)) else {
            return (1, Vec::new());
        };
        if self.distinct().all(|p| plane.side(p).is_eq()) {
            return (2, vec![self.polygon_on(&plane)]);
        }
        // The line along z through the least point touches the hull, and the plane turned about
        // it meets the hull in an edge or a face.
        let above = [a[0].clone(), a[1].clone(), &a[2] + 1];
        let start = self.polygon_on(&self.turn_about(a, &above));

        let mut open = vec![(start[0], start[1])];
        let mut covered = BTreeSet::new();
        let mut faces = Vec::new();
        while let Some(edge @ (from, to)) = open.pop() {
            if covered.contains(&edge) {
                continue;
            }
            let face = self.polygon_on(&self.turn_about(&self.points[from], &self.points[to]));
            for (&from, &to) in face.iter().zip(face.iter().cycle().skip(1)) {
                assert!(covered.insert((from, to)), "two faces share a directed edge");
                open.push((to, from));
            }
            assert!(covered.contains(&edge), "a face lacks the edge it was turned about");
            faces.push(face);
        }
        (3, faces)
    }

    fn distinct(&self) -> impl Iterator<Item = &Vector> {
        self.sorted.iter().map(|&i| &self.points[i])
    }

    /// The plane through `a` and `b` with nothing above it. Seen along that line, the points must
    /// span less than a half turn.
    fn turn_about(&self, a: &Vector, b: &Vector) -> Plane {
        let mut best: Option<Plane> = None;
        for point in self.distinct() {
            if best.as_ref().is_none_or(|plane| plane.side(point).is_gt()) {
                best = Plane::through(a, b, point);
            }
        }
        best.expect("a solid has a point off every line")
    }

    /// The corners of the points on a supporting plane, counter-clockwise about its normal.
    fn polygon_on(&self, plane: &Plane) -> Vec<usize> {
        let mut on = self.sorted.clone();
        on.retain(|&i| {
            let side = plane.side(&self.points[i]);
            assert!(side.is_le(), "a point lies above a face");
            side.is_eq()
        });
        // Andrew's monotone chains: lexicographic order in space is a sweep in any plane.
        let mut corners = Vec::new();
        for _ in 0..2 {
            let mut chain: Vec<usize> = Vec::new();
            for &c in &on {
                while let [.., a, b] = chain[..]
                    && !dot(&self.normal([a, b, c]), &plane.normal).is_positive()
                {
                    chain.pop();
                }
                chain.push(c);
            }
            chain.pop();
            corners.append(&mut chain);
            on.reverse();
        }
        corners
    }

    fn normal(&self, [a, b, c]: [usize; 3]) -> Vector {
        normal(&self.points[a], &self.points[b], &self.points[c])
    }

    fn measures(&self, faces: &[Vec<usize>], unit: i32) -> (f64, f64) {
        /// Bits after the point in each integer square root.
        const FRACTION: i32 = 64;
        let (mut six_volumes, mut two_areas) = (BigInt::ZERO, BigInt::ZERO);
        for face in faces {
            for pair in face[1..].windows(2) {
                let normal = self.normal([face[0], pair[0], pair[1]]);
                six_volumes += dot(&normal, &self.points[face[0]]);
                two_areas += (dot(&normal, &normal) << (2 * FRACTION)).sqrt();
            }
        }
        let volume = if faces.len() > 1 { to_float(&six_volumes, 3 * unit, 6.0) } else { 0.0 };
        (volume, to_float(&two_areas, 2 * unit - FRACTION, 2.0))
    }
}
