//! One input, the checks that it can be put through, and what they find.

use std::cell::LazyCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use hull3d::{Dimension, Hull, InputError};
use hull3d_predicates::Kernel;
use hull3d_shapes::Rng;
use hull3d_testkit::close;

use super::referee::Referee;
use crate::corpus::Points;

/// Nothing, or what is wrong.
pub(super) type Verdict = Result<(), String>;

type Later<'a, T> = LazyCell<T, Box<dyn FnOnce() -> T + 'a>>;

/// An input with its reference hull, which the suite's first check certifies.
pub(super) struct Trial<'a> {
    pub(super) points: &'a Points,
    pub(super) hull: Hull,
    referee: Later<'a, Box<dyn Kernel + 'a>>,
}

impl Trial<'_> {
    pub(super) fn referee(&self) -> &dyn Kernel {
        &**self.referee
    }

    /// Random numbers that depend on the points alone.
    pub(super) fn rng(&self) -> Rng {
        let first = self.points.first().unwrap_or(&[0.0; 3]);
        Rng::new(first[0].to_bits() ^ first[1].to_bits() >> 7 ^ self.points.len() as u64)
    }

    /// Whether `found` is the reference hull, bit for bit.
    pub(super) fn expect(&self, found: Result<Hull, InputError>) -> Verdict {
        let found = found.map_err(|error| format!("it refuses the input: {error}"))?;
        let bits =
            |hull: &Hull| Vec::from_iter(hull.coordinates().iter().map(|p| p.map(f64::to_bits)));
        if found == self.hull && bits(&found) == bits(&self.hull) {
            return Ok(());
        }
        let [found_size, size] = [&found, &self.hull].map(|hull| {
            format!("{} vertices and {} faces", hull.vertices().len(), hull.faces().len())
        });
        let fault = found.certify_with(self.referee()).err();
        let fault =
            fault.map_or("the certificate accepts it too".into(), |fault| fault.to_string());
        Err(format!("its hull, of {found_size}, is not the reference, of {size}: {fault}"))
    }
}

/// The largest input that a check is worth its time on, at an effort of 1.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reach {
    Any,
    Points(usize),
    /// Points times faces, which is what wrapping costs.
    Scans(usize),
    Faces(usize),
    Vertices(usize),
    /// Any size, but nothing flat.
    Solids,
}

impl Reach {
    fn covers(self, trial: &Trial, effort: usize) -> bool {
        let points = trial.points.len();
        match self {
            Self::Any => true,
            Self::Points(most) => points <= most * effort,
            Self::Scans(most) => {
                points.saturating_mul(trial.hull.faces().len()) / effort.pow(2) <= most
            }
            Self::Faces(most) => trial.hull.faces().len() <= most * effort,
            Self::Vertices(most) => trial.hull.vertices().len() <= most * effort,
            Self::Solids => trial.hull.dimension() == Dimension::Solid,
        }
    }
}

/// Something that must hold on every input. It depends on nothing but the points, so that a file
/// of them replays it.
pub(super) struct Check {
    /// Words joined by slashes. The first is the check's column in the report.
    pub(super) name: String,
    /// The options that make a run of this check alone.
    pub(super) selector: String,
    reach: Reach,
    run: Box<dyn Fn(&Trial) -> Verdict + Send + Sync>,
}

impl Check {
    pub(super) fn new(
        name: impl Into<String>,
        reach: Reach,
        run: impl Fn(&Trial) -> Verdict + Send + Sync + 'static,
    ) -> Self {
        let name = name.into();
        Self { selector: format!("--only {name}"), name, reach, run: Box::new(run) }
    }

    pub(super) fn column(&self) -> &str {
        self.name.split('/').next().unwrap_or_default()
    }

    /// Whether the name holds all the words of `pattern`, in any order.
    pub(super) fn matches(&self, pattern: &str) -> bool {
        pattern.split('/').all(|word| self.name.split('/').any(|own| own == word))
    }
}

/// The checks of a run.
pub(super) struct Suite {
    pub(super) referee: Referee,
    /// Finds the hull that all others are compared with.
    pub(super) reference: fn(&Points) -> Result<Hull, InputError>,
    /// The first is [`certificate`].
    pub(super) checks: Vec<Check>,
}

/// The check that the reference hull is right.
pub(super) fn certificate() -> Check {
    Check::new("certificate", Reach::Any, |trial| {
        trial
            .hull
            .certify_with(trial.referee())
            .map_err(|fault| format!("the default's hull is wrong: {fault}"))
    })
}

impl Suite {
    pub(super) fn trial<'a>(&self, points: &'a Points) -> Result<Trial<'a>, String> {
        let hull = guarded(|| (self.reference)(points).map_err(|error| error.to_string()))?;
        let referee = self.referee;
        Ok(Trial { points, hull, referee: LazyCell::new(Box::new(move || referee.kernel(points))) })
    }

    /// The position and verdict of each check that is `wanted` and reaches this far. `starting`
    /// hears of each first.
    pub(super) fn run(
        &self,
        points: &Points,
        effort: usize,
        wanted: impl Fn(&Check) -> bool,
        starting: impl Fn(usize),
    ) -> Vec<(usize, Verdict)> {
        starting(0);
        let trial = match self.trial(points) {
            Ok(trial) => trial,
            Err(fault) => return vec![(0, Err(fault))],
        };
        let mut verdicts = Vec::new();
        for (position, check) in self.checks.iter().enumerate() {
            if wanted(check) && check.reach.covers(&trial, effort) {
                starting(position);
                verdicts.push((position, guarded(|| (check.run)(&trial))));
            }
            // Against a wrong reference, every other verdict would mislead.
            if matches!(verdicts[..], [(0, Err(_))]) {
                break;
            }
        }
        verdicts
    }

    /// One check's verdict, however many the points.
    pub(super) fn run_one(&self, position: usize, points: &Points) -> Verdict {
        let (check, trial) = (&self.checks[position], self.trial(points)?);
        if matches!(check.reach, Reach::Solids) && !check.reach.covers(&trial, 1) {
            return Ok(());
        }
        guarded(|| (check.run)(&trial))
    }
}

/// Turns a panic into a fault.
fn guarded<T>(work: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
        Err(format!("it panics: {}", text.unwrap_or("no message")))
    })
}

/// `Ok` if `found` is `expected`, and otherwise both, after `what` they are.
pub(super) fn same<T: PartialEq + std::fmt::Debug>(
    found: T,
    expected: T,
    what: impl FnOnce() -> String,
) -> Verdict {
    if found == expected {
        return Ok(());
    }
    Err(format!("{} is {found:?} and should be {expected:?}", what()))
}

/// As [`same`], for numbers that may differ by as much as the library's measures may err.
pub(super) fn near(found: f64, expected: f64, what: impl FnOnce() -> String) -> Verdict {
    let fault = || format!("{} is {found:e} and should be {expected:e}", what());
    close(found, expected).then_some(()).ok_or_else(fault)
}
