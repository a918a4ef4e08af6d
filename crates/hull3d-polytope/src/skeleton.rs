//! The table of edges, and the order of those around each vertex.

use crate::links::Groups;
use crate::{Dimension, EdgeId, FaceId, Hull, VertexId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct EdgeRecord {
    /// The lower vertex first.
    pub(crate) ends: [VertexId; 2],
    /// The face that runs from the first end to the second, and the one that runs back.
    pub(crate) faces: [Option<FaceId>; 2],
}

#[derive(Debug)]
pub(crate) struct Skeleton {
    /// Sorted by their ends.
    pub(crate) edges: Vec<EdgeRecord>,
    /// The edge of each side.
    pub(crate) side_edges: Vec<EdgeId>,
    /// Each vertex's edges: counter-clockwise, from the one to its lowest neighbour.
    pub(crate) spokes: Groups<u32>,
}

impl Skeleton {
    pub(crate) fn new(hull: &Hull) -> Self {
        let links = hull.links();
        let once = hull.sides().filter(|side| links.is_none() || side.ends[0] < side.ends[1]);
        let mut sides = Vec::from_iter(once.map(|side| {
            let [from, to] = side.ends;
            let faces = [Some(side.face), links.map(|links| links.across(side.position))];
            let record = if from < to {
                EdgeRecord { ends: [from, to], faces }
            } else {
                EdgeRecord { ends: [to, from], faces: [faces[1], faces[0]] }
            };
            (record, side.position)
        }));
        sides.sort_unstable_by_key(|(record, _)| record.ends);

        let mut side_edges = vec![EdgeId(0); hull.corners.len()];
        for (id, &(_, side)) in (0..).zip(&sides) {
            side_edges[side] = EdgeId(id);
            side_edges[links.map_or(side, |links| links.twin(side))] = EdgeId(id);
        }
        let mut edges = Vec::from_iter(sides.iter().map(|&(record, _)| record));
        if hull.dimension == Dimension::Segment {
            edges.push(EdgeRecord { ends: [0, 1].map(VertexId), faces: [None; 2] });
        }

        let ends = edges.iter().zip(0..).flat_map(|(edge, id)| edge.ends.map(|v| (v.index(), id)));
        let mut spokes = Groups::new(hull.vertices.len(), ends);
        if let Some(links) = links {
            for vertex in 0..hull.vertices.len() {
                let span = spokes.span(vertex);
                let (record, side) = sides[spokes.items[span.start] as usize];
                let mut leaving =
                    if record.ends[0].index() == vertex { side } else { links.twin(side) };
                for spoke in &mut spokes.items[span] {
                    *spoke = side_edges[leaving].0;
                    leaving = links.twin(links.previous(hull, leaving));
                }
            }
        }
        Self { edges, side_edges, spokes }
    }
}
