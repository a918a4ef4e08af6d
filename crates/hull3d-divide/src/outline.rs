//! The outline of a sub-hull seen from the positive end of the z axis, which Day calls its 2D
//! hull (section 3.4). A line that supports two outlines is an edge of their merged hull, and
//! so gives the wrapping a place to start.

use hull3d_predicates::{Axis, Kernel, PointId};
use hull3d_topology::{Turn, WingedEdgeId, WingedEdgeMesh};

use crate::angle::Angles;
use crate::conquer::Builder;
use crate::error::{Fault, is_positive};

/// Indices into a pair with an entry for each half.
const LOWER: usize = 0;
const UPPER: usize = 1;

/// Indices into a pair with an entry for each flank. Counter-clockwise, a flank's supporting line
/// leaves the half with the same index.
const RIGHT: usize = 0;
const LEFT: usize = 1;

/// A vertex of an outline, and the edge that leaves it counter-clockwise. A lone point has none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub(crate) vertex: PointId,
    pub(crate) edge: Option<WingedEdgeId>,
}

/// An outline, by its rightmost and leftmost corners.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline([Corner; 2]);

impl Outline {
    pub(crate) fn of_point(vertex: PointId) -> Self {
        Self([Corner { vertex, edge: None }; 2])
    }

    pub(crate) fn renamed(self, rename: impl Fn(WingedEdgeId) -> WingedEdgeId) -> Self {
        Self(self.0.map(|corner| Corner { edge: corner.edge.map(&rename), ..corner }))
    }
}

/// The line that supports two outlines on one flank.
#[derive(Clone, Copy, Debug)]
struct Support {
    /// Where it touches each half.
    ends: [Corner; 2],
    /// The edge of the old outline that leads counter-clockwise to the line's start.
    approach: Option<WingedEdgeId>,
    /// The outermost corner of both halves on this flank.
    extreme: Corner,
}

/// The right and the left supporting line.
pub(crate) struct Supports([Support; 2]);

impl Supports {
    /// The lower and upper ends of the right line.
    pub(crate) fn right(&self) -> [Corner; 2] {
        self.0[RIGHT].ends
    }
}

