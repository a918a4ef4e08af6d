//! The answers to queries by brute force: every face, edge and vertex in turn, in big integers.

use std::array::from_fn;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::integers::{Vector, cross, dot, normal, quotient, sub, to_integers};

/// A convex body of any dimension that is not empty, and the probes that will be put to it. A probe
/// is a point or a direction, and is named by its position.
#[derive(Debug)]
pub struct Body {
    vertices: Vec<Vector>,
    faces: Vec<Vec<usize>>,
    probes: Vec<Vector>,
    unit: i32,
    /// Its bounds within its own flat: for a solid, its faces in order.
    walls: Vec<Wall>,
    /// Pairs of opposite walls, which leave only that flat.
    clamps: Vec<Wall>,
}

/// The half-space `normal · p ≤ offset`.
#[derive(Clone, Debug)]
pub(crate) struct Wall {
    pub(crate) normal: Vector,
    pub(crate) offset: BigInt,
}

impl Wall {
    fn new(normal: Vector, anchor: &Vector) -> Self {
        Self { offset: dot(&normal, anchor), normal }
    }

    fn height(&self, point: &Vector) -> BigInt {
        dot(&self.normal, point) - &self.offset
    }
}

/// Where a ray enters or leaves a body.
#[derive(Clone, Debug, PartialEq)]
pub struct Crossing {
    /// The multiple of the ray's direction, to within a few roundings.
    pub parameter: f64,
    /// For a solid, the faces that it passes through there.
    pub faces: Vec<usize>,
}

/// A fraction with a positive denominator.
struct Ratio(BigInt, BigInt);

impl Ratio {
    fn compare(&self, other: &Self) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }
}

impl Body {
    /// The body with these extreme points and maximal faces, which must be right. Corners are
    /// positions among the `vertices`.
    pub fn new(vertices: &[[f64; 3]], faces: Vec<Vec<usize>>, probes: &[[f64; 3]]) -> Self {
        let (mut at, unit) = to_integers(&[vertices, probes].concat());
        let probes = at.split_off(vertices.len());
        let axes: [Vector; 3] = from_fn(|i| from_fn(|j| BigInt::from(u8::from(i == j))));
        let normal_of = |face: &[usize]| normal(&at[face[0]], &at[face[1]], &at[face[2]]);
        let (walls, flat): (Vec<Wall>, Vec<Vector>) = match (&at[..], &faces[..]) {
            ([_], _) => (Vec::new(), axes.into()),
            ([a, b], _) => (
                vec![Wall::new(sub(a, b), a), Wall::new(sub(b, a), b)],
                axes.map(|axis| cross(&axis, &sub(b, a))).into(),
            ),
            (_, [face]) => (fence(&at, face).collect(), vec![normal_of(face)]),
            _ => (faces.iter().map(|f| Wall::new(normal_of(f), &at[f[0]])).collect(), Vec::new()),
        };
        let both_ways = flat.into_iter().flat_map(|normal| [from_fn(|i| -&normal[i]), normal]);
        let clamps = both_ways.map(|normal| Wall::new(normal, &at[0])).collect();
        Self { vertices: at, faces, probes, unit, walls, clamps }
    }

    /// All its half-spaces, and the exponent of their unit.
    pub(crate) fn into_walls(self) -> (impl Iterator<Item = Wall>, i32) {
        (self.walls.into_iter().chain(self.clamps), self.unit)
    }

    /// `Less` inside, `Equal` on the boundary and `Greater` outside, within the body's own flat.
    /// A body that is a point is its own boundary.
    pub fn side(&self, point: usize) -> Ordering {
        let side = |wall: &Wall| wall.height(&self.probes[point]).cmp(&BigInt::ZERO);
        if self.clamps.iter().any(|clamp| side(clamp).is_gt()) {
            return Ordering::Greater;
        }
        self.walls.iter().map(side).max().unwrap_or(Ordering::Equal)
    }

    /// The farthest vertex in a direction; of several, the greatest in x, then y, then z.
    pub fn support(&self, direction: usize) -> Option<usize> {
        let key = |&i: &usize| (dot(&self.vertices[i], &self.probes[direction]), &self.vertices[i]);
        (0..self.vertices.len()).max_by_key(key)
    }

