//! The result of a check.

use crate::fault::{FaultKind, MeshFault, Place};

/// What a check found.
#[derive(Clone, Debug, PartialEq)]
pub struct Findings {
    tolerance: f64,
    faults: Vec<MeshFault>,
}

impl Findings {
    /// Whether every fault, if there is any, is forgiven.
    pub fn is_sound(&self) -> bool {
        self.faults.iter().all(MeshFault::is_forgiven)
    }

    /// One entry for each kind of fault that the mesh has, forgiven or not, in the order of
    /// [`FaultKind`].
    pub fn faults(&self) -> &[MeshFault] {
        &self.faults
    }

    pub(crate) fn new(tolerance: f64) -> Self {
        Self { tolerance, faults: Vec::new() }
    }

    pub(crate) fn has_unforgiven(&self, kind: FaultKind) -> bool {
        self.faults.iter().any(|fault| fault.kind == kind && !fault.is_forgiven())
    }

    /// A fault of this kind that is known to be no greater than this need not be measured further:
    /// it is not the worst, and it is forgiven if any is.
    pub(crate) fn enough(&self, kind: FaultKind) -> f64 {
        let worst = self.faults.iter().find(|fault| fault.kind == kind).map_or(0.0, |f| f.distance);
        if self.tolerance > 0.0 { worst.min(self.tolerance) } else { worst }
    }

    pub(crate) fn record(
        &mut self,
        kind: FaultKind,
        place: Place,
        position: [f64; 3],
        distance: f64,
    ) {
        let distance = distance.max(0f64.next_up());
        let forgiven = usize::from(distance <= self.tolerance);
        let new = MeshFault { kind, count: 1, forgiven, place, position, distance };
        match self.faults.binary_search_by_key(&kind, |fault| fault.kind) {
            Err(at) => self.faults.insert(at, new),
            Ok(at) => {
                let old = self.faults[at];
                let worst = if distance > old.distance { new } else { old };
                let (count, forgiven) = (old.count + 1, old.forgiven + forgiven);
                self.faults[at] = MeshFault { count, forgiven, ..worst };
            }
        }
    }
}
