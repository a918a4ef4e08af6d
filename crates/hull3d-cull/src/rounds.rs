//! Rounds of sampling and sifting, for as long as they pay.

use hull3d_polytope::internal::sample_positions;
use hull3d_predicates::Exact;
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

/// A round is run if it promises to keep less than this share of the points. Sifting a point
/// costs about a tenth of hulling it, and copying a survivor about as much again.
const PAYING_SHARE: f64 = 0.6;

/// A sieve that keeps such a share is remade from a larger sample first. Below these the next round
/// does that more cheaply, and above them the points lie on a surface.
const REFINING_SHARES: std::ops::Range<f64> = 0.25..0.97;
const SAMPLE_GROWTH: usize = 8;

/// Another round follows one that kept less than this share, since that shows an interior.
const PROMISING_SHARE: f64 = 0.5;

/// The table for n points has this times √n cells, or this many for each facet of the sample's
/// hull if that is more. A cell costs as much to make as a survivor does to hull, and finer cells
/// follow the sample's hull more closely.
const CELLS_FACTOR: usize = 6;

/// Points that are sifted to see whether a round will pay.
const PILOT: usize = 256;

/// The finest table, which takes 6 MB.
const FINEST: usize = 256;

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
    let mut sample = Vec::new();
    let mut survivors = round(items, &position, options, &mut sample, &mut surface_of)?;
    let mut before = items.len();
    while survivors.points.len() >= LEAST_SURVIVORS
        && (survivors.points.len() as f64) < PROMISING_SHARE * before as f64
        && let Some(mut fewer) =
            round(&survivors.points, &|&point| point, options, &mut sample, &mut surface_of)
    {
        fewer.indices.iter_mut().for_each(|index| *index = survivors.indices[*index]);
        before = std::mem::replace(&mut survivors, fewer).points.len();
    }
    Some(survivors)
}

/// Adds a sample of `items` to `sample`, and sifts them by its hull. Leaves the hull's vertices
/// in `sample`, so that the next round's hull holds this one's.
fn round<T: Sync>(
    items: &[T],
    position: &(impl Fn(&T) -> [f64; 3] + Sync),
    options: Options,
    sample: &mut Vec<[f64; 3]>,
    surface_of: &mut dyn FnMut(&Exact) -> Option<HalfEdgeMesh>,
) -> Option<Survivors> {
    if items.len() < LEAST_POINTS {
        return None;
    }
    let draw = |size| sample_positions(items.len(), size).map(|i| position(&items[i]));
    let pilot: Vec<_> = draw(PILOT).collect();
    let sift = |points: &[[f64; 3]], sieve: &Sieve| {
        Survivors::of(points, &|&point| point, sieve, 0.5, options).points
    };
    let mut size = (SAMPLE_FACTOR * (items.len() as f64).cbrt().powi(2)) as usize;
    sample.extend(draw(size));
    loop {
        let sieve = sieve_of(sample, items.len(), surface_of)?;
        let share = sift(&pilot, &sieve).len() as f64 / PILOT as f64;
        size *= SAMPLE_GROWTH;
        if REFINING_SHARES.contains(&share) && size * SAMPLE_GROWTH <= items.len() {
            sample.extend(sift(&Vec::from_iter(draw(size)), &sieve));
            continue;
        }
        // Room for three standard deviations more than the pilot showed.
        let room = share + 3.0 * ((share + 0.01) / PILOT as f64).sqrt();
        return (share < PAYING_SHARE)
            .then(|| Survivors::of(items, position, &sieve, room, options));
    }
}

/// The sieve for `count` points by the hull of `sample`, which is reduced to that hull's corners.
fn sieve_of(
    sample: &mut Vec<[f64; 3]>,
    count: usize,
    surface_of: &mut dyn FnMut(&Exact) -> Option<HalfEdgeMesh>,
) -> Option<Sieve> {
    let mut surface = surface_of(&Exact::new(sample).ok()?)?;
    let mut names = vec![None; sample.len()];
    let mut corners = Vec::new();
    for id in surface.triangles().flatten() {
        names.get_mut(id.index())?.get_or_insert_with(|| {
            corners.push(sample[id.index()]);
            hull3d_predicates::PointId::new(corners.len() - 1)
        });
    }
    surface.rename_vertices(|id| names[id.index()].unwrap_or(id));
    *sample = corners;
    Sieve::new(
        sample,
        &surface,
        ((CELLS_FACTOR * count.isqrt().max(surface.facet_count())) / 6).isqrt().min(FINEST),
    )
}
