//! Proptest strategies for point sets.
//!
//! ```
//! use hull3d_testkit::{brute_force, config, strategies};
//! use proptest::prelude::*;
//!
//! proptest!(config(16), |(points in strategies::cloud(0..=20))| {
//!     prop_assert!(brute_force(&points).vertices.len() <= points.len());
//! });
//! ```

use std::ops::RangeInclusive;

use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    strategy::{NewTree, ValueTree},
    test_runner::{Config, RngSeed, TestRunner},
};

use crate::Family;

/// A configuration that tries the same `cases` inputs on every run and writes no files.
/// `PROPTEST_RNG_SEED` in the environment chooses other inputs.
pub fn config(cases: u32) -> Config {
    let default = Config::default();
    let rng_seed = match default.rng_seed {
        RngSeed::Random => RngSeed::Fixed(0),
        chosen => chosen,
    };
    Config { cases, rng_seed, failure_persistence: None, ..default }
}

/// Any finite number: small integers, ordinary numbers, the ends of the range, arbitrary bits.
pub fn coordinate() -> impl Strategy<Value = f64> {
    let ends = [-0.0, f64::from_bits(1), f64::MIN_POSITIVE, f64::MAX, f64::MIN];
    prop_oneof![
        3 => (-2..=2).prop_map(f64::from),
        2 => -1.0..1.0,
        1 => select(ends.to_vec()),
        2 => any::<u64>().prop_map(f64::from_bits).prop_filter("finite", |c| c.is_finite()),
    ]
}

/// A point made of three of [`coordinate`].
pub fn point() -> impl Strategy<Value = [f64; 3]> {
    [coordinate(), coordinate(), coordinate()]
}

/// Points with integer coordinates from `-reach` to `reach`.
pub fn lattice(reach: i32, sizes: RangeInclusive<usize>) -> impl Strategy<Value = Vec<[f64; 3]>> {
    let coordinate = move || (-reach..=reach).prop_map(f64::from);
    vec([coordinate(), coordinate(), coordinate()], sizes)
}

/// Points of any [`Family`]. Shrinks by dropping points.
pub fn cloud(sizes: RangeInclusive<usize>) -> impl Strategy<Value = Vec<[f64; 3]>> {
    cloud_of(Family::ALL, sizes)
}

/// Points of one of `families`. Shrinks by dropping points.
pub fn cloud_of(
    families: &[Family],
    sizes: RangeInclusive<usize>,
) -> impl Strategy<Value = Vec<[f64; 3]>> + use<> {
    Clouds { families: families.to_vec(), sizes }
}

#[derive(Debug)]
struct Clouds {
    families: Vec<Family>,
    sizes: RangeInclusive<usize>,
}

impl Strategy for Clouds {
    type Tree = Shrinker;
    type Value = Vec<[f64; 3]>;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let recipe = (select(self.families.clone()), self.sizes.clone(), any::<u64>());
        let (family, size, seed) = recipe.new_tree(runner)?.current();
        Ok(Shrinker::new(family.generate(size, seed), *self.sizes.start()))
    }
}

/// Looks for a small failing subset by dropping runs of points, each pass half as long as the last.
#[derive(Debug)]
pub struct Shrinker {
    /// The smallest set known to fail.
    failing: Vec<[f64; 3]>,
    /// The trial set lacks `run` points from `start` on.
    start: usize,
    run: usize,
    on_trial: bool,
    shrunk_in_pass: bool,
    fewest: usize,
}

impl Shrinker {
    fn new(failing: Vec<[f64; 3]>, fewest: usize) -> Self {
        let run = failing.len().div_ceil(2);
        Self { failing, start: 0, run, on_trial: false, shrunk_in_pass: false, fewest }
    }

    /// A subset of `points` that `fails`, from which no single point can be dropped.
    pub fn shrink(
        points: Vec<[f64; 3]>,
        mut fails: impl FnMut(&[[f64; 3]]) -> bool,
    ) -> Vec<[f64; 3]> {
        let mut shrinker = Self::new(points, 0);
        shrinker.simplify();
        while shrinker.on_trial {
            if fails(&shrinker.current()) {
                shrinker.simplify();
            } else {
                shrinker.complicate();
            }
        }
        shrinker.failing
    }

    /// Moves to the next run that may be dropped, if there is one.
    fn seek(&mut self) {
        self.on_trial = false;
        while self.run > 0 && !self.on_trial {
            let size = self.failing.len();
            if self.start < size && size - self.run.min(size - self.start) >= self.fewest {
                self.on_trial = true;
            } else {
                self.run = (self.run / 2).max(usize::from(self.shrunk_in_pass));
                (self.start, self.shrunk_in_pass) = (0, false);
            }
        }
    }
}

impl ValueTree for Shrinker {
    type Value = Vec<[f64; 3]>;

    fn current(&self) -> Self::Value {
        let mut points = self.failing.clone();
        if self.on_trial {
            points.drain(self.start..self.failing.len().min(self.start + self.run));
        }
        points
    }

    fn simplify(&mut self) -> bool {
        if self.on_trial {
            (self.failing, self.shrunk_in_pass) = (self.current(), true);
        }
        self.seek();
        self.on_trial
    }

    fn complicate(&mut self) -> bool {
        let was_on_trial = self.on_trial;
        self.start += self.run;
        self.seek();
        was_on_trial
    }
}
