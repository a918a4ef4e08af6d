//! Finding the seam between two hulls by wrapping a plane around them (Day, section 3.5).
//!
//! The next triangle's apex is a neighbour of one end of the bridge. Around each end the best
//! neighbour is found by a scan that only advances: an edge that it passes over is seen from the
//! other end, so it is hidden for good.

use hull3d_topology::SeamSide::{self, Lower, Upper};
use hull3d_topology::internal::Observer;
use hull3d_topology::{Seam, WingedEdgeId, WingedEdgeMesh};

use crate::angle::{Angles, Hinge};
use crate::error::Fault;
use crate::event::Event;
use crate::view::Corner;

pub(crate) struct Work {
    pub(crate) edges_scanned: u64,
    pub(crate) angle_tests: u64,
}

/// Records in `seam` the triangles from the bridge `start` round to it again, changing no
/// link.
pub(crate) fn wrap<A: Angles>(
    mesh: &WingedEdgeMesh,
    angles: &A,
    start: [Corner; 2],
    points: usize,
    seam: &mut Seam,
    observer: &mut impl Observer<Event>,
) -> Result<Work, Fault> {
    let first = start.map(|corner| corner.vertex);
    let mut hinge = Hinge { ends: first, behind: None };
    let mut scanner = Scanner { mesh, angles, scanned: 0 };
    seam.start(first, start.map(|corner| corner.edge));

    // The lower hull has edges. The upper one may be a lone point.
    let lower = start[0].edge.ok_or(Fault::BrokenSeam(first[0]))?;
    let mut lower = scanner.whole_turn(hinge, Lower, lower)?;
    let mut upper = start[1].edge.map(|e| scanner.whole_turn(hinge, Upper, e)).transpose()?;
    // A hull has fewer than two triangles for each point.
    for _ in 0..2 * points {
        let best = [Some(lower.edge), upper.map(|upper| upper.edge)];
        let (side, winner) = match &mut upper {
            Some(upper) if !angles.is_wider(hinge, lower.angle, upper.angle)? => (Upper, upper),
            _ => (Lower, &mut lower),
        };
        seam.push(side, winner.edge);
        observer.see(|| {
            let candidates = best.map(|edge| edge.map(|edge| mesh.destination(edge)));
            Event::Wrapped { bridge: hinge.ends, candidates, winner: side }
        });
        hinge.behind = Some(hinge.ends[side as usize]);
        hinge.ends[side as usize] = mesh.destination(winner.edge);
        if hinge.ends == first {
            let contests = if upper.is_some() { seam.triangle_count() } else { 0 };
            let edges_scanned = scanner.scanned;
            return Ok(Work { edges_scanned, angle_tests: edges_scanned + contests as u64 });
        }
        // The scan at the new end starts just past the edge that led there. The other scan
        // resumes where it stopped.
        winner.edge = mesh.around(winner.edge.reversed(), side.turn());
        lower = scanner.advance(hinge, Lower, lower.edge)?;
        if let Some(upper) = &mut upper {
            *upper = scanner.advance(hinge, Upper, upper.edge)?;
        }
    }
    Err(Fault::BrokenSeam(first[0]))
}

/// An edge out of one end of the hinge, and the angle of the triangle that it would make.
#[derive(Clone, Copy)]
struct Candidate<T> {
    edge: WingedEdgeId,
    angle: T,
}

struct Scanner<'a, A> {
    mesh: &'a WingedEdgeMesh,
    angles: &'a A,
    scanned: u64,
}

impl<A: Angles> Scanner<'_, A> {
    /// The best of all edges around the origin of `start`.
    #[inline]
    fn whole_turn(
        &mut self,
        hinge: Hinge,
        side: SeamSide,
        start: WingedEdgeId,
    ) -> Result<Candidate<A::Angle>, Fault> {
        let mut best = self.candidate(hinge, start);
        let mut edge = self.mesh.around(start, side.turn());
        while edge != start {
            self.challenge(hinge, &mut best, edge)?;
            edge = self.mesh.around(edge, side.turn());
        }
        Ok(best)
    }

    /// The first edge from `start` on that the next does not beat. The angle grows at each step,
    /// so this ends within one turn under any arithmetic.
    #[inline(always)]
    fn advance(
        &mut self,
        hinge: Hinge,
        side: SeamSide,
        start: WingedEdgeId,
    ) -> Result<Candidate<A::Angle>, Fault> {
        let mut best = self.candidate(hinge, start);
        loop {
            let next = self.mesh.around(best.edge, side.turn());
            if !self.challenge(hinge, &mut best, next)? {
                return Ok(best);
            }
        }
    }

    /// Makes `edge` the `best` if its angle is wider, and says whether it was.
    #[inline(always)]
    fn challenge(
        &mut self,
        hinge: Hinge,
        best: &mut Candidate<A::Angle>,
        edge: WingedEdgeId,
    ) -> Result<bool, Fault> {
        self.scanned += 1;
        let candidate = self.candidate(hinge, edge);
        let is_wider = self.angles.is_wider(hinge, candidate.angle, best.angle)?;
        if is_wider {
            *best = candidate;
        }
        Ok(is_wider)
    }

    #[inline(always)]
    fn candidate(&self, hinge: Hinge, edge: WingedEdgeId) -> Candidate<A::Angle> {
        Candidate { edge, angle: self.angles.angle(hinge, self.mesh.destination(edge)) }
    }
}