    /// Where a ray enters and leaves. Its direction must not be zero.
    pub fn cast_ray(&self, origin: usize, direction: usize) -> Option<[Crossing; 2]> {
        let (mut entries, mut exits) = (vec![(Ratio(0.into(), 1.into()), None)], Vec::new());
        for (number, wall) in self.walls.iter().chain(&self.clamps).enumerate() {
            let height = wall.height(&self.probes[origin]);
            let climb = dot(&wall.normal, &self.probes[direction]);
            let face = self.clamps.is_empty().then_some(number);
            match climb.cmp(&BigInt::ZERO) {
                Ordering::Less => entries.push((Ratio(height, -climb), face)),
                Ordering::Greater => exits.push((Ratio(-height, climb), face)),
                Ordering::Equal if height.is_positive() => return None,
                Ordering::Equal => {}
            }
        }
        let entry = entries.iter().map(|entry| &entry.0).max_by(|a, b| a.compare(b))?;
        let exit = exits.iter().map(|exit| &exit.0).min_by(|a, b| a.compare(b))?;
        let crossing = |at: &Ratio, all: &[(Ratio, Option<usize>)]| Crossing {
            parameter: quotient(&at.0, &at.1, 0),
            faces: all
                .iter()
                .filter(|one| one.0.compare(at).is_eq())
                .flat_map(|one| one.1)
                .collect(),
        };
        entry.compare(exit).is_le().then(|| [crossing(entry, &entries), crossing(exit, &exits)])
    }

    /// The closest point of the body and its distance, each to within a few roundings.
    pub fn closest(&self, point: usize) -> ([f64; 3], f64) {
        let p = &self.probes[point];
        // Each candidate is p less its projection on a vector that leads from the body to p.
        let mut gaps: Vec<(Vector, &Vector)> = Vec::new();
        if self.side(point).is_gt() {
            gaps.extend(self.vertices.iter().map(|a| (sub(p, a), a)));
            let mut edges =
                if self.faces.is_empty() { vec![[0, self.vertices.len() - 1]] } else { vec![] };
            for (face, wall) in self.faces.iter().zip(&self.walls) {
                if self.clamps.is_empty() && !wall.height(p).is_positive() {
                    continue;
                }
                edges.extend(sides(face));
                if fence(&self.vertices, face).all(|wall| !wall.height(p).is_positive()) {
                    let [a, b, c] = from_fn(|i| &self.vertices[face[i]]);
                    gaps.push((normal(a, b, c), a));
                }
            }
            for [a, b] in edges.into_iter().map(|ends| ends.map(|end| &self.vertices[end])) {
                let (along, from_a) = (sub(b, a), sub(p, a));
                if dot(&along, &from_a).is_positive() && dot(&along, &sub(p, b)).is_negative() {
                    gaps.push((cross(&cross(&along, &from_a), &along), a));
                }
            }
        }
        let measured = gaps.iter().map(|(way, anchor)| {
            let height = dot(way, &sub(p, anchor));
            (Ratio(&height * &height, dot(way, way)), height, way)
        });
        let Some((Ratio(_, square), height, way)) = measured.min_by(|a, b| a.0.compare(&b.0))
        else {
            return (from_fn(|i| quotient(&p[i], &1.into(), self.unit)), 0.0);
        };
        let foot =
            from_fn(|i| quotient(&(&p[i] * &square - &way[i] * &height), &square, self.unit));
        (foot, self.length(&height, &square))
    }

    /// The distance to the surface, to within a few roundings: negative inside a solid.
    pub fn signed_distance(&self, point: usize) -> f64 {
        if !(self.clamps.is_empty() && self.side(point).is_lt()) {
            return self.closest(point).1;
        }
        let depth = |wall: &Wall| {
            self.length(&wall.height(&self.probes[point]), &dot(&wall.normal, &wall.normal))
        };
        -self.walls.iter().map(depth).fold(f64::INFINITY, f64::min)
    }

    /// The length that a height stands for, along a vector with this square.
    fn length(&self, height: &BigInt, square: &BigInt) -> f64 {
        quotient(&(height.abs() << 64), &(square << 128_u8).sqrt(), self.unit)
    }
}

fn sides(face: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    (0..face.len()).map(|i| [face[i], face[(i + 1) % face.len()]])
}

/// The walls that stand upright on a face's edges.
fn fence(at: &[Vector], face: &[usize]) -> impl Iterator<Item = Wall> {
    let up = normal(&at[face[0]], &at[face[1]], &at[face[2]]);
    sides(face).map(move |[a, b]| Wall::new(cross(&sub(&at[b], &at[a]), &up), &at[a]))
}
