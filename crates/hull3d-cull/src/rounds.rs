//! Rounds of sifting, for as long as they pay.
//!
//! The first sieve comes from a random sample. Each later one adds the points that stood highest
//! above the one before, which lie much nearer the hull than random ones.

use hull3d_predicates::{Exact, MAX_POINTS, PointId};
use hull3d_support::internal::{gather, sample_positions};
use hull3d_topology::HalfEdgeMesh;

use crate::pass::Pass;
use crate::sieve::Sieve;
use crate::{Options, Survivors};

/// Below this many points, hulling a sample and making its table cost more than they save.
const LEAST_POINTS: usize = 8000;

/// A sample of n points has this times n^(2/3). More leave fewer survivors, but each is a cache
/// miss, and so costs as much as ten survivors.
const SAMPLE_FACTOR: f64 = 0.6;

/// Points that are sifted to see whether a pass will pay.
const PILOT: usize = 256;

/// Points lie on a surface if this share of a sample are vertices, or survive its sieve.
const SURFACE_SHARE: f64 = 0.93;

/// Another round is tried if there are this many survivors for each vertex of the sample.
const SURVIVORS_PER_VERTEX: usize = 50;

/// With S survivors of V vertices, a round adds √(SV / this) points. That balances hulling them,
/// which takes one thread, against hulling the fewer survivors that they leave.
const BALANCE: u64 = 16;

/// The table for n points has this times √n cells, or two for each facet of the sample's hull if
/// that is more. A cell costs as much to make as a survivor does to hull, and finer cells follow
/// the sample's hull more closely.
const CELLS_FACTOR: usize = 4;

/// Drops points that lie strictly inside the hull of the others, or returns `None` if that would
/// not pay: the input is small or flat, or little of it is interior.
///
/// The survivors have the same hull as the input, and include every point on its boundary and
/// every point that is not finite. `position` gives an item's coordinates, and must give the
/// same ones each time. `surface_of` finds the hull of a sample, by any algorithm, or `None` if it
/// is flat. Its answer is not trusted: a wrong one only lets more points survive.
pub fn cull<T: Sync>(
    items: &[T],
    position: impl Fn(&T) -> [f64; 3] + Sync,
    options: Options,
    mut surface_of: impl FnMut(&Exact) -> Option<HalfEdgeMesh>,
) -> Option<Survivors> {
    let count = items.len();
    if !(LEAST_POINTS..=MAX_POINTS).contains(&count) {
        return None;
    }
    let draw = |size| {
        let positions = Vec::from_iter(sample_positions(count, size));
        gather(options.threads, &positions, 0, |&i| position(&items[i]))
    };
    let mut sample = Sample { points: Vec::new(), options, surface_of: &mut surface_of };
    let size = (SAMPLE_FACTOR * (count as f64).cbrt().powi(2)) as usize;
    let surface = sample.take_in(draw(size))?;
    if sample.points.len() as f64 > SURFACE_SHARE * size as f64 {
        return None;
    }
    let sieve = sample.sieve(&surface, count, &draw(PILOT))?;
    let mut pass = Pass::over(items, &position, sieve, options);

    // A later round must halve the points to earn another.
    let mut before = usize::MAX;
    while (SURVIVORS_PER_VERTEX * sample.points.len()..before / 2).contains(&pass.len()) {
        before = pass.len();
        let wanted = (before as u64 * sample.points.len() as u64 / BALANCE).isqrt();
        let Some(surface) = sample.take_in(pass.highest(wanted as usize)) else { break };
        let Some(sieve) = sample.sieve(&surface, count, &pass.draw(PILOT)) else { break };
        pass = pass.again(sieve, options);
    }
    Some(pass.into_survivors())
}

/// The vertices of the hull of all points sampled so far.
struct Sample<'a> {
    points: Vec<[f64; 3]>,
    options: Options,
    surface_of: &'a mut dyn FnMut(&Exact) -> Option<HalfEdgeMesh>,
}

impl Sample<'_> {
    /// The sieve for an input of `count` points, if it stops enough of `pilot`.
    fn sieve(&self, surface: &HalfEdgeMesh, count: usize, pilot: &[[f64; 3]]) -> Option<Sieve> {
        let cells = (CELLS_FACTOR * count.isqrt()).max(2 * surface.facet_count());
        let sieve = Sieve::new(&self.points, surface, cells, self.options.threads)?;
        let kept = pilot.iter().filter(|&&point| !sieve.stops(point)).count();
        (kept as f64 <= SURFACE_SHARE * pilot.len() as f64).then_some(sieve)
    }

    /// Adds `points`, keeps only the corners of their surface, and returns it.
    fn take_in(&mut self, mut points: Vec<[f64; 3]>) -> Option<HalfEdgeMesh> {
        points.append(&mut self.points);
        let mut surface = (self.surface_of)(&Exact::new(&points).ok()?)?;
        let mut names = vec![None; points.len()];
        for id in surface.triangles().flatten() {
            names.get_mut(id.index())?.get_or_insert_with(|| {
                self.points.push(points[id.index()]);
                PointId::new(self.points.len() - 1)
            });
        }
        surface.rename_vertices(|id| names.get(id.index()).copied().flatten().unwrap_or(id));
        Some(surface)
    }
}
