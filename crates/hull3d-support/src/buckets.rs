//! The first step of a large sort: dealing items into buckets that are sorted apart.

/// The items by ascending `bucket`, which must be below `count`; and where each bucket starts and
/// the last ends.
#[inline]
pub fn deal<T: Copy + Default>(
    items: Vec<T>,
    count: usize,
    bucket: impl Fn(&T) -> usize,
) -> (Vec<T>, Vec<usize>) {
    let mut starts = vec![0; count + 1];
    items.iter().for_each(|item| starts[bucket(item) + 1] += 1);
    (0..count).for_each(|i| starts[i + 1] += starts[i]);
    let (mut dealt, mut nexts) = (vec![T::default(); items.len()], starts.clone());
    for item in items {
        let next = &mut nexts[bucket(&item)];
        dealt[*next] = item;
        *next += 1;
    }
    (dealt, starts)
}

/// The buckets that [`deal`] made, but for those too small to need sorting.
pub fn cut<'a, T>(mut items: &'a mut [T], starts: &[usize]) -> Vec<&'a mut [T]> {
    let buckets = starts.windows(2).filter_map(|ends| items.split_off_mut(..ends[1] - ends[0]));
    buckets.filter(|bucket| bucket.len() > 1).collect()
}
