//! Which of two triangles on a bridge makes the wider angle with the triangle before.

use hull3d_predicates::{Kernel, PointId, Precision};

use crate::error::{Fault, is_positive};

/// The bridge about which the wrapping plane turns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hinge {
    /// Its lower and its upper end.
    pub(crate) ends: [PointId; 2],
    /// The third corner of the triangle before. The first bridge has Day's dummy facet instead,
    /// which extends from it along the z axis.
    pub(crate) behind: Option<PointId>,
}

pub(crate) trait Angles: Sync {
    /// Whether the answers are always right, so that the surface needs no check.
    const EXACT: bool;

    /// What is worked out once for each candidate.
    type Angle: Copy;

    /// The angle of the triangle from `hinge` to `apex`.
    fn angle(&self, hinge: Hinge, apex: PointId) -> Self::Angle;

    fn is_wider(&self, hinge: Hinge, angle: Self::Angle, than: Self::Angle) -> Result<bool, Fault>;
}

/// All candidates lie on one side of a plane through the hinge, so an angle is wider than another
/// exactly if its apex lies outside the other's triangle.
pub(crate) struct BySigns<'a, K>(pub(crate) &'a K);

impl<K: Kernel> Angles for BySigns<'_, K> {
    const EXACT: bool = true;
    type Angle = PointId;

    #[inline(always)]
    fn angle(&self, _: Hinge, apex: PointId) -> PointId {
        apex
    }

    #[inline(always)]
    fn is_wider(&self, hinge: Hinge, apex: PointId, than: PointId) -> Result<bool, Fault> {
        is_positive(self.0.orient3d(hinge.ends[0], than, hinge.ends[1], apex), apex)
    }
}

/// Day's test (section 3.5): the wider angle has the lesser cotangent. One that is NaN compares
/// as neither wider nor narrower.
pub(crate) struct ByCotangent<'a> {
    pub(crate) points: &'a [[f64; 3]],
    pub(crate) threshold: f64,
    pub(crate) precision: Precision,
}

impl Angles for ByCotangent<'_> {
    const EXACT: bool = false;
    type Angle = f64;

    fn angle(&self, Hinge { ends: [lower, upper], behind }: Hinge, apex: PointId) -> f64 {
        let float = self.precision;
        let vector = |from: PointId, to: PointId| {
            float.difference(self.points[to.index()], self.points[from.index()])
        };
        // A frame across the hinge: one axis normal to the new triangle, one away from its apex.
        let along = vector(lower, upper);
        let inward = float.unit(float.cross(along, vector(lower, apex)));
        let away = float.unit(float.cross(along, inward));
        let back = behind.map_or([0.0, 0.0, 1.0], |corner| vector(upper, corner));
        let (adjacent, opposite) = (-float.dot(back, away), float.dot(back, inward));
        let cotangent = float.div(adjacent, opposite);
        // Near 0° and 180° the sign of `opposite` is noise, and only `adjacent` tells them apart.
        if cotangent.abs() > self.threshold { f64::INFINITY.copysign(adjacent) } else { cotangent }
    }

    fn is_wider(&self, _: Hinge, cotangent: f64, than: f64) -> Result<bool, Fault> {
        Ok(cotangent < than)
    }
}
