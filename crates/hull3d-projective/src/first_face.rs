//! Step 2 of Algorithm 11b: an upright plane that touches the hull in an edge or a face.

use std::cmp::Ordering;

use hull3d_predicates::{Axis, Kernel, PointId, Sign};

/// What an upright supporting plane has in common with the hull.
pub(crate) enum Contact {
    /// An edge, with these ends.
    Edge([PointId; 2]),
    /// A face, in which these three turn counter-clockwise seen from outside.
    Face([PointId; 3]),
}

/// Finds an edge of the points' outline seen along z. Adds to `members` the points that
/// project onto its line, the draft's I*.
///
/// The points must span space. This projection needs no arithmetic, so it is left to the kernel.
pub(crate) fn upright_contact<K: Kernel>(
    kernel: &K,
    ids: &[PointId],
    members: &mut Vec<PointId>,
) -> Contact {
    let order = |axis, a, b| kernel.compare(axis, a, b).cmp(&Sign::Zero);
    let lowest_then_rightmost =
        |&a: &PointId, &b: &PointId| order(Axis::Y, a, b).then_with(|| order(Axis::X, b, a));
    let pivot = ids.iter().copied().min_by(lowest_then_rightmost).expect("there are points");
    let is_apart = |id: &PointId| *id != pivot && lowest_then_rightmost(id, &pivot).is_ne();
    let turn = |next, id| {
        if id == pivot || id == next {
            Sign::Zero
        } else {
            kernel.orient2d(Axis::Z, pivot, next, id)
        }
    };
    let next = (ids.iter().copied().filter(is_apart))
        .reduce(|next, id| if turn(next, id) == Sign::Negative { id } else { next })
        .expect("the points are not on one line");
    members.extend(ids.iter().filter(|&&id| turn(next, id) == Sign::Zero));

    let on_plane = || members.iter().copied();
    // An upright plane is seen face on along y, unless x is constant on it.
    let view = if order(Axis::X, pivot, next).is_ne() { Axis::Y } else { Axis::X };
    let mut others = on_plane().filter(|&id| id != pivot && id != next);
    if let Some(third) = others.find(|&id| kernel.orient2d(view, pivot, next, id) != Sign::Zero) {
        let inner = ids.iter().find(|&&id| turn(next, id) == Sign::Positive);
        let inner = *inner.expect("the points are not in one plane");
        return Contact::Face(match kernel.orient3d(pivot, next, third, inner) {
            Sign::Negative => [pivot, next, third],
            _ => [next, pivot, third],
        });
    }
    // Along a line the ends are the first and last in any lexicographic order. Of equal points
    // the lowest id stands, as it does in a face.
    Contact::Edge([Ordering::Less, Ordering::Greater].map(|outwards| {
        let is_beyond = |id: PointId, end: PointId| match lowest_then_rightmost(&id, &end) {
            Ordering::Equal => id < end,
            direction => direction == outwards,
        };
        on_plane().fold(pivot, |end, id| if id != end && is_beyond(id, end) { id } else { end })
    }))
}
