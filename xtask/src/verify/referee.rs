//! The arithmetic that everything else is judged by.

use std::array::from_fn;
use std::env;
use std::process::{Command, ExitStatus};

use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use hull3d_predicates::{Axis, Kernel, PointId, Sign};
use num_bigint::BigInt;
use num_traits::Float;

use crate::corpus::Points;
use crate::workspace;

/// A kernel that has no filter, and shares no arithmetic with those under test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Referee {
    /// GMP's rationals; fail if they cannot be built
    Rug,
    /// Big integers in pure Rust
    Bigint,
}

impl Referee {
    pub(super) fn describe(self) -> &'static str {
        match self {
            Self::Rug => "GMP's rationals (rug)",
            Self::Bigint => "pure-Rust big integers (num-bigint)",
        }
    }

    pub(super) fn kernel(self, points: &Points) -> Box<dyn Kernel + '_> {
        match self {
            #[cfg(feature = "rug")]
            Self::Rug => Box::new(hull3d_predicates::Rational::new(points).expect("finite points")),
            #[cfg(not(feature = "rug"))]
            Self::Rug => unreachable!("`appoint` hands over to a build with the feature"),
            Self::Bigint => Box::new(Integers::new(points)),
        }
    }
}

/// Who does the run.
pub(super) enum Appointment {
    Here(Referee),
    /// This program, since GMP cannot be built. The text says why.
    Fallback(String),
    /// A build of this program with GMP, which has now ended.
    Elsewhere(ExitStatus),
}

/// Finds the referee that is `wanted`, or the best there is. GMP is not a default dependency, so
/// that the other tasks and the tests need no C compiler.
pub(super) fn appoint(wanted: Option<Referee>) -> Result<Appointment> {
    if cfg!(feature = "rug") || wanted == Some(Referee::Bigint) {
        return Ok(Appointment::Here(wanted.unwrap_or(Referee::Rug)));
    }
    eprintln!("Building the rational referee. The first time, GMP takes a few minutes.");
    let mut build = workspace::cargo();
    build.args(["build", "--release", "--package=xtask", "--bin=xtask", "--features=rug"]);
    let output = build.arg("--target-dir").arg(workspace::target()).output();
    let output = output.context("cannot run cargo")?;
    if output.status.success() {
        let mut program = Command::new(workspace::built("xtask", &workspace::target()));
        return Ok(Appointment::Elsewhere(program.args(env::args_os().skip(1)).status()?));
    }
    let log = workspace::target().join("verify/gmp-build.log");
    workspace::write(&log, output.stderr)?;
    let why =
        format!("GMP cannot be built: {}. See {}.", remedy(workspace::is_installed), log.display());
    if wanted.is_some() {
        bail!(why);
    }
    eprintln!("{why}");
    Ok(Appointment::Fallback(why))
}

fn remedy(is_installed: impl Fn(&str) -> bool) -> String {
    let tools = [("cc", "gcc"), ("make", "make"), ("m4", "m4")].into_iter();
    let missing: Vec<_> = tools.filter(|tool| !is_installed(tool.0)).map(|tool| tool.1).collect();
    match missing.join(" ").as_str() {
        "" => "it needs gcc, make and m4, which all seem to be installed".into(),
        packages => format!("install {packages} (on Debian, `apt-get install {packages}`)"),
    }
}

/// The points as integers, each axis in units of its lowest exponent.
struct Integers<'a> {
    points: &'a Points,
    columns: [Vec<BigInt>; 3],
}

impl<'a> Integers<'a> {
    fn new(points: &'a Points) -> Self {
        let columns = from_fn(|axis| {
            let parts = points.iter().map(|point| point[axis].integer_decode());
            let unit = parts.clone().filter(|part| part.0 != 0).map(|part| part.1).min();
            let integer = |(mantissa, exponent, sign): (u64, i16, i8)| {
                (BigInt::from(mantissa) * sign) << (exponent - unit.unwrap_or(0)).max(0)
            };
            parts.map(integer).collect()
        });
        Self { points, columns }
    }

    fn offset(&self, axis: usize, from: PointId, to: PointId) -> BigInt {
        let column = &self.columns[axis % 3];
        &column[to.index()] - &column[from.index()]
    }

    fn minor(&self, i: usize, [a, b, c]: [PointId; 3]) -> BigInt {
        self.offset(i + 1, a, b) * self.offset(i + 2, a, c)
            - self.offset(i + 2, a, b) * self.offset(i + 1, a, c)
    }
}

impl Kernel for Integers<'_> {
    fn points(&self) -> &Points {
        self.points
    }

    fn compare(&self, axis: Axis, a: PointId, b: PointId) -> Sign {
        self.offset(axis.index(), b, a).cmp(&BigInt::ZERO).into()
    }

    fn orient2d(&self, along: Axis, a: PointId, b: PointId, c: PointId) -> Sign {
        self.minor(along.index(), [a, b, c]).cmp(&BigInt::ZERO).into()
    }

    fn orient3d(&self, a: PointId, b: PointId, c: PointId, d: PointId) -> Sign {
        let terms = (0..3).map(|i| self.minor(i, [a, b, c]) * self.offset(i, a, d));
        terms.sum::<BigInt>().cmp(&BigInt::ZERO).into()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_remedy_names_what_is_missing() {
        assert!(super::remedy(|program| program != "m4").contains("`apt-get install m4`"));
        assert!(super::remedy(|_| false).contains("install gcc make m4"));
    }
}
