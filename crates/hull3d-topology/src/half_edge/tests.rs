//! The invariant check catches each kind of corruption.

use super::{FacetId, HalfEdgeMesh, State};
use crate::internal::Cavity;
use crate::{PointId, TopologyError};

const TETRAHEDRON: [[usize; 3]; 4] = [[0, 1, 2], [3, 1, 0], [3, 2, 1], [3, 0, 2]];

fn link(triangles: impl IntoIterator<Item = [usize; 3]>) -> Result<HalfEdgeMesh, TopologyError> {
    HalfEdgeMesh::from_triangles(triangles.into_iter().map(|corners| corners.map(PointId::new)))
}

#[track_caller]
fn assert_fault<T: std::fmt::Debug>(result: Result<T, TopologyError>, fault: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.starts_with(fault), "{message}");
}

/// A double pyramid whose slot 0 is free, checked after `corrupt` has had it.
fn corrupted(corrupt: impl FnOnce(&mut HalfEdgeMesh)) -> Result<(), TopologyError> {
    let mut mesh = HalfEdgeMesh::tetrahedron([0, 1, 2, 3].map(PointId::new));
    let mut cavity = Cavity::default();
    mesh.find_cavity(FacetId::new(0), &mut cavity, |_, _| false);
    mesh.raise_cone(&mut cavity, PointId::new(4));
    mesh.release(&cavity);
    assert_eq!((mesh.check(), &mesh.free[..]), (Ok(()), &[FacetId::new(0)][..]));
    corrupt(&mut mesh);
    mesh.check()
}

#[test]
fn two_triangles_back_to_back_pass_and_nothing_does_not() {
    assert_eq!(link([[0, 1, 2], [2, 1, 0]]).unwrap().facet_count(), 2);
    assert_fault(link([]), "the surface is not a sphere");
}

#[test]
fn a_slot_in_the_wrong_state_is_caught() {
    let fault = "a slot is neither";
    assert_fault(corrupted(|mesh| mesh.free.clear()), fault);
    assert_fault(corrupted(|mesh| mesh.free.push(FacetId::new(0))), fault);
    assert_fault(corrupted(|mesh| mesh.free[0] = FacetId::new(1)), fault);
    assert_fault(corrupted(|mesh| mesh.slots[1].state = State::Visible), fault);
    assert_fault(corrupted(|mesh| mesh.slots[0].state = State::Live), fault);
}

#[test]
fn every_change_to_one_twin_or_corner_is_caught() {
    for (slot, position) in (1..7).flat_map(|slot| (0..3).map(move |position| (slot, position))) {
        let twins = (0..7).flat_map(|other| FacetId::new(other).edges());
        let passes = |twin| corrupted(|mesh| mesh.slots[slot].twins[position] = twin).is_ok();
        assert_eq!(twins.filter(|&twin| passes(twin)).count(), 1);
        let passes = |point| corrupted(|mesh| mesh.slots[slot].corners[position] = point).is_ok();
        assert_eq!(PointId::range(6).filter(|&point| passes(point)).count(), 1);
    }
}

#[test]
fn holes_flips_and_repeats_are_caught() {
    let [first, rest @ ..] = TETRAHEDRON;
    assert_fault(link(rest), "an edge has no twin");
    assert_fault(link([[2, 1, 0]].into_iter().chain(rest)), "an edge has no twin");
    assert_fault(link([first].into_iter().chain(TETRAHEDRON)), "an edge has no twin");
    assert_fault(link([[5, 5, 6], [6, 5, 5]]), "a triangle repeats a corner at point 5");
}

#[test]
fn a_pinched_vertex_is_caught_and_named() {
    // The two apexes become one point.
    let merge_apexes = |point: PointId| PointId::new(point.index().min(3));
    let error = corrupted(|mesh| mesh.rename_vertices(merge_apexes));
    assert_fault(error, "the surface touches itself");
    let touching = TETRAHEDRON.into_iter().chain(TETRAHEDRON.map(|t| t.map(|point| point + 3)));
    assert_eq!(link(touching).unwrap_err().near(), Some(PointId::new(3)));
}

#[test]
fn other_closed_surfaces_are_caught() {
    let torus = (0..7).flat_map(|i| [[0, 1, 3], [0, 3, 2]].map(|t| t.map(|step| (i + step) % 7)));
    assert_fault(link(torus.clone()), "the surface is not a sphere");
    // Together these two satisfy Euler's formula.
    let apart = torus.chain(TETRAHEDRON.map(|t| t.map(|point| point + 7)));
    assert_fault(link(apart), "a second piece starts at point 7");
}
