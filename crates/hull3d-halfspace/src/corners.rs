//! The places of the corners.

use hull3d_polytope::internal::{Dyadic, TwoWord, Vector};
use hull3d_predicates::Instructions;
use hull3d_predicates::internal::architecture;

use crate::planes::Planes;

pub(crate) struct Corner {
    /// The nearest `f64` to each true coordinate.
    pub(crate) rounded: [f64; 3],
    pub(crate) close: Vector<TwoWord>,
}

/// Where each three planes meet, unless that is beyond the range of `f64`.
pub(crate) fn place(planes: &impl Planes, corners: &[[usize; 3]]) -> Option<Vec<Corner>> {
    let mut placed = Vec::with_capacity(corners.len());
    // Products in two words need the fused multiplication that comes with the vector instructions.
    architecture(Instructions::Vector).dispatch(
        #[inline(always)]
        || {
            for &corner in corners {
                placed.push(closely(planes, corner).or_else(|| exactly(planes, corner))?);
            }
            Some(())
        },
    )?;
    Some(placed)
}

#[inline(always)]
fn closely(planes: &impl Planes, corner: [usize; 3]) -> Option<Corner> {
    let (Vector([x, y, z]), weight) = planes.corner::<TwoWord>(corner);
    let (x, y, z) = (x.over(&weight), y.over(&weight), z.over(&weight));
    Some(Corner { rounded: [x.nearest()?, y.nearest()?, z.nearest()?], close: Vector([x, y, z]) })
}

#[inline(never)]
fn exactly(planes: &impl Planes, corner: [usize; 3]) -> Option<Corner> {
    let (Vector(point), weight) = planes.corner::<Dyadic>(corner);
    let [x, y, z] = point.map(|x| TwoWord::of_quotient(&x, &weight));
    let point = [x?, y?, z?];
    Some(Corner { rounded: point.map(|x| x.0), close: Vector(point.map(|x| x.1)) })
}
