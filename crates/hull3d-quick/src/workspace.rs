//! From points to a hull, keeping memory between hulls.

use hull3d_polytope::Hull;
use hull3d_polytope::internal::{Canonicalizer, Simplex, restore_coordinates};
use hull3d_predicates::{Consistent, Exact, InputError, Kernel, PointId};
use hull3d_support::internal::sample_positions;
use hull3d_topology::HalfEdgeMesh;
use hull3d_topology::internal::{Growth, Observer, Unobserved};

use crate::quickhull::Quickhull;
use crate::rescale::rescaled;
use crate::walk::{self, Sample};
use crate::{Counters, Options, Strategy};

/// A hull of fewer points than this stays in the cache, where Quickhull is as fast as walking.
const LEAST_TO_WALK: usize = 3000;

/// Walking wins if more than this share of a sample's points are vertices. An interior point
/// costs it more than it costs Quickhull, and a vertex less.
const SHARE_TO_WALK: f64 = 0.8;

/// It also wins if the sample has this many vertices: Quickhull's cost for each point grows with
/// the size of the hull, and a walk's does not.
const VERTICES_TO_WALK: usize = 400;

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
        if let Some(images) = rescaled(&kernel) {
            let mut hull = self.build(&images)?;
            restore_coordinates(&mut hull, points);
            return Ok(hull);
        }
        let simplex = Simplex::large(&kernel);
        let Some(corners) = simplex.tetrahedron() else {
            return Ok(self.canonicalizer.flat(&kernel, simplex));
        };
        if let Some(sample) = self.sample_to_walk_from(points, corners)
            && let Some(hull) = walk::hull(points, sample, self.options.threads)
        {
            return Ok(hull);
        }
        let coplanar = self.quickhull.run(&kernel, corners, &mut self.mesh, Unobserved).coplanar();
        Ok(self.canonicalizer.solid_with(&kernel, &self.mesh, coplanar, None, self.options.threads))
    }

    /// As [`surface`](crate::surface), in this workspace's memory and with its instructions.
    fn surface<K: Consistent>(&mut self, kernel: &K) -> Option<(HalfEdgeMesh, Counters)> {
        let corners = Simplex::large(kernel).tetrahedron()?;
        Some(self.surface_from(kernel, corners))
    }

    /// Quickhull from a first tetrahedron, into a mesh of its own.
    fn surface_from<K: Consistent>(
        &mut self,
        kernel: &K,
        corners: [PointId; 4],
    ) -> (HalfEdgeMesh, Counters) {
        let mut mesh = HalfEdgeMesh::default();
        let counters = self.quickhull.run(kernel, corners, &mut mesh, Unobserved);
        (mesh, counters)
    }

    /// The hull of a sample, if the strategy is to walk. With `corners` it spans space, even if
    /// all but one point are flat.
    fn sample_to_walk_from(&mut self, input: &[[f64; 3]], corners: [PointId; 4]) -> Option<Sample> {
        let least_share = match self.options.strategy {
            Strategy::Walk => 0.0,
            Strategy::Auto if input.len() >= LEAST_TO_WALK => SHARE_TO_WALK,
            _ => return None,
        };
        let size = 2 * input.len().isqrt();
        let positions: Vec<_> =
            sample_positions(input.len(), size).map(PointId::new).chain(corners).collect();
        let points: Vec<_> = positions.iter().map(|id| input[id.index()]).collect();
        let (surface, counters) = self.surface(&Exact::new(&points).ok()?)?;
        let vertex_count = surface.facet_count() / 2 + 2;
        let is_worthwhile = vertex_count as f64 >= least_share * points.len() as f64
            || vertex_count >= VERTICES_TO_WALK;
        is_worthwhile.then_some(Sample { positions, points, surface, counters })
    }
}

/// [`surface`](crate::surface), with each step shown to `observer`.
pub fn observe<K: Consistent>(
    kernel: &K,
    options: Options,
    observer: impl Observer<Growth>,
) -> Option<(HalfEdgeMesh, Counters)> {
    let (corners, mut mesh) = (Simplex::large(kernel).tetrahedron()?, HalfEdgeMesh::default());
    let counters = Quickhull::new(options.instructions).run(kernel, corners, &mut mesh, observer);
    Some((mesh, counters.with_first_tetrahedron()))
}

/// A surface of the hull of the kernel's points, by the workspace's strategy, unless they are flat.
pub fn any_surface(workspace: &mut Workspace, kernel: &Exact) -> Option<HalfEdgeMesh> {
    let (points, threads) = (kernel.points(), workspace.options.threads);
    let corners = Simplex::large(kernel).tetrahedron()?;
    let sample = workspace.sample_to_walk_from(points, corners);
    let walked = sample.and_then(|sample| walk::surface(points, sample, threads));
    Some(walked.unwrap_or_else(|| workspace.surface_from(kernel, corners).0))
}
