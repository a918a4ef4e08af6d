//! The steps from the caller's points to a hull.

use hull3d_cull::Survivors;
use hull3d_polytope::Threads;
use hull3d_polytope::internal::renumber;
use hull3d_predicates::{Exact, InputError};
use hull3d_quick::internal::any_surface;
use hull3d_quick::{Options, Strategy};
use hull3d_support::internal::join;

use crate::{Algorithm, Builder, Hull, Point};

/// From this many points on, the whole call runs in the thread pool. Each parallel step then has to
/// wake one thread and not also hand over to another.
const LEAST_FOR_POOL: usize = 1 << 17;

/// Builds hulls one after another in the same memory. Once warm, a small hull allocates only its
/// result. [`Builder::workspace`] makes one with other options.
///
/// ```
/// let mut workspace = hull3d::Workspace::new();
/// for size in 1..=3 {
///     let hull = workspace.build(&[[0, 0, 0], [size, 0, 0], [0, size, 0], [0, 0, size]])?;
///     assert_eq!(hull.faces().len(), 4);
/// }
/// # Ok::<(), hull3d::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Workspace {
    pub(crate) builder: Builder,
    pub(crate) engine: hull3d_quick::Workspace,
    /// The points that the algorithm is to see, where those are not the input as it stands.
    copies: Vec<[f64; 3]>,
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new()
    }
}

impl Workspace {
    /// A workspace with the default options.
    pub fn new() -> Self {
        Self::with(Builder::new())
    }

    pub(crate) fn with(builder: Builder) -> Self {
        let strategy =
            if builder.algorithm == Algorithm::Quick { Strategy::Farthest } else { Strategy::Auto };
        let options = Options::new().threads(builder.threads).instructions(builder.instructions);
        let engine = hull3d_quick::Workspace::new(options.strategy(strategy));
        Self { builder, engine, copies: Vec::new() }
    }

    /// The hull of `points`.
    ///
    /// # Errors
    /// If a coordinate is not finite or there are too many points.
    pub fn build<P: Point>(&mut self, points: &[P]) -> Result<Hull, InputError> {
        self.build_from(points, P::coordinates, P::as_arrays(points))
    }

    /// The hull of the points that `position` finds in `items`, as [`Builder::build_by`].
    ///
    /// # Errors
    /// If a coordinate is not finite or there are too many points.
    pub fn build_by<T: Sync, P: Point>(
        &mut self,
        items: &[T],
        position: impl Fn(&T) -> P + Sync,
    ) -> Result<Hull, InputError> {
        self.build_from(items, |item| position(item).coordinates(), None)
    }

    fn build_from<T: Sync>(
        &mut self,
        items: &[T],
        position: impl Fn(&T) -> [f64; 3] + Sync,
        arrays: Option<&[[f64; 3]]>,
    ) -> Result<Hull, InputError> {
        InputError::check_count(items.len())?;
        let threads =
            if items.len() < LEAST_FOR_POOL { Threads::One } else { self.builder.threads };
        join(threads, || self.cull_and_build(items, &position, arrays), || ()).0
    }

    fn cull_and_build<T: Sync>(
        &mut self,
        items: &[T],
        position: impl Fn(&T) -> [f64; 3] + Sync,
        arrays: Option<&[[f64; 3]]>,
    ) -> Result<Hull, InputError> {
        let Some(survivors) = self.cull(items, &position) else {
            return self.build_from_all(items, position, arrays);
        };
        let points = survivors.points();
        let hull = self.build_from_all(points, Point::coordinates, Some(points));
        renumbered(hull, items.len(), |position| survivors.indices()[position])
    }

    fn cull<T: Sync>(
        &mut self,
        items: &[T],
        position: &(impl Fn(&T) -> [f64; 3] + Sync),
    ) -> Option<Survivors> {
        let Builder { threads, instructions, .. } = self.builder;
        let options = hull3d_cull::Options::new().threads(threads).instructions(instructions);
        let surface_of = |sample: &Exact| any_surface(&mut self.engine, sample);
        self.builder.culls().then(|| hull3d_cull::cull(items, position, options, surface_of))?
    }

    /// The hull of points that culling has left, or left alone.
    fn build_from_all<T: Sync>(
        &mut self,
        items: &[T],
        position: impl Fn(&T) -> [f64; 3] + Sync,
        arrays: Option<&[[f64; 3]]>,
    ) -> Result<Hull, InputError> {
        if self.builder.algorithm == Algorithm::Auto && self.suits_chunks(items, &position) {
            return self.build_in_chunks(items, &position);
        }
        match arrays {
            Some(points) => self.run(points),
            None => self.run_on_copies(items.iter().map(position)),
        }
    }

    pub(crate) fn run_on_copies(
        &mut self,
        points: impl Iterator<Item = [f64; 3]>,
    ) -> Result<Hull, InputError> {
        let mut copies = std::mem::take(&mut self.copies);
        copies.clear();
        copies.extend(points);
        let hull = self.run(&copies);
        self.copies = copies;
        hull
    }
}

/// The result for a whole input of `count` points, from that for a part with the same hull.
pub(crate) fn renumbered(
    result: Result<Hull, InputError>,
    count: usize,
    index_of: impl Fn(usize) -> usize,
) -> Result<Hull, InputError> {
    let mut hull = result.map_err(|error| match error {
        InputError::NonFinite { index } => InputError::NonFinite { index: index_of(index) },
        other => other,
    })?;
    renumber(&mut hull, count, index_of);
    Ok(hull)
}
