//! Which face lies across each edge.
//!
//! A *side* is a position in the hull's list of corners. It stands for the edge that leaves that
//! corner, as its face runs along it.

use std::ops::Range;

use crate::{FaceId, Hull, VertexId};

/// Items grouped by a small key.
#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    starts: Vec<u32>,
    pub(crate) items: Vec<T>,
}

impl<T: Copy + Default + Ord> Groups<T> {
    /// Groups the entries by their keys, which are below `keys`, and sorts each group.
    pub(crate) fn new(keys: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; keys + 1];
        entries.clone().for_each(|(key, _)| starts[key] += 1);
        (0..keys).for_each(|key| starts[key + 1] += starts[key]);
        let mut items = vec![T::default(); starts[keys] as usize];
        for (key, item) in entries {
            starts[key] -= 1;
            items[starts[key] as usize] = item;
        }
        starts.windows(2).for_each(|w| items[w[0] as usize..w[1] as usize].sort_unstable());
        Self { starts, items }
    }

    #[inline]
    pub(crate) fn span(&self, key: usize) -> Range<usize> {
        self.starts[key] as usize..self.starts[key + 1] as usize
    }

    #[inline]
    pub(crate) fn group(&self, key: usize) -> &[T] {
        &self.items[self.span(key)]
    }
}

/// One face's run along an edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    pub(crate) position: usize,
    pub(crate) face: FaceId,
    pub(crate) ends: [VertexId; 2],
}

impl Hull {
    /// The sides of a face, in order.
    #[inline]
    pub(crate) fn sides_of(&self, face: FaceId) -> impl ExactSizeIterator<Item = Side> + Clone {
        let Range { start, end } = self.span(face);
        (start..end).map(move |position| {
            let next = if position + 1 == end { start } else { position + 1 };
            Side { position, face, ends: [self.corners[position], self.corners[next]] }
        })
    }

    /// The sides of all faces, by position.
    pub(crate) fn sides(&self) -> impl Iterator<Item = Side> + Clone {
        self.faces().flat_map(|face| self.sides_of(face.id()))
    }
}

/// The adjacency of a solid's faces.
#[derive(Clone, Debug)]
pub(crate) struct Links {
    /// For each side, the one that runs the other way.
    twins: Vec<u32>,
    faces: Vec<FaceId>,
}

impl Links {
    /// Pairs the sides, or finds an edge along which there does not run exactly one each way.
    pub(crate) fn new(hull: &Hull) -> Result<Self, [VertexId; 2]> {
        let by_lower_end = Groups::new(
            hull.vertices.len(),
            hull.sides().map(|Side { position, ends: [from, to], .. }| {
                (from.min(to).index(), (from.max(to), position as u32))
            }),
        );
        let mut twins = vec![0; hull.corners.len()];
        for lower in 0..hull.vertices.len() {
            for edge in by_lower_end.group(lower).chunk_by(|a, b| a.0 == b.0) {
                match *edge {
                    [(_, a), (_, b)] if hull.corners[a as usize] != hull.corners[b as usize] => {
                        (twins[a as usize], twins[b as usize]) = (b, a);
                    }
                    _ => return Err([VertexId(lower as u32), edge[0].0]),
                }
            }
        }
        Ok(Self { twins, faces: hull.sides().map(|side| side.face).collect() })
    }

    #[inline]
    pub(crate) fn twin(&self, side: usize) -> usize {
        self.twins[side] as usize
    }

    #[inline]
    pub(crate) fn face(&self, side: usize) -> FaceId {
        self.faces[side]
    }

    /// The face on the other side of a side's edge.
    #[inline]
    pub(crate) fn across(&self, side: usize) -> FaceId {
        self.face(self.twin(side))
    }

    /// The side before this one in its face.
    #[inline]
    pub(crate) fn previous(&self, hull: &Hull, side: usize) -> usize {
        let span = hull.span(self.face(side));
        if side == span.start { span.end - 1 } else { side - 1 }
    }
}
