//! The paper's figures 3, 4 and 7, step by step, with its numbering of the points. Arithmetic is
//! exact but for the misjudgements that the text supposes.

use std::cell::RefCell;

use hull3d_predicates::Exact;
use hull3d_topology::internal::Unobserved;
use hull3d_topology::{HalfEdgeMesh, IllegalApex};

use super::*;
use crate::rank::BySigns;

/// Points 1 to 4 are a tetrahedron, and 5 is just outside its face 1 3 4. Point 0 is inside.
const FIGURE_3: [[f64; 3]; 6] = [
    [1.0, 1.0, 1.0],
    [0.0, 0.0, 0.0],
    [0.0, 0.0, 9.0],
    [9.0, 0.0, 0.0],
    [0.0, 9.0, 0.0],
    [3.0, 3.0, -1e-20],
];

/// Point 1 is the tip of a pyramid on the almost planar pentagon 2 to 6. Point 0 is inside.
const FIGURE_4: [[f64; 3]; 7] = [
    [0.0, 0.0, 1.0],
    [0.0, 0.0, 9.0],
    [3.0, -4.0, 1e-20],
    [-3.0, -4.0, 0.0],
    [-5.0, 2.0, 3e-20],
    [0.0, 5.0, -1e-20],
    [5.0, 2.0, 0.0],
];

/// An almost planar quadrilateral 1 to 4 around point 0.
const FIGURE_7: [[f64; 3]; 5] =
    [[1.0, 1.0, 1e-20], [0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [900.0, 900.0, -1e-20], [0.0, 2.0, 0.0]];

fn ids<const N: usize>(numbers: [usize; N]) -> [PointId; N] {
    numbers.map(PointId::new)
}

/// Prefers each of `errors` to the true face, if its apex is a candidate, and notes each choice.
struct Misjudging<'a> {
    kernel: Exact<'a>,
    errors: &'a [[usize; 3]],
    choices: RefCell<Vec<[usize; 3]>>,
}

impl<'a> Misjudging<'a> {
    fn new(points: &'a [[f64; 3]], errors: &'a [[usize; 3]]) -> Self {
        Self { kernel: Exact::new(points).unwrap(), errors, choices: RefCell::default() }
    }

    fn wrapper(&self, method: Method) -> Wrapper<&Self, Unobserved> {
        self.choices.take();
        Wrapper::new(self, Unobserved, method, self.kernel.points().len(), Axis::Z)
    }

    fn wrap_from(&self, method: Method, face: [usize; 3]) -> Result<HalfEdgeMesh, WrapError> {
        let mut regions =
            UnfilledRegions::from_face(self.kernel.points().len(), ids(face)).unwrap();
        self.wrapper(method).wrap(&mut regions)?;
        Ok(HalfEdgeMesh::from_triangles(regions.triangles().iter().copied()).unwrap())
    }
}

impl Rank for &Misjudging<'_> {
    fn widest(&self, hinge: Hinge, candidates: impl Iterator<Item = PointId>) -> Option<PointId> {
        let candidates: Vec<_> = candidates.collect();
        let face = |apex| [hinge.to, hinge.from, apex].map(PointId::index);
        let wrong = candidates.iter().copied().find(|&apex| self.errors.contains(&face(apex)));
        let apex = wrong.or_else(|| BySigns(&self.kernel).widest(hinge, candidates.into_iter()))?;
        self.choices.borrow_mut().push(face(apex));
        Some(apex)
    }
}

#[test]
fn figure_3_puts_three_faces_on_an_edge_unless_c2_forbids_it() {
    let arithmetic = Misjudging::new(&FIGURE_3, &[[1, 4, 3]]);
    let error = arithmetic.wrap_from(Method::Conventional, [2, 1, 3]).unwrap_err();
    assert_eq!(*arithmetic.choices.borrow(), [[1, 2, 4], [3, 1, 5], [2, 3, 4], [1, 4, 3]]);
    let cause = IllegalApex::EdgeInUse { ends: ids([1, 3]) };
    assert_eq!(error, WrapError::Inconsistent { face: ids([1, 4, 3]), faces_before: 4, cause });
    assert_eq!(
        error.to_string(),
        "the triangle from edge 1-4 to point 3 contradicts the 4 before it: points 1 and 3 are \
         already joined elsewhere"
    );

    let cured = arithmetic.wrap_from(Method::Robust, [2, 1, 3]).unwrap();
    assert_eq!(arithmetic.choices.borrow()[3], [1, 4, 5]);
    assert_eq!(cured.vertices(), ids([1, 2, 3, 4, 5]));
}

#[test]
fn figure_4_joins_two_regions_unless_c1_forbids_it() {
    let arithmetic = Misjudging::new(&FIGURE_4, &[[2, 3, 5], [3, 4, 6]]);
    let error = arithmetic.wrap_from(Method::Conventional, [1, 3, 2]).unwrap_err();
    let choices = [[3, 1, 4], [2, 3, 5], [1, 2, 6], [4, 1, 5], [3, 4, 6]];
    assert_eq!(*arithmetic.choices.borrow(), choices);
    let cause = IllegalApex::OutsideRegion;
    assert_eq!(error, WrapError::Inconsistent { face: ids([3, 4, 6]), faces_before: 5, cause });

    let cured = arithmetic.wrap_from(Method::Robust, [1, 3, 2]).unwrap();
    assert_eq!(arithmetic.choices.borrow()[4], [3, 4, 5]);
    assert_eq!(cured.vertices(), ids([1, 2, 3, 4, 5, 6]));
}

#[test]
fn figure_7_collapses_unless_it_starts_from_the_rim() {
    let arithmetic = Misjudging::new(&FIGURE_7, &[[2, 1, 0]]);
    let collapsed = arithmetic.wrap_from(Method::Robust, [1, 2, 0]).unwrap();
    assert!(collapsed.triangles().eq([ids([1, 2, 0]), ids([2, 1, 0])]));

    let Attempt { triangles, counters, .. } =
        run(&arithmetic.kernel, &arithmetic, Options::new(), Unobserved);
    let cured = HalfEdgeMesh::from_triangles(triangles).unwrap();
    let misjudged = arithmetic.choices.borrow().iter().filter(|&&face| face == [2, 1, 0]).count();
    assert_eq!(misjudged, 2, "the same error is made in both runs");
    assert_eq!(counters.rim_corners(), 4);
    assert_eq!(cured.vertices(), ids([0, 1, 2, 3, 4]));
}
