//! What a search needs of a changing set of vertices, and what it ends with.

use hull3d_polytope::PointId;

use super::wards::Wards;
use crate::model::Model;

/// Some of a model's vertices. Each of the others has a *gap*, which is never less than its
/// distance from their hull.
pub(super) trait Choice {
    fn model(&self) -> &Model<'_>;

    fn wards(&self) -> &Wards;

    /// How many are kept.
    fn len(&self) -> usize {
        self.wards().kept_count()
    }

    /// The kept vertices that share an edge with a kept one.
    fn neighbours(&self, vertex: PointId) -> impl Iterator<Item = PointId>;

    /// The triangle that a vertex's gap is measured from.
    fn witness(&self, vertex: PointId) -> [PointId; 3];

    /// The vertex with the widest gap, and that gap, unless all are kept.
    fn farthest(&mut self) -> Option<(PointId, f64)>;

    /// Keeps a vertex that is not kept.
    fn keep(&mut self, vertex: PointId);

    /// A quick bound from below on [`stand_out`](Self::stand_out).
    fn floor(&self, vertex: PointId) -> f64;

    /// How far a kept vertex is from the hull of the others kept. It is infinite for one that
    /// cannot go.
    fn stand_out(&mut self, vertex: PointId) -> f64;

    /// Drops the vertex that [`stand_out`](Self::stand_out) has just measured, if no gap that this
    /// changes exceeds `limit`.
    /// The error is one that would. With an infinite limit, nothing forbids it.
    fn try_to_drop(&mut self, vertex: PointId, limit: f64) -> Result<(), f64>;
}

/// The vertices to keep.
#[derive(Clone, Debug)]
pub(crate) struct Chosen {
    /// Ascending.
    pub(crate) kept: Vec<PointId>,
    /// No other vertex is farther than this from their hull.
    pub(crate) gap: f64,
}

impl Chosen {
    pub(crate) fn all(model: &Model) -> Self {
        Self { kept: model.ids().collect(), gap: 0.0 }
    }

    pub(super) fn of(choice: &mut impl Choice) -> Self {
        let mut kept = Vec::with_capacity(choice.len());
        kept.extend(choice.wards().kept());
        let widest = choice.farthest().map_or(0.0, |(_, gap)| gap);
        let (model, wards) = (choice.model(), choice.wards());
        let gaps = model.ids().filter(|&v| !wards.is_kept(v)).map(|v| (wards.gap(v), v));
        Self { kept, gap: model.tighten(widest, gaps, |vertex| choice.witness(vertex)) }
    }
}
