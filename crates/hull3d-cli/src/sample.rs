//! A fair sample of a stream of points, for the picture.

use hull3d_shapes::Rng;

/// Enough points to show the shape of a cloud, and few enough to see the hull through them.
const SIZE: usize = 3000;

/// A reservoir: every point so far has had the same chance to be in it. It is seeded, so the same
/// input gives the same picture.
pub(crate) struct Sample {
    points: Vec<[f64; 3]>,
    seen: u64,
    rng: Rng,
}

impl Sample {
    pub(crate) fn new() -> Self {
        Self { points: Vec::new(), seen: 0, rng: Rng::new(0) }
    }

    pub(crate) fn extend(&mut self, batch: &[[f64; 3]]) {
        for &point in batch {
            self.seen += 1;
            if self.points.len() < SIZE {
                self.points.push(point);
            } else if let Some(slot) =
                self.points.get_mut((self.rng.unit() * self.seen as f64) as usize)
            {
                *slot = point;
            }
        }
    }

    pub(crate) fn points(&self) -> &[[f64; 3]] {
        &self.points
    }
}

#[cfg(test)]
mod tests {
    use super::{SIZE, Sample};

    #[test]
    fn each_part_of_the_stream_has_its_share() {
        let mut sample = Sample::new();
        (0..10).for_each(|part| sample.extend(&vec![[f64::from(part); 3]; 10 * SIZE]));
        assert_eq!(sample.points().len(), SIZE);
        for part in 0..10 {
            let share = sample.points().iter().filter(|point| point[0] == f64::from(part)).count();
            assert!(share.abs_diff(SIZE / 10) < SIZE / 40, "part {part} has {share}");
        }
    }
}
