//! The steps from the caller's points to a hull.

use hull3d_auto::internal::{Engine, Input, Settings, renumbered};
use hull3d_predicates::InputError;
use hull3d_support::internal::random_key;

use crate::{Algorithm, Builder, Hull, Point};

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
    pub(crate) engine: Engine,
    /// Made when [`Algorithm::Quick`] first needs it.
    quick: Option<hull3d_quick::Workspace>,
    /// The points for a named algorithm, where the input is of another type.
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
        let Builder { threads, instructions, .. } = builder;
        let engine = Engine::new(Settings {
            threads,
            instructions,
            keeps_interior: !builder.culls(),
            seed: random_key(),
        });
        Self { builder, engine, quick: None, copies: Vec::new() }
    }

    /// The hull of `points`.
    ///
    /// # Errors
    /// If a coordinate is not finite or there are too many points.
    pub fn build<P: Point>(&mut self, points: &[P]) -> Result<Hull, InputError> {
        self.build_from(&Input {
            items: points,
            position: P::coordinates,
            arrays: P::as_arrays(points),
        })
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
        self.build_from(&Input {
            items,
            position: |item: &T| position(item).coordinates(),
            arrays: None,
        })
    }

    fn build_from<T: Sync, F: Fn(&T) -> [f64; 3] + Sync>(
        &mut self,
        input: &Input<T, F>,
    ) -> Result<Hull, InputError> {
        let Self { builder, engine, quick, copies } = self;
        if builder.algorithm == Algorithm::Auto {
            return engine.build(input);
        }
        InputError::check_count(input.items.len())?;
        match engine.survivors(input.items, &input.position) {
            Some(kept) => {
                let hull = builder.run(engine, quick, kept.points());
                renumbered(hull, input.items.len(), |position| kept.indices()[position])
            }
            None => builder.run(engine, quick, input.points(copies)),
        }
    }
}

impl Builder {
    /// Hands all of `points` to the algorithm.
    fn run(
        &self,
        engine: &mut Engine,
        quick: &mut Option<hull3d_quick::Workspace>,
        points: &[[f64; 3]],
    ) -> Result<Hull, InputError> {
        match self.algorithm {
            Algorithm::Auto => engine.hull(points),
            Algorithm::Quick => {
                let options =
                    hull3d_quick::Options::new().strategy(hull3d_quick::Strategy::Farthest);
                let options = options.threads(self.threads).instructions(self.instructions);
                quick.get_or_insert_with(|| hull3d_quick::Workspace::new(options)).build(points)
            }
            #[cfg(feature = "incremental")]
            Algorithm::Incremental => hull3d_incremental::convex_hull(points),
            #[cfg(feature = "divide")]
            Algorithm::Divide => hull3d_divide::internal::convex_hull(points, self.threads),
            #[cfg(feature = "giftwrap")]
            Algorithm::GiftWrap => hull3d_giftwrap::convex_hull(points),
            #[cfg(feature = "projective")]
            Algorithm::Projective => {
                let options = hull3d_projective::Options::new();
                let options = options.instructions(self.instructions);
                hull3d_projective::convex_hull_with(points, options)
            }
        }
    }
}
