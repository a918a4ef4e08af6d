//! The outline of the points seen along an axis, by gift wrapping in the plane.
//!
//! Call the axis w and the others u and v. Where points line up in the projection, the view is
//! taken to lean by (-εδ - ε², δ, 1) for infinitesimals ε ≪ δ. No face is then seen edge-on, so
//! with exact signs every side of the outline is a whole edge of the hull. The order of points
//! by u + εv + ε²w, which is lexicographic, runs square to that view.
//!
//! The outline is two chains, monotone in that order, and no point is used twice. So whatever
//! the signs, it is a simple cycle.

use hull3d_predicates::{Axis, Kernel, PointId, Sign};

use crate::rank::lexicographic;

pub(crate) struct Outline<'a, K> {
    kernel: &'a K,
    /// u, v and w.
    axes: [Axis; 3],
    /// The least point and the greatest.
    ends: [PointId; 2],
    used: Vec<bool>,
}

impl<'a, K: Kernel> Outline<'a, K> {
    /// The kernel must have two points or more.
    pub(crate) fn new(kernel: &'a K, along: Axis) -> Self {
        let ([u, v], count) = (along.others(), kernel.points().len());
        let axes = [u, v, along];
        let extreme = |way, taken| {
            let free = PointId::range(count).filter(|&point| Some(point) != taken);
            let beyond = |point, end| lexicographic(kernel, axes, point, end) == way;
            free.reduce(|end, point| if beyond(point, end) { point } else { end })
                .expect("there are two points")
        };
        let least = extreme(Sign::Negative, None);
        let ends = [least, extreme(Sign::Positive, Some(least))];
        let mut used = vec![false; count];
        ends.iter().for_each(|end| used[end.index()] = true);
        Self { kernel, axes, ends, used }
    }

    /// One side, running counter-clockwise seen from the positive end of the axis.
    pub(crate) fn first_side(&self) -> [PointId; 2] {
        let [least, greatest] = self.ends;
        [least, self.corner_after(least, greatest, Sign::Positive)]
    }

    /// Every corner, counter-clockwise. There are only two if the points seem collinear.
    pub(crate) fn rim(&mut self) -> Vec<PointId> {
        let [least, greatest] = self.ends;
        let mut rim = Vec::new();
        for (mut corner, end, way) in
            [(least, greatest, Sign::Positive), (greatest, least, Sign::Negative)]
        {
            while corner != end {
                rim.push(corner);
                corner = self.corner_after(corner, end, way);
                self.used[corner.index()] = true;
            }
        }
        rim
    }

    /// The point that is farthest to the right from `corner`, on the chain that runs `way`.
    fn corner_after(&self, corner: PointId, end: PointId, way: Sign) -> PointId {
        let beyond = |a, b| lexicographic(self.kernel, self.axes, a, b) == way;
        let ahead = PointId::range(self.used.len())
            .filter(|&point| !self.used[point.index()] && beyond(point, corner));
        ahead.fold(end, |best, point| match self.turn(corner, best, point) {
            Sign::Negative => point,
            Sign::Zero if beyond(point, best) => point,
            _ => best,
        })
    }

    /// The sign of the triangle's normal times the leaning view.
    fn turn(&self, a: PointId, b: PointId, c: PointId) -> Sign {
        let [u, v, w] = self.axes;
        let terms = [(w, Sign::Positive), (v, Sign::Positive), (u, Sign::Negative)];
        let mut signs =
            terms.into_iter().map(|(axis, lean)| lean * self.kernel.orient2d(axis, a, b, c));
        signs.find(|&sign| sign != Sign::Zero).unwrap_or(Sign::Zero)
    }
}
