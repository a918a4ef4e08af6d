//! All that the construction asks about its points.

use hull3d_predicates::{Consistent, Plane, PointId, Sign};

/// Which facets a point is in conflict with. Besides a kernel's points, the duals of halfspaces can
/// answer this.
pub trait Sight {
    /// A facet, prepared for many tests.
    type Plane;

    /// How many points there are.
    fn point_count(&self) -> usize;

    /// Prepares the facet with these corners.
    fn plane(&self, corners: [PointId; 3]) -> Self::Plane;

    /// Whether `point` lies strictly beyond a prepared facet.
    fn is_beyond(&self, plane: &Self::Plane, point: PointId) -> bool;

    /// The same, for a facet that is asked once.
    fn sees(&self, corners: [PointId; 3], point: PointId) -> bool {
        self.is_beyond(&self.plane(corners), point)
    }
}

impl<K: Consistent> Sight for K {
    type Plane = Plane;

    fn point_count(&self) -> usize {
        self.points().len()
    }

    #[inline]
    fn plane(&self, corners: [PointId; 3]) -> Plane {
        Plane::new(self, corners)
    }

    #[inline]
    fn is_beyond(&self, plane: &Plane, point: PointId) -> bool {
        plane.side(self, point) == Sign::Positive
    }

    #[inline]
    fn sees(&self, [a, b, c]: [PointId; 3], point: PointId) -> bool {
        self.orient3d(a, b, c, point) == Sign::Positive
    }
}
