//! The index that tells inside from outside.
//!
//! Seen along an axis, the faces turned towards the viewer tile the hull's outline, and so do
//! those turned away. A point within the outline is in the hull if it is behind the one face of
//! each sheet that covers it. Points of the picture are ordered lexicographically, which acts as
//! a slight shear that leaves no edge upright.

use hull3d_predicates::{Axis, Sign};

use super::Location;
use super::chains::{Border, Chains};
use crate::links::Links;
use crate::{Dimension, FaceId, Hull, VertexId};

/// A point to locate, with the arithmetic to do it in.
pub(crate) trait Probe {
    fn point(&self) -> [f64; 3];
    /// The turn from `a` through `b` to the point, seen along `axis`.
    fn turn(&self, axis: Axis, ends: [VertexId; 2]) -> Sign;
    /// Positive if the corners appear counter-clockwise from the point.
    fn side(&self, corners: [VertexId; 3]) -> Sign;
}

/// Locates a point against a hull that is empty, a point or a segment. The boundary is the vertices.
pub(crate) fn locate_on_line(hull: &Hull, probe: &impl Probe) -> Location {
    let point = probe.point();
    let is_collinear = |&axis: &Axis| probe.turn(axis, [0, 1].map(VertexId)) == Sign::Zero;
    match hull.coordinates[..] {
        _ if hull.coordinates.contains(&point) => Location::Boundary,
        [a, b] if (a < point) == (point < b) && Axis::ALL.iter().all(is_collinear) => {
            Location::Inside
        }
        _ => Location::Outside,
    }
}

/// The index of a polygon or a solid.
#[derive(Clone, Debug)]
pub(crate) struct Locator {
    axis: Axis,
    /// The vertices as seen, ascending and distinct. A slab lies between each and the next.
    stations: Vec<[Key; 2]>,
    /// For each slab, the outline's lower and upper edge, each running forwards.
    outline: Vec<[[VertexId; 2]; 2]>,
    /// The faces turned towards the viewer and away. A polygon needs neither.
    sheets: Vec<Sheet>,
}

#[derive(Clone, Debug)]
struct Sheet {
    chains: Chains,
    /// Three corners of each region's face. The first and last regions are outside the outline.
    planes: Vec<[VertexId; 3]>,
}

/// An integer that orders as a coordinate does.
type Key = u64;

#[inline]
fn seen(axis: Axis, point: [f64; 3]) -> [Key; 2] {
    let key = |x: f64| {
        let bits = (x + 0.0).to_bits();
        bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
    };
    let [u, v] = axis.project(point);
    [key(u), key(v)]
}

impl Locator {
    /// `links` is for a solid, and `turn` is the way that three vertices turn seen along an axis.
    pub(crate) fn new(
        hull: &Hull,
        links: Option<&Links>,
        turn: impl Fn(Axis, [VertexId; 3]) -> Sign,
    ) -> Self {
        let facing = |axis, face| turn(axis, hull.spanning_corners(face));
        let shows_a_face = |&axis: &Axis| facing(axis, FaceId(0)) != Sign::Zero;
        let axis = Axis::ALL.into_iter().rfind(shows_a_face).expect("a face has an area");
        let facings: Vec<Sign> = hull.faces().map(|face| facing(axis, face.id())).collect();

        let mut sorted: Vec<_> = hull.coordinates.iter().map(|&p| seen(axis, p)).zip(0..).collect();
        sorted.sort_unstable();
        let (mut stations, mut ranks) = (Vec::new(), vec![0; sorted.len()]);
        for (station, vertex) in sorted {
            if stations.last() != Some(&station) {
                stations.push(station);
            }
            ranks[vertex] = stations.len() as u32 - 1;
        }

        let picture = Picture { hull, links, facings, ranks };
        let mut outline = vec![Default::default(); stations.len() - 1];
        picture.trace_outline(&mut outline);
        let sheets = match hull.dimension {
            Dimension::Solid => vec![picture.sheet(Sign::Positive), picture.sheet(Sign::Negative)],
            _ => Vec::new(),
        };
        Self { axis, stations, outline, sheets }
    }

