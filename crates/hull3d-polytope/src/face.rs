//! Views of a hull's faces and triangles.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use crate::{Hull, VertexId};

/// A face of a hull: a position in [`Hull::faces`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FaceId(pub(crate) u32);

impl FaceId {
    /// Its position in [`Hull::faces`].
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// One face of a [`Hull`]: a convex polygon, counter-clockwise seen from outside.
#[derive(Clone, Copy)]
pub struct Face<'a> {
    pub(crate) hull: &'a Hull,
    id: FaceId,
}

impl<'a> Face<'a> {
    #[inline]
    pub(crate) fn new(hull: &'a Hull, id: FaceId) -> Self {
        Self { hull, id }
    }

    /// Its id.
    #[inline]
    pub fn id(self) -> FaceId {
        self.id
    }

    /// Its corners, as vertices of the hull.
    #[inline]
    pub fn vertex_ids(self) -> &'a [VertexId] {
        &self.hull.corners[self.hull.span(self.id)]
    }

    /// Its corners, as input indices. The lowest comes first.
    #[inline]
    pub fn indices(
        self,
    ) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone + 'a {
        self.vertex_ids().iter().map(|vertex| self.hull.vertices[vertex.index()])
    }

    /// Its corners' coordinates.
    #[inline]
    pub fn coordinates(
        self,
    ) -> impl ExactSizeIterator<Item = [f64; 3]> + DoubleEndedIterator + Clone + 'a {
        self.vertex_ids().iter().map(|vertex| self.hull.coordinates[vertex.index()])
    }
}

impl fmt::Debug for Face<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.indices()).finish()
    }
}

/// The iterator of [`Hull::faces`].
#[derive(Clone, Debug)]
pub struct Faces<'a> {
    hull: &'a Hull,
    ids: Range<u32>,
}

impl<'a> Faces<'a> {
    #[inline]
    pub(crate) fn new(hull: &'a Hull) -> Self {
        Self { hull, ids: 0..hull.face_count() as u32 }
    }
}

impl<'a> Iterator for Faces<'a> {
    type Item = Face<'a>;

    #[inline]
    fn next(&mut self) -> Option<Face<'a>> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Face<'a>> {
        self.ids.nth(n).map(|id| Face::new(self.hull, FaceId(id)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ids.size_hint()
    }
}

impl DoubleEndedIterator for Faces<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.ids.next_back().map(|id| Face::new(self.hull, FaceId(id)))
    }
}

impl ExactSizeIterator for Faces<'_> {}
impl FusedIterator for Faces<'_> {}

/// The iterator of [`Hull::triangles`].
#[derive(Clone, Debug)]
pub struct Triangles<'a> {
    faces: Faces<'a>,
    hub: VertexId,
    /// What is left of the current face's corners after the hub.
    rim: &'a [VertexId],
    remaining: usize,
}

impl<'a> Triangles<'a> {
    pub(crate) fn new(hull: &'a Hull) -> Self {
        let remaining = hull.corners.len() - 2 * hull.face_count();
        Self { faces: hull.faces(), hub: VertexId(0), rim: &[], remaining }
    }

    /// The next triangle, as vertices of the hull.
    #[inline]
    pub(crate) fn next_ids(&mut self) -> Option<[VertexId; 3]> {
        while self.rim.len() < 2 {
            let (&hub, rim) = self.faces.next()?.vertex_ids().split_first()?;
            (self.hub, self.rim) = (hub, rim);
        }
        let triangle = [self.hub, self.rim[0], self.rim[1]];
        self.rim = &self.rim[1..];
        self.remaining -= 1;
        Some(triangle)
    }
}

impl Iterator for Triangles<'_> {
    type Item = [usize; 3];

    #[inline]
    fn next(&mut self) -> Option<[usize; 3]> {
        let vertices = &self.faces.hull.vertices;
        Some(self.next_ids()?.map(|vertex| vertices[vertex.index()]))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for Triangles<'_> {}
impl FusedIterator for Triangles<'_> {}
