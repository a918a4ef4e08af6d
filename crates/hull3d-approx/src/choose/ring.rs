//! A choice among the corners of a polygon. A corner that is not kept is nearest to the edge that
//! cuts it off, and an edge is named by the corner at which it starts.

use hull3d_polytope::internal::Simplex;
use hull3d_polytope::{Dimension, PointId};

use super::choice::Choice;
use super::wards::Wards;
use crate::model::Model;

pub(super) struct Ring<'a> {
    model: &'a Model<'a>,
    /// For each corner, the next of the whole polygon.
    following: Vec<PointId>,
    /// For each kept corner, the kept ones before and after it.
    links: Vec<[PointId; 2]>,
    wards: Wards,
}

impl<'a> Ring<'a> {
    /// A large triangle, if the model is a polygon.
    pub(super) fn new(model: &'a Model) -> Option<Self> {
        let face =
            model.hull.faces().next().filter(|_| model.hull.dimension() < Dimension::Solid)?;
        let Simplex::Triangle(corners) = model.simplex(model.landmarks) else { return None };
        let order = face.vertex_ids().iter().map(|id| PointId::new(id.index()));
        let mut following = vec![PointId::default(); model.len()];
        order
            .clone()
            .zip(order.clone().cycle().skip(1))
            .for_each(|(a, b)| following[a.index()] = b);

        let (links, wards) = (vec![Default::default(); model.len()], Wards::new(model.len()));
        let mut ring = Self { model, following, links, wards };
        let kept = Vec::from_iter(order.filter(|corner| corners.contains(corner)));
        (0..3).for_each(|i| ring.join(kept[i], kept[(i + 1) % 3], f64::INFINITY));
        Some(ring)
    }

    /// The corners that an edge would cut off, with their gaps from it.
    fn beyond(&self, from: PointId, to: PointId) -> impl Iterator<Item = (PointId, f64)> {
        let edge = self.model.triangle([from, to, from]);
        let step = |corner: &PointId| Some(self.following[corner.index()]);
        let corners = std::iter::successors(step(&from), step).take_while(move |&c| c != to);
        corners.map(move |corner| (corner, edge.gap(self.model.point(corner))))
    }

    /// Makes an edge. The corners that it cuts off have no home, and are known to be within `limit`.
    fn join(&mut self, from: PointId, to: PointId, limit: f64) {
        (self.links[from.index()][1], self.links[to.index()][0]) = (to, from);
        for (corner, gap) in Vec::from_iter(self.beyond(from, to)) {
            self.wards.lodge(corner, from.index(), gap.min(limit));
        }
        self.wards.enqueue(from.index());
    }
}

impl Choice for Ring<'_> {
    fn model(&self) -> &Model<'_> {
        self.model
    }

    fn wards(&self) -> &Wards {
        &self.wards
    }

    fn neighbours(&self, vertex: PointId) -> impl Iterator<Item = PointId> {
        self.links[vertex.index()].into_iter()
    }

    fn witness(&self, vertex: PointId) -> [PointId; 3] {
        let edge = self.wards.home(vertex);
        [PointId::new(edge), self.links[edge][1], PointId::new(edge)]
    }

    fn farthest(&mut self) -> Option<(PointId, f64)> {
        self.wards.farthest().map(|(vertex, _)| (vertex, self.wards.gap(vertex)))
    }

    fn keep(&mut self, vertex: PointId) {
        let edge = self.wards.home(vertex);
        let [_, to] = self.links[edge];
        self.wards.evict(edge, drop);
        self.join(PointId::new(edge), vertex, f64::INFINITY);
        self.join(vertex, to, f64::INFINITY);
    }

    fn floor(&self, vertex: PointId) -> f64 {
        let [from, to] = self.links[vertex.index()];
        let edge = self.model.triangle([from, to, from]);
        edge.at_least(edge.gap(self.model.point(vertex)))
    }

    fn stand_out(&mut self, vertex: PointId) -> f64 {
        if self.len() > 3 { self.floor(vertex) } else { f64::INFINITY }
    }

    fn try_to_drop(&mut self, vertex: PointId, limit: f64) -> Result<(), f64> {
        let [from, to] = self.links[vertex.index()];
        let settle = |(corner, gap)| self.model.settle([from, to, from], corner, gap, limit);
        let widest = self.beyond(from, to).map(settle).fold(0.0, f64::max);
        if widest > limit {
            return Err(widest);
        }
        [from, vertex].into_iter().for_each(|edge| self.wards.evict(edge.index(), drop));
        self.join(from, to, limit);
        Ok(())
    }
}
