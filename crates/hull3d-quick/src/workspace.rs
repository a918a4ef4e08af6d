//! From points to a hull, keeping memory between hulls.

use hull3d_polytope::Hull;
use hull3d_polytope::internal::{Canonicalizer, Sample, Simplex, restore_coordinates};
use hull3d_predicates::{Consistent, Exact, InputError, Kernel};
use hull3d_support::internal::{Budget, GaveUp};
use hull3d_topology::HalfEdgeMesh;
use hull3d_topology::internal::{Growth, Observer, Unobserved};

use crate::method::Method;
use crate::quickhull::Quickhull;
use crate::rescale::rescaled;
use crate::scan::Scan;
use crate::{Counters, Options, Strategy, walk};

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
    scan: Scan,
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
            scan: Scan::default(),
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
        let (strategy, count) = (self.options.strategy, points.len());
        let sample = match strategy {
            Strategy::Auto if Method::needs_sample(count) => self.sample(&kernel),
            Strategy::Walk => self.sample(&kernel),
            _ => None,
        };
        let first = match strategy {
            Strategy::Auto => Method::suiting(count, sample.as_ref()).next(),
            _ => sample.as_ref().map(Method::Walk),
        };
        let mut methods = first.into_iter().chain([Method::Quickhull]);
        let hull = methods.find_map(|method| {
            hull_by(self, &kernel, &kernel, method, &mut { Budget::UNLIMITED }).ok()
        });
        Ok(hull.expect("Quickhull gives up only when its budget ends"))
    }

    /// With the corners of a large simplex a sample spans space, even if all but one point are flat.
    fn sample(&mut self, kernel: &Exact) -> Option<Sample> {
        let corners = Simplex::large(kernel).tetrahedron()?;
        let mut points = Sample::draw(kernel.points(), |&point| point, self.options.threads);
        points.extend(corners.map(|id| kernel.point(id)));
        let (surface, _) = observe(&Exact::new(&points).ok()?, self.options, Unobserved)?;
        Sample::new(&points, surface)
    }
}

/// The hull of the kernel's points, by one method. The scan and Quickhull ask `guide` for their
/// signs, which is the same kernel or a sheared one.
///
/// # Errors
/// If the budget runs out, or another method would be faster.
pub fn hull_by(
    workspace: &mut Workspace,
    kernel: &Exact,
    guide: &Exact,
    method: Method,
    budget: &mut Budget,
) -> Result<Hull, GaveUp> {
    let Workspace { options, mesh, quickhull, scan, canonicalizer } = workspace;
    let simplex = match method {
        Method::Walk(sample) => {
            return walk::hull(kernel.points(), sample, options.threads, budget);
        }
        Method::Scan => scan.run(guide, options.instructions, budget)?,
        Method::Quickhull => Simplex::large(guide),
    };
    Ok(match (simplex.tetrahedron(), method) {
        (None, _) => canonicalizer.flat(kernel, simplex),
        (Some(_), Method::Scan) => canonicalizer.of_first_corners(kernel.points(), scan.faces()),
        (Some(corners), _) => {
            let coplanar = quickhull.run(guide, corners, mesh, budget, Unobserved)?.coplanar();
            canonicalizer.solid_with(kernel, mesh, coplanar, None, options.threads)
        }
    })
}

/// A surface of the hull of the kernel's points, unless they are flat. For a walk they must end
/// with the sample's.
///
/// # Errors
/// As [`hull_by`].
pub fn surface_by(
    workspace: &mut Workspace,
    kernel: &Exact,
    method: Method,
    budget: &mut Budget,
) -> Result<Option<HalfEdgeMesh>, GaveUp> {
    let Workspace { options, mesh, quickhull, scan, .. } = workspace;
    Ok(match method {
        Method::Walk(sample) => {
            Some(walk::surface(kernel.points(), sample, options.threads, budget)?)
        }
        Method::Scan => {
            let simplex = scan.run(kernel, options.instructions, budget)?;
            simplex.tetrahedron().map(|_| scan.surface())
        }
        Method::Quickhull => {
            let Some(corners) = Simplex::large(kernel).tetrahedron() else { return Ok(None) };
            quickhull.run(kernel, corners, mesh, budget, Unobserved)?;
            Some(std::mem::take(mesh))
        }
    })
}

/// [`surface`](crate::surface), with each step shown to `observer`.
pub fn observe<K: Consistent>(
    kernel: &K,
    options: Options,
    observer: impl Observer<Growth>,
) -> Option<(HalfEdgeMesh, Counters)> {
    let (corners, mut mesh) = (Simplex::large(kernel).tetrahedron()?, HalfEdgeMesh::default());
    let (mut quickhull, mut budget) = (Quickhull::new(options.instructions), Budget::UNLIMITED);
    let counters = quickhull.run(kernel, corners, &mut mesh, &mut budget, observer).ok()?;
    Some((mesh, counters.with_first_tetrahedron()))
}