    /// Where the probe's point is. The boundary of a polygon is its edges.
    #[inline]
    pub(crate) fn locate(&self, hull: &Hull, probe: &impl Probe) -> Location {
        let wide = |[u, v]: [Key; 2]| u128::from(u) << 64 | u128::from(v);
        let place = wide(seen(self.axis, probe.point()));
        let last = self.outline.len();
        if place < wide(self.stations[0]) || place > wide(self.stations[last]) {
            return Location::Outside;
        }
        let slab = self.stations[1..last].partition_point(|&station| wide(station) <= place);
        let [lower, upper] = self.outline[slab];
        let mut height = (-probe.turn(self.axis, lower)).max(probe.turn(self.axis, upper));
        if self.sheets.is_empty() && probe.side(hull.spanning_corners(FaceId(0))) != Sign::Zero {
            return Location::Outside;
        }
        for Sheet { chains, planes } in &self.sheets {
            if height == Sign::Positive {
                break;
            }
            // A point on a border is under both its faces; one on the outline must go inwards.
            let region = chains.region(slab as u32, |border| {
                border.regions[0] == 0 || probe.turn(self.axis, border.ends) == Sign::Positive
            });
            height = height.max(probe.side(planes[region]));
        }
        match height {
            Sign::Negative => Location::Inside,
            Sign::Zero => Location::Boundary,
            Sign::Positive => Location::Outside,
        }
    }
}

/// The hull seen along the axis.
struct Picture<'a> {
    hull: &'a Hull,
    links: Option<&'a Links>,
    /// The way each face turns.
    facings: Vec<Sign>,
    /// Each vertex's station.
    ranks: Vec<u32>,
}

/// An edge of a face in the picture.
struct Stroke {
    /// Its ends, running forwards.
    ends: [VertexId; 2],
    /// Whether the face is above it.
    is_floor: bool,
    /// The face on its other side, if that is in the same sheet.
    neighbour: Option<FaceId>,
}

impl Picture<'_> {
    fn rank(&self, vertex: VertexId) -> u32 {
        self.ranks[vertex.index()]
    }

    fn faces(&self, facing: Sign) -> impl Iterator<Item = FaceId> {
        self.hull.faces().map(|face| face.id()).filter(move |f| self.facings[f.index()] == facing)
    }

    fn strokes(&self, face: FaceId) -> impl Iterator<Item = Stroke> {
        let facing = self.facings[face.index()];
        self.hull.sides_of(face).map(move |side| {
            let [from, to] = side.ends;
            let forwards = self.rank(from) < self.rank(to);
            let across = self.links.map(|links| links.across(side.position));
            Stroke {
                ends: if forwards { [from, to] } else { [to, from] },
                is_floor: forwards == (facing == Sign::Positive),
                neighbour: across.filter(|other| self.facings[other.index()] == facing),
            }
        })
    }

    fn trace_outline(&self, outline: &mut [[[VertexId; 2]; 2]]) {
        let strokes = self.faces(self.facings[0]).flat_map(|face| self.strokes(face));
        for Stroke { ends, is_floor, .. } in strokes.filter(|stroke| stroke.neighbour.is_none()) {
            let slabs = &mut outline[self.rank(ends[0]) as usize..self.rank(ends[1]) as usize];
            slabs.iter_mut().for_each(|slab| slab[usize::from(!is_floor)] = ends);
        }
    }

    /// The faces of a sheet, each after all that it rests on.
    fn stacked(&self, facing: Sign) -> Vec<FaceId> {
        let (mut order, mut waiting) = (Vec::new(), vec![0_u32; self.facings.len()]);
        for face in self.faces(facing) {
            let supports = self.strokes(face).filter(|s| s.is_floor && s.neighbour.is_some());
            waiting[face.index()] = supports.count() as u32;
            order.extend((waiting[face.index()] == 0).then_some(face));
        }
        let mut done = 0;
        while let Some(&face) = order.get(done) {
            for above in self.strokes(face).filter(|s| !s.is_floor).filter_map(|s| s.neighbour) {
                waiting[above.index()] -= 1;
                order.extend((waiting[above.index()] == 0).then_some(above));
            }
            done += 1;
        }
        order
    }

    fn sheet(&self, facing: Sign) -> Sheet {
        let order = self.stacked(facing);
        let sky = order.len() as u32 + 1;
        let mut regions = vec![0; self.facings.len()];
        let mut planes = vec![Default::default()];
        let mut borders = Vec::new();
        for (region, face) in (1..).zip(order) {
            regions[face.index()] = region;
            planes.push(self.hull.spanning_corners(face));
            borders.extend(self.strokes(face).filter_map(
                |Stroke { ends, is_floor, neighbour }| {
                    let regions = match (is_floor, neighbour) {
                        (true, below) => [below.map_or(0, |face| regions[face.index()]), region],
                        (false, None) => [region, sky],
                        (false, Some(_)) => return None,
                    };
                    Some(Border { first_slab: self.rank(ends[0]), regions, ends })
                },
            ));
        }
        Sheet { chains: Chains::new(sky as usize + 1, &borders), planes }
    }
}
