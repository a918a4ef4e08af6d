//! What a run gave, and how that compares with the exact hull.

use std::fmt;
use std::sync::OnceLock;

use hull3d_check::{MeshCheck, MeshFault};
use hull3d_polytope::Hull;
use hull3d_predicates::Counts;

use crate::distance::hausdorff;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Its surface is exactly the boundary of the hull, though it may have needless corners.
    Hull,
    /// It gave a closed surface, which is not that.
    Wrong,
    /// It gave no closed surface.
    Failed,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Hull => "hull",
            Self::Wrong => "wrong",
            Self::Failed => "failed",
        })
    }
}

/// What an algorithm hands back.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub(crate) faces: Vec<Vec<usize>>,
    pub(crate) counters: Vec<(&'static str, u64)>,
    pub(crate) failure: Option<String>,
}

/// One run of an algorithm. It is judged when that is first asked for.
#[derive(Clone, Debug)]
pub struct Run<'a> {
    points: &'a [[f64; 3]],
    outcome: Outcome,
    signs: Option<Counts>,
    hull: OnceLock<Hull>,
    /// What is wrong with a closed surface.
    fault: OnceLock<Option<String>>,
}

impl<'a> Run<'a> {
    /// The points must be finite.
    pub(crate) fn new(points: &'a [[f64; 3]], outcome: Outcome, signs: Option<Counts>) -> Self {
        Self { points, outcome, signs, hull: OnceLock::new(), fault: OnceLock::new() }
    }

    /// Whether it found the hull, decided exactly.
    pub fn verdict(&self) -> Verdict {
        match (&self.outcome.failure, self.cause()) {
            (Some(_), _) => Verdict::Failed,
            (None, Some(_)) => Verdict::Wrong,
            (None, None) => Verdict::Hull,
        }
    }

    /// Why it failed, or the greatest fault of its wrong surface.
    pub fn cause(&self) -> Option<&str> {
        let judge = || {
            let faces = self.faces().map(|face| face.iter().copied());
            match MeshCheck::new().run(self.points, faces) {
                Ok(findings) => (findings.faults().iter())
                    .max_by(|a, b| a.distance().total_cmp(&b.distance()))
                    .map(MeshFault::to_string),
                Err(error) => Some(error.to_string()),
            }
        };
        self.outcome.failure.as_deref().or_else(|| self.fault.get_or_init(judge).as_deref())
    }

    /// The raw surface, as the input indices of each face's corners. After a failure it is what
    /// gift wrapping had made so far, and nothing of the other algorithms.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[usize]> + Clone {
        self.outcome.faces.iter().map(Vec::as_slice)
    }

    /// The corners of the raw surface, as ascending input indices.
    pub fn surface_vertices(&self) -> Vec<usize> {
        let mut corners = self.outcome.faces.concat();
        corners.sort_unstable();
        corners.dedup();
        corners
    }

    /// The exact hull of the points.
    pub fn exact_hull(&self) -> &Hull {
        self.hull.get_or_init(|| {
            hull3d_auto::internal::convex_hull(self.points).expect("the points are finite")
        })
    }

    /// The Hausdorff distance between the surface and the exact hull's boundary. It is zero only
    /// for the hull, and there is none after a failure or if the hull has no face.
    ///
    /// It is measured in floating point, to about 1e-16 of the points' width, at the corners, the
    /// middles of the sides and the centroid of every triangle. So it can fall short.
    pub fn distance(&self) -> Option<f64> {
        match self.verdict() {
            Verdict::Hull => Some(0.0),
            Verdict::Wrong => hausdorff(self.points, self.exact_hull(), &self.outcome.faces),
            Verdict::Failed => None,
        }
    }

    /// The work done, named as the methods of the algorithm's own `Counters` are.
    pub fn counters(&self) -> &[(&'static str, u64)] {
        &self.outcome.counters
    }

    /// One of the [counters](Self::counters).
    #[doc(hidden)]
    pub fn counter(&self, name: &str) -> Option<u64> {
        self.counters().iter().find(|counter| counter.0 == name).map(|counter| counter.1)
    }

    /// What the kernel was asked, if the study [counted](crate::Study::count_signs) that.
    pub fn signs(&self) -> Option<Counts> {
        self.signs
    }
}
