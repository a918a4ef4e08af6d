//! From points to a hull, keeping memory between hulls.

use hull3d_polytope::Hull;
use hull3d_polytope::internal::{Canonicalizer, Simplex};
use hull3d_predicates::{Exact, InputError};
use hull3d_topology::HalfEdgeMesh;

use crate::Options;
use crate::quickhull::Quickhull;

/// Builds hulls one after another. Once warm, a small hull allocates only its result.
///
/// ```
/// use hull3d_quick::{Options, Strategy, Workspace};
///
/// let mut workspace = Workspace::new(Options::new().strategy(Strategy::Farthest));
/// for height in [1.0, 2.0] {
///     let points = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, height]];
///     assert_eq!(workspace.build(&points)?.faces().len(), 4);
/// }
/// # Ok::<(), hull3d_quick::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Workspace {
    options: Options,
    mesh: HalfEdgeMesh,
    quickhull: Quickhull,
    canonicalizer: Canonicalizer,
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new(Options::new())
    }
}

impl Workspace {
    /// An empty workspace.
    pub fn new(options: Options) -> Self {
        Self {
            options,
            mesh: HalfEdgeMesh::default(),
            quickhull: Quickhull::new(options.instructions),
            canonicalizer: Canonicalizer::default(),
        }
    }

    /// The hull of `points`.
    ///
    /// # Errors
    /// If a coordinate is not finite or there are too many points.
    pub fn build(&mut self, points: &[[f64; 3]]) -> Result<Hull, InputError> {
        let kernel = Exact::new(points)?;
        let simplex = Simplex::large(&kernel);
        let Some(corners) = simplex.tetrahedron() else {
            return Ok(self.canonicalizer.flat(&kernel, simplex));
        };
        self.quickhull.run(&kernel, corners, &mut self.mesh);
        Ok(self.canonicalizer.solid(&kernel, &self.mesh, None, self.options.threads))
    }
}
