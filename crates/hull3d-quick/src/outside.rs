//! The outside sets of Quickhull, as runs in one array.

use std::collections::VecDeque;

use hull3d_predicates::{Bundle, Kernel, PointId};
use hull3d_topology::FacetId;

/// Dead entries that the array may hold beyond as many as are alive. More spare small hulls from
/// ever compacting it; fewer keep it in the cache.
const SLACK: usize = 1 << 12;

/// One facet's points.
#[derive(Clone, Copy, Debug, Default)]
struct Set {
    start: u32,
    len: u32,
    farthest: PointId,
}

impl Set {
    #[inline(always)]
    fn span(self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

/// A set in the making.
#[derive(Clone, Copy, Debug, Default)]
struct Bin {
    /// The high bits of the greatest height, and below them that point's id.
    best: u64,
    /// How many points it has, and later where the next one goes.
    count: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OutsideSets {
    /// By facet. A set is emptied before its facet is released.
    sets: Vec<Set>,
    members: Vec<PointId>,
    /// How many entries of `members` belong to a set.
    alive: usize,
    /// The points of the last deal, each with the position of its facet.
    dealt: Vec<(PointId, u32)>,
    bins: Vec<Bin>,
    marks: Vec<bool>,
}

impl OutsideSets {
    pub(crate) fn clear(&mut self) {
        self.sets.clear();
        self.members.clear();
        self.dealt.clear();
        self.alive = 0;
    }

    /// The point farthest above a facet, if it has any.
    #[inline(always)]
    pub(crate) fn farthest(&self, facet: FacetId) -> Option<PointId> {
        self.sets.get(facet.index()).filter(|set| set.len > 0).map(|set| set.farthest)
    }

    /// Empties the sets of `facets` into `orphans`, all but `apex`, which is in the first.
    #[inline(always)]
    pub(crate) fn take(&mut self, facets: &[FacetId], apex: PointId, orphans: &mut Vec<PointId>) {
        orphans.clear();
        for facet in facets {
            if let Some(set) = self.sets.get_mut(facet.index())
                && set.len > 0
            {
                orphans.extend_from_slice(&self.members[std::mem::take(set).span()]);
            }
        }
        self.alive -= orphans.len();
        if let Some(position) = orphans.iter().position(|&point| point == apex) {
            orphans.swap_remove(position);
        }
    }

    /// Gives each of `points` to one of `facets` that it sees, and queues those that get any.
    /// `bundle` holds their planes.
    #[inline(always)]
    pub(crate) fn deal<K: Kernel>(
        &mut self,
        kernel: &K,
        bundle: &mut Bundle,
        points: &[PointId],
        facets: &[FacetId],
        queue: &mut VecDeque<FacetId>,
    ) {
        if self.members.len() > 2 * self.alive + self.sets.len() + SLACK {
            self.compact();
        }
        let Self { sets, members, dealt, bins, .. } = self;
        dealt.clear();
        bins.clear();
        bins.resize(facets.len(), Bin::default());
        bundle.assign(kernel, points, |point, plane, height| {
            dealt.push((point, plane as u32));
            let bin = &mut bins[plane];
            bin.count += 1;
            bin.best = bin.best.max(rank(point, height));
        });

        let mut end = members.len() as u32;
        for (bin, &facet) in bins.iter_mut().zip(facets).filter(|(bin, _)| bin.count > 0) {
            if sets.len() <= facet.index() {
                sets.resize(2 * facet.index() + 2, Set::default());
            }
            sets[facet.index()] = Set { start: end, len: bin.count, farthest: ranked(bin.best) };
            end += std::mem::replace(&mut bin.count, end);
            queue.push_back(facet);
        }
        members.resize(end as usize, PointId::default());
        for &(point, plane) in &*dealt {
            let next = &mut bins[plane as usize].count;
            members[*next as usize] = point;
            *next += 1;
        }
        self.alive += dealt.len();
    }

    /// Removes from `points`, whose ids are below `count`, those that the last deal placed.
    pub(crate) fn drop_last_dealt(&mut self, count: usize, points: &mut Vec<PointId>) {
        if self.dealt.is_empty() {
            return;
        }
        self.marks.clear();
        self.marks.resize(count, false);
        self.dealt.iter().for_each(|(point, _)| self.marks[point.index()] = true);
        let mut kept = 0;
        for i in 0..points.len() {
            points[kept] = points[i];
            kept += usize::from(!self.marks[points[kept].index()]);
        }
        points.truncate(kept);
    }

    #[cold]
    fn compact(&mut self) {
        let mut members = Vec::with_capacity(self.members.len());
        for set in self.sets.iter_mut().filter(|set| set.len > 0) {
            let span = set.span();
            set.start = members.len() as u32;
            members.extend_from_slice(&self.members[span]);
        }
        self.members = members;
    }
}

/// Bits of a rank that hold the id: enough for [`hull3d_predicates::MAX_POINTS`].
const ID_BITS: u32 = 29;
const ID_MASK: u64 = (1 << ID_BITS) - 1;

/// Multiplying ids by an odd number scrambles them, and multiplying by its inverse undoes that.
const SCRAMBLE: u64 = 0x13c6_ef37;
const UNSCRAMBLE: u64 = {
    // Each of Newton's steps doubles the number of correct bits.
    let (mut inverse, mut step) = (SCRAMBLE, 0);
    while step < 4 {
        inverse = inverse.wrapping_mul(2_u64.wrapping_sub(SCRAMBLE.wrapping_mul(inverse)));
        step += 1;
    }
    inverse
};

/// A key whose maximum is the farthest point, found without a branch: the bits of a positive
/// number order as it does. Heights that tie, or overflowed, fall back on a scrambled order,
/// since taking sorted input from one end would make the work quadratic.
#[inline(always)]
fn rank(point: PointId, height: f64) -> u64 {
    let height = if height > 0.0 { height } else { 0.0 };
    (height.to_bits() << 1) & !ID_MASK | (point.index() as u64 * SCRAMBLE) & ID_MASK
}

#[inline(always)]
fn ranked(rank: u64) -> PointId {
    PointId::new((rank.wrapping_mul(UNSCRAMBLE) & ID_MASK) as usize)
}
