//! The choices that the paper leaves open.

use hull3d_predicates::Precision;

/// Which of the paper's two algorithms runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Algorithm 1: any point off the last face can be the apex. It fails if signs are wrong.
    Conventional,
    /// Algorithm 2: only points that meet (C1) and (C2) can. It never fails.
    #[default]
    Robust,
}

/// How the candidates for an apex are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ranking {
    /// By the kernel's orientation signs, each candidate against the best so far.
    #[default]
    Kernel,
    /// By the paper's score, the cosine of the angle to the last face, in this arithmetic. The
    /// kernel then finds only the first edge, or the rim.
    Score(Precision),
}

/// The first boundary to wrap from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Start {
    /// Section 5: the rim if the points are almost coplanar, and otherwise a face.
    #[default]
    Auto,
    /// One triangle, which switches section 5 off.
    Face,
    /// The rim of the projected hull, however thick the points are, if it has three corners.
    Rim,
}

/// How to wrap. The default is Algorithm 2 with section 5, ranked by the kernel.
///
/// ```
/// use hull3d_giftwrap::{Method, Options, Precision, Ranking, Start};
///
/// // The textbook algorithm in single precision.
/// let options = Options::new()
///     .method(Method::Conventional)
///     .ranking(Ranking::Score(Precision::SINGLE))
///     .start(Start::Face);
/// assert_ne!(options, Options::default());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) ranking: Ranking,
    pub(crate) start: Start,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses Algorithm 1 or 2.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Chooses how candidates are compared.
    #[must_use]
    pub fn ranking(self, ranking: Ranking) -> Self {
        Self { ranking, ..self }
    }

    /// Chooses whether section 5 applies.
    #[must_use]
    pub fn start(self, start: Start) -> Self {
        Self { start, ..self }
    }
}
