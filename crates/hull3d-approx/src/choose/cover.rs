//! The search for few vertices within a tolerance. It keeps the farthest vertex again and again,
//! and then drops those that later ones made needless, such as a point on an edge.

use super::choice::{Choice, Chosen};
use super::spares::Spares;

/// Keeps the farthest vertex for as long as `goes_on` holds of the count and of its gap.
pub(super) fn grow(choice: &mut impl Choice, goes_on: impl Fn(usize, f64) -> bool) {
    while let Some((vertex, gap)) = choice.farthest()
        && goes_on(choice.len(), gap)
    {
        choice.keep(vertex);
    }
}

pub(super) fn cover(mut choice: impl Choice, tolerance: f64) -> Chosen {
    grow(&mut choice, |_, gap| gap > tolerance);
    let spares = Spares::of(&choice, tolerance);
    prune(choice, spares, tolerance)
}

/// Drops as many spares as leave no gap over `limit`.
pub(super) fn prune(mut choice: impl Choice, mut spares: Spares, limit: f64) -> Chosen {
    while spares.drop_one(&mut choice, limit).is_some() {}
    Chosen::of(&mut choice)
}
