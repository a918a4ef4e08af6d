//! The caller's points, as they stand.

use hull3d_polytope::internal::renumber;
use hull3d_polytope::{Hull, InputError};

/// Items of any type, and the way to their coordinates.
#[derive(Debug)]
pub struct Input<'a, T, F> {
    /// The items.
    pub items: &'a [T],
    /// An item's coordinates, the same each time.
    pub position: F,
    /// The items again, if they are arrays of `f64` and so need no copy.
    pub arrays: Option<&'a [[f64; 3]]>,
}

/// Plain points as an input.
pub(crate) fn of_arrays(
    points: &[[f64; 3]],
) -> Input<'_, [f64; 3], impl Fn(&[f64; 3]) -> [f64; 3] + Sync> {
    Input { items: points, position: |&point: &[f64; 3]| point, arrays: Some(points) }
}

impl<T, F: Fn(&T) -> [f64; 3]> Input<'_, T, F> {
    /// The points as arrays, by way of `copies` if need be.
    pub fn points<'a>(&'a self, copies: &'a mut Vec<[f64; 3]>) -> &'a [[f64; 3]] {
        self.arrays.unwrap_or_else(|| {
            copies.clear();
            copies.extend(self.items.iter().map(&self.position));
            copies
        })
    }
}

/// The result for a whole input of `count` points, from that for a part with the same hull.
/// `index_of` maps the part's positions to input indices, and must be increasing.
///
/// # Errors
/// The part's own, with its index mapped.
pub fn renumbered(
    result: Result<Hull, InputError>,
    count: usize,
    index_of: impl Fn(usize) -> usize,
) -> Result<Hull, InputError> {
    let mut hull = result.map_err(|error| match error {
        InputError::NonFinite { index } => InputError::NonFinite { index: index_of(index) },
        other => other,
    })?;
    renumber(&mut hull, count, index_of);
    Ok(hull)
}
