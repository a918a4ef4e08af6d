//! The choice of algorithm.

use std::fmt;
use std::str::FromStr;

/// A way to find the hull. All give the same [`Hull`](crate::Hull).
///
/// Each paper's algorithm comes with the cargo feature of its [`name`](Self::name).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest: it plans its steps from a sample of the input. Expected O(n log n).
    #[default]
    Auto,
    /// Quickhull.
    Quick,
    /// Mulzer's randomized incremental construction: expected O(n log n).
    #[cfg(feature = "incremental")]
    Incremental,
    /// Day's divide and conquer, under Ono's eight-way perturbation: O(n log n).
    #[cfg(feature = "divide")]
    Divide,
    /// Sugihara's robust gift wrapping: O(kn) for k triangles.
    #[cfg(feature = "giftwrap")]
    GiftWrap,
    /// Projective wrapping: O(kn) for k faces, which it finds as polygons.
    #[cfg(feature = "projective")]
    Projective,
}

impl Algorithm {
    /// Every algorithm that the enabled features provide.
    pub const ALL: &[Self] = &[
        Self::Auto, // The default comes first.
        Self::Quick,
        #[cfg(feature = "incremental")]
        Self::Incremental,
        #[cfg(feature = "divide")]
        Self::Divide,
        #[cfg(feature = "giftwrap")]
        Self::GiftWrap,
        #[cfg(feature = "projective")]
        Self::Projective,
    ];

    /// Its name in lower case, which [`FromStr`] reads back.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Quick => "quick",
            #[cfg(feature = "incremental")]
            Self::Incremental => "incremental",
            #[cfg(feature = "divide")]
            Self::Divide => "divide",
            #[cfg(feature = "giftwrap")]
            Self::GiftWrap => "giftwrap",
            #[cfg(feature = "projective")]
            Self::Projective => "projective",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = ParseAlgorithmError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let known = Self::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(name));
        known.copied().ok_or_else(|| ParseAlgorithmError { name: name.to_owned() })
    }
}

/// A name that no enabled [`Algorithm`] has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseAlgorithmError {
    name: String,
}

impl fmt::Display for ParseAlgorithmError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Algorithm::ALL.iter().map(|known| known.name()).collect();
        write!(f, "there is no algorithm {:?}; choose from {}", self.name, names.join(", "))
    }
}

impl std::error::Error for ParseAlgorithmError {}
