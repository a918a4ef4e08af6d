//! What an observer sees of a wrap.

use std::collections::BTreeSet;

use hull3d_predicates::{Axis, PointId};
use hull3d_topology::{OpenEdgeId, UnfilledRegions};

/// One step of a wrap.
#[derive(Clone, Debug)]
pub enum Event {
    /// Step 1 has found a face, whose first edge is a side of the outline seen along `axis`.
    FirstFace {
        /// The direction of view.
        axis: Axis,
        /// Its corners.
        face: [PointId; 3],
    },
    /// Section 5 has found the rim.
    Rim {
        /// The direction of view.
        axis: Axis,
        /// Counter-clockwise, seen from the positive end of the axis.
        corners: Vec<PointId>,
    },
    /// Step 3.3.1 has chosen an apex. Its triangle is yet to be added.
    Chosen(Choice),
}

/// An apex, and what there was to choose from.
#[derive(Clone, Debug)]
pub struct Choice {
    /// The two ends of the edge that was wrapped, and then the apex.
    pub face: [PointId; 3],
    /// The corners around each unfilled region, beginning with the edge's own.
    pub regions: Vec<Vec<PointId>>,
    /// The vertices that are not on the edge's region.
    pub breaking_c1: Vec<PointId>,
    /// Those on it that would give an edge a third face.
    pub breaking_c2: Vec<PointId>,
}

impl Event {
    pub(crate) fn chosen(regions: &UnfilledRegions, edge: OpenEdgeId, apex: PointId) -> Self {
        let [from, to] = regions.ends(edge);
        let mut labels = BTreeSet::new();
        let ways_in = [edge].into_iter().chain(regions.open_edges());
        let boundaries: Vec<Vec<_>> = (ways_in.filter(|&edge| labels.insert(regions.region(edge))))
            .map(|edge| regions.boundary(edge).map(|side| regions.ends(side)[0]).collect())
            .collect();
        let own = &boundaries[0];
        let legal: BTreeSet<_> = regions.legal_apexes(edge).take(own.len()).collect();
        let corners = regions.triangles().iter().flatten().chain(boundaries.iter().flatten());
        let mut elsewhere: BTreeSet<_> = corners.copied().collect();
        own.iter().for_each(|corner| _ = elsewhere.remove(corner));
        Self::Chosen(Choice {
            face: [to, from, apex],
            breaking_c1: elsewhere.into_iter().collect(),
            breaking_c2: own[2..]
                .iter()
                .copied()
                .filter(|corner| !legal.contains(corner))
                .collect(),
            regions: boundaries,
        })
    }
}
