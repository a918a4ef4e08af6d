//! The predicates against big integers.

mod integers;
mod perturbed;
