//! One run of a convex hull algorithm with its research options: whether it found the hull, how
//! far off it is, the work that it did, and a page that replays it.
//!
//! ```
//! use hull3d_study::{Algorithm, KernelKind, Method, Study, Verdict};
//!
//! let points: Vec<_> = (0..40).map(f64::from).map(|t| [t, t * t, t * t * t]).collect();
//! let exact = Study::new(Algorithm::GiftWrap);
//! assert_eq!(exact.run(&points)?.verdict(), Verdict::Hull);
//!
//! // Under random signs Sugihara's Algorithm 2 still closes, and his Algorithm 1 does not.
//! let random = exact.kernel(KernelKind::Random).seed(1);
//! assert_eq!(random.run(&points)?.verdict(), Verdict::Wrong);
//! let replay = random.method(Method::Conventional).replay(&points)?;
//! assert_eq!(replay.run().verdict(), Verdict::Failed);
//!
//! let mut page = Vec::new();
//! replay.write_page("the moment curve", &mut page)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate knows nothing of the command line, or of files.

mod choices;
mod distance;
mod drive;
mod error;
mod film;
mod page;
mod plan;
mod replay;
mod run;
mod signs;
mod study;
mod style;
mod tell;

pub use choices::{Algorithm, KernelKind, Named, Ranking};
pub use error::StudyError;
pub use hull3d_giftwrap::{Method, Start};
pub use hull3d_polytope::{Hull, InputError};
pub use hull3d_predicates::{Counts, Precision, Ranks, Stage};
pub use hull3d_projective::{Basis, Evaluation};
pub use replay::Replay;
pub use run::{Run, Verdict};
pub use study::Study;
