//! The vertices that are not kept. Each is the *ward* of a piece of the kept ones' hull, a facet or
//! an edge, from which its gap is measured.

use std::collections::BinaryHeap;
use std::hint::select_unpredictable;

use hull3d_polytope::PointId;

/// Ends a list, and is the home of a kept vertex.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Ward {
    gap: f64,
    home: u32,
    next: u32,
}

#[derive(Clone, Copy)]
struct Home {
    /// The bits of its wards' widest gap, which order as the gaps do. No gap is zero.
    widest: u64,
    farthest: u32,
    first: u32,
}

const EMPTY: Home = Home { widest: 0, farthest: NONE, first: NONE };

pub(super) struct Wards {
    wards: Vec<Ward>,
    homes: Vec<Home>,
    /// Homes by their widest gap. An entry that no longer tells the truth is skipped.
    queue: BinaryHeap<(u64, u32)>,
    kept_count: usize,
}

impl Wards {
    /// All of `count` vertices are kept.
    pub(super) fn new(count: usize) -> Self {
        let room = (2 * count).min(256);
        Self {
            wards: vec![Ward { gap: 0.0, home: NONE, next: NONE }; count],
            homes: vec![EMPTY; room],
            queue: BinaryHeap::with_capacity(room),
            kept_count: count,
        }
    }

    /// How many vertices there are, kept or not.
    pub(super) fn len(&self) -> usize {
        self.wards.len()
    }

    pub(super) fn kept_count(&self) -> usize {
        self.kept_count
    }

    #[inline]
    pub(super) fn is_kept(&self, vertex: PointId) -> bool {
        self.wards[vertex.index()].home == NONE
    }

    pub(super) fn kept(&self) -> impl Iterator<Item = PointId> {
        PointId::range(self.wards.len()).filter(|&vertex| self.is_kept(vertex))
    }

    #[inline]
    pub(super) fn gap(&self, vertex: PointId) -> f64 {
        self.wards[vertex.index()].gap
    }

    #[inline]
    pub(super) fn home(&self, vertex: PointId) -> usize {
        self.wards[vertex.index()].home as usize
    }

    #[inline]
    pub(super) fn of(&self, home: usize) -> impl Iterator<Item = PointId> {
        let mut next = self.homes.get(home).map_or(NONE, |home| home.first);
        std::iter::from_fn(move || {
            let after = self.wards.get(next as usize)?.next;
            Some(PointId::new(std::mem::replace(&mut next, after) as usize))
        })
    }

    /// Takes a home's wards from it. Each counts as kept until it is lodged again.
    #[inline]
    pub(super) fn evict(&mut self, home: usize, mut take: impl FnMut(PointId)) {
        let Some(home) = self.homes.get_mut(home) else { return };
        let mut next = std::mem::replace(home, EMPTY).first;
        while let Some(ward) = self.wards.get_mut(next as usize) {
            take(PointId::new(next as usize));
            (ward.home, next) = (NONE, ward.next);
            self.kept_count += 1;
        }
    }

    /// Takes one ward from its home.
    pub(super) fn release(&mut self, vertex: PointId) {
        let (home, mut all) = (self.home(vertex), Vec::new());
        self.evict(home, |ward| all.push(ward));
        for ward in all.into_iter().filter(|&ward| ward != vertex) {
            self.lodge(ward, home, self.gap(ward));
        }
        self.enqueue(home);
    }

    /// Gives a home to a vertex that has none. Follow this with [`enqueue`](Self::enqueue).
    #[inline]
    pub(super) fn lodge(&mut self, vertex: PointId, home: usize, gap: f64) {
        if home >= self.homes.len() {
            self.homes.resize(2 * home + 1, EMPTY);
        }
        let (id, Home { widest, farthest, first }) = (vertex.index() as u32, &mut self.homes[home]);
        self.wards[vertex.index()] = Ward { gap, home: home as u32, next: *first };
        *farthest = select_unpredictable(gap.to_bits() > *widest, id, *farthest);
        (*widest, *first) = (gap.to_bits().max(*widest), id);
        self.kept_count -= 1;
    }

    #[inline]
    pub(super) fn enqueue(&mut self, home: usize) {
        if let Some(&Home { widest: widest @ 1.., .. }) = self.homes.get(home) {
            self.queue.push((widest, home as u32));
        }
    }

    /// The vertex with the widest gap, and its home.
    #[inline]
    pub(super) fn farthest(&mut self) -> Option<(PointId, usize)> {
        loop {
            let &(widest, position) = self.queue.peek()?;
            let home = self.homes[position as usize];
            if home.widest == widest {
                return Some((PointId::new(home.farthest as usize), position as usize));
            }
            self.queue.pop();
        }
    }
}
