//! The size of a region, from its true corners.
//!
//! Faces are cut into fans, and the volume into cones from the first corner. No term is negative, so
//! each needs only a small relative error.

use hull3d_polytope::Dimension;
use hull3d_polytope::internal::{
    Dyadic, Estimate, Number, TOLERANCE, TwoWord, Vector, accurate_quotients, sums,
};

use crate::planes::Row;

/// Triangles that cut a face from its first corner.
pub(crate) fn fan(ring: &[u32]) -> impl Iterator<Item = [u32; 3]> + Clone {
    ring[1..].windows(2).map(|rim| [ring[0], rim[0], rim[1]])
}

/// The triangles of a face whose normals are added in a row. Errors grow with their number.
const RUN: usize = 16;

/// The volume and area, if floating point finds each within 1e-12.
pub(crate) fn closely<'a>(
    dimension: Dimension,
    corners: &[Vector<TwoWord>],
    faces: impl Iterator<Item = &'a [u32]>,
) -> Option<[f64; 2]> {
    let between = |from: u32, to: u32| {
        let (a, b) = (&corners[from as usize].0, &corners[to as usize].0);
        Vector([b[0].rough_minus(&a[0]), b[1].rough_minus(&a[1]), b[2].rough_minus(&a[2])])
    };
    let runs = faces.flat_map(|ring| {
        let run = move |start: usize| (ring[0], &ring[start..ring.len().min(start + RUN + 1)]);
        (1..ring.len() - 1).step_by(RUN).map(run)
    });
    let [volume, area] = sums(runs.map(|(hub, rim)| {
        let mut normal = Vector::of([0.0; 3]);
        for side in rim.windows(2) {
            normal = normal.plus(&between(hub, side[0]).cross(&between(side[0], side[1])));
        }
        [normal.dot(&between(0, hub)), normal.length().times(&Estimate::of(3.0))]
    }));
    let volume = if dimension == Dimension::Solid { volume } else { Estimate::of(0.0) };
    accurate_quotients(([volume, area], Estimate::of(6.0)), [0.0; 2], TOLERANCE)
}

/// The count, length, area or volume of a shape, as `dimension` asks. It is within 1e-15, and cannot
/// be out of range. The shape must have at least that dimension.
pub(crate) fn exactly(
    dimension: Dimension,
    corners: &[Row<Dyadic>],
    triangles: impl Iterator<Item = [u32; 3]>,
) -> Dyadic {
    let between = |from: u32, to: u32| {
        let ((p, u), (q, v)) = (&corners[from as usize], &corners[to as usize]);
        (q.times(u).minus(&p.times(v)), u.times(v))
    };
    let length =
        |(vector, weight): Row<Dyadic>| vector.dot(&vector).divided(&weight.times(&weight)).sqrt();
    let normals = triangles.map(|[a, b, c]| {
        let ((p, u), (q, v)) = (between(a, b), between(b, c));
        (a, (p.cross(&q), u.times(&v)))
    });
    let cone = |(hub, (normal, weight)): (u32, Row<Dyadic>)| {
        let (rise, scale) = between(0, hub);
        [normal.dot(&rise).divided(&weight.times(&scale))]
    };
    match dimension {
        Dimension::Empty => Dyadic::of(0.0),
        Dimension::Point => Dyadic::of(1.0),
        Dimension::Segment => length(between(0, 1)),
        Dimension::Polygon => sums(normals.map(|n| [length(n.1)]))[0].times(&Dyadic::of(0.5)),
        Dimension::Solid => sums(normals.map(cone))[0].divided(&Dyadic::of(6.0)),
    }
}
