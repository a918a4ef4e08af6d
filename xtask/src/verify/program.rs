//! An outside program as the one check of a run.

use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use hull3d_check::MeshCheck;

use super::check::{Check, Reach, Trial, Verdict};
use crate::outside::{Answer, Fault, Program};

/// Each hang costs the whole time limit, so the run ends after this many.
const MOST_HANGS: usize = 3;

pub(super) const GIVEN_UP: &str = "The program ran out of time three times, so the remaining \
    inputs were left out. Lower --max-points or raise --time-limit if it is only slow.";

/// A program, and how it has fared.
pub(super) struct Candidate {
    program: Program,
    runs: AtomicUsize,
    hangs: AtomicUsize,
}

impl Candidate {
    pub(super) fn new(program: Program) -> Arc<Self> {
        Arc::new(Self { program, runs: 0.into(), hangs: 0.into() })
    }

    pub(super) fn check(self: &Arc<Self>) -> Check {
        let candidate = Arc::clone(self);
        let mut check = Check::new("program", Reach::Solids, move |trial| candidate.judge(trial));
        check.selector = self.program.options();
        check
    }

    pub(super) fn limit(&self) -> Duration {
        self.program.limit
    }

    pub(super) fn has_run(&self) -> bool {
        self.runs.load(Relaxed) > 0
    }

    pub(super) fn is_given_up(&self) -> bool {
        self.hangs.load(Relaxed) >= MOST_HANGS
    }

    fn judge(&self, trial: &Trial) -> Verdict {
        self.runs.fetch_add(1, Relaxed);
        let answer = self.program.run(trial.points).map_err(|fault| {
            self.hangs.fetch_add(usize::from(matches!(fault, Fault::Hang(_))), Relaxed);
            fault.to_string()
        })?;
        let faces = answer.faces.iter().map(|face| face.iter().copied());
        let findings = MeshCheck::new().run(trial.points, faces).map_err(|e| e.to_string())?;
        let faults = findings.faults().iter().map(ToString::to_string);
        let faults = Vec::from_iter(lost_vertex(trial, &answer).into_iter().chain(faults));
        if faults.is_empty() { Ok(()) } else { Err(faults.join("\n  ")) }
    }
}

/// Tells of a vertex of the certified hull that is no corner, nor equal to one.
fn lost_vertex(Trial { points, hull, .. }: &Trial, answer: &Answer) -> Option<String> {
    let place = |&index: &usize| points[index].map(|c| (c + 0.0).to_bits());
    let corners: HashSet<_> = answer.faces.iter().flatten().map(place).collect();
    let lost = hull.vertices().iter().find(|vertex| !corners.contains(&place(vertex)))?;
    Some(format!("point {lost} is a vertex of the hull, and is in no face"))
}
