//! The intersection of halfspaces by brute force: every three planes in turn, in rational numbers.

use std::array::from_fn;
use std::cmp::Ordering;
use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::body::{Body, Wall};
use crate::close;
use crate::integers::{Vector, cross, dot, quotient, to_integers};

/// A point over a positive denominator.
type Corner = (Vector, BigInt);

type Rings = Vec<Vec<usize>>;

/// What some halfspaces have in common.
#[derive(Debug)]
pub struct Common {
    walls: Vec<Wall>,
    /// If the intersection is unbounded, those of its part in a box that holds every true corner.
    corners: Vec<Corner>,
    is_bounded: bool,
    unit: i32,
}

/// An answer to be judged. Faces list positions among the coordinates.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Claim<'a> {
    pub dimension: Option<u8>,
    pub coordinates: &'a [[f64; 3]],
    pub faces: Vec<Vec<usize>>,
    pub volume: f64,
    pub area: f64,
}

impl Common {
    /// The points with `ax + by + cz + d ≤ 0` for each row.
    pub fn of_rows(rows: &[[f64; 4]]) -> Self {
        let wall = |&[a, b, c, d]: &[f64; 4]| {
            let (parts, _) = to_integers(&[[a, b, c], [d; 3]]);
            Wall { normal: parts[0].clone(), offset: -&parts[1][0] }
        };
        let mut walls = Vec::from_iter(rows.iter().map(wall));
        // A true corner's coordinates, or a point's where there is none, are quotients of determinants.
        let bits = |wall: &Wall| wall.normal.iter().chain([&wall.offset]).map(BigInt::bits).max();
        let reach = BigInt::from(1) << (3 * walls.iter().filter_map(bits).max().unwrap_or(0) + 4);
        walls.extend((0..6).map(|side| Wall {
            normal: from_fn(|i| {
                BigInt::from(if i == side / 2 { 1 - 2 * (side as i8 % 2) } else { 0 })
            }),
            offset: reach.clone(),
        }));
        let corners = corners(&walls);
        let is_bounded = walls.drain(rows.len()..).all(|w| corners.iter().all(|c| !touches(&w, c)));
        Self { walls, corners, is_bounded, unit: 0 }
    }

    /// The points of two bodies, each given by its extreme points and its faces.
    pub fn of_bodies([(a, of_a), (b, of_b)]: [(&[[f64; 3]], Rings); 2]) -> Self {
        if a.is_empty() || b.is_empty() {
            return Self::of_rows(&[[0.0, 0.0, 0.0, 1.0]]);
        }
        let (first, unit) = Body::new(a, of_a, b).into_walls();
        let walls = Vec::from_iter(first.chain(Body::new(b, of_b, a).into_walls().0));
        Self { corners: corners(&walls), walls, is_bounded: true, unit }
    }

    /// Whether it ends in every direction.
    pub fn is_bounded(&self) -> bool {
        self.is_bounded
    }

    /// Whether it is bounded, and every coordinate of a corner has a nearest `f64`.
    pub fn is_in_range(&self) -> bool {
        self.is_bounded && self.corners.iter().flat_map(|c| self.rounded(c)).all(f64::is_finite)
    }

    /// Whether a bounded `other` holds the same points.
    fn is_same_as(&self, other: &Self) -> bool {
        self.is_bounded
            && self.corners.len() == other.corners.len()
            && self.corners.iter().all(|a| other.corners.iter().any(|b| is_same(a, b)))
    }

    /// The first way in which `essential` fails to be a least set of the `rows` that this came from. For
    /// a solid it must be the first row on each face.
    ///
    /// # Errors
    /// With that way in words.
    pub fn judge_essential(&self, rows: &[[f64; 4]], essential: &[usize]) -> Result<(), String> {
        let firsts = Vec::from_iter(self.faces().into_iter().map(|(wall, _)| wall));
        let is_enough = |spared: Option<usize>| {
            let kept = essential.iter().filter(|&&row| Some(row) != spared).map(|&row| rows[row]);
            Self::of_rows(&Vec::from_iter(kept)).is_same_as(self)
        };
        let is_right = match firsts.len() {
            2.. => essential == firsts,
            _ => is_enough(None) && !essential.iter().any(|&row| is_enough(Some(row))),
        };
        is_right.then_some(()).ok_or_else(|| format!("{essential:?} are not the essential rows"))
    }

    /// The first way in which a claim about a bounded intersection is wrong.
    ///
    /// # Errors
    /// With that way in words.
    pub fn judge(&self, claim: &Claim) -> Result<(), String> {
        let faces = self.faces();
        let dimension = match (self.corners.len(), faces.len()) {
            (count @ ..3, _) => (count as u8).checked_sub(1),
            (_, count) => Some(if count == 1 { 2 } else { 3 }),
        };
        let points = Vec::from_iter(self.corners.iter().map(|corner| self.rounded(corner)));
        let mut sorted = points.clone();
        sorted.sort_by(|a, b| a.partial_cmp(b).expect("no NaN"));
        // Corners can coincide once rounded, so rings are compared by their coordinates.
        let least_turn = |mut ring: Vec<[f64; 3]>| {
            let mut turns = BTreeSet::new();
            for step in 0..2 * ring.len() {
                ring.rotate_left(1);
                if step == ring.len() && dimension == Some(2) {
                    ring.reverse();
                }
                turns.insert(Vec::from_iter(ring.iter().map(|point| point.map(f64::to_bits))));
            }
            turns.pop_first()
        };
        let due = faces.iter().map(|(_, ring)| ring.iter().map(|&i| points[i]).collect());
        let said = |ring: &Vec<usize>| ring.iter().map(|&i| claim.coordinates[i]).collect();
        let [volume, area] = self.measures(&faces);

        if claim.dimension != dimension {
            Err(format!("the dimension is {dimension:?}, not {:?}", claim.dimension))
        } else if claim.coordinates != sorted {
            Err(format!("the corners are {sorted:?}, not {:?}", claim.coordinates))
        } else if !due.map(least_turn).eq(claim.faces.iter().map(said).map(least_turn)) {
            Err(format!("the faces are not {:?}", claim.faces))
        } else if !(close(claim.volume, volume) && close(claim.area, area)) {
            Err(format!(
                "volume and area are {volume} and {area}, not {} and {}",
                claim.volume, claim.area
            ))
        } else {
            Ok(())
        }
    }

