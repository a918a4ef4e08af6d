//! The bases of the draft's section 3, and the shear. Each spends nothing on its zeros and ones.

use super::arithmetic::Arithmetic;

/// A linear map from space to the plane. Each coordinate of the image is a sum of at most three
/// terms, each a coordinate of the point times a constant, which the error bound relies on.
pub(crate) trait Projection: Copy {
    fn project<A: Arithmetic>(&self, math: A, point: [A::Number; 3]) -> [A::Number; 2];
}

/// Along the third axis: the draft's first basis.
#[derive(Clone, Copy)]
pub(crate) struct AlongAxis;

impl Projection for AlongAxis {
    #[inline(always)]
    fn project<A: Arithmetic>(&self, _: A, [x, y, _]: [A::Number; 3]) -> [A::Number; 2] {
        [x, y]
    }
}

/// Along a direction at right angles to the first axis: the draft's second and third bases.
#[derive(Clone, Copy)]
pub(crate) struct AcrossAxis(f64);

impl AcrossAxis {
    pub(crate) fn along([_, y, z]: [f64; 3]) -> Self {
        Self(-y / z)
    }
}

impl Projection for AcrossAxis {
    #[inline(always)]
    fn project<A: Arithmetic>(&self, math: A, [x, y, z]: [A::Number; 3]) -> [A::Number; 2] {
        [x, math.scale_add(self.0, z, y)]
    }
}

/// The draft's fourth basis.
#[derive(Clone, Copy)]
pub(crate) struct Oblique([f64; 3]);

impl Oblique {
    pub(crate) fn along([x, y, z]: [f64; 3]) -> Self {
        let square = y * y + z * z;
        Self([-z / y, -x * y / square, -x * z / square])
    }
}

impl Projection for Oblique {
    #[inline(always)]
    fn project<A: Arithmetic>(&self, math: A, [x, y, z]: [A::Number; 3]) -> [A::Number; 2] {
        let [d12, d22, d23] = self.0;
        [math.scale_add(d12, y, z), math.scale_add(d23, z, math.scale_add(d22, y, x))]
    }
}

/// The draft's basis for integers. It serves every direction but that of the first axis.
#[derive(Clone, Copy)]
pub(crate) struct DivisionFree([f64; 2], [f64; 3]);

impl DivisionFree {
    pub(crate) fn along([x, y, z]: [f64; 3]) -> Self {
        Self([z, -y], [-y * y - z * z, x * y, x * z])
    }
}

impl Projection for DivisionFree {
    #[inline(always)]
    fn project<A: Arithmetic>(&self, math: A, [x, y, z]: [A::Number; 3]) -> [A::Number; 2] {
        let Self([d12, d13], [d21, d22, d23]) = *self;
        [
            math.scale_add(d13, z, math.scale(d12, y)),
            math.scale_add(d23, z, math.scale_add(d22, y, math.scale(d21, x))),
        ]
    }
}

/// Slides each point along the direction until its third coordinate is zero.
#[derive(Clone, Copy)]
pub(crate) struct Shear([f64; 2]);

impl Shear {
    pub(crate) fn along([x, y, z]: [f64; 3]) -> Self {
        Self([-x / z, -y / z])
    }
}

impl Projection for Shear {
    #[inline(always)]
    fn project<A: Arithmetic>(&self, math: A, [x, y, z]: [A::Number; 3]) -> [A::Number; 2] {
        [math.scale_add(self.0[0], z, x), math.scale_add(self.0[1], z, y)]
    }
}
