//! The predicates against big integers.

mod batches;
mod filters;
mod integers;
mod perturbed;
mod scenes;
mod stages;
