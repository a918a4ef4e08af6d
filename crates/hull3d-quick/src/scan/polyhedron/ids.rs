//! Half-edges, and the names of edges and faces.

/// A half-edge. Twins are stored as a pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct EdgeId(pub(super) u16);

/// A face, by the slot of its plane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct FaceId(pub(super) u16);

impl EdgeId {
    #[inline(always)]
    pub(super) fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl From<EdgeId> for usize {
    #[inline(always)]
    fn from(id: EdgeId) -> Self {
        id.0.into()
    }
}

impl From<FaceId> for usize {
    #[inline(always)]
    fn from(id: FaceId) -> Self {
        id.0.into()
    }
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(8))]
pub(super) struct HalfEdge {
    /// The number of its corner: how many points went in before that.
    pub(super) origin: u16,
    pub(super) next: EdgeId,
    pub(super) previous: EdgeId,
    pub(super) face: FaceId,
}
