//! The unfilled regions of a sphere that is being covered with triangles.
//!
//! K. Sugihara, "Robust gift wrapping for the three-dimensional convex hull", 1994, section 3
//! and the proof of Theorem 4.

mod check;
mod fill;

use std::collections::HashMap;

pub use fill::IllegalApex;

use crate::{PointId, TopologyError};

/// A directed edge on the boundary of an unfilled region. It runs as the triangle behind it
/// does, so the triangle that fills it runs the other way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OpenEdgeId(u32);

impl OpenEdgeId {
    /// How many edges were opened before this one.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The label of an unfilled region. When a region splits, one part keeps its label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RegionId(u32);

/// A link of a region's cyclic list.
#[derive(Clone, Copy, Debug)]
struct Link {
    ends: [PointId; 2],
    opposite: Option<PointId>,
    previous: OpenEdgeId,
    next: OpenEdgeId,
    /// `None` once the edge has both its triangles.
    region: Option<RegionId>,
}

/// A sphere partly covered by triangles, which accepts only triangles that leave the rest
/// coverable. Every open edge has a legal apex, so any way of choosing ends in a closed surface.
///
/// Each step takes time at most linear in the number of points. Methods panic on an
/// [`OpenEdgeId`] that is no longer open.
///
/// ```
/// use hull3d_topology::{HalfEdgeMesh, PointId, UnfilledRegions};
///
/// let mut regions = UnfilledRegions::from_face(6, [0, 1, 2].map(PointId::new))?;
/// while let Some(edge) = regions.next_open_edge() {
///     let apex = regions.legal_apexes(edge).last().unwrap();
///     regions.fill(edge, apex)?;
/// }
/// let sphere = HalfEdgeMesh::from_triangles(regions.triangles().iter().copied())?;
/// assert_eq!(sphere.facet_count(), 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct UnfilledRegions {
    point_count: usize,
    /// The paper's IL, ascending.
    isolated: Vec<PointId>,
    /// The paper's CL and α: every edge ever opened, in that order.
    links: Vec<Link>,
    /// The paper's EL: for each vertex, the other ends of its edges, ascending.
    neighbours: HashMap<PointId, Vec<PointId>>,
    triangles: Vec<[PointId; 3]>,
    /// No edge before this one is open.
    oldest: usize,
    labels: u32,
    region_count: usize,
}

impl UnfilledRegions {
    /// One triangle, and one region that is all the rest of the sphere.
    ///
    /// # Errors
    /// Unless the corners are distinct ids below `point_count`.
    pub fn from_face(point_count: usize, corners: [PointId; 3]) -> Result<Self, TopologyError> {
        let mut regions = Self::with_cycle(point_count, &corners)?;
        regions.open_region(&corners, |edge| Some(corners[(edge + 2) % 3]));
        regions.triangles.push(corners);
        Ok(regions)
    }

    /// No triangle, and a region on either side of a cycle. The first `rim.len()` open edges
    /// run along the rim, and the next as many against it.
    ///
    /// # Errors
    /// Unless the rim has three or more distinct ids, all below `point_count`.
    pub fn from_rim(point_count: usize, rim: &[PointId]) -> Result<Self, TopologyError> {
        let mut regions = Self::with_cycle(point_count, rim)?;
        regions.open_region(rim, |_| None);
        regions.open_region(&rim.iter().rev().copied().collect::<Vec<_>>(), |_| None);
        Ok(regions)
    }

    /// The edge that has been open longest, or `None` when the surface is closed.
    pub fn next_open_edge(&self) -> Option<OpenEdgeId> {
        (self.oldest < self.links.len()).then_some(OpenEdgeId(self.oldest as u32))
    }

    /// Every open edge, oldest first.
    pub fn open_edges(&self) -> impl Iterator<Item = OpenEdgeId> + Clone {
        let ids = (self.oldest as u32..self.links.len() as u32).map(OpenEdgeId);
        ids.filter(|edge| self.links[edge.index()].region.is_some())
    }

