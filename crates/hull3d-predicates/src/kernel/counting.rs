//! A kernel that counts what it is asked.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::exact::{staged2d, staged3d};
use crate::{Axis, Consistent, Kernel, PointId, Sign, Stage};

const STAGES: usize = Stage::ALL.len();

/// Wraps a kernel and counts its tests, and how hard each is to settle exactly.
///
/// It has no filter, so that prepared planes and batches are counted too. That, and settling
/// each sign twice, makes it slow: count in one run and time in another.
///
/// ```
/// use hull3d_predicates::{Counting, Exact, Kernel, PointId, Stage};
///
/// let points = [[0.0, 0.0, 0.1], [1.0, 0.0, 0.1], [0.0, 1.0, 0.1], [0.3, 0.7, 0.1]];
/// let kernel = Counting::new(Exact::new(&points)?);
/// let [a, b, c, d] = [0, 1, 2, 3].map(PointId::new);
/// kernel.orient3d(a, b, c, d);
/// assert_eq!(kernel.counts().settled_by(Stage::Pattern), 1);
/// # Ok::<(), hull3d_predicates::InputError>(())
/// ```
#[derive(Debug)]
pub struct Counting<K> {
    kernel: K,
    tallies: Tallies<AtomicU64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Tallies<T> {
    compare: T,
    orient2d: T,
    orient3d: T,
    zeros: T,
    stages: [T; STAGES],
}

/// What a [`Counting`] kernel has been asked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts(Tallies<u64>);

impl Counts {
    /// Comparisons of one coordinate.
    pub fn compare(&self) -> u64 {
        self.0.compare
    }

    /// Orientation tests in a projection.
    pub fn orient2d(&self) -> u64 {
        self.0.orient2d
    }

    /// Orientation tests in space.
    pub fn orient3d(&self) -> u64 {
        self.0.orient3d
    }

    /// Orientation tests of either kind whose true sign is zero: those that a perturbation has
    /// to decide.
    pub fn zeros(&self) -> u64 {
        self.0.zeros
    }

    /// Orientation tests of either kind whose true sign `stage` is the first to settle.
    pub fn settled_by(&self, stage: Stage) -> u64 {
        self.0.stages[stage as usize]
    }
}

impl<K: Kernel> Counting<K> {
    /// Starts counting from zero.
    pub fn new(kernel: K) -> Self {
        Self { kernel, tallies: Tallies::default() }
    }

    /// The counts so far.
    pub fn counts(&self) -> Counts {
        let tallies = &self.tallies;
        Counts(Tallies {
            compare: tallies.compare.load(Relaxed),
            orient2d: tallies.orient2d.load(Relaxed),
            orient3d: tallies.orient3d.load(Relaxed),
            zeros: tallies.zeros.load(Relaxed),
            stages: tallies.stages.each_ref().map(|count| count.load(Relaxed)),
        })
    }

    fn record(&self, calls: &AtomicU64, (sign, stage): (Sign, Stage)) {
        calls.fetch_add(1, Relaxed);
        self.tallies.stages[stage as usize].fetch_add(1, Relaxed);
        if sign == Sign::Zero {
            self.tallies.zeros.fetch_add(1, Relaxed);
        }
    }
}

impl<K: Kernel> Kernel for Counting<K> {
    fn points(&self) -> &[[f64; 3]] {
        self.kernel.points()
    }

    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        self.tallies.compare.fetch_add(1, Relaxed);
        self.kernel.compare(axis, a, b)
    }

    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        let seen = [a, b, c].map(|id| along.project(self.point(id)));
        self.record(&self.tallies.orient2d, staged2d(&seen));
        self.kernel.orient2d(along, a, b, c)
    }

    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        self.record(&self.tallies.orient3d, staged3d(&[a, b, c, d].map(|id| self.point(id))));
        self.kernel.orient3d(a, b, c, d)
    }
}

impl<K: Consistent> Consistent for Counting<K> {}
