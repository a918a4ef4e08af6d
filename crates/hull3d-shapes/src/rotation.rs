//! Random rotations, which turn exact degeneracies into near ones.

use crate::Rng;

/// A rotation about the origin.
///
/// ```
/// use hull3d_shapes::{Rng, Rotation};
///
/// let [x, y, z] = Rotation::random(&mut Rng::new(3)).apply([2.0, 3.0, 6.0]);
/// assert!((x * x + y * y + z * z - 49.0).abs() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rotation {
    rows: [[f64; 3]; 3],
}

impl Rotation {
    /// A rotation drawn uniformly.
    pub fn random(rng: &mut Rng) -> Self {
        // Four normal numbers are a quaternion of uniform direction.
        let [w, x, y, z] = std::array::from_fn(|_| rng.normal());
        let s = 2.0 / (w * w + x * x + y * y + z * z);
        let rows = [
            [1.0 - s * (y * y + z * z), s * (x * y - w * z), s * (x * z + w * y)],
            [s * (x * y + w * z), 1.0 - s * (x * x + z * z), s * (y * z - w * x)],
            [s * (x * z - w * y), s * (y * z + w * x), 1.0 - s * (x * x + y * y)],
        ];
        Self { rows }
    }

    /// The image of a point, rounded.
    #[inline]
    pub fn apply(&self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        self.rows.map(|[a, b, c]| a * x + b * y + c * z)
    }
}
