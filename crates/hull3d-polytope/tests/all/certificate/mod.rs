mod surfaces;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hull3d_predicates::{Axis, Exact, Kernel, PointId, Sign};
use hull3d_testkit::Shape;

use crate::hull;

struct Tally<'a>(Exact<'a>, AtomicUsize);

impl Kernel for Tally<'_> {
    fn points(&self) -> &[[f64; 3]] {
        self.0.points()
    }

    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        self.0.compare(axis, a, b)
    }

    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        self.1.fetch_add(1, Relaxed);
        self.0.orient2d(along, a, b, c)
    }

    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        self.1.fetch_add(1, Relaxed);
        self.0.orient3d(a, b, c, d)
    }
}

/// Locating a point is the same search, so this bounds that too.
#[test]
fn each_point_costs_a_few_signs_whatever_the_shape() {
    for &shape in Shape::ALL {
        // A second copy must be located among all the faces of the first.
        let points = shape.generate(2000, 1).repeat(2);
        let kernel = Tally(Exact::new(&points).unwrap(), AtomicUsize::new(0));
        assert_eq!(hull(&points).certify_with(&kernel), Ok(()), "{shape}");
        let signs = kernel.1.into_inner();
        assert!((2000..25 * points.len()).contains(&signs), "{shape}: {signs}");
    }
}
