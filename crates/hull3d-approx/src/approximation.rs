//! The result.

use std::fmt;

use hull3d_polytope::{Dimension, FacePlane, Hull};

use crate::subset::Subset;

/// A face: positions among the kept vertices, and a plane.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Polygon {
    pub(crate) ring: Vec<usize>,
    pub(crate) plane: FacePlane,
}

/// A closed surface of some of a hull's vertices, with faces that are nearly planar.
///
/// Vertices and faces are ordered as those of a [`Hull`] are, and the same hull and limits always
/// give the same result.
#[derive(Clone, Debug, PartialEq)]
pub struct Approximation {
    hull: Hull,
    faces: Vec<Polygon>,
    error: f64,
}

impl Approximation {
    pub(crate) fn new(subset: Subset, mut faces: Vec<Polygon>, error: f64) -> Self {
        for Polygon { ring, .. } in &mut faces {
            let lowest = (0..ring.len()).min_by_key(|&i| ring[i]).unwrap_or(0);
            ring.rotate_left(lowest);
        }
        faces.sort_unstable_by(|a, b| a.ring.cmp(&b.ring));
        Self { hull: subset.into_hull(), faces, error }
    }

    /// The error reached, as a distance. It bounds all of these:
    ///
    /// - how far a corner is from its face's plane;
    /// - how far an input point is outside any face's plane;
    /// - how far an input point is from the [`hull`](Self::hull) of the kept vertices or, if the
    ///   result is a polygon, from that polygon laid in its plane.
    ///
    /// It is at most the tolerance, unless the vertex budget forced more. Planes are rounded,
    /// which can add 1e-12 of the hull's size to distances from them.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// Whether this is a solid or something flatter. It can be lower than the exact hull's.
    pub fn dimension(&self) -> Dimension {
        if self.faces.len() == 1 { Dimension::Polygon } else { self.hull.dimension() }
    }

    /// The input indices of the kept vertices, ascending.
    pub fn vertices(&self) -> &[usize] {
        self.hull.vertices()
    }

    /// The coordinates of each of [`vertices`](Self::vertices), exactly as they were given.
    pub fn coordinates(&self) -> &[[f64; 3]] {
        self.hull.coordinates()
    }

    /// The faces, in lexicographic order.
    pub fn faces(
        &self,
    ) -> impl ExactSizeIterator<Item = MergedFace<'_>> + DoubleEndedIterator + Clone {
        self.faces.iter().map(|polygon| MergedFace { hull: &self.hull, polygon })
    }

    /// The faces cut into triangles, as input indices. Those of a solid are exactly convex.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + Clone {
        self.mesh().1.into_iter().map(|triangle| triangle.map(|i| self.vertices()[i as usize]))
    }

    /// A compact mesh for an engine: the [`coordinates`](Self::coordinates), and the
    /// [`triangles`](Self::triangles) as positions among them.
    pub fn mesh(&self) -> (Vec<[f64; 3]>, Vec<[u32; 3]>) {
        let [Polygon { ring, .. }] = &self.faces[..] else { return self.hull.mesh() };
        let fan = ring[1..].windows(2).map(|pair| [ring[0], pair[0], pair[1]].map(|i| i as u32));
        (self.coordinates().to_vec(), fan.collect())
    }

    /// The volume within the triangles; 0 unless this is a solid.
    pub fn volume(&self) -> f64 {
        if self.dimension() == Dimension::Solid { self.hull.volume() } else { 0.0 }
    }

    /// The area. A polygon counts one side.
    pub fn area(&self) -> f64 {
        // The corners of a flattened polygon have a thin solid for their hull, which has two sides.
        self.hull.area() / if self.dimension() == self.hull.dimension() { 1.0 } else { 2.0 }
    }

    /// The exact hull of the kept vertices, under their input indices: for queries, the centroid
    /// and the inertia. Its faces are not merged, and that of a polygon can be a thin solid.
    pub fn hull(&self) -> &Hull {
        &self.hull
    }
}

/// One face of an [`Approximation`]: a convex polygon but for the error, counter-clockwise seen
/// from outside.
#[derive(Clone, Copy)]
pub struct MergedFace<'a> {
    hull: &'a Hull,
    polygon: &'a Polygon,
}

impl<'a> MergedFace<'a> {
    /// Its corners, as positions in [`Approximation::vertices`].
    pub fn positions(
        self,
    ) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone + 'a {
        self.polygon.ring.iter().copied()
    }

    /// Its corners, as input indices. The lowest comes first.
    pub fn indices(
        self,
    ) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone + 'a {
        self.positions().map(|i| self.hull.vertices()[i])
    }

    /// Its corners' coordinates.
    pub fn coordinates(
        self,
    ) -> impl ExactSizeIterator<Item = [f64; 3]> + DoubleEndedIterator + Clone + 'a {
        self.positions().map(|i| self.hull.coordinates()[i])
    }

    /// The plane that the error is measured from.
    pub fn plane(self) -> FacePlane {
        self.polygon.plane
    }
}

impl fmt::Debug for MergedFace<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.indices()).finish()
    }
}