    /// Where an edge starts, and where it ends.
    pub fn ends(&self, edge: OpenEdgeId) -> [PointId; 2] {
        self.link(edge).ends
    }

    /// The third corner of the triangle behind an edge. An edge of the rim has none.
    pub fn opposite(&self, edge: OpenEdgeId) -> Option<PointId> {
        self.link(edge).opposite
    }

    /// The region that an edge bounds.
    pub fn region(&self, edge: OpenEdgeId) -> RegionId {
        self.links[edge.index()].region.expect("the edge is open")
    }

    /// The edges around a region, in order from `edge`. No vertex is met twice.
    pub fn boundary(&self, edge: OpenEdgeId) -> impl Iterator<Item = OpenEdgeId> + Clone {
        std::iter::successors(Some(edge), move |&at| {
            Some(self.link(at).next).filter(|&next| next != edge)
        })
    }

    /// How many regions are unfilled.
    pub fn region_count(&self) -> usize {
        self.region_count
    }

    /// The points that no edge touches, ascending.
    pub fn isolated(&self) -> &[PointId] {
        &self.isolated
    }

    /// Whether an edge, open or not, joins two points.
    pub fn has_edge(&self, a: PointId, b: PointId) -> bool {
        self.neighbours_of(a).binary_search(&b).is_ok()
    }

    /// The triangles so far, in the order of their making.
    pub fn triangles(&self) -> &[[PointId; 3]] {
        &self.triangles
    }

    /// The edges of a cycle, as yet with nothing on either side.
    fn with_cycle(point_count: usize, cycle: &[PointId]) -> Result<Self, TopologyError> {
        if cycle.len() < 3 {
            return Err(TopologyError::overall("a boundary has fewer than three corners"));
        }
        let mut is_isolated = vec![true; point_count];
        for &corner in cycle {
            match is_isolated.get_mut(corner.index()) {
                None => return Err(TopologyError::at(corner, "a corner is out of range")),
                Some(false) => return Err(TopologyError::at(corner, "a corner is repeated")),
                Some(flag) => *flag = false,
            }
        }
        let mut regions = Self {
            point_count,
            isolated: PointId::range(point_count).filter(|id| is_isolated[id.index()]).collect(),
            links: Vec::new(),
            neighbours: HashMap::new(),
            triangles: Vec::new(),
            oldest: 0,
            labels: 0,
            region_count: 0,
        };
        for (i, &corner) in cycle.iter().enumerate() {
            regions.record_edge([corner, cycle[(i + 1) % cycle.len()]]);
        }
        Ok(regions)
    }

    fn open_region(&mut self, cycle: &[PointId], opposite: impl Fn(usize) -> Option<PointId>) {
        let (region, first, length) = (Some(self.new_region()), self.links.len(), cycle.len());
        let id = |position: usize| OpenEdgeId((first + position % length) as u32);
        self.links.extend((0..length).map(|i| Link {
            ends: [cycle[i], cycle[(i + 1) % length]],
            opposite: opposite(i),
            previous: id(i + length - 1),
            next: id(i + 1),
            region,
        }));
    }

    fn new_region(&mut self) -> RegionId {
        self.region_count += 1;
        self.labels += 1;
        RegionId(self.labels - 1)
    }

    fn record_edge(&mut self, [a, b]: [PointId; 2]) {
        for (from, to) in [(a, b), (b, a)] {
            let list = self.neighbours.entry(from).or_default();
            list.insert(list.partition_point(|&other| other < to), to);
        }
    }

    fn neighbours_of(&self, point: PointId) -> &[PointId] {
        self.neighbours.get(&point).map_or(&[], Vec::as_slice)
    }

    #[inline]
    fn link(&self, edge: OpenEdgeId) -> &Link {
        let link = &self.links[edge.index()];
        assert!(link.region.is_some(), "the edge is not open");
        link
    }
}
