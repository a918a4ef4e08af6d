//! Few vertices whose hull comes within a tolerance of all the others.
//!
//! 1. Grow: while a vertex is too far from the hull of those kept, keep the farthest.
//! 2. Prune: drop any that later ones made needless, such as a point on an edge.
//!
//! Each vertex that is not kept has a *witness*: up to three kept ones, whose simplex is within
//! the tolerance of it, exactly. So the promise holds whatever floating point proposes.

use std::collections::BTreeMap;

use hull3d_polytope::internal::Gap;
use hull3d_polytope::{Hull, VertexId};

use crate::frame::Frame;
use crate::subset::{Subset, in_tasks};

type Witness = [usize; 3];

pub(crate) fn cover(hull: &Hull, tolerance: f64) -> Subset<'_> {
    let frame = Frame::of(hull);
    if tolerance == 0.0 || hull.vertices().len() < 2 {
        return Subset::new(hull, frame, (0..hull.vertices().len()).collect());
    }
    let landmarks = frame.landmarks(hull);
    if let Some(few) = point_or_segment(hull, &landmarks, tolerance) {
        return Subset::new(hull, frame, few.to_vec());
    }
    let count = hull.vertices().len();
    let mut cover =
        Cover { tolerance, witnesses: vec![None; count], wards: vec![Vec::new(); count] };
    let grown = cover.grow(Subset::new(hull, frame, landmarks));
    cover.prune(grown)
}

/// The first one or two landmarks, if they are enough.
pub(crate) fn point_or_segment<'a>(
    hull: &Hull,
    landmarks: &'a [usize],
    tolerance: f64,
) -> Option<&'a [usize]> {
    let points = hull.coordinates();
    [1, 2].into_iter().filter_map(|count| landmarks.get(..count)).find(|few| {
        let ends = Vec::from_iter(few.iter().map(|&i| points[i]));
        let mut others =
            landmarks.iter().copied().chain(0..points.len()).filter(|i| !few.contains(i));
        others.all(|i| Gap::to_points(&ends, points[i], tolerance).is_within(tolerance))
    })
}

struct Cover {
    tolerance: f64,
    /// For each vertex that is not kept.
    witnesses: Vec<Option<Witness>>,
    /// For each kept vertex, those in whose witnesses it is or was.
    wards: Vec<Vec<u32>>,
}

fn witness(gap: &Gap, vertex_at: impl Fn(usize) -> usize) -> Witness {
    let corners = gap.corners();
    let mut witness = [0, 1, 2].map(|i| vertex_at(corners[i.min(corners.len() - 1)]));
    witness.sort_unstable();
    witness
}

impl Cover {
    fn record(&mut self, vertex: usize, witness: Witness) {
        let old = self.witnesses[vertex].replace(witness);
        for (i, &corner) in witness.iter().enumerate() {
            if !witness[..i].contains(&corner) && old.is_none_or(|old| !old.contains(&corner)) {
                self.wards[corner].push(vertex as u32);
            }
        }
    }

    fn grow<'a>(&mut self, mut subset: Subset<'a>) -> Subset<'a> {
        loop {
            // Heights over planes are quick to find, but miss what lies beyond a sharp edge.
            let peaks = subset.peaks().into_iter().filter(|peak| peak.height > self.tolerance);
            let mut more = Vec::from_iter(peaks.map(|peak| peak.vertex));
            if more.is_empty() {
                more = self.find_witnesses(&subset);
            }
            if more.is_empty() {
                return subset;
            }
            more.iter().for_each(|&vertex| self.witnesses[vertex] = None);
            subset = subset.with(more);
        }
    }

    /// Finds the witnesses that are missing. Of the vertices that have none, returns the farthest
    /// from each part of the hull.
    fn find_witnesses(&mut self, subset: &Subset) -> Vec<usize> {
        let mut open = subset.dropped();
        open.retain(|&vertex| self.witnesses[vertex].is_none());
        let found = in_tasks(&open, |vertices| {
            Vec::from_iter(vertices.iter().map(|&vertex| {
                let gap = subset.gap(vertex, self.tolerance);
                let excess = (!gap.is_within(self.tolerance)).then(|| gap.distance(0.0));
                (witness(&gap, |i| subset.kept[i]), excess)
            }))
        });
        let mut farthest = BTreeMap::new();
        for (vertex, (witness, excess)) in open.into_iter().zip(found.into_iter().flatten()) {
            match excess {
                None => self.record(vertex, witness),
                Some(distance) => {
                    let best = farthest.entry(witness).or_insert((distance, vertex));
                    if distance > best.0 {
                        *best = (distance, vertex);
                    }
                }
            }
        }
        farthest.into_values().map(|(_, vertex)| vertex).collect()
    }

    /// In each round no two neighbours go, so that a vertex's neighbours can stand in for it. One
    /// that must stay is not tried again, since the hull only shrinks.
    fn prune<'a>(&mut self, mut subset: Subset<'a>) -> Subset<'a> {
        let mut untried = Vec::from_iter(subset.hull.vertex_ids());
        while !untried.is_empty() {
            let (mut gone, mut waiting) = (vec![false; subset.len()], vec![false; subset.len()]);
            for (_, id) in subset.shallow(&untried, self.tolerance) {
                if subset.hull.vertex(id).neighbours().any(|other| gone[other.id().index()]) {
                    waiting[id.index()] = true;
                } else {
                    gone[id.index()] = self.try_to_drop(&subset, id);
                }
            }
            if !gone.contains(&true) {
                break;
            }
            subset = subset.without(&gone);
            let staying = waiting.into_iter().zip(gone).filter(|&(_, gone)| !gone);
            let ids = subset.hull.vertex_ids().zip(staying);
            untried = ids.filter(|&(_, (waits, _))| waits).map(|(id, _)| id).collect();
        }
        subset
    }

    /// Gives a kept vertex and all that rely on it new witnesses, if its neighbours and their old
    /// witnesses have them.
    fn try_to_drop(&mut self, subset: &Subset, id: VertexId) -> bool {
        let (vertex, points) = (subset.kept[id.index()], subset.whole.coordinates());
        let (mut around, mut places) = subset.neighbours(id);
        around.iter_mut().for_each(|position| *position = subset.kept[*position]);
        let degree = around.len();
        let wards = self.wards[vertex].iter().map(|&ward| ward as usize);
        let relying = wards
            .filter_map(|ward| Some((ward, self.witnesses[ward].filter(|w| w.contains(&vertex))?)));
        let moves = [(vertex, [vertex; 3])].into_iter().chain(relying).map(|(ward, old)| {
            around.truncate(degree);
            places.truncate(degree);
            for corner in old.into_iter().filter(|&corner| corner != vertex) {
                if !around.contains(&corner) {
                    around.push(corner);
                    places.push(points[corner]);
                }
            }
            let gap = Gap::to_points(&places, points[ward], self.tolerance);
            gap.is_within(self.tolerance).then(|| (ward, witness(&gap, |i| around[i])))
        });
        let Some(moves) = moves.collect::<Option<Vec<_>>>() else { return false };
        self.wards[vertex] = Vec::new();
        moves.into_iter().for_each(|(ward, witness)| self.record(ward, witness));
        true
    }
}
