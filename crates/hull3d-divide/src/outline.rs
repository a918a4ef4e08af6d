//! The 2D merge (Day, section 3.4). A line that supports two outlines is an edge of their merged
//! hull, and so gives the wrapping a place to start.

use hull3d_predicates::{Kernel, PointId};
use hull3d_topology::{Turn, WingedEdgeId};

use crate::error::Fault;
use crate::view::{Corner, Flank, Outline, View};

/// The right and the left supporting line: Day's `erit` and `elef`. Like the outline they run
/// counter-clockwise, so the right one rises from the lower hull and the left one comes back.
pub(crate) struct Supports {
    pub(crate) right: Support,
    pub(crate) left: Support,
}

pub(crate) struct Support {
    pub(crate) line: Line,
    /// The edge of the old outline that leads to the line's start.
    approach: Option<WingedEdgeId>,
    /// The outermost corner of both hulls on this flank.
    outermost: Corner,
}

/// A line from a corner of one outline to a corner of the other.
#[derive(Clone, Copy)]
pub(crate) struct Line {
    pub(crate) start: Corner,
    pub(crate) finish: Corner,
}

#[derive(Clone, Copy)]
enum End {
    Start,
    Finish,
}

impl Line {
    #[inline]
    fn end(&mut self, end: End) -> &mut Corner {
        match end {
            End::Start => &mut self.start,
            End::Finish => &mut self.finish,
        }
    }
}

impl<K: Kernel> View<'_, K> {
    /// The first half of `merge_2d`, for two hulls of so many `points` in all.
    pub(crate) fn supporting_lines(
        &mut self,
        [lower, upper]: [Outline; 2],
        points: usize,
    ) -> Result<Supports, Fault> {
        let right = Line { start: lower.rightmost, finish: upper.rightmost };
        let left = Line { start: upper.leftmost, finish: lower.leftmost };
        Ok(Supports {
            right: self.supporting_line(Flank::Right, right, points)?,
            left: self.supporting_line(Flank::Left, left, points)?,
        })
    }

    /// `sup_line_fwd` and `sup_line_bwd`: improves the line between the outermost corners.
    fn supporting_line(
        &mut self,
        flank: Flank,
        mut line: Line,
        points: usize,
    ) -> Result<Support, Fault> {
        // The front is the hull that reaches less far.
        let (front, back, turn) = if self.is_beyond(flank, line.finish, line.start)? {
            (End::Start, End::Finish, Turn::Clockwise)
        } else {
            (End::Finish, End::Start, Turn::CounterClockwise)
        };
        let outermost = *line.end(back);
        // The front advances as far as it can for each single advance of the back, so that neither
        // overshoots. Only an outline that the cotangent test has spoilt allows so many moves.
        for _ in 0..=points {
            let improvable =
                self.advance(&mut line, front, turn)? || self.advance(&mut line, back, turn)?;
            if !improvable {
                let approach =
                    self.step(line.start, Turn::Clockwise)?.and_then(|corner| corner.edge);
                return Ok(Support { line, approach, outermost });
            }
        }
        Err(Fault::BrokenSeam(outermost.vertex))
    }

    /// Moves one `end` to its next corner if that lies outside the line, and says whether it did.
    #[inline(always)]
    fn advance(&mut self, line: &mut Line, end: End, turn: Turn) -> Result<bool, Fault> {
        let Some(next) = self.step(*line.end(end), turn)? else { return Ok(false) };
        let is_outside = self.on_left([line.finish.vertex, line.start.vertex], next.vertex)?;
        if is_outside {
            *line.end(end) = next;
        }
        Ok(is_outside)
    }

    /// The second half of `merge_2d`: links the supporting lines, which are now among the `bridges`
    /// of the sewn seam, into one outline.
    pub(crate) fn join_outlines(
        &mut self,
        Supports { right, left }: &Supports,
        bridges: &[WingedEdgeId],
    ) -> Result<Outline, Fault> {
        // Every bridge rises, and the wrapping began at the right line.
        let (lower, upper) = (left.line.finish.vertex, left.line.start.vertex);
        let is_left =
            |e: &&_| self.mesh.origin(**e) == lower && self.mesh.destination(**e) == upper;
        let left_edge = bridges.iter().find(is_left).ok_or(Fault::BrokenSeam(lower))?.reversed();
        let right_edge = bridges[0];

        self.link_across((left, left_edge), (right, right_edge))?;
        self.link_across((right, right_edge), (left, left_edge))?;

        // An outermost corner from which a supporting line starts is now left by that line.
        let select_edge = |Corner { vertex, edge }| {
            let new = [right_edge, left_edge].into_iter().find(|&e| self.mesh.origin(e) == vertex);
            Ok(self.corner_of(self.surviving(new.or(edge), vertex)?))
        };
        Ok(Outline {
            rightmost: select_edge(right.outermost)?,
            leftmost: select_edge(left.outermost)?,
        })
    }

    /// `link_edge_2d` for one hull: from the line that arrives at it, along what is left of its
    /// outline, to the line that departs.
    #[inline(always)]
    fn link_across(
        &mut self,
        (arriving, arriving_edge): (&Support, WingedEdgeId),
        (departing, departing_edge): (&Support, WingedEdgeId),
    ) -> Result<(), Fault> {
        let (arrival, departure) = (arriving.line.finish, departing.line.start);
        if arrival.vertex == departure.vertex {
            // This hull gives no edge to the outline (figure 10).
            self.mesh.link_outline(arriving_edge, departing_edge);
        } else {
            let first = self.surviving(arrival.edge, arrival.vertex)?;
            let last = departing.approach.map(WingedEdgeId::reversed);
            let last = self.surviving(last, departure.vertex)?.reversed();
            self.mesh.link_outline(arriving_edge, first);
            self.mesh.link_outline(last, departing_edge);
        }
        Ok(())
    }

    /// An edge that left `vertex` before the seam was sewn. A wrong seam can have hidden it.
    #[inline]
    fn surviving(
        &self,
        edge: Option<WingedEdgeId>,
        vertex: PointId,
    ) -> Result<WingedEdgeId, Fault> {
        edge.filter(|&edge| self.mesh.origin(edge) == vertex).ok_or(Fault::BrokenSeam(vertex))
    }
}
