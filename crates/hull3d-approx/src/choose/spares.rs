//! The kept vertices that might be dropped, with those that stand out least first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hull3d_polytope::PointId;

use super::choice::Choice;
use crate::frame::NOISE;

/// A vertex goes back in the queue only if it leaves this many times the gap of the next. That
/// bounds how often one is measured, and leaves the order nearly right.
const DISORDER: f64 = 1.25;

/// A vertex with more neighbours is not measured again for each new one, which would take
/// quadratic time at the tip of a cone.
const HUB: usize = 64;

/// As many entries as a small hull makes, so that the queue seldom grows.
const ROOM: usize = 64;

/// Each entry is a bound from below, as its bits. Drops only make the rest stand out more, so the
/// bounds hold until a vertex is kept.
pub(super) struct Spares(BinaryHeap<Reverse<(u64, PointId)>>);

fn entry((bound, vertex): (f64, PointId)) -> Reverse<(u64, PointId)> {
    Reverse((if bound > 0.0 { bound.to_bits() } else { 0 }, vertex))
}

impl Spares {
    /// Those of some kept vertices, each given with its floor, that may be within `limit`.
    pub(super) fn new(floors: impl Iterator<Item = (f64, PointId)>, limit: f64) -> Self {
        let mut entries = Vec::with_capacity(ROOM);
        entries.extend(floors.filter(|floor| floor.0 <= limit).map(entry));
        Self(entries.into())
    }

    pub(super) fn of(choice: &impl Choice, limit: f64) -> Self {
        Self::new(choice.wards().kept().map(|vertex| (choice.floor(vertex), vertex)), limit)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Queues the neighbours of a vertex that has just been kept.
    pub(super) fn reconsider_around(&mut self, choice: &impl Choice, vertex: PointId) {
        let is_hub = |&v: &PointId| choice.len() > HUB && choice.neighbours(v).nth(HUB).is_some();
        let neighbours = choice.neighbours(vertex).filter(|neighbour| !is_hub(neighbour));
        self.0.extend(neighbours.map(|neighbour| entry((choice.floor(neighbour), neighbour))));
    }

    /// Drops a vertex that leaves nearly the narrowest gaps, and none over `limit`. That must not
    /// rise from call to call.
    pub(super) fn drop_one(&mut self, choice: &mut impl Choice, limit: f64) -> Option<PointId> {
        while self.least() <= limit
            && let Some(Reverse((bits, vertex))) = self.0.pop()
        {
            if !choice.wards().is_kept(vertex) {
                continue;
            }
            let length = choice.stand_out(vertex);
            let fair = self.least().max(f64::from_bits(bits));
            let fair = (DISORDER * fair + NOISE).min(limit).min(f64::MAX);
            match if length > fair { Err(length) } else { choice.try_to_drop(vertex, fair) } {
                Ok(()) => return Some(vertex),
                Err(gap) if gap <= limit.min(f64::MAX) => self.0.push(entry((gap, vertex))),
                Err(_) => {}
            }
        }
        None
    }

    fn least(&self) -> f64 {
        self.0.peek().map_or(f64::INFINITY, |Reverse((bits, _))| f64::from_bits(*bits))
    }
}
