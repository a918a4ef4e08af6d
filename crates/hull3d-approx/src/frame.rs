//! Coordinates in which a hull is about the origin and of unit size, so that plain floating point
//! can make choices for it.

use std::array::from_fn;

use hull3d_polytope::Hull;
use hull3d_predicates::internal::{cross, dot, exponent_above, max_norm, sub, times_pow2};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    middle: [f64; 3],
    exponent: i32,
}

impl Frame {
    pub(crate) fn of(hull: &Hull) -> Self {
        let (low, high) = hull.bounds().map_or_else(Default::default, |b| (b.min(), b.max()));
        let middle = from_fn(|i| low[i].midpoint(high[i]));
        // Between neighbouring numbers, the middle is rounded onto either end.
        let reach = max_norm(sub(high, middle)).max(max_norm(sub(low, middle)));
        Self { middle, exponent: exponent_above(reach) }
    }

    #[inline]
    pub(crate) fn point(&self, point: [f64; 3]) -> [f64; 3] {
        from_fn(|i| self.shrink(point[i] - self.middle[i]))
    }

    /// A length in this frame.
    #[inline]
    pub(crate) fn shrink(&self, length: f64) -> f64 {
        times_pow2(length, -self.exponent)
    }

    /// A length of this frame in the units of the input.
    pub(crate) fn restore(&self, length: f64) -> f64 {
        times_pow2(length, self.exponent)
    }

    /// Up to three distinct vertices: two far apart, and then the farthest from their line.
    pub(crate) fn landmarks(&self, hull: &Hull) -> Vec<usize> {
        let points = Vec::from_iter(hull.coordinates().iter().map(|&p| self.point(p)));
        let farthest = |taken: &[usize], offset: &dyn Fn([f64; 3]) -> [f64; 3]| {
            let others = (0..points.len()).filter(|i| !taken.contains(i));
            let measured = others.map(|i| (dot(offset(points[i]), offset(points[i])), i));
            measured.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, i)| i)
        };
        let Some(outer) = farthest(&[], &|p| p) else { return vec![] };
        let Some(a) = farthest(&[outer], &|p| sub(p, points[outer])) else { return vec![outer] };
        let b = farthest(&[a], &|p| sub(p, points[a])).unwrap_or(outer);
        let c = farthest(&[a, b], &|p| cross(sub(points[b], points[a]), sub(p, points[a])));
        [a, b].into_iter().chain(c).collect()
    }
}

/// The vector at unit length, unless it is zero.
pub(crate) fn unit(vector: [f64; 3]) -> Option<[f64; 3]> {
    let largest = max_norm(vector);
    let vector = vector.map(|x| x / largest);
    let length = dot(vector, vector).sqrt();
    (largest > 0.0).then(|| vector.map(|x| x / length))
}
