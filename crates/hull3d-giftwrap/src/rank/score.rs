//! Ranking by the paper's score g (equations 2.3 and 2.4).

use hull3d_predicates::{PointId, Precision};

use super::{Behind, Hinge, Rank};

pub(crate) struct ByScore<'a> {
    pub(crate) points: &'a [[f64; 3]],
    pub(crate) precision: Precision,
}

impl ByScore<'_> {
    /// The cosine of the angle at `hinge`, as a function of the apex. It is NaN for a point on
    /// the hinge's line, and for every point if the face behind has no area.
    fn cosine(&self, hinge: Hinge) -> impl Fn(PointId) -> f64 {
        let (float, origin) = (self.precision, self.points[hinge.from.index()]);
        let offset = move |point: PointId| float.difference(self.points[point.index()], origin);
        let edge = offset(hinge.to);
        let back = match hinge.behind {
            Behind::Face(corner) => offset(corner),
            Behind::Wall(axis, way) => {
                std::array::from_fn(|i| if i == axis.index() { (way as i8).into() } else { 0.0 })
            }
        };
        let n = float.unit(float.cross(edge, back));
        let a = float.unit(float.cross(n, edge));
        move |point| {
            let v = offset(point);
            let (along, above) = (float.dot(a, v), float.dot(n, v));
            let square = float.add(float.mul(along, along), float.mul(above, above));
            float.div(along, float.sqrt(square))
        }
    }
}

impl Rank for ByScore<'_> {
    fn widest(&self, hinge: Hinge, candidates: impl Iterator<Item = PointId>) -> Option<PointId> {
        let cosine = self.cosine(hinge);
        // `min` turns NaN into the worst score. Ties go to the lowest id, so that the order of
        // the candidates, which differs between the two algorithms, plays no part.
        let scored = candidates.map(|point| (cosine(point).min(f64::INFINITY), point));
        scored.reduce(|best, next| if next < best { next } else { best }).map(|best| best.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_score_is_the_cosine_of_the_dihedral_angle() {
        let angles = [0.0, 0.3, 1.0, 2.0, 3.0, std::f64::consts::PI];
        let mut points = vec![[0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [1.0, 5.0, 0.0], [7.0, 0.0, 0.0]];
        points.extend(angles.map(|angle| [9.0, 3.0 * angle.cos(), -3.0 * angle.sin()]));
        let [from, to, corner, in_line] = [0, 1, 2, 3].map(PointId::new);
        let hinge = Hinge { from, to, behind: Behind::Face(corner) };
        let ranker = ByScore { points: &points, precision: Precision::DOUBLE };
        let cosine = ranker.cosine(hinge);
        for (point, angle) in PointId::range(points.len()).skip(4).zip(angles) {
            assert!((cosine(point) - angle.cos()).abs() < 1e-15, "{angle}");
        }
        assert!(cosine(in_line).is_nan());
        assert_eq!(ranker.widest(hinge, [in_line, corner].into_iter()), Some(corner));
        assert_eq!(ranker.widest(hinge, [in_line].into_iter()), Some(in_line));
    }
}
