//! A sub-hull seen from the positive end of the z axis (Day, sections 3.1 and 3.3).
//!
//! Its outline, which Day calls its 2D hull, is a closed path of its own edges. Here the path runs
//! counter-clockwise.

use hull3d_predicates::{Axis, Kernel, PointId};
use hull3d_topology::{Turn, WingedEdgeId, WingedEdgeMesh};

use crate::error::{Fault, is_positive};

/// A vertex of an outline, and the edge that leaves it. A lone point has none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub(crate) vertex: PointId,
    pub(crate) edge: Option<WingedEdgeId>,
}

/// The way in to a sub-hull: Day's `polyhedron`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    pub(crate) rightmost: Corner,
    pub(crate) leftmost: Corner,
}

impl Outline {
    pub(crate) fn at(corner: Corner) -> Self {
        Self { rightmost: corner, leftmost: corner }
    }

    pub(crate) fn renamed(self, rename: impl Fn(WingedEdgeId) -> WingedEdgeId) -> Self {
        let renamed = |corner: Corner| Corner { edge: corner.edge.map(&rename), ..corner };
        Self { rightmost: renamed(self.rightmost), leftmost: renamed(self.leftmost) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flank {
    Right,
    Left,
}

/// The outlines of a mesh, and the tests in the xy-plane that find them.
pub(crate) struct View<'a, K> {
    pub(crate) kernel: &'a K,
    pub(crate) mesh: &'a mut WingedEdgeMesh,
    /// Counts the calls of [`on_left`](Self::on_left).
    pub(crate) tests: &'a mut u64,
}

impl<K: Kernel> View<'_, K> {
    /// Whether `point` lies to the left of the line `from` one point `to` another.
    #[inline]
    pub(crate) fn on_left(
        &mut self,
        [from, to]: [PointId; 2],
        point: PointId,
    ) -> Result<bool, Fault> {
        *self.tests += 1;
        is_positive(self.kernel.orient2d(Axis::Z, from, to, point), point)
    }

    /// Whether `a` lies further out on `flank` than `b`.
    #[inline]
    pub(crate) fn is_beyond(&self, flank: Flank, a: Corner, b: Corner) -> Result<bool, Fault> {
        let is_right = is_positive(self.kernel.compare(Axis::X, a.vertex, b.vertex), a.vertex)?;
        Ok(is_right == (flank == Flank::Right))
    }

    #[inline]
    pub(crate) fn corner_of(&self, edge: WingedEdgeId) -> Corner {
        Corner { vertex: self.mesh.origin(edge), edge: Some(edge) }
    }

    /// The neighbouring corner, unless the outline is a lone point.
    #[inline]
    pub(crate) fn step(&self, corner: Corner, turn: Turn) -> Result<Option<Corner>, Fault> {
        let Some(edge) = corner.edge else { return Ok(None) };
        let edge = self.mesh.along_outline(edge, turn).ok_or(Fault::BrokenSeam(corner.vertex))?;
        Ok(Some(self.corner_of(edge)))
    }

    /// The edge by which `outline` leaves its lowest vertex.
    pub(crate) fn lowest_edge(&self, outline: Outline) -> Result<WingedEdgeId, Fault> {
        let mut corner = outline.leftmost;
        while let Some(next) = self.step(corner, Turn::CounterClockwise)?
            && next.vertex < corner.vertex
        {
            corner = next;
        }
        corner.edge.ok_or(Fault::BrokenSeam(corner.vertex))
    }

    /// Day's `tetra_hull_2d`: links the edges that have a face turned to the viewer on their left
    /// alone.
    pub(crate) fn outline_tetrahedron(
        &mut self,
        faces: [[WingedEdgeId; 3]; 4],
    ) -> Result<Outline, Fault> {
        // The vertices are consecutive, so their remainders by 4 tell them apart.
        let slot = |vertex: PointId| vertex.index() % 4;
        let mut in_front = [[false; 4]; 4];
        for face in faces {
            let [a, b, c] = face.map(|edge| self.mesh.origin(edge));
            let is_in_front = self.on_left([a, b], c)?;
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
        let lowest = self.mesh.origin(faces[0][0]);
        let mut outline = Outline::at(Corner { vertex: lowest, edge: leaving[slot(lowest)] });
        for edge in leaving.into_iter().flatten() {
            let (corner, next) = (self.corner_of(edge), leaving[slot(self.mesh.destination(edge))]);
            self.mesh.link_outline(edge, next.ok_or(Fault::Degenerate(corner.vertex))?);
            let Outline { rightmost, leftmost } = &mut outline;
            for (flank, best) in [(Flank::Right, rightmost), (Flank::Left, leftmost)] {
                if corner.vertex != best.vertex && self.is_beyond(flank, corner, *best)? {
                    *best = corner;
                }
            }
        }
        Ok(outline)
    }
}
