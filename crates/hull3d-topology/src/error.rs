//! A broken invariant.

use std::fmt;

use crate::PointId;

/// The first broken invariant that a check met, and a vertex near it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TopologyError {
    fault: &'static str,
    near: Option<PointId>,
}

impl TopologyError {
    pub(crate) fn at(vertex: PointId, fault: &'static str) -> Self {
        Self { fault, near: Some(vertex) }
    }

    pub(crate) fn overall(fault: &'static str) -> Self {
        Self { fault, near: None }
    }

    /// A vertex at the fault, unless it lies in the structure as a whole.
    pub fn near(&self) -> Option<PointId> {
        self.near
    }
}

impl fmt::Display for TopologyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.near {
            Some(vertex) => write!(f, "{} at point {vertex}", self.fault),
            None => f.write_str(self.fault),
        }
    }
}

impl std::error::Error for TopologyError {}