    /// Each face's first wall, and its corners counter-clockwise.
    fn faces(&self) -> Vec<(usize, Vec<usize>)> {
        let (mut faces, mut seen) = (Vec::new(), BTreeSet::new());
        for (number, wall) in self.walls.iter().enumerate() {
            let on_wall = |&i: &usize| touches(wall, &self.corners[i]);
            let mut ring = Vec::from_iter((0..self.corners.len()).filter(on_wall));
            if ring.len() >= 3
                && !wall.normal.iter().all(Zero::is_zero)
                && seen.insert(ring.clone())
            {
                let hub = ring[0];
                let turn = |a, b| dot(&self.normal([hub, a, b]).0, &wall.normal);
                ring[1..].sort_by(|&a, &b| BigInt::ZERO.cmp(&turn(a, b)));
                faces.push((number, ring));
            }
        }
        faces
    }

    fn between(&self, from: usize, to: usize) -> Corner {
        let ((p, u), (q, v)) = (&self.corners[from], &self.corners[to]);
        (from_fn(|i| &q[i] * u - &p[i] * v), u * v)
    }

    fn normal(&self, [a, b, c]: [usize; 3]) -> Corner {
        let ((p, u), (q, v)) = (self.between(a, b), self.between(a, c));
        (cross(&p, &q), u * v)
    }

    /// Each term is rounded down to a multiple of a unit far below the least `f64`.
    fn measures(&self, faces: &[(usize, Vec<usize>)]) -> [f64; 2] {
        let (mut volume, mut area) = (BigInt::ZERO, BigInt::ZERO);
        let shift = |power: i32| (1200 + power * self.unit).max(0);
        for (_, ring) in faces {
            for rim in ring[1..].windows(2) {
                let (normal, weight) = self.normal([ring[0], rim[0], rim[1]]);
                let (rise, scale) = self.between(0, ring[0]);
                volume += (dot(&normal, &rise) << shift(3)) / (&weight * scale);
                area += (dot(&normal, &normal) << (2 * shift(2))).sqrt() / weight;
            }
        }
        [(volume, 6, 3), (area, 2, 2)].map(|(sum, parts, power)| {
            quotient(&sum, &BigInt::from(parts), power * self.unit - shift(power))
        })
    }

    fn rounded(&self, (point, weight): &Corner) -> [f64; 3] {
        from_fn(|i| {
            // The sign of the true magnitude less the midpoint above `x`.
            let above = |x: f64| {
                let step = if x == f64::MAX { x - x.next_down() } else { x.next_up() - x };
                let (parts, unit) = to_integers(&[[x, step, 0.0]]);
                let (midpoint, gap) = ((&parts[0][0] << 1) + &parts[0][1], self.unit + 1 - unit);
                (point[i].abs() << gap.max(0)).cmp(&((midpoint * weight) << (-gap).max(0)))
            };
            let guess = quotient(&point[i].abs(), weight, self.unit).min(f64::MAX);
            let mut x = f64::from_bits(guess.to_bits().saturating_sub(8));
            let is_odd = |x: f64| x.to_bits() % 2 == 1;
            while x.is_finite() && above(x).then(is_odd(x).cmp(&false)) == Ordering::Greater {
                x = x.next_up();
            }
            if point[i].is_negative() { 0.0 - x } else { x }
        })
    }
}

fn touches(wall: &Wall, (point, weight): &Corner) -> bool {
    dot(&wall.normal, point) == &wall.offset * weight
}

fn is_same((p, u): &Corner, (q, v): &Corner) -> bool {
    (0..3).all(|i| &p[i] * v == &q[i] * u)
}

fn corners(walls: &[Wall]) -> Vec<Corner> {
    let lines = Vec::from_iter(
        walls
            .iter()
            .enumerate()
            .map(|(i, a)| Vec::from_iter(walls[..i].iter().map(|b| cross(&a.normal, &b.normal)))),
    );
    let mut corners = Vec::<Corner>::new();
    let pairs = (0..walls.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    for (i, j, k) in pairs.flat_map(|(i, j)| (0..j).map(move |k| (i, j, k))) {
        let weight = dot(&lines[i][j], &walls[k].normal);
        if weight.is_zero() {
            continue;
        }
        let term = |wall: usize, line: &Vector, axis: usize| &walls[wall].offset * &line[axis];
        let sum =
            |n| term(i, &lines[j][k], n) - term(j, &lines[i][k], n) + term(k, &lines[i][j], n);
        let corner = (from_fn(|axis| sum(axis) * weight.signum()), weight.abs());
        let holds = |wall: &Wall| dot(&wall.normal, &corner.0) <= &wall.offset * &corner.1;
        if walls.iter().all(holds) && !corners.iter().any(|other| is_same(other, &corner)) {
            corners.push(corner);
        }
    }
    corners
}
