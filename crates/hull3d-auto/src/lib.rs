//! The planner behind `hull3d`'s default algorithm. Use it through that crate.
//!
//! It looks at the input once, and chooses among the cull, the planar hull and the methods of
//! `hull3d-quick`. It counts their work, and past a budget goes on by `hull3d-incremental`, so that
//! every input takes expected O(n log n) time. It knows nothing of files, or of the other papers.

mod bounded;
mod chunks;
mod engine;
mod input;
mod levels;
mod plan;
mod repeats;
mod walls;

#[doc(hidden)]
pub mod internal {
    //! The engine, for the other hull3d crates. Not covered by the compatibility promise.
    pub use crate::bounded::most_work;
    pub use crate::engine::{Engine, Settings, convex_hull};
    pub use crate::input::{Input, renumbered};
}
