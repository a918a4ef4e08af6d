//! The families that are hard for any hull code.

use std::array::from_fn;

use hull3d_shapes::{Rng, Shape};

use super::tools::{Point, along, draw, integers, map, nudge, one_of, replace_few, rotate, scale};

type Draw = fn(usize, &mut Rng) -> Vec<Point>;

pub(super) fn general(count: usize, rng: &mut Rng) -> Vec<Point> {
    use Shape::{Ball, Cube, Gauss, Shell, Sphere, Tetrahedron, Torus};
    one_of(&[Cube, Ball, Gauss, Sphere, Shell, Tetrahedron, Torus], count, rng)
}

pub(super) fn lattice(count: usize, rng: &mut Rng) -> Vec<Point> {
    let reach = rng.integer(1, 1 + libm::cbrt(count as f64) as i32);
    let limit = f64::from(reach);
    let variant = rng.below(7);
    if variant >= 5 {
        return one_of(&[Shape::Grid, Shape::Paraboloid], count, rng);
    }
    draw(count, || {
        loop {
            let [x, y, z] = integers(reach, rng);
            match variant {
                0 => break [x, y, z],
                1 if x * x + y * y + z * z <= limit * limit + 1.0 => break [x, y, z],
                2 if x.abs() + y.abs() + z.abs() <= limit => break [x, y, z],
                3 => break rng.pick(&[[limit.copysign(x), y, z], [x, limit.copysign(y), z]]),
                // A shear keeps every degeneracy and takes the faces off the axes.
                4 => break [x + y, y - 2.0 * z, z + 3.0 * x],
                _ => {}
            }
        }
    })
}

fn general_or_lattice(count: usize, rng: &mut Rng) -> Vec<Point> {
    if rng.chance(0.5) { general(count, rng) } else { lattice(count, rng) }
}

pub(super) fn repeats(count: usize, rng: &mut Rng) -> Vec<Point> {
    let most = rng.pick(&[4, 12, 1 + count / 2]);
    let originals = general_or_lattice(1 + rng.below(most), rng);
    draw(count, || rng.pick(&originals).map(|c| if c == 0.0 { rng.pick(&[0.0, -0.0]) } else { c }))
}

pub(super) fn line(count: usize, rng: &mut Rng) -> Vec<Point> {
    if rng.chance(0.25) {
        return one_of(&[Shape::Line], count, rng);
    }
    let origin = integers(100, rng);
    let mut direction = integers(rng.pick(&[1, 1000]), rng);
    direction[0] = direction[0].abs().max(1.0);
    let reach = rng.pick(&[3, 1 << 30]);
    draw(count, || along(origin, f64::from(rng.integer(-reach, reach)), direction))
}

pub(super) fn plane(count: usize, rng: &mut Rng) -> Vec<Point> {
    if rng.chance(0.3) {
        let mut points = one_of(&[Shape::Square, Shape::Circle], count, rng);
        let (level, slanted) = (rng.normal(), rng.chance(0.5));
        map(&mut points, |[x, y, _]| [x, y, if slanted { -2.0 * x } else { level }]);
        return points;
    }
    let origin = integers(100, rng);
    let slope = rng.pick(&[1, 1000]);
    let (u, v) = (integers(slope, rng), integers(slope, rng));
    let (reach, parabola) = (rng.pick(&[1, 4, 1 << 18]), rng.chance(0.2));
    draw(count, || {
        let [s, t, _] = integers(reach, rng);
        along(along(origin, s, u), if parabola { s * s } else { t }, v)
    })
}

pub(super) fn nearly_flat(count: usize, rng: &mut Rng) -> Vec<Point> {
    let variant = rng.below(4);
    let mut points = match variant {
        0 => general(count, rng),
        1 => line(count, rng),
        _ => plane(count, rng),
    };
    match variant {
        0 => {
            let thinning = rng.integer(-60, -30);
            let narrowing = rng.pick(&[0, 0, thinning]);
            map(&mut points, |[x, y, z]| [x, scale(y, narrowing), scale(z, thinning)]);
            rotate(&mut points, rng);
        }
        _ if rng.chance(0.3) => map(&mut points, |p| p.map(|c| c / 10.0)),
        _ if rng.chance(0.3) => map(&mut points, |[x, y, z]| [x, y, nudge(z, 1, rng)]),
        _ => rotate(&mut points, rng),
    }
    points
}

pub(super) fn rotated(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = match rng.below(4) {
        0 => cones(count, rng),
        1 => one_of(&[Shape::Box, Shape::Grid], count, rng),
        _ => lattice(count, rng),
    };
    rotate(&mut points, rng);
    if rng.chance(0.6) {
        map(&mut points, |p| p.map(|c| f64::from(c as f32)));
    }
    points
}

pub(super) fn far(count: usize, rng: &mut Rng) -> Vec<Point> {
    if rng.chance(0.15) {
        return one_of(&[Shape::Needle], count, rng);
    }
    let mut points = general_or_lattice(count, rng);
    let distance = rng.integer(20, 53);
    let centre = rng.in_cube().map(|c| scale(c, rng.pick(&[distance, distance, 0])));
    let size = rng.pick(&[1.0, 1.0, 0.01]);
    map(&mut points, |p| along(centre, size, p));
    points
}

/// An exponent from anywhere in the range, or near where first, second or third powers leave it.
fn extreme_exponent(rng: &mut Rng) -> i32 {
    if rng.chance(0.25) {
        return rng.integer(-1074, 1023);
    }
    // The ends of f32's range count too, for filters that work in single precision.
    let end = rng.pick(&[-1074, -1074, -1022, -1022, 1023, 1023, 1023, -149, -126, 127]);
    end / rng.integer(1, 3) + rng.integer(-6, 6)
}

