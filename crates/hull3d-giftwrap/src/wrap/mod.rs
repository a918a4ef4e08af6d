//! Algorithms 1 and 2, and their modification in section 5.

#[cfg(test)]
mod figures;

use hull3d_predicates::{Axis, Kernel, PointId, Sign};
use hull3d_topology::{HalfEdgeMesh, OpenEdgeId, UnfilledRegions};

use crate::flatness::Flatness;
use crate::rank::{Behind, Hinge, Rank};
use crate::rim::Outline;
use crate::{Counters, Method, Options, Start, WrapError};

pub(crate) fn run<K: Kernel>(
    kernel: &K,
    ranker: impl Rank,
    options: Options,
) -> Result<(HalfEdgeMesh, Counters), WrapError> {
    let point_count = kernel.points().len();
    if point_count < 3 {
        return Err(WrapError::TooFewPoints { count: point_count });
    }
    let Flatness { axis, almost_coplanar } = Flatness::of(kernel.points());
    let mut wrapper = Wrapper::new(ranker, options.method, point_count, axis);
    let from_rim = match options.start {
        Start::Auto => almost_coplanar,
        Start::Face => false,
        Start::Rim => true,
    };
    let regions = wrapper.start(Outline::new(kernel, axis), from_rim);
    wrapper.wrap(regions)
}

struct Wrapper<R> {
    ranker: R,
    method: Method,
    point_count: usize,
    /// The axis along which the outline is seen.
    axis: Axis,
    counters: Counters,
}

impl<R: Rank> Wrapper<R> {
    fn new(ranker: R, method: Method, point_count: usize, axis: Axis) -> Self {
        Self { ranker, method, point_count, axis, counters: Counters::default() }
    }

    /// Steps 1 and 2: the face above one side of the outline. In section 5, the whole outline.
    fn start<K: Kernel>(&mut self, mut outline: Outline<K>, from_rim: bool) -> UnfilledRegions {
        let [to, from] = outline.first_side();
        let rim = if from_rim { outline.rim() } else { Vec::new() };
        let regions = if rim.len() >= 3 {
            self.counters.rim_corners = rim.len() as u64;
            UnfilledRegions::from_rim(self.point_count, &rim)
        } else {
            let hinge = Hinge { from, to, behind: Behind::Wall(self.axis, Sign::Negative) };
            let apex = self.widest_angle(hinge, self.off_the_face(hinge));
            UnfilledRegions::from_face(self.point_count, [to, from, apex])
        };
        regions.expect("no corner is chosen twice")
    }

    /// Step 3: wraps until no unfilled region is left. Taking the oldest open edge is the same
    /// as taking faces from a queue, and then the open edges of each.
    fn wrap(mut self, mut regions: UnfilledRegions) -> Result<(HalfEdgeMesh, Counters), WrapError> {
        while let Some(edge) = regions.next_open_edge() {
            let hinge = self.hinge(&regions, edge);
            let apex = match self.method {
                Method::Conventional => self.widest_angle(hinge, self.off_the_face(hinge)),
                // Topology says who may be chosen; arithmetic only ranks them.
                Method::Robust => self.widest_angle(hinge, regions.legal_apexes(edge)),
            };
            let regions_before = regions.region_count();
            regions.fill(edge, apex).map_err(|cause| WrapError::Inconsistent {
                face: [hinge.to, hinge.from, apex],
                faces_before: regions.triangles().len(),
                cause,
            })?;
            self.counters.region_splits += u64::from(regions.region_count() > regions_before);
        }
        self.counters.facets_created = regions.triangles().len() as u64;
        let mesh = HalfEdgeMesh::from_triangles(regions.triangles().iter().copied());
        Ok((mesh.expect("legal triangles close into a sphere"), self.counters))
    }

    fn hinge(&self, regions: &UnfilledRegions, edge: OpenEdgeId) -> Hinge {
        let [from, to] = regions.ends(edge);
        // Edges that run along the rim wrap the underside, so their wall rises.
        let along_rim = (edge.index() as u64) < self.counters.rim_corners;
        let wall = Behind::Wall(self.axis, if along_rim { Sign::Positive } else { Sign::Negative });
        Hinge { from, to, behind: regions.opposite(edge).map_or(wall, Behind::Face) }
    }

    /// The paper's P′. Three points leave it empty, and then their face is wrapped onto itself.
    fn off_the_face(&self, hinge: Hinge) -> impl Iterator<Item = PointId> + use<R> {
        let corner = match hinge.behind {
            Behind::Face(corner) if self.point_count > 3 => corner,
            _ => hinge.from,
        };
        PointId::range(self.point_count)
            .filter(move |&point| point != hinge.from && point != hinge.to && point != corner)
    }

    fn widest_angle(&mut self, hinge: Hinge, candidates: impl Iterator<Item = PointId>) -> PointId {
        let mut count = 0;
        let apex = self.ranker.widest(hinge, candidates.inspect(|_| count += 1));
        self.counters.candidates += count;
        apex.expect("every edge has a candidate")
    }
}
