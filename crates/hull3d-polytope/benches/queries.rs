//! Queries a second on hulls of 10,000 vertices, and the certificate on 100,000 points.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use hull3d_polytope::Hull;
use hull3d_quick::convex_hull;
use hull3d_testkit::{Rng, Shape};

/// Small faces; a vertex of high degree; huge faces; and long thin ones.
const SHAPES: [Shape; 5] =
    [Shape::Sphere, Shape::Cone, Shape::Cylinder, Shape::Paraboloid, Shape::MomentCurve];

/// Too many for a branch predictor to learn.
const QUERIES: usize = 1 << 14;

/// Points uniform in the hull's box, stretched by `stretch` about its middle.
fn around(hull: &Hull, stretch: f64) -> Vec<[f64; 3]> {
    let (bounds, mut rng) = (hull.bounds().expect("a solid"), Rng::new(2));
    let mut draw =
        |i: usize| bounds.min()[i] + bounds.extents()[i] * (0.5 + stretch * (rng.unit() - 0.5));
    (0..QUERIES).map(|_| [draw(0), draw(1), draw(2)]).collect()
}

/// Points just inside or outside the middles of random triangles.
fn near_surface(hull: &Hull) -> Vec<[f64; 3]> {
    let ((corners, triangles), mut rng) = (hull.mesh(), Rng::new(4));
    let centre = hull.centroid().expect("a solid");
    let draw = |_| {
        let [a, b, c] = rng.pick(&triangles).map(|i| corners[i as usize]);
        let stretch = rng.uniform(0.999, 1.001);
        [0, 1, 2].map(|i| centre[i] + stretch * ((a[i] + b[i] + c[i]) / 3.0 - centre[i]))
    };
    (0..QUERIES).map(draw).collect()
}

fn time<Q, R>(
    criterion: &mut Criterion,
    [group, name]: [&str; 2],
    queries: &[Q],
    ask: impl Fn(&Q) -> R,
) {
    let mut group = criterion.benchmark_group(group);
    group.throughput(Throughput::Elements(queries.len() as u64));
    group.bench_function(name, |b| b.iter(|| queries.iter().for_each(|q| _ = black_box(ask(q)))));
}

fn main() {
    let c = &mut Criterion::default().sample_size(10).configure_from_args();
    let directions = Shape::Sphere.generate(QUERIES, 3);
    for shape in SHAPES {
        let (hull, name) = (convex_hull(&shape.generate(10_000, 1)).expect("finite"), shape.name());
        let (near, far) = (around(&hull, 1.0), around(&hull, 2.0));
        let rays = Vec::from_iter(near.iter().zip(&directions).take(200));
        time(c, ["locate", name], &near, |&point| hull.locate(point));
        time(c, ["locate_near_surface", name], &near_surface(&hull), |&point| hull.locate(point));
        time(c, ["support", name], &directions, |&direction| hull.support(direction));
        time(c, ["closest_point", name], &far[..200], |&point| hull.closest_point(point));
        time(c, ["cast_ray", name], &rays, |&(&origin, &along)| hull.cast_ray(origin, along));
    }
    for shape in SHAPES.into_iter().chain([Shape::Shell]) {
        let points = shape.generate(100_000, 1);
        let hull = convex_hull(&points).expect("finite");
        time(c, ["certify", shape.name()], &[points], |points| hull.certify(points));
    }
    c.final_summary();
}
