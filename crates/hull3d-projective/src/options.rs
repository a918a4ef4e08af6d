//! The ways in which a scan can test a point.

use hull3d_predicates::Instructions;

/// How points are projected along an edge with direction δ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// The draft's four cheap orthogonal bases, chosen by which components of δ are zero. A point
    /// costs at most three additions and three multiplications.
    #[default]
    Orthogonal,
    /// The draft's basis for integers, which is found without dividing. A point costs at most
    /// three additions and five multiplications.
    DivisionFree,
    /// A shear along the largest component of δ, which is not orthogonal and not in the draft. A
    /// point costs two additions and two multiplications.
    Shear,
    /// No projection: points are tested in three dimensions, as in conventional gift wrapping.
    Unprojected,
}

impl Basis {
    /// Every basis.
    pub const ALL: &[Self] =
        &[Self::Orthogonal, Self::DivisionFree, Self::Shear, Self::Unprojected];
}

/// How a point, once projected, is tested against the candidate face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Evaluation {
    /// In two steps: a linear function is worked out once for each candidate, and applied to each
    /// point. That costs two additions and two multiplications, or three of each unprojected.
    #[default]
    Linear,
    /// By a whole determinant of differences for each point. That costs five additions and two
    /// multiplications, or fourteen and nine unprojected.
    Determinant,
}

impl Evaluation {
    /// Every evaluation.
    pub const ALL: &[Self] = &[Self::Linear, Self::Determinant];
}

/// How to wrap. The options change the work done, never the faces or the order they are found in.
///
/// ```
/// use hull3d_projective::{Basis, Evaluation, Options};
///
/// // The two sides of the draft's comparison.
/// let projective = Options::new().evaluation(Evaluation::Determinant);
/// assert_eq!(projective.basis(Basis::Unprojected), Options::determinant_wrap());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    pub(crate) basis: Basis,
    pub(crate) evaluation: Evaluation,
    pub(crate) instructions: Instructions,
}

impl Options {
    /// The defaults: the orthogonal bases, linear functions and vector instructions.
    pub fn new() -> Self {
        Self::default()
    }

    /// The draft's baseline: the same loop, with a 3D determinant for each point.
    pub fn determinant_wrap() -> Self {
        Self::new().basis(Basis::Unprojected).evaluation(Evaluation::Determinant)
    }

    /// Chooses the projection.
    #[must_use]
    pub fn basis(self, basis: Basis) -> Self {
        Self { basis, ..self }
    }

    /// Chooses how each point is tested.
    #[must_use]
    pub fn evaluation(self, evaluation: Evaluation) -> Self {
        Self { evaluation, ..self }
    }

    /// Chooses between the vector and the scalar scan.
    #[must_use]
    pub fn instructions(self, instructions: Instructions) -> Self {
        Self { instructions, ..self }
    }
}
