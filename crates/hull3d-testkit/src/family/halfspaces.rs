//! Hard sets of halfspaces, and hard pairs of clouds.

use hull3d_shapes::{Rng, Rotation};

use super::Family;
use super::tools::Point;

/// About `count` rows `[a, b, c, d]`. The seed chooses the kind: small whole numbers, a family's
/// points for normals, or planes through its points, with repeats, opposites and multiples mixed in.
pub fn hard_halfspaces(count: usize, seed: u64) -> Vec<[f64; 4]> {
    let rng = &mut Rng::new(seed);
    let (kind, least) = (rng.below(5), rng.integer(-2, 0));
    let points = rng.pick(Family::ALL).generate(count, seed);
    let centre = [(); 3].map(|()| f64::from(rng.integer(-1, 1)) * 0.375);
    let through = |[a, b, c]: Point, [x, y, z]: Point| [a, b, c, -(a * x + b * y + c * z)];
    let mut rows = Vec::new();
    for &point @ [x, y, z] in &points {
        let whole = [(); 3].map(|()| f64::from(rng.integer(-2, 2)));
        let slack = f64::from(rng.integer(least, if kind == 0 { 1 } else { 0 }));
        let [a, b, c, d] = match kind {
            0 | 1 => through(whole, centre),
            2 => through(rng.on_sphere(), centre),
            3 => [x, y, z, -rng.pick(&points)[0].abs()],
            _ => through(point, rng.pick(&points)),
        };
        let row = [a, b, c, if kind < 3 { d + slack } else { d }];
        rows.push(row);
        if rng.chance(0.15) {
            let factor = rng.pick(&[1.0, -1.0, -1.0, 3.0, -0.5, 1e-300, 1e300]);
            rows.push(row.map(|x| x * factor));
        }
    }
    rows.retain(|row| row.iter().all(|x| x.is_finite()));
    rng.shuffle(&mut rows);
    rows
}

/// Two clouds of up to `count` points that are apt to touch or to share planes: parts of one family's
/// cloud, or boxes that are turned alike, about one axis or at random.
pub fn hard_pair(count: usize, seed: u64) -> [Vec<Point>; 2] {
    let rng = &mut Rng::new(seed);
    let kind = rng.below(8);
    if kind > 2 {
        let points = rng.pick(Family::ALL).generate(count + rng.below(count + 1), seed);
        return [(); 2].map(|()| (0..1 + rng.below(count)).map(|_| rng.pick(&points)).collect());
    }
    let shared = Rotation::random(rng);
    [(); 2].map(|()| {
        let ends = [(); 3].map(|()| [rng.integer(-2, 0), rng.integer(0, 2)].map(f64::from));
        let (own, [cos, sin, _]) = (Rotation::random(rng), rng.on_sphere());
        let turn = |[x, y, z]: Point| match kind {
            0 => shared.apply([x, y, z]),
            1 => own.apply([x, y, z]),
            _ => [cos * x - sin * y, sin * x + cos * y, z],
        };
        (0..8).map(|i| turn([0, 1, 2].map(|axis| ends[axis][i >> axis & 1]))).collect()
    })
}
