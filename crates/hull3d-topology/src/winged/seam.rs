//! Joining two surfaces by a band of triangles, and reclaiming what the band hides.
//!
//! The whole seam is known before a link changes. So a vertex that it meets twice, or an edge
//! that it follows on both sides, needs no care.

use std::mem::replace;

use super::{Turn, VACANT, WingedEdgeId, WingedEdgeMesh};
use crate::{PointId, TopologyError};

/// One of the two surfaces that a seam joins. Seen from outside with the upper one on top, the
/// seam runs to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SeamSide {
    /// The surface on the seam's right hand.
    Lower,
    /// The surface on the seam's left hand.
    Upper,
}

impl SeamSide {
    /// Both sides, in the order of every pair that has an entry for each.
    pub const BOTH: [Self; 2] = [Self::Lower, Self::Upper];

    /// The way round a vertex of this side from the edge by which the seam arrives, through the
    /// edges that it hides, to the edge by which it leaves.
    #[inline(always)]
    pub const fn turn(self) -> Turn {
        match self {
            Self::Lower => Turn::Clockwise,
            Self::Upper => Turn::CounterClockwise,
        }
    }

    #[inline(always)]
    const fn other(self) -> Self {
        match self {
            Self::Lower => Self::Upper,
            Self::Upper => Self::Lower,
        }
    }
}

/// A closed band of triangles between two surfaces. Each triangle has two bridges from one surface
/// to the other, and one rim edge that lies on either. Its memory serves one seam after another.
#[derive(Clone, Debug, Default)]
pub struct Seam {
    first_bridge: [PointId; 2],
    anchors: [Option<WingedEdgeId>; 2],
    rim: Vec<(SeamSide, WingedEdgeId)>,
    last_rim: [Option<WingedEdgeId>; 2],
    bridges: Vec<WingedEdgeId>,
    hidden: [Vec<WingedEdgeId>; 2],
}

impl Seam {
    /// Starts afresh at the bridge between a lower and an upper vertex. `anchors` has any edge of
    /// each surface, or `None` for one that is a lone vertex.
    #[inline]
    pub fn start(&mut self, bridge: [PointId; 2], anchors: [Option<WingedEdgeId>; 2]) {
        (self.first_bridge, self.anchors, self.last_rim) = (bridge, anchors, [None; 2]);
        self.rim.clear();
        self.bridges.clear();
    }

    /// Adds the triangle that moves one end of the latest bridge along `edge`.
    #[inline]
    pub fn push(&mut self, side: SeamSide, edge: WingedEdgeId) {
        self.rim.push((side, edge));
        self.last_rim[side as usize] = Some(edge);
    }

    /// How many triangles it has, and so how many bridges.
    #[inline]
    pub fn triangle_count(&self) -> usize {
        self.rim.len()
    }

    /// Once it is sewn, the bridge before each triangle, from the lower surface to the upper.
    #[inline]
    pub fn bridges(&self) -> &[WingedEdgeId] {
        &self.bridges
    }
}

impl WingedEdgeMesh {
    /// Joins two different surfaces along `seam`, and returns how many hidden edges it reclaimed.
    /// The outline is left for the caller to link.
    ///
    /// # Errors
    /// If the seam is not closed or crosses itself. The two surfaces are then beyond repair.
    pub fn sew(&mut self, seam: &mut Seam) -> Result<usize, TopologyError> {
        self.cut(seam)?;
        let free_before = self.free.len();
        for side in SeamSide::BOTH {
            self.reclaim(&mut seam.hidden[side as usize], side.turn());
        }
        let reclaimed = self.free.len() - free_before;
        self.stitch(seam);
        Ok(reclaimed)
    }

    /// At each vertex of the rim, unlinks the edges between the seam's arrival and its departure.
    ///
    /// If no link is cut twice, no rim edge lies in those gaps. Each side's rim is then the
    /// boundary of one face of the graph of its edges: a disc, which is what the seam hides.
    fn cut(&mut self, seam: &mut Seam) -> Result<(), TopologyError> {
        if seam.rim.len() < 3 {
            return Err(TopologyError::at(seam.first_bridge[0], "the seam is too short"));
        }
        let mut arrivals = [WingedEdgeId::NONE; 2];
        for (side, start) in seam.first_bridge.into_iter().enumerate() {
            seam.hidden[side].clear();
            match seam.last_rim[side] {
                Some(last) if self.destination(last) == start => arrivals[side] = last,
                Some(_) => return Err(TopologyError::at(start, "the seam does not return")),
                // One vertex is all that survives of this side (Day's figure 17).
                None => seam.hidden[side].extend(seam.anchors[side]),
            }
        }
        for &(side, departure) in &seam.rim {
            let mut edge = replace(&mut arrivals[side as usize], departure).reversed();
            loop {
                let end = &mut self.ends[edge.index()];
                edge = replace(&mut end.wings[side.turn() as usize], WingedEdgeId::NONE);
                if edge == departure {
                    break;
                } else if edge == WingedEdgeId::NONE {
                    return Err(TopologyError::at(end.vertex, "the seam breaks or crosses itself"));
                }
                seam.hidden[side as usize].push(edge);
            }
        }
        Ok(())
    }

    /// Frees the `pending` edges and all that they lead to. The cuts keep this off the rim.
    fn reclaim(&mut self, pending: &mut Vec<WingedEdgeId>, turn: Turn) {
        while let Some(edge) = pending.pop() {
            if self.origin(edge) == VACANT {
                continue;
            }
            self.free.push(edge);
            for end in [edge, edge.reversed()] {
                let end = &mut self.ends[end.index()];
                end.vertex = VACANT;
                if end.wings[turn as usize] != WingedEdgeId::NONE {
                    pending.push(end.wings[turn as usize]);
                }
            }
        }
    }

    /// Makes the bridges, and links the three corners of each triangle.
    fn stitch(&mut self, seam: &mut Seam) {
        let mut vertices = seam.first_bridge;
        seam.bridges.clear();
        seam.bridges.extend(seam.rim.iter().map(|&(side, edge)| {
            let bridge = self.add_edge(vertices);
            vertices[side as usize] = self.destination(edge);
            bridge
        }));
        let mut after = seam.bridges[0];
        for (&(side, edge), &before) in seam.rim.iter().zip(&seam.bridges).rev() {
            // Both bridges, pointing away from the rim edge.
            let [from, to] = [before, after].map(|bridge| WingedEdgeId(bridge.0 ^ side as u32));
            self.link(from, side.turn(), edge);
            self.link(edge.reversed(), side.turn(), to);
            self.link(from.reversed(), side.other().turn(), to.reversed());
            after = before;
        }
    }
}