impl<K: Kernel, A: Angles> Builder<'_, K, A> {
    /// Links the edges that have a face turned to the viewer on their left alone.
    pub(crate) fn outline_tetrahedron(
        &mut self,
        faces: [[WingedEdgeId; 3]; 4],
    ) -> Result<Outline, Fault> {
        // The vertices are consecutive, so their remainders by 4 tell them apart.
        let slot = |vertex: PointId| vertex.index() % 4;
        let mut in_front = [[false; 4]; 4];
        for face in faces {
            let [a, b, c] = face.map(|edge| self.mesh.origin(edge));
            let is_in_front = self.turns_left(a, b, c)?;
            for (from, to) in [(a, b), (b, c), (c, a)] {
                in_front[slot(from)][slot(to)] = is_in_front;
            }
        }
        let mut leaving = [None; 4];
        for &edge in faces.as_flattened() {
            let (from, to) = (slot(self.mesh.origin(edge)), slot(self.mesh.destination(edge)));
            if in_front[from][to] && !in_front[to][from] {
                leaving[from] = Some(edge);
            }
        }
        // The lowest vertex is on every outline.
        let mut outline = Outline::of_point(self.mesh.origin(faces[0][0]));
        outline.0.iter_mut().for_each(|corner| corner.edge = leaving[slot(corner.vertex)]);
        for edge in leaving.into_iter().flatten() {
            let corner = Corner { vertex: self.mesh.origin(edge), edge: Some(edge) };
            let next = leaving[slot(self.mesh.destination(edge))];
            self.mesh.link_outline(edge, next.ok_or(Fault::Degenerate(corner.vertex))?);
            for flank in [RIGHT, LEFT] {
                let best = outline.0[flank].vertex;
                if corner.vertex != best && self.is_beyond(flank, corner.vertex, best)? {
                    outline.0[flank] = corner;
                }
            }
        }
        Ok(outline)
    }

    /// Finds the lines that support both `halves`, which have so many `points` in all.
    pub(crate) fn supporting_lines(
        &mut self,
        halves: [Outline; 2],
        points: usize,
    ) -> Result<Supports, Fault> {
        let mut support = |flank| self.supporting_line(flank, halves.map(|h| h.0[flank]), points);
        Ok(Supports([support(RIGHT)?, support(LEFT)?]))
    }

    /// Starts from the outermost corner of each half on `flank`. The half that reaches less far
    /// is Day's "front". Its end moves as far as it can for each single move of the other end,
    /// and so neither overshoots.
    fn supporting_line(
        &mut self,
        flank: usize,
        mut ends: [Corner; 2],
        points: usize,
    ) -> Result<Support, Fault> {
        let upper_is_beyond = self.is_beyond(flank, ends[UPPER].vertex, ends[LOWER].vertex)?;
        let (front, back) = if upper_is_beyond { (LOWER, UPPER) } else { (UPPER, LOWER) };
        let turn = if front == flank { Turn::Clockwise } else { Turn::CounterClockwise };
        let extreme = ends[back];
        let mut improve = |half: usize| -> Result<bool, Fault> {
            let Some(next) = self.step(ends[half], turn)? else { return Ok(false) };
            let is_outside =
                self.turns_left(ends[1 - flank].vertex, ends[flank].vertex, next.vertex)?;
            if is_outside {
                ends[half] = next;
            }
            Ok(is_outside)
        };
        // Only an outline that the cotangent test has spoilt allows a move for every point.
        let mut moves = 0..points;
        while improve(front)? || improve(back)? {
            moves.next().ok_or(Fault::BrokenSeam(extreme.vertex))?;
        }
        let approach = self.step(ends[flank], Turn::Clockwise)?.and_then(|corner| corner.edge);
        Ok(Support { ends, approach, extreme })
    }

    /// Puts the two supporting lines, which are now bridges of the sewn seam, into the outline.
    pub(crate) fn join_outlines(&mut self, Supports(lines): &Supports) -> Result<Outline, Fault> {
        let [lower, upper] = lines[LEFT].ends.map(|corner| corner.vertex);
        let (mesh, bridges) = (&mut self.mesh, self.seam.bridges());
        let is_left = |e: &&_| mesh.origin(**e) == lower && mesh.destination(**e) == upper;
        let left = bridges.iter().find(is_left).ok_or(Fault::BrokenSeam(lower))?;
        let bridges = [bridges[0], left.reversed()];
        // An edge from before the seam, which a wrong seam can have hidden.
        let kept = |mesh: &WingedEdgeMesh, edge: Option<_>, from: PointId| {
            edge.filter(|&edge| mesh.origin(edge) == from).ok_or(Fault::BrokenSeam(from))
        };
        for half in [LOWER, UPPER] {
            let (arrival, departure) = (lines[1 - half].ends[half], lines[half].ends[half]);
            if arrival.vertex == departure.vertex {
                // This half gives no edge to the outline (figure 10).
                mesh.link_outline(bridges[1 - half], bridges[half]);
            } else {
                let approach = lines[half].approach.map(WingedEdgeId::reversed);
                mesh.link_outline(bridges[1 - half], kept(mesh, arrival.edge, arrival.vertex)?);
                mesh.link_outline(
                    kept(mesh, approach, departure.vertex)?.reversed(),
                    bridges[half],
                );
            }
        }
        let updated = |Corner { vertex, edge }| {
            let bridge = bridges.into_iter().find(|&bridge| mesh.origin(bridge) == vertex);
            Ok(Corner { vertex, edge: Some(kept(mesh, bridge.or(edge), vertex)?) })
        };
        Ok(Outline([updated(lines[RIGHT].extreme)?, updated(lines[LEFT].extreme)?]))
    }

    /// The edge by which `outline` leaves its lowest vertex.
    pub(crate) fn lowest_edge(&self, outline: Outline) -> Result<WingedEdgeId, Fault> {
        let mut corner = outline.0[LEFT];
        while let Some(next) = self.step(corner, Turn::CounterClockwise)?
            && next.vertex < corner.vertex
        {
            corner = next;
        }
        corner.edge.ok_or(Fault::BrokenSeam(corner.vertex))
    }

    /// The neighbouring corner, unless the outline is a lone point.
    #[inline]
    fn step(&self, corner: Corner, turn: Turn) -> Result<Option<Corner>, Fault> {
        let Some(edge) = corner.edge else { return Ok(None) };
        let edge = self.mesh.along_outline(edge, turn).ok_or(Fault::BrokenSeam(corner.vertex))?;
        Ok(Some(Corner { vertex: self.mesh.origin(edge), edge: Some(edge) }))
    }

    /// Whether `a` lies further out on `flank` than `b`.
    #[inline]
    fn is_beyond(&self, flank: usize, a: PointId, b: PointId) -> Result<bool, Fault> {
        Ok(is_positive(self.kernel.compare(Axis::X, a, b), a)? == (flank == RIGHT))
    }

    /// Day's on-left test.
    #[inline]
    fn turns_left(&mut self, a: PointId, b: PointId, c: PointId) -> Result<bool, Fault> {
        self.counters.orient2d += 1;
        is_positive(self.kernel.orient2d(Axis::Z, a, b, c), c)
    }
}
