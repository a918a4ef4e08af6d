//! What an observer sees of divide and conquer.

use std::collections::HashSet;
use std::iter::successors;
use std::ops::Range;

use hull3d_predicates::PointId;
use hull3d_topology::{SeamSide, Turn, WingedEdgeId, WingedEdgeMesh};

use crate::view::Corner;

/// One step of a run. All but the first name each point by its place in the sorted order.
#[derive(Clone, Debug)]
pub enum Event {
    /// The points from the bottom up.
    Sorted(Vec<PointId>),
    /// A tetrahedron has been made.
    Leaf(Vec<[PointId; 3]>),
    /// The 2D merge has found the supporting lines of two hulls.
    Supported {
        /// The points of the lower and of the upper hull.
        halves: [Range<usize>; 2],
        /// The corners of their outlines.
        outlines: [Vec<PointId>; 2],
        /// The right line, which is the first bridge, and the left one, each from its lower end.
        lines: [[PointId; 2]; 2],
    },
    /// The seam has grown by a triangle.
    Wrapped {
        /// The lower and the upper end of the bridge before it.
        bridge: [PointId; 2],
        /// The best neighbour of each end. A lone point has none.
        candidates: [Option<PointId>; 2],
        /// The side whose candidate won, and is the triangle's third corner.
        winner: SeamSide,
    },
    /// The seam has been sewn, which leaves these triangles of the merged hull.
    Sewn(Vec<[PointId; 3]>),
}

/// The corners of the outline through `start`, as far as it is linked, and at `most` so many.
pub(crate) fn outline(mesh: &WingedEdgeMesh, start: Corner, most: usize) -> Vec<PointId> {
    let next = |&edge: &_| {
        mesh.along_outline(edge, Turn::CounterClockwise).filter(|&next| Some(next) != start.edge)
    };
    let others = successors(start.edge, next).skip(1).map(|edge| mesh.origin(edge));
    [start.vertex].into_iter().chain(others).take(most).collect()
}

/// The triangles that can be reached from `start`. It trusts nothing of a seam that may be wrong.
pub(crate) fn triangles(mesh: &WingedEdgeMesh, start: WingedEdgeId) -> Vec<[PointId; 3]> {
    let next = |edge: WingedEdgeId| mesh.around(edge.reversed(), Turn::Clockwise);
    let (mut triangles, mut listed, mut pending) = (Vec::new(), HashSet::new(), vec![start]);
    while let Some(edge) = pending.pop() {
        if !listed.contains(&edge) {
            let sides = [edge, next(edge), next(next(edge))];
            triangles.push(sides.map(|side| mesh.origin(side)));
            listed.extend(sides);
            pending.extend(sides.map(WingedEdgeId::reversed));
        }
    }
    triangles
}
