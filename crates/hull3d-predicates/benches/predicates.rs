//! The cost of one sign: by each stage, by a prepared plane, in a batch, and under perturbation.
//!
//! Run with `cargo bench -p hull3d-predicates`.

// `criterion_group` makes a public function without documentation.
#![allow(missing_docs)]

use std::array::from_fn;
use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use hull3d_predicates::{
    Bundle, Counting, Exact, Float, Instructions, Kernel, Perturbation, Perturbed, Plane, PointId,
    Stage, orient3d,
};
use hull3d_testkit::Rng;

type Point = [f64; 3];

/// Tests in one iteration: too many for the branch predictor to learn, few enough for the cache.
const TESTS: usize = 1 << 13;

fn cloud(mut point: impl FnMut(&mut Rng) -> Point) -> Vec<Point> {
    let rng = &mut Rng::new(1);
    (0..TESTS + 3).map(|_| point(rng)).collect()
}

fn random() -> Vec<Point> {
    cloud(Rng::in_cube)
}

fn level() -> Vec<Point> {
    cloud(|rng| [rng.unit(), rng.unit(), 0.1])
}

fn tilted_integers(bits: u32) -> Vec<Point> {
    cloud(|rng| {
        let [x, y] = from_fn(|_| (rng.next_u64() >> (64 - bits)) as f64);
        [x, y, 3.0 * x - 2.0 * y]
    })
}

/// Coplanar but for rounding.
fn tilted_floats() -> Vec<Point> {
    cloud(|rng| {
        let [x, y] = from_fn(|_| rng.unit());
        [x, y, 0.3 * x + 0.7 * y]
    })
}

/// Every four consecutive points.
fn sum_of_signs(kernel: &impl Kernel) -> i32 {
    let sign = |i: usize| {
        let [a, b, c, d] = from_fn(|k| PointId::new(i + k));
        kernel.orient3d(a, b, c, d) as i32
    };
    (0..TESTS).map(sign).sum()
}

fn bench<R>(criterion: &mut Criterion, group: &str, name: &str, mut tests: impl FnMut() -> R) {
    let mut group = criterion.benchmark_group(group);
    group.throughput(Throughput::Elements(TESTS as u64));
    group.bench_function(name, |bencher| bencher.iter(&mut tests));
    group.finish();
}

/// Each time includes the stages that passed before.
fn stages(criterion: &mut Criterion) {
    let mut mixed_exponents = tilted_integers(24);
    mixed_exponents.iter_mut().step_by(4).for_each(|point| *point = [1e-300, 0.0, 0.0]);
    let inputs = [
        random(),
        level(),
        tilted_integers(24),
        tilted_floats(),
        tilted_integers(50),
        mixed_exponents,
    ];
    for (&stage, points) in Stage::ALL.iter().zip(inputs) {
        let kernel = Counting::new(Exact::new(&points).expect("finite points"));
        sum_of_signs(&kernel);
        let settled = kernel.counts().settled_by(stage) as usize;
        assert!(settled > TESTS * 4 / 5, "{stage:?} settles only {settled} of its tests");
        bench(criterion, "stage", &format!("{stage:?}"), || {
            let sign = |p: &[Point]| orient3d(p[0], p[1], p[2], p[3]) as i32;
            black_box(&points).windows(4).map(sign).sum::<i32>()
        });
    }
}

fn kernels(criterion: &mut Criterion) {
    let corners = cloud(|rng| from_fn(|_| f64::from(rng.integer(0, 1))));
    for (input, points) in [("random", random()), ("level", level()), ("repeats", corners)] {
        let group = &format!("kernel/{input}");
        let float = Float::new(&points).expect("finite points");
        bench(criterion, group, "Float", || sum_of_signs(black_box(&float)));
        let exact = Exact::new(&points).expect("finite points");
        bench(criterion, group, "Exact", || sum_of_signs(black_box(&exact)));
        for &perturbation in Perturbation::ALL {
            let kernel = Perturbed::from_exact(exact, perturbation);
            let name = &format!("{perturbation:?}");
            bench(criterion, group, name, || sum_of_signs(black_box(&kernel)));
        }
    }
}

/// Many points against the plane of the first three.
fn planes(criterion: &mut Criterion) {
    let corners @ [a, b, c] = from_fn(PointId::new);
    let ids: Vec<_> = PointId::range(TESTS + 3).skip(3).collect();
    for (input, points) in [("random", random()), ("level", level()), ("tilted", tilted_floats())] {
        let (group, kernel) =
            (&format!("plane/{input}"), Exact::new(&points).expect("finite points"));
        let plane = Plane::new(&kernel, corners);
        bench(criterion, group, "prepared", || {
            black_box(&ids).iter().map(|&id| plane.side(&kernel, id) as i32).sum::<i32>()
        });
        for instructions in [Instructions::Scalar, Instructions::Vector] {
            let mut bundle = Bundle::new(instructions);
            bundle.prepare(&kernel, a, [[b, c]]);
            bench(criterion, group, &format!("batch {instructions:?}"), || {
                bundle.partition(&kernel, black_box(&ids)).map(|group| group.1.len()).sum::<usize>()
            });
        }
    }
}

criterion_group!(benches, stages, kernels, planes);
criterion_main!(benches);
