//! Streams give the hull of all their points at once.

use hull3d::{Accumulator, InputError, convex_hull};
use hull3d_testkit::{Shape, config, strategies};
use proptest::prelude::*;

use crate::same_bytes;

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn batches_and_shards_equal_one_call(
        points in strategies::cloud(0..=120),
        shard in 1..60_usize,
        batch in 1..20_usize,
    ) {
        let mut whole = Accumulator::new();
        for shard in points.chunks(shard) {
            let mut part = Accumulator::new();
            for (i, batch) in shard.chunks(batch).enumerate() {
                part.push(batch).unwrap();
                if i % 2 == 1 {
                    part.hull().unwrap();
                }
            }
            whole.merge(part).unwrap();
        }
        prop_assert_eq!(whole.point_count(), points.len());
        prop_assert!(same_bytes(&whole.finish().unwrap(), &convex_hull(&points).unwrap()));
    }
}

#[test]
fn a_stream_longer_than_the_buffer_equals_one_call() {
    let points = Shape::Gauss.generate(2_300_000, 1);
    let mut accumulator = Accumulator::new();
    points.chunks(1_200_001).for_each(|batch| accumulator.push(batch).unwrap());
    assert!(same_bytes(&accumulator.finish().unwrap(), &convex_hull(&points).unwrap()));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn indices_go_beyond_32_bits() {
    let mut accumulator = Accumulator::new();
    accumulator.push(&[[0, 0, 0]]).unwrap();
    for _ in 0..40 {
        accumulator.merge(accumulator.clone()).unwrap();
        accumulator.hull().unwrap();
    }
    accumulator.push(&[[1, 0, 0]]).unwrap();
    assert_eq!(accumulator.finish().unwrap().vertices(), [0, 1 << 40]);
}

#[test]
fn a_bad_batch_is_refused_whole_and_nothing_is_lost() {
    let mut accumulator = Accumulator::new();
    accumulator.push(&[[0.0, 0.0, 0.0], [1.0, 0.0, 0.0]]).unwrap();
    let refused = accumulator.push(&[[9.0, 9.0, 9.0], [0.0, f64::INFINITY, 0.0]]);
    assert_eq!(refused, Err(InputError::NonFinite { index: 3 }));
    accumulator.push(&[[0.0, 1.0, 0.0]]).unwrap();
    assert_eq!(accumulator.finish().unwrap().vertices(), [0, 1, 2]);
}
