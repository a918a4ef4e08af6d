//! Joining faces that are flat together.
//!
//! A patch grows from the largest free face, and takes in a neighbour only if that lies within the
//! tolerance of the first face's plane: so a patch cannot creep round a curve. Joining removes
//! edges and never vertices, and leaves every patch a convex ring and every vertex three edges.

use hull3d_polytope::internal::plane_near;
use hull3d_polytope::{Face, FacePlane};
use hull3d_predicates::internal::{add, cross, dot, sub};

use crate::approximation::Polygon;
use crate::frame::unit;
use crate::subset::{Subset, top};

/// The cosine of 45°. A face that leans more is a wall, however low it is.
const LEAST_COSINE: f64 = std::f64::consts::FRAC_1_SQRT_2;

/// The merged faces of the subset's hull, and the greatest error of a merged plane. No vertex is
/// farther than `distance` from that hull.
pub(crate) fn merge_faces(subset: &Subset, tolerance: f64, distance: f64) -> (Vec<Polygon>, f64) {
    let hull = &subset.hull;
    if tolerance == 0.0 {
        return (
            hull.faces().map(|face| Polygon { ring: ring(face), plane: face.plane() }).collect(),
            0.0,
        );
    }
    let mut merger = Merger {
        subset,
        tolerance,
        points: hull.coordinates().iter().map(|&point| subset.frame.point(point)).collect(),
        degrees: hull.vertex_ids().map(|id| hull.vertex(id).edges().len()).collect(),
        links: vec![None; subset.len()],
        taken: vec![false; hull.faces().len()],
    };
    let size = |face| Some(merger.area_vector(&ring(face))).map_or(0.0, |area| dot(area, area));
    let mut seeds = Vec::from_iter(hull.faces().map(|face| (size(face), face)));
    seeds.sort_by(|a, b| b.0.total_cmp(&a.0));

    let (mut polygons, mut worst) = (Vec::new(), 0.0_f64);
    for (_, seed) in seeds {
        if !merger.taken[seed.id().index()] {
            let (polygon, error) = merger.patch(seed, tolerance.max(distance));
            polygons.push(polygon);
            worst = worst.max(error);
        }
    }
    (polygons, worst)
}

fn ring(face: Face) -> Vec<usize> {
    face.vertex_ids().iter().map(|id| id.index()).collect()
}

struct Merger<'a> {
    subset: &'a Subset<'a>,
    tolerance: f64,
    /// The vertices, in the subset's frame.
    points: Vec<[f64; 3]>,
    /// How many edges each vertex has left.
    degrees: Vec<usize>,
    /// The corners before and after each corner of the growing patch.
    links: Vec<Option<[usize; 2]>>,
    taken: Vec<bool>,
}

/// A face taken into a patch, and the ends of the edge that went.
type Join<'a> = (Face<'a>, [usize; 2]);

impl<'a> Merger<'a> {
    /// The patch from `seed`, and its plane's error. No input point may be more than `outside` in
    /// front of the plane; if the patch's own plane will not do, half as many joins are tried.
    fn patch(&mut self, seed: Face<'a>, outside: f64) -> (Polygon, f64) {
        self.taken[seed.id().index()] = true;
        let mut most = usize::MAX;
        loop {
            let (ring, joins) = self.grow(seed, most);
            if joins.is_empty() {
                return (Polygon { ring, plane: seed.plane() }, 0.0);
            }
            if let Some((plane, bend)) = self.fit(&ring)
                && let height = top(self.subset.whole, plane).1
                && bend <= self.tolerance
                && height <= outside
            {
                return (Polygon { ring, plane }, bend.max(height));
            }
            most = joins.len() / 2;
            for (face, ends) in joins {
                self.taken[face.id().index()] = false;
                ends.into_iter().for_each(|end| self.degrees[end] += 1);
            }
        }
    }

