//! The guarantee: every hull and every sample's surface is found here, within a budget.
//!
//! The fast methods are quadratic on some input. They share a budget of O(n log n) steps, and when
//! it runs out the work starts again by randomized incremental construction, whose expected time is
//! O(n log n) on every input.

use hull3d_polytope::internal::hull_by;
use hull3d_polytope::{Hull, InputError};
use hull3d_predicates::internal::Shear;
use hull3d_predicates::{Exact, Kernel};
use hull3d_quick::internal::{self as quick, FACET, Method, SIGN, rescaled};
use hull3d_support::internal::{Budget, GaveUp};
use hull3d_topology::HalfEdgeMesh;

/// The fast methods get this many steps for each of n log₂ n. That is about the time of the
/// incremental construction, so an input that defeats them takes about twice that.
const STEPS: u64 = 96;

fn n_log_n(count: usize) -> u64 {
    // Small hulls have costs that do not shrink with them.
    let count = count as u64 + 256;
    count * u64::from(count.ilog2())
}

/// The most [work](crate::internal::Engine::work) that so many points are expected to take. Tests
/// hold the engine to it.
pub fn most_work(count: usize) -> u64 {
    4 * STEPS * n_log_n(count)
}

/// The memory of the methods, and the work that they have done.
#[derive(Clone, Debug)]
pub(crate) struct Bounded {
    workspace: hull3d_quick::Workspace,
    seed: u64,
    pub(crate) work: u64,
}

impl Bounded {
    pub(crate) fn new(options: hull3d_quick::Options, seed: u64) -> Self {
        Self { workspace: hull3d_quick::Workspace::new(options), seed, work: 0 }
    }

    /// The hull of the kernel's points, by the first of `methods` that does not give up.
    pub(crate) fn hull<'a>(
        &mut self,
        kernel: Exact,
        shear: Option<&Shear>,
        methods: impl Iterator<Item = Method<'a>>,
    ) -> Result<Hull, InputError> {
        let mut images = Vec::new();
        let guide = shear.and_then(|shear| kernel.sheared(shear, &mut images)).unwrap_or(kernel);
        let hull = self.first_of(&kernel, methods, |workspace, kernel, method, budget| {
            quick::hull_by(workspace, kernel, &guide, method, budget)
        });
        hull.map_or_else(
            || hull_by(kernel.points(), |_, _| self.incremental(&guide).unwrap_or_default()),
            Ok,
        )
    }

    /// A surface of the hull of `points`, unless they are flat or not finite.
    pub(crate) fn surface<'a>(
        &mut self,
        points: &[[f64; 3]],
        methods: impl Iterator<Item = Method<'a>>,
    ) -> Option<HalfEdgeMesh> {
        let kernel = Exact::new(points).ok()?;
        if let Some(images) = rescaled(&kernel) {
            return self.surface(&images, unplanned(points.len()));
        }
        self.first_of(&kernel, methods, quick::surface_by)
            .unwrap_or_else(|| self.incremental(&kernel))
    }

    /// Whether the last scan left its work to Quickhull.
    pub(crate) fn has_scan_given_up(&self) -> bool {
        quick::has_scan_given_up(&self.workspace)
    }

    fn first_of<'a, R>(
        &mut self,
        kernel: &Exact,
        mut methods: impl Iterator<Item = Method<'a>>,
        run: impl Fn(&mut hull3d_quick::Workspace, &Exact, Method, &mut Budget) -> Result<R, GaveUp>,
    ) -> Option<R> {
        let mut budget = Budget::new(STEPS * n_log_n(kernel.points().len()));
        let result =
            methods.find_map(|method| run(&mut self.workspace, kernel, method, &mut budget).ok());
        self.work += budget.spent();
        result
    }

    fn incremental(&mut self, kernel: &Exact) -> Option<HalfEdgeMesh> {
        let options = hull3d_incremental::Options::new().seed(self.seed);
        let (surface, counters) = hull3d_incremental::surface(kernel, options)?;
        self.work += FACET * counters.facets_created() + SIGN / 2 * counters.conflict_tests();
        Some(surface)
    }
}

/// The methods for points of which nothing is known but their number.
pub(crate) fn unplanned<'a>(count: usize) -> impl Iterator<Item = Method<'a>> {
    Method::suiting(count, None)
}
