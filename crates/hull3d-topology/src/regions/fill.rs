//! Which triangles may be added, and adding them.

use std::fmt;

use super::{Link, OpenEdgeId, RegionId, UnfilledRegions};
use crate::PointId;

/// Why a triangle cannot be part of a sphere together with those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IllegalApex {
    /// Sugihara's condition (C1): the apex is neither isolated nor another vertex of the region.
    OutsideRegion,
    /// His condition (C2): a new side exists already, and its free side is not in this region.
    EdgeInUse {
        /// The ends of that side.
        ends: [PointId; 2],
    },
}

impl fmt::Display for IllegalApex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutsideRegion => f.write_str("the apex lies outside the edge's unfilled region"),
            Self::EdgeInUse { ends: [a, b] } => {
                write!(f, "points {a} and {b} are already joined elsewhere")
            }
        }
    }
}

impl std::error::Error for IllegalApex {}

impl UnfilledRegions {
    /// The points that [`fill`](Self::fill) accepts for `edge`: those on its region's boundary
    /// in order, then the isolated ones ascending.
    ///
    /// There is always one. In a region of four or more sides, the two ears at `edge` are blocked
    /// only by edges outside the region, and in a planar graph those would cross.
    pub fn legal_apexes(&self, edge: OpenEdgeId) -> impl Iterator<Item = PointId> + Clone {
        let blocked = self.blocked_side(edge);
        let corners = self.boundary(edge).skip(2).map(|at| self.ends(at)[0]);
        corners.filter(move |&apex| blocked(apex).is_none()).chain(self.isolated.iter().copied())
    }

    /// Adds the triangle `[to, from, apex]` on the edge from `from` to `to`. The region grows a
    /// vertex, loses an ear, splits in two, or closes.
    ///
    /// # Errors
    /// If the apex is not among the [legal](Self::legal_apexes) ones. Nothing is then changed.
    pub fn fill(&mut self, edge: OpenEdgeId, apex: PointId) -> Result<(), IllegalApex> {
        let Link { ends: [from, to], previous, next, .. } = *self.link(edge);
        let region = self.region(edge);
        if let Ok(position) = self.isolated.binary_search(&apex) {
            self.isolated.remove(position);
            let second = OpenEdgeId(self.links.len() as u32 + 1);
            let first = self.open([from, apex], to, [previous, second], region);
            self.open([apex, to], from, [first, next], region);
        } else {
            let leaving = self.boundary(edge).skip(2).find(|&at| self.ends(at)[0] == apex);
            let leaving = leaving.ok_or(IllegalApex::OutsideRegion)?;
            if let Some(ends) = self.blocked_side(edge)(apex) {
                return Err(IllegalApex::EdgeInUse { ends });
            }
            self.cut(edge, leaving);
        }
        self.close(edge);
        self.triangles.push([to, from, apex]);
        Ok(())
    }

    /// For an apex on the boundary, the new side that breaks (C2), if any. Each must be the
    /// boundary edge next to `edge`, or not exist yet.
    fn blocked_side(&self, edge: OpenEdgeId) -> impl Fn(PointId) -> Option<[PointId; 2]> + Clone {
        let Link { ends: [from, to], previous, next, .. } = *self.link(edge);
        let sides = [(from, self.ends(previous)[0]), (to, self.ends(next)[1])]
            .map(|(end, beside)| (end, beside, self.neighbours_of(end)));
        move |apex| {
            sides.iter().find_map(|&(end, beside, joined)| {
                (apex != beside && joined.binary_search(&apex).is_ok()).then_some([end, apex])
            })
        }
    }

    /// Cuts the triangle on `edge` out of its region, where `leaving` starts at the apex. A part
    /// of the region is left beyond each new side that is not a boundary edge.
    fn cut(&mut self, edge: OpenEdgeId, leaving: OpenEdgeId) {
        let Link { ends: [from, to], previous, next, .. } = *self.link(edge);
        let Link { ends: [apex, _], previous: arriving, .. } = *self.link(leaving);
        let region = self.region(edge);
        if leaving == previous {
            self.close(previous);
        } else {
            self.open([from, apex], to, [previous, leaving], region);
        }
        if arriving == next {
            self.close(next);
            self.region_count -= usize::from(leaving == previous);
        } else {
            let side = self.open([apex, to], from, [arriving, next], region);
            if leaving != previous {
                self.relabel(side);
            }
        }
    }

    /// Opens an edge between two others.
    fn open(
        &mut self,
        ends: [PointId; 2],
        opposite: PointId,
        [previous, next]: [OpenEdgeId; 2],
        region: RegionId,
    ) -> OpenEdgeId {
        let edge = OpenEdgeId(self.links.len() as u32);
        let (opposite, region) = (Some(opposite), Some(region));
        self.links.push(Link { ends, opposite, previous, next, region });
        self.links[previous.index()].next = edge;
        // The edge after it may be the one that is opened next.
        if let Some(after) = self.links.get_mut(next.index()) {
            after.previous = edge;
        }
        self.record_edge(ends);
        edge
    }

    fn close(&mut self, edge: OpenEdgeId) {
        self.links[edge.index()].region = None;
        while self.links.get(self.oldest).is_some_and(|link| link.region.is_none()) {
            self.oldest += 1;
        }
    }

    /// Makes the cycle through `edge` a region of its own.
    fn relabel(&mut self, mut edge: OpenEdgeId) {
        let label = Some(self.new_region());
        while self.links[edge.index()].region != label {
            self.links[edge.index()].region = label;
            edge = self.links[edge.index()].next;
        }
    }
}
