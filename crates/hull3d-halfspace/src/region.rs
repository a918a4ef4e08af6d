//! The result.

use hull3d_polytope::Dimension;
use hull3d_polytope::internal::{Dyadic, Number};

use crate::corners::place;
use crate::lattice::{Lattice, Rings};
use crate::measure::{self, fan};
use crate::planes::Planes;

/// What some halfspaces or two hulls have in common: a convex polytope whose corners are rational.
///
/// Its dimension, its faces and the number of its corners are exact. Only the coordinates are rounded,
/// so a face can be slightly bent, and corners that nearly meet can coincide. For queries, or a mesh
/// that is convex as it stands, take the hull of the [`coordinates`](Self::coordinates).
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    dimension: Dimension,
    coordinates: Vec<[f64; 3]>,
    faces: Rings,
    volume: f64,
    area: f64,
}

impl Region {
    pub(crate) fn empty() -> Self {
        let (coordinates, faces) = Default::default();
        Self { dimension: Dimension::Empty, coordinates, faces, volume: 0.0, area: 0.0 }
    }

    /// There is none if a corner is beyond the range of `f64`.
    pub(crate) fn of(planes: &impl Planes, lattice: &Lattice) -> Option<Self> {
        let (dimension, corners) = (lattice.dimension(), place(planes, &lattice.corners)?);
        let mut order = Vec::from_iter(corners.iter().map(|corner| corner.rounded).zip(0_u32..));
        order.sort_unstable_by(|(a, i), (b, j)| {
            let by_planes = || lattice.corners[*i as usize].cmp(&lattice.corners[*j as usize]);
            let by_axis = |axis: usize| a[axis].total_cmp(&b[axis]);
            by_axis(0).then_with(|| by_axis(1)).then_with(|| by_axis(2)).then_with(by_planes)
        });
        let mut names = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&(_, corner), name)| names[corner as usize] = name);

        // Rings start at their lowest corners before they are measured, so that the rounding of the
        // measures does not depend on how the region was found either.
        let (mut faces, mut ring) = (Rings::default(), Vec::new());
        faces.corners.reserve(lattice.rings.corners.len());
        for face in lattice.faces() {
            ring.extend(face.iter().map(|&corner| names[corner as usize]));
            let lowest = (0..ring.len()).min_by_key(|&i| ring[i]).unwrap_or(0);
            ring.rotate_left(lowest);
            if dimension == Dimension::Polygon && ring.get(1) > ring.last() {
                ring[1..].reverse();
            }
            faces.push(ring.drain(..));
        }
        let unsorted = || order.iter().map(|&(_, corner)| corner as usize);
        let close = Vec::from_iter(unsorted().map(|corner| corners[corner].close));
        let [volume, area] =
            measure::closely(dimension, &close, faces.iter()).unwrap_or_else(|| {
                let exact = Vec::from_iter(unsorted().map(|i| planes.corner(lattice.corners[i])));
                [Dimension::Solid, Dimension::Polygon].map(|wanted| {
                    let wanted = if dimension >= wanted { wanted } else { Dimension::Empty };
                    measure::exactly(wanted, &exact, faces.iter().flat_map(fan))
                        .over(&Dyadic::of(1.0))
                })
            });
        let coordinates = order.iter().map(|&(point, _)| point).collect();
        Some(Self { dimension, coordinates, faces, volume, area })
    }

    /// Whether this is a solid, something flatter or nothing.
    pub fn dimension(&self) -> Dimension {
        self.dimension
    }

    /// The corners, sorted by x, then y, then z. Each coordinate is the nearest `f64` to the true one.
    pub fn coordinates(&self) -> &[[f64; 3]] {
        &self.coordinates
    }

    /// The faces, as positions among the coordinates, in the order of the planes that they lie in.
    ///
    /// Each is a maximal polygon that starts at its lowest position and runs counter-clockwise seen from
    /// outside. A flat region has one face, which runs towards the lower of that corner's neighbours.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[u32]> + DoubleEndedIterator + Clone {
        self.faces.iter()
    }

    /// The faces cut into fans from their first corners.
    pub fn triangles(&self) -> impl Iterator<Item = [u32; 3]> + Clone {
        self.faces.iter().flat_map(fan)
    }

    /// The volume, within 1e-12 of the true value, relatively, however thin the region is. It is 0 for a
    /// flat one, and 0 or infinite where the true value is out of the range of `f64`.
    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// The area, as accurate as the volume. A polygon counts one side.
    pub fn area(&self) -> f64 {
        self.area
    }
}
