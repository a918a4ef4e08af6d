//! The faces that a wrap found.

use hull3d_predicates::PointId;

/// The faces of a hull, in the order in which they were found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Surface {
    corners: Vec<PointId>,
    /// Where each face starts in `corners`, and where the last ends.
    starts: Vec<usize>,
}

impl Surface {
    pub(crate) fn new() -> Self {
        Self { corners: Vec::new(), starts: vec![0] }
    }

    pub(crate) fn push(&mut self, face: &[PointId]) {
        self.corners.extend_from_slice(face);
        self.starts.push(self.corners.len());
    }

    /// The corners of each maximal planar face, counter-clockwise seen from outside.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[PointId]> + Clone {
        self.starts.windows(2).map(|span| &self.corners[span[0]..span[1]])
    }
}
