//! Algorithms 1 and 2, and their modification in section 5.

#[cfg(test)]
mod figures;

use hull3d_predicates::{Axis, Kernel, PointId, Sign};
use hull3d_topology::internal::Observer;
use hull3d_topology::{OpenEdgeId, UnfilledRegions};

use crate::event::Event;
use crate::flatness::Flatness;
use crate::rank::{Behind, Hinge, Rank};
use crate::rim::Outline;
use crate::{Counters, Method, Options, Start, WrapError};

/// How far a wrap came.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// The triangles, in the order of their making.
    pub triangles: Vec<[PointId; 3]>,
    /// The work that they took.
    pub counters: Counters,
    /// Why they do not close, if they do not.
    pub end: Result<(), WrapError>,
}

pub(crate) fn run<K: Kernel>(
    kernel: &K,
    ranker: impl Rank,
    options: Options,
    observer: impl Observer<Event>,
) -> Attempt {
    let point_count = kernel.points().len();
    if point_count < 3 {
        let end = Err(WrapError::TooFewPoints { count: point_count });
        return Attempt { triangles: Vec::new(), counters: Counters::default(), end };
    }
    let Flatness { axis, almost_coplanar } = Flatness::of(kernel.points());
    let mut wrapper = Wrapper::new(ranker, observer, options.method, point_count, axis);
    let from_rim = match options.start {
        Start::Auto => almost_coplanar,
        Start::Face => false,
        Start::Rim => true,
    };
    let mut regions = wrapper.start(Outline::new(kernel, axis), from_rim);
    let end = wrapper.wrap(&mut regions);
    let triangles = regions.triangles().to_vec();
    let counters = Counters { facets_created: triangles.len() as u64, ..wrapper.counters };
    Attempt { triangles, counters, end }
}

struct Wrapper<R, O> {
    ranker: R,
    observer: O,
    method: Method,
    point_count: usize,
    /// The axis along which the outline is seen.
    axis: Axis,
    counters: Counters,
}

impl<R: Rank, O: Observer<Event>> Wrapper<R, O> {
    fn new(ranker: R, observer: O, method: Method, point_count: usize, axis: Axis) -> Self {
        Self { ranker, observer, method, point_count, axis, counters: Counters::default() }
    }

    /// Steps 1 and 2: the face above one side of the outline. In section 5, the whole outline.
    fn start<K: Kernel>(&mut self, mut outline: Outline<K>, from_rim: bool) -> UnfilledRegions {
        let [to, from] = outline.first_side();
        let rim = if from_rim { outline.rim() } else { Vec::new() };
        let regions = if rim.len() >= 3 {
            self.counters.rim_corners = rim.len() as u64;
            self.observer.see(|| Event::Rim { axis: self.axis, corners: rim.clone() });
            UnfilledRegions::from_rim(self.point_count, &rim)
        } else {
            let hinge = Hinge { from, to, behind: Behind::Wall(self.axis, Sign::Negative) };
            let apex = self.widest_angle(hinge, self.off_the_face(hinge));
            self.observer.see(|| Event::FirstFace { axis: self.axis, face: [to, from, apex] });
            UnfilledRegions::from_face(self.point_count, [to, from, apex])
        };
        regions.expect("no corner is chosen twice")
    }

    /// Step 3: wraps until no unfilled region is left. Taking the oldest open edge is the same
    /// as taking faces from a queue, and then the open edges of each.
    fn wrap(&mut self, regions: &mut UnfilledRegions) -> Result<(), WrapError> {
        while let Some(edge) = regions.next_open_edge() {
            let hinge = self.hinge(regions, edge);
            let apex = match self.method {
                Method::Conventional => self.widest_angle(hinge, self.off_the_face(hinge)),
                // Topology says who may be chosen; arithmetic only ranks them.
                Method::Robust => self.widest_angle(hinge, regions.legal_apexes(edge)),
            };
            self.observer.see(|| Event::chosen(regions, edge, apex));
            let regions_before = regions.region_count();
            regions.fill(edge, apex).map_err(|cause| WrapError::Inconsistent {
                face: [hinge.to, hinge.from, apex],
                faces_before: regions.triangles().len(),
                cause,
            })?;
            self.counters.region_splits += u64::from(regions.region_count() > regions_before);
        }
        Ok(())
    }

    fn hinge(&self, regions: &UnfilledRegions, edge: OpenEdgeId) -> Hinge {
        let [from, to] = regions.ends(edge);
        // Edges that run along the rim wrap the underside, so their wall rises.
        let along_rim = (edge.index() as u64) < self.counters.rim_corners;
        let wall = Behind::Wall(self.axis, if along_rim { Sign::Positive } else { Sign::Negative });
        Hinge { from, to, behind: regions.opposite(edge).map_or(wall, Behind::Face) }
    }

    /// The paper's P′. Three points leave it empty, and then their face is wrapped onto itself.
    fn off_the_face(&self, hinge: Hinge) -> impl Iterator<Item = PointId> + use<R, O> {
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
