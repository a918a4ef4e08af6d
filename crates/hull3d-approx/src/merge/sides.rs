//! Which face of a solid lies across each edge.
//!
//! A *side* is a face's run along one edge. They are numbered face after face.

use std::ops::Range;

use hull3d_polytope::Hull;

use crate::twins::twins;

pub(super) struct Sides {
    ends: Vec<[u32; 2]>,
    twins: Vec<u32>,
    /// For each side, the corner that follows its twin.
    opposites: Vec<u32>,
    /// Where each face's sides start, and where the last one's end.
    starts: Vec<u32>,
}

impl Sides {
    pub(super) fn new(hull: &Hull) -> Self {
        let (vertices, faces) = (hull.vertices().len(), hull.faces().len());
        let mut ends = Vec::with_capacity(2 * (vertices + faces - 2));
        let mut starts = Vec::with_capacity(faces + 1);
        starts.push(0);
        for ring in hull.faces().map(|face| face.vertex_ids()) {
            let corner = |i: usize| ring[i].index() as u32;
            let last = ring.len() - 1;
            ends.extend([[corner(0), corner(1)], [corner(1), corner(2)]]);
            (2..last).for_each(|i| ends.push([corner(i), corner(i + 1)]));
            ends.push([corner(last), corner(0)]);
            starts.push(ends.len() as u32);
        }
        let twins = twins(vertices, &ends);
        let mut opposites = vec![0; ends.len()];
        for span in starts.windows(2) {
            let (start, end) = (span[0] as usize, span[1] as usize);
            let mut before = twins[end - 1];
            for (&twin, &[_, to]) in twins[start..end].iter().zip(&ends[start..end]) {
                opposites[before as usize] = to;
                before = twin;
            }
        }
        Self { ends, twins, opposites, starts }
    }

    /// The face of each side.
    pub(super) fn faces(&self) -> Vec<u32> {
        let mut faces = vec![0; self.ends.len()];
        (0..self.starts.len() - 1).for_each(|face| faces[self.of(face)].fill(face as u32));
        faces
    }

    #[inline(always)]
    pub(super) fn of(&self, face: usize) -> Range<usize> {
        self.starts[face] as usize..self.starts[face + 1] as usize
    }

    #[inline(always)]
    pub(super) fn ends(&self, side: usize) -> [usize; 2] {
        let [from, to] = self.ends[side];
        [from as usize, to as usize]
    }

    #[inline(always)]
    pub(super) fn twin(&self, side: usize) -> usize {
        self.twins[side] as usize
    }

    /// A corner of the face across a side that is not on it.
    #[inline(always)]
    pub(super) fn opposite(&self, side: usize) -> usize {
        self.opposites[side] as usize
    }

    /// The corner that follows a side's end in its own face.
    #[inline(always)]
    pub(super) fn beyond(&self, side: usize) -> usize {
        self.opposite(self.twin(side))
    }
}
