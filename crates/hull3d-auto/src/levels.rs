//! Input that lies in one or two planes of equal x, y or z: a floor, a prism, a cone or a frustum.
//! Hulls in the plane do all the work.

use hull3d_polytope::internal::{Canonicalizer, of_ring, renumber};
use hull3d_polytope::{Hull, InputError, Threads};
use hull3d_predicates::{Axis, Instructions, PointId, Sign, orient3d};

/// The values that one coordinate takes, ascending. They may be equal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Levels {
    axis: Axis,
    heights: [f64; 2],
}

impl Levels {
    /// The levels of `points`, if on some axis they have at most two.
    pub(crate) fn of(points: &[[f64; 3]]) -> Option<Self> {
        let on = |axis: Axis| {
            let mut heights = points.iter().map(|point| point[axis.index()]);
            let first = heights.next()?;
            let second = heights.find(|&height| height != first).unwrap_or(first);
            let is_level = heights.all(|height| height == first || height == second);
            (is_level && first.is_finite() && second.is_finite())
                .then_some(Self { axis, heights: [first.min(second), first.max(second)] })
        };
        Axis::ALL.into_iter().filter_map(on).min_by_key(|levels| !levels.is_flat())
    }

    fn is_flat(self) -> bool {
        self.heights[0] == self.heights[1]
    }

    /// A point's height, and the point as seen from above. It compiles without a branch.
    #[inline(always)]
    fn split(self, [x, y, z]: [f64; 3]) -> (f64, [f64; 2]) {
        let pick = |a, b, c| {
            if self.axis == Axis::X {
                a
            } else if self.axis == Axis::Y {
                b
            } else {
                c
            }
        };
        (pick(x, y, z), [pick(y, z, x), pick(z, x, y)])
    }

    /// The hull of `items`, unless some are off these levels or not finite, or a level holds only a
    /// segment.
    pub(crate) fn hull<T: Sync>(
        self,
        items: &[T],
        position: &(impl Fn(&T) -> [f64; 3] + Sync),
        threads: Threads,
        instructions: Instructions,
    ) -> Option<Hull> {
        if self.is_flat() {
            let shadow = move |item: &T| {
                let (height, [u, v]) = self.split(position(item));
                [u, if height == self.heights[0] { v } else { f64::NAN }]
            };
            match hull3d_planar::internal::build(items, shadow, threads, instructions) {
                Ok(flat) => {
                    return Some(of_ring(items.len(), flat.vertices(), |i| position(&items[i])));
                }
                // A sample misses the apex of a cone.
                Err(InputError::NonFinite { index }) => {
                    let (old, new) = (self.heights[0], self.split(position(&items[index])).0);
                    let both = Self { heights: [old.min(new), old.max(new)], ..self };
                    let is_other = new.is_finite() && !both.is_flat();
                    return is_other.then(|| both.solid(items, position, threads, instructions))?;
                }
                Err(_) => return None,
            }
        }
        self.solid(items, position, threads, instructions)
    }

    fn solid<T: Sync>(
        self,
        items: &[T],
        position: &(impl Fn(&T) -> [f64; 3] + Sync),
        threads: Threads,
        instructions: Instructions,
    ) -> Option<Hull> {
        let mut members = [Vec::new(), Vec::new()];
        for (id, item) in PointId::range(items.len()).zip(items) {
            let height = self.split(position(item)).0;
            self.heights.contains(&height).then_some(())?;
            members[usize::from(height == self.heights[1])].push(id);
        }
        let [lower, upper] = members.map(|members| {
            let shadow = |id: &PointId| self.split(position(&items[id.index()])).1;
            let flat =
                hull3d_planar::internal::build(&members, shadow, threads, instructions).ok()?;
            let corners = flat.coordinates();
            let leftmost =
                (0..corners.len()).reduce(|i, j| if corners[j] < corners[i] { j } else { i })?;
            let mut ring = Vec::from_iter(flat.vertices().iter().map(|&i| members[i]));
            ring.rotate_left(leftmost);
            Some(ring).filter(|ring| ring.len() != 2)
        });
        between(lower?, upper?, items.len(), |id| position(&items[id.index()]))
    }
}

/// The solid between two rings, or a ring and a point. Seen from above, each runs counter-clockwise
/// from its leftmost corner. Their edges, merged by direction, give the faces of the side.
fn between(
    mut lower: Vec<PointId>,
    mut upper: Vec<PointId>,
    point_count: usize,
    point: impl Fn(PointId) -> [f64; 3],
) -> Option<Hull> {
    // The canonical step is to see only the vertices.
    let mut indices = [&lower[..], &upper].concat();
    indices.sort_unstable();
    let mut places = vec![PointId::default(); point_count];
    PointId::range(indices.len()).zip(&indices).for_each(|(place, id)| places[id.index()] = place);
    lower.iter_mut().chain(&mut upper).for_each(|id| *id = places[id.index()]);
    let points = Vec::from_iter(indices.iter().map(|&id| point(id)));

    let edge_count = |ring: &[PointId]| if ring.len() > 1 { ring.len() } else { 0 };
    let edge = |ring: &[PointId], i: usize| [ring[i % ring.len()], ring[(i + 1) % ring.len()]];
    let (mut i, mut j) = (0, 0);
    let sides = std::iter::from_fn(|| {
        let ([a, b], [c, d]) = (edge(&lower, i), edge(&upper, j));
        let at = |id: PointId| points[id.index()];
        // Negative if the lower edge comes first.
        let order = match (i < edge_count(&lower), j < edge_count(&upper)) {
            (true, true) => orient3d(at(a), at(b), at(c), at(d)),
            (true, false) => Sign::Negative,
            (false, true) => Sign::Positive,
            (false, false) => return None,
        };
        (i, j) =
            (i + usize::from(order != Sign::Positive), j + usize::from(order != Sign::Negative));
        Some(match order {
            Sign::Negative => ([a, b, c], None),
            Sign::Zero => ([a, b, d], Some(c)),
            Sign::Positive => ([a, d, c], None),
        })
    });

    let base = Vec::from_iter(lower.iter().rev().copied());
    let caps = [&base, &upper].into_iter().filter_map(|ring| ring.split_first_chunk());
    let faces = (caps
        .map(|(&first, others)| (first, None.into_iter().chain(others.iter().copied()))))
    .chain(sides.map(|(first, fourth)| (first, fourth.into_iter().chain([].iter().copied()))));
    let mut hull =
        (points.len() > 3).then(|| Canonicalizer::default().of_first_corners(&points, faces))?;
    renumber(&mut hull, point_count, |place| indices[place].index());
    Some(hull)
}
