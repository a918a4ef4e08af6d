//! The search for the best use of a number of vertices. It grows or shrinks to that number, and
//! then makes two kinds of move for as long as they narrow the widest gap.
//!
//! - A *trade* keeps the farthest vertex and drops one that then stands out less. That finds a
//!   corner in place of a point on an edge.
//! - A *slide* drops a vertex beside the widest gap and keeps the one that is then farthest. That
//!   evens out the spacing along a curve.

use hull3d_polytope::PointId;

use super::choice::{Choice, Chosen};
use super::cover::grow;
use super::spares::Spares;
use crate::frame::NOISE;

/// A move must narrow the gap that it closes to this part. Nearer to 1, moves go on for longer.
const GAIN: f64 = 0.99;

/// The most moves that are tried, for each vertex of the budget.
const MOVES: usize = 2;

/// Slides are tried only with this many vertices to choose from for each one kept. With fewer
/// there is seldom a curve to slide along.
const DENSE: usize = 4;

/// The most vertices that are slid in turn to narrow one gap.
const SLIDES: usize = 6;

/// A vertex is not slid if dropping it opens this many times the widest gap. On a circle, an arc
/// twice as long has four times the gap.
const SLACK: f64 = 6.0;

/// `spares` are those of the choice, if it has more than `count` vertices.
pub(super) fn spend(mut choice: impl Choice, spares: Option<Spares>, count: usize) -> Chosen {
    grow(&mut choice, |kept, _| kept < count);
    let mut spares = spares.unwrap_or_else(|| Spares::of(&choice, f64::INFINITY));
    while choice.len() > count && spares.drop_one(&mut choice, f64::INFINITY).is_some() {}
    let is_dense = choice.wards().len() >= DENSE * count;
    let mut search = Search { choice, spares, changes: Vec::new(), tries: MOVES * count };
    while let Some((vertex, gap)) = search.choice.farthest()
        && gap > NOISE
        && search.tries > 0
        && (search.trade(vertex, GAIN * gap) || is_dense && search.slide(vertex, gap).is_some())
    {
        search.changes.clear();
    }
    search.undo();
    Chosen::of(&mut search.choice)
}

struct Search<C> {
    choice: C,
    spares: Spares,
    /// The vertices that came or went since the last move that helped.
    changes: Vec<PointId>,
    tries: usize,
}

impl<C: Choice> Search<C> {
    /// If this fails, the vertex is left kept.
    fn trade(&mut self, vertex: PointId, limit: f64) -> bool {
        self.tries -= 1;
        self.keep(vertex);
        let dropped = self.spares.drop_one(&mut self.choice, limit);
        self.changes.extend(dropped);
        dropped.is_some()
    }

    /// Takes back a trade for `vertex` that failed, and slides one of its neighbours instead.
    fn slide(&mut self, vertex: PointId, gap: f64) -> Option<()> {
        let near = Vec::from_iter(self.choice.neighbours(vertex).take(SLIDES));
        self.undo();
        for old in near {
            self.tries = self.tries.checked_sub(1)?;
            if self.drop(old, SLACK * gap).is_none() {
                continue;
            }
            let (new, _) = self.choice.farthest()?;
            self.keep(new);
            if new == old {
                self.changes.clear();
            } else if self.choice.farthest()?.1 < gap {
                return Some(());
            }
            self.undo();
        }
        None
    }

    fn keep(&mut self, vertex: PointId) {
        self.choice.keep(vertex);
        self.changes.push(vertex);
        self.spares.reconsider_around(&self.choice, vertex);
    }

    fn drop(&mut self, vertex: PointId, limit: f64) -> Option<()> {
        let can_go = self.choice.stand_out(vertex) <= limit;
        (can_go && self.choice.try_to_drop(vertex, limit).is_ok())
            .then(|| self.changes.push(vertex))
    }

    /// Takes back the changes. Each step returns to a choice that was allowed, so none fails.
    fn undo(&mut self) {
        while let Some(vertex) = self.changes.pop() {
            if self.choice.wards().is_kept(vertex) {
                self.choice.stand_out(vertex);
                _ = self.choice.try_to_drop(vertex, f64::INFINITY);
            } else {
                self.choice.keep(vertex);
                self.spares.reconsider_around(&self.choice, vertex);
            }
        }
    }
}