    /// Makes up to `most` joins, breadth first, and returns the ring around them.
    fn grow(&mut self, seed: Face<'a>, most: usize) -> (Vec<usize>, Vec<Join<'a>>) {
        let (plane, first) = (seed.plane(), ring(seed));
        self.link(&[&first[..], &first[..2]].concat());
        let (mut joins, mut done) = (Vec::<Join>::new(), 0);
        let mut member = Some(seed);
        while let Some(face) = member {
            for (other, from) in face.neighbours().zip(face.vertex_ids()) {
                if joins.len() < most && !self.taken[other.id().index()] {
                    joins.extend(self.try_to_join(other, from.index(), plane));
                }
            }
            member = joins.get(done).map(|join| join.0);
            done += 1;
        }
        let mut corner = first[0];
        let unlink = || {
            let [_, next] = self.links[corner].take()?;
            Some(std::mem::replace(&mut corner, next))
        };
        (std::iter::from_fn(unlink).collect(), joins)
    }

    /// Links each inner corner of a path to its neighbours.
    fn link(&mut self, path: &[usize]) {
        path.windows(3).for_each(|three| self.links[three[1]] = Some([three[0], three[2]]));
    }

    /// Joins the face across the patch's edge that leaves `from`.
    fn try_to_join(&mut self, face: Face<'a>, from: usize, plane: FacePlane) -> Option<Join<'a>> {
        let [before, to] = self.links[from]?;
        let [_, after] = self.links[to]?;
        let coordinates = self.subset.hull.coordinates();
        let is_level =
            |corner: usize| plane.signed_distance(coordinates[corner]) >= -self.tolerance;
        // Most fail here, and early, which matters to a large face with many neighbours.
        if self.degrees[from].min(self.degrees[to]) <= 3
            || dot(face.plane().normal(), plane.normal()) < LEAST_COSINE
            || !face.vertex_ids().iter().all(|id| is_level(id.index()))
        {
            return None;
        }
        let mut detour = ring(face);
        let start = detour.iter().position(|&corner| corner == from)?;
        detour.rotate_left(start);
        let path = [&[before], &detour[..], &[after]].concat();
        let turns_left = |three: &[usize]| self.turns_left(three, plane.normal());
        let are_new =
            detour[1..detour.len() - 1].iter().all(|&corner| self.links[corner].is_none());
        (are_new && turns_left(&path[..3]) && turns_left(&path[path.len() - 3..])).then(|| {
            self.link(&path);
            self.taken[face.id().index()] = true;
            self.degrees[from] -= 1;
            self.degrees[to] -= 1;
            (face, [from, to])
        })
    }

    fn turns_left(&self, three: &[usize], normal: [f64; 3]) -> bool {
        dot(self.area_vector(three), normal) > 0.0
    }

    /// Twice the ring's area, times its mean normal (Newell's).
    fn area_vector(&self, ring: &[usize]) -> [f64; 3] {
        let spoke = |corner: usize| sub(self.points[corner], self.points[ring[0]]);
        ring[1..]
            .windows(2)
            .fold([0.0; 3], |sum, pair| add(sum, cross(spoke(pair[0]), spoke(pair[1]))))
    }

    /// The plane with the ring's mean normal through the mean of its corners, and how far from it
    /// the farthest corner is; unless the ring is not convex in that plane.
    fn fit(&self, ring: &[usize]) -> Option<(FacePlane, f64)> {
        let (normal, coordinates) = (unit(self.area_vector(ring))?, self.subset.hull.coordinates());
        let heights =
            |plane: FacePlane| ring.iter().map(move |&i| plane.signed_distance(coordinates[i]));
        let lifted = |lift| plane_near(coordinates[ring[0]], normal, lift);
        let mean: f64 = heights(lifted(0.0)).map(|height| height / ring.len() as f64).sum();
        let bend = heights(lifted(mean)).fold(0.0, |bend, height| height.abs().max(bend));
        let is_convex =
            [ring, &ring[..2]].concat().windows(3).all(|three| self.turns_left(three, normal));
        (is_convex && mean.is_finite()).then_some((lifted(mean), bend))
    }
}
