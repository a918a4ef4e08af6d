//! The finished hull.

use crate::indexes::Indexes;
use crate::{Face, FaceId, Faces, Triangles};

/// The dimension of the least flat that holds all the points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Dimension {
    /// There are no points.
    Empty,
    /// All points are equal.
    Point,
    /// All points lie on a line.
    Segment,
    /// All points lie in a plane.
    Polygon,
    /// The hull has an interior.
    Solid,
}

impl Dimension {
    /// The dimension as a number from 0 to 3, unless the hull is empty.
    pub fn number(self) -> Option<u8> {
        (self as u8).checked_sub(1)
    }
}

/// A vertex of a hull: a position in [`Hull::vertices`] and [`Hull::coordinates`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(pub(crate) u32);

impl VertexId {
    /// Its position in [`Hull::vertices`] and [`Hull::coordinates`].
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The exact convex hull of some points, in canonical form.
///
/// - The vertices are exactly the extreme points. Of equal points the lowest index stands, and
///   -0 equals 0.
/// - The faces are maximal planar polygons without collinear corners. Each runs counter-clockwise
///   seen from outside and starts at its lowest index, and they are sorted lexicographically.
/// - A [`Polygon`](Dimension::Polygon) has one face, which runs from its lowest index towards the
///   lower of that corner's neighbours. Hulls of lower dimension have none.
///
/// So two hulls of the same input are equal, however they were found.
#[derive(Clone, Debug, PartialEq)]
pub struct Hull {
    pub(crate) dimension: Dimension,
    pub(crate) point_count: usize,
    pub(crate) vertices: Vec<usize>,
    pub(crate) coordinates: Vec<[f64; 3]>,
    /// The corners of all faces, one face after another.
    pub(crate) corners: Vec<VertexId>,
    /// Where each face starts in `corners`, and where the last ends. Empty if all are triangles.
    pub(crate) starts: Vec<u32>,
    pub(crate) indexes: Indexes,
}

impl Hull {
    #[inline]
    pub(crate) fn new(
        dimension: Dimension,
        point_count: usize,
        vertices: Vec<usize>,
        coordinates: Vec<[f64; 3]>,
        starts: Vec<u32>,
        corners: Vec<VertexId>,
    ) -> Self {
        let indexes = Indexes::default();
        Self { dimension, point_count, vertices, coordinates, corners, starts, indexes }
    }

    /// Whether this is a solid or something flatter.
    #[inline]
    pub fn dimension(&self) -> Dimension {
        self.dimension
    }

    /// How many points this is the hull of.
    #[inline]
    pub fn point_count(&self) -> usize {
        self.point_count
    }

    /// The input indices of the extreme points, ascending.
    #[inline]
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }

    /// The coordinates of each of [`vertices`](Self::vertices), exactly as they were given.
    #[inline]
    pub fn coordinates(&self) -> &[[f64; 3]] {
        &self.coordinates
    }

    /// The faces, in lexicographic order.
    #[inline]
    pub fn faces(&self) -> Faces<'_> {
        Faces::new(self)
    }

    /// The face with this id.
    ///
    /// # Panics
    /// If the id is from another hull and out of range here.
    #[inline]
    pub fn face(&self, id: FaceId) -> Face<'_> {
        assert!(id.index() < self.face_count(), "this hull has no face {}", id.index());
        Face::new(self, id)
    }

    /// The faces cut into fans from their first corners, as input indices.
    #[inline]
    pub fn triangles(&self) -> Triangles<'_> {
        Triangles::new(self)
    }

    /// A compact mesh for an engine: the [`coordinates`](Self::coordinates), and the
    /// [`triangles`](Self::triangles) as positions among them.
    pub fn mesh(&self) -> (Vec<[f64; 3]>, Vec<[u32; 3]>) {
        let mut fans = self.triangles();
        let mut triangles = Vec::with_capacity(fans.len());
        triangles.extend(std::iter::from_fn(|| Some(fans.next_ids()?.map(|corner| corner.0))));
        (self.coordinates.clone(), triangles)
    }

    /// The input indices of the points that are not vertices, ascending.
    pub(crate) fn other_points(&self) -> impl Iterator<Item = usize> {
        let mut vertices = self.vertices.iter().peekable();
        (0..self.point_count).filter(move |point| vertices.next_if_eq(&point).is_none())
    }

    #[inline]
    pub(crate) fn point(&self, vertex: VertexId) -> [f64; 3] {
        self.coordinates[vertex.index()]
    }

    /// A face's first three corners, which span its plane.
    #[inline]
    pub(crate) fn spanning_corners(&self, face: FaceId) -> [VertexId; 3] {
        let start = self.span(face).start;
        [self.corners[start], self.corners[start + 1], self.corners[start + 2]]
    }

    #[inline]
    pub(crate) fn spanning_points(&self, face: FaceId) -> [[f64; 3]; 3] {
        let [a, b, c] = self.spanning_corners(face);
        [self.point(a), self.point(b), self.point(c)]
    }

    #[inline]
    pub(crate) fn face_count(&self) -> usize {
        self.starts.len().checked_sub(1).unwrap_or(self.corners.len() / 3)
    }

    /// The positions of a face's corners in `corners`.
    #[inline]
    pub(crate) fn span(&self, face: FaceId) -> std::ops::Range<usize> {
        let i = face.index();
        if self.starts.is_empty() {
            3 * i..3 * i + 3
        } else {
            self.starts[i] as usize..self.starts[i + 1] as usize
        }
    }
}
