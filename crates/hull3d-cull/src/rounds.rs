//! Rounds of sampling and sifting, for as long as they pay.

use hull3d_polytope::internal::sample_positions;
use hull3d_predicates::{Exact, PointId};
use hull3d_topology::HalfEdgeMesh;

use crate::sieve::Sieve;
use crate::{Options, Survivors};

/// Below this many points, hulling a sample and making its table cost more than they save.
const LEAST_POINTS: usize = 8000;

/// Survivors lie near the hull, so it takes more of them for another round to pay.
const LEAST_SURVIVORS: usize = 30_000;

/// A sample of n points has this times n^(2/3). More leave fewer survivors, but each is a cache
/// miss, and so costs as much as ten survivors.
const SAMPLE_FACTOR: f64 = 0.6;

/// If more than this share of the first sample are vertices, the points lie on a convex surface.
const SURFACE_SHARE: f64 = 0.9;

/// Points that are sifted to see whether a round will pay.
const PILOT: usize = 256;

/// A round is run if it promises to keep less than this share of the points. Sifting a point and
/// copying it each cost about a tenth of hulling it.
const PAYING_SHARE: f64 = 0.75;

/// A sieve that keeps such a share is first remade from a sample so many times larger. Below these
/// shares the next round does that more cheaply, and above them the points lie on a surface.
const REFINING_SHARES: std::ops::Range<f64> = 0.25..0.97;
const SAMPLE_GROWTH: usize = 8;

/// A sample is hulled on one thread, while its survivors can be hulled on many. So a sample with
/// more than a few vertices is improved only if it leaves this many survivors for each.
const FEW_VERTICES: usize = 1000;
const SURVIVORS_PER_VERTEX: usize = 250;

/// The table for n points has this times √n cells, or two for each facet of the sample's hull if
/// that is more. A cell costs as much to make as a survivor does to hull, and finer cells follow
/// the sample's hull more closely.
const CELLS_FACTOR: usize = 6;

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
    if items.len() < LEAST_POINTS {
        return None;
    }
    let mut sample = Sample { points: Vec::new(), options, surface_of: &mut surface_of };
    let mut survivors = sample.round(items, &position)?;
    let mut before = items.len();
    // A round that halved the points has shown an interior.
    while (LEAST_SURVIVORS..before / 2).contains(&survivors.points.len())
        && sample.is_worth_improving(survivors.points.len())
        && let Some(mut fewer) = sample.round(&survivors.points, &copied)
    {
        fewer.indices.iter_mut().for_each(|index| *index = survivors.indices[*index]);
        before = std::mem::replace(&mut survivors, fewer).points.len();
    }
    Some(survivors)
}

#[inline(always)]
fn copied(point: &[f64; 3]) -> [f64; 3] {
    *point
}

/// The vertices of the hull of all points sampled so far.
struct Sample<'a> {
    points: Vec<[f64; 3]>,
    options: Options,
    surface_of: &'a mut dyn FnMut(&Exact) -> Option<HalfEdgeMesh>,
}

impl Sample<'_> {
    /// Takes in a sample of `items`, and sifts them all.
    fn round<T: Sync>(
        &mut self,
        items: &[T],
        position: &(impl Fn(&T) -> [f64; 3] + Sync),
    ) -> Option<Survivors> {
        let count = items.len();
        let draw =
            |size| Vec::from_iter(sample_positions(count, size).map(|i| position(&items[i])));
        let (sieve, share) = self.sieve(count, &draw)?;
        // Room for three standard deviations more than the pilot showed.
        let room = share + 3.0 * ((share + 0.01) / PILOT as f64).sqrt();
        Some(Survivors::of(items, position, &sieve, room, self.options))
    }

    /// A sieve that will pay on the `count` points that `draw` samples, and the share it will keep.
    fn sieve(
        &mut self,
        count: usize,
        draw: &dyn Fn(usize) -> Vec<[f64; 3]>,
    ) -> Option<(Sieve, f64)> {
        let options = self.options;
        let sift = |size, sieve: &Sieve| Survivors::of(&draw(size), &copied, sieve, 0.5, options);
        let mut size = (SAMPLE_FACTOR * (count as f64).cbrt().powi(2)) as usize;
        let is_first = self.points.is_empty();
        let mut surface = self.take_in(draw(size))?;
        if is_first && self.points.len() as f64 > SURFACE_SHARE * size as f64 {
            return None;
        }
        loop {
            let cells = (CELLS_FACTOR * count.isqrt()).max(2 * surface.facet_count());
            let sieve = Sieve::new(&self.points, &surface, cells, options.threads)?;
            let share = sift(PILOT, &sieve).points.len() as f64 / PILOT as f64;
            size *= SAMPLE_GROWTH;
            let is_rough = REFINING_SHARES.contains(&share) && size * SAMPLE_GROWTH <= count;
            let is_needed = share >= PAYING_SHARE && is_first;
            if !is_rough || !(is_needed || self.is_worth_improving((share * count as f64) as usize))
            {
                return (share < PAYING_SHARE).then_some((sieve, share));
            }
            surface = self.take_in(sift(size, &sieve).points)?;
        }
    }

    fn is_worth_improving(&self, survivors: usize) -> bool {
        self.points.len() <= FEW_VERTICES.max(survivors / SURVIVORS_PER_VERTEX)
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