pub(super) fn extreme_exponents(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = rng.pick::<Draw>(&[general, lattice, rotated, nearly_flat, plane])(count, rng);
    let exponent = extreme_exponent(rng);
    map(&mut points, |p| p.map(|c| scale(c, exponent)));
    points
}

pub(super) fn mixed_exponents(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = rng.pick::<Draw>(&[general, lattice, rotated])(count, rng);
    let few: [i32; 3] = from_fn(|_| extreme_exponent(rng));
    let spread = rng.pick(&[30, 200, 1074]);
    let variant = rng.below(5);
    map(&mut points, |p| {
        let exponents = match variant {
            0 => few,
            1 => [rng.pick(&few); 3],
            2 => from_fn(|_| rng.pick(&few)),
            3 => [rng.integer(-spread, spread); 3],
            _ => from_fn(|_| rng.integer(-spread, spread)),
        };
        from_fn(|axis| scale(p[axis], exponents[axis]))
    });
    points
}

pub(super) fn ulp_apart(count: usize, rng: &mut Rng) -> Vec<Point> {
    let sites = rng.pick(&[1, 2, 3, 8, 1 + count / 3]);
    let mut sites = general_or_lattice(sites, rng);
    if rng.chance(0.7) {
        // Otherwise a nudged zero is subnormal, which is another family's business.
        map(&mut sites, |p| p.map(|c| c + 0.5));
    }
    let reach = rng.integer(1, 3);
    draw(count, || rng.pick(&sites).map(|c| nudge(c, reach, rng)))
}

pub(super) fn ulp_cubes(count: usize, rng: &mut Rng) -> Vec<Point> {
    let corner = |rng: &mut Rng| {
        let [anywhere, extreme] = [rng.integer(-60, 70), extreme_exponent(rng)];
        let exponent = rng.pick(&[anywhere, extreme]);
        // Just under a power of two, the steps change size within the cube.
        let (any, sign) = (rng.uniform(1.0, 2.0), rng.pick(&[-1.0, 1.0]));
        sign * scale(rng.pick(&[any, any, 1.0, 1.0_f64.next_down()]), exponent)
    };
    let low = if rng.chance(0.7) { [corner(rng); 3] } else { from_fn(|_| corner(rng)) };
    let side = rng.pick(&[1, 1, 2, 5]);
    let point = |index: usize| {
        from_fn(|axis| {
            let steps = if index < 8 { side * (index >> axis & 1) } else { rng.below(side + 1) };
            // Downwards from the greatest number, so that its cube is whole too.
            let step = if low[axis] > f64::MAX / 2.0 { f64::next_down } else { f64::next_up };
            (0..steps).fold(low[axis], |value, _| step(value))
        })
    };
    (0..count).map(point).collect()
}

pub(super) fn cones(count: usize, rng: &mut Rng) -> Vec<Point> {
    let variant = rng.below(5);
    let mut points = [Shape::Cone, Shape::Cylinder][variant % 2].generate(count, 0);
    match variant {
        2 if count > 1 => points[count - 1] = [0.0, 0.0, -1.0],
        3 | 4 => {
            // Many rings of few points, on a cylinder or a cone, with its ends filled.
            let rim = Shape::Circle.generate(3 + rng.below(3 + count.isqrt()), 0);
            map(&mut points, |_| {
                let [x, y, _] = rng.pick(&rim);
                let z = f64::from(rng.integer(0, 8)) / 8.0;
                let radius = rng.pick(&[1.0, 1.0, 0.5]) * if variant == 3 { 1.0 } else { z };
                [x * radius, y * radius, z]
            });
        }
        _ => {}
    }
    points
}

pub(super) fn moment_curve(count: usize, rng: &mut Rng) -> Vec<Point> {
    let at = |t: f64| [t, t * t, t * t * t];
    match rng.below(3) {
        0 => Shape::MomentCurve.generate(count, 0),
        1 => (0..count).map(|t| at(t as f64)).collect(),
        _ => draw(count, || at(rng.uniform(-1.0, 1.0))),
    }
}

pub(super) fn outliers(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = one_of(&[Shape::Cube, Shape::Ball, Shape::Gauss, Shape::Box], count, rng);
    let distance = rng.pick(&[1.0 + f64::EPSILON, 1.01, 2.0, 1e3, 1e17, 1e40, 1e160, 1e308]);
    replace_few(&mut points, rng, |_, rng| {
        let direction = if rng.chance(0.5) { rng.on_sphere() } else { integers(1, rng) };
        direction.map(|c| c * distance)
    });
    points
}

pub(super) fn clusters(count: usize, rng: &mut Rng) -> Vec<Point> {
    let centres = general_or_lattice(1 + rng.below(24), rng);
    let radius = scale(1.0, rng.integer(-55, -4));
    draw(count, || {
        // Each cluster holds half as many points as the one before.
        let rank = rng.next_u64().leading_zeros() as usize;
        along(centres[rank % centres.len()], radius, rng.in_ball())
    })
}

pub(super) fn flat_bulk(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = match rng.below(6) {
        0 => vec![rng.in_cube(); count],
        1 => line(count, rng),
        _ => plane(count, rng),
    };
    let lift = rng.pick(&[0.0, 1e-9, 1.0, 1e9]);
    replace_few(&mut points, rng, |p, rng| {
        if lift == 0.0 { p.map(|c| nudge(c, 1, rng)) } else { along(p, lift, rng.on_sphere()) }
    });
    points
}
