//! What there is to choose from, and the name of each choice.

use hull3d_giftwrap::{Method, Start};
use hull3d_predicates::{Perturbation, Ranks};
use hull3d_projective::{Basis, Evaluation};

/// An algorithm that can be studied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Quickhull.
    Quick,
    /// Mulzer's randomized incremental construction.
    Incremental,
    /// Day's divide and conquer.
    Divide,
    /// Sugihara's gift wrapping.
    GiftWrap,
    /// Projective wrapping.
    Projective,
}

impl Algorithm {
    /// The options that it takes, by the names that [`Study::options`](crate::Study::options) uses.
    pub const fn options(self) -> &'static [&'static str] {
        match self {
            Self::Quick => &["kernel", "ranks", "origin"],
            Self::Incremental => &["kernel", "ranks", "origin", "seed"],
            Self::Divide => &["kernel", "ranks", "origin", "bits", "threshold"],
            Self::GiftWrap => {
                &["kernel", "ranks", "origin", "bits", "seed", "method", "ranking", "start"]
            }
            Self::Projective => &["kernel", "ranks", "origin", "basis", "evaluation"],
        }
    }

    /// The kernels that it takes. All but gift wrapping rest on signs that agree with each other,
    /// and need not end without them.
    pub const fn kernels(self) -> &'static [KernelKind] {
        use KernelKind::*;
        match self {
            Self::GiftWrap => &[Exact, Float, Rounded, Random, Sos, EightWay, Inward],
            _ => &[Exact, Sos, EightWay, Inward],
        }
    }

    pub(crate) const fn title(self) -> &'static str {
        match self {
            Self::Quick => "Quickhull",
            Self::Incremental => "Mulzer's randomized incremental construction",
            Self::Divide => "Day's divide and conquer",
            Self::GiftWrap => "Sugihara's gift wrapping",
            Self::Projective => "Projective wrapping",
        }
    }
}

/// Where an algorithm's signs come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KernelKind {
    /// The true signs.
    Exact,
    /// Plain `f64` arithmetic.
    Float,
    /// Arithmetic with every operation rounded to the study's precision.
    Rounded,
    /// Signs drawn at random from the study's seed.
    Random,
    /// The true signs under Simulation of Simplicity.
    Sos,
    /// The true signs under Ono's eight-way perturbation.
    EightWay,
    /// The true signs under its inward form.
    Inward,
}

impl KernelKind {
    pub(crate) const fn perturbation(self) -> Option<Perturbation> {
        match self {
            Self::Sos => Some(Perturbation::Sos),
            Self::EightWay => Some(Perturbation::EightWay),
            Self::Inward => Some(Perturbation::Inward),
            _ => None,
        }
    }
}

/// How gift wrapping compares the candidates for an apex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ranking {
    /// By the kernel's orientation signs.
    Kernel,
    /// By Sugihara's score, a cosine, in the study's precision.
    Score,
}

mod sealed {
    pub trait Sealed {}
}

/// A choice whose values have names. Only this crate implements it.
pub trait Named: Copy + PartialEq + sealed::Sealed + 'static {
    /// Each value with its name, in lower case.
    #[doc(hidden)]
    const NAMES: &[(&str, Self)];

    /// Its name.
    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|named| named.1 == self).map_or("unnamed", |named| named.0)
    }

    /// The value of that name, in either case.
    fn from_name(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|named| named.0.eq_ignore_ascii_case(name)).map(|named| named.1)
    }
}

macro_rules! names {
    ($($choice:ty: $($name:literal => $value:ident),+;)+) => {$(
        impl sealed::Sealed for $choice {}

        impl Named for $choice {
            const NAMES: &[(&str, Self)] = &[$(($name, Self::$value)),+];
        }
    )+};
}

names! {
    Algorithm: "quick" => Quick, "incremental" => Incremental, "divide" => Divide,
        "giftwrap" => GiftWrap, "projective" => Projective;
    KernelKind: "exact" => Exact, "float" => Float, "rounded" => Rounded, "random" => Random,
        "sos" => Sos, "eight-way" => EightWay, "inward" => Inward;
    Ranks: "decreasing-z" => DecreasingZ, "magnitude" => Magnitude, "input-order" => InputOrder;
    Method: "robust" => Robust, "conventional" => Conventional;
    Ranking: "kernel" => Kernel, "score" => Score;
    Start: "auto" => Auto, "face" => Face, "rim" => Rim;
    Basis: "orthogonal" => Orthogonal, "division-free" => DivisionFree, "shear" => Shear,
        "unprojected" => Unprojected;
    Evaluation: "linear" => Linear, "determinant" => Determinant;
}
