//! From each algorithm's events to sentences and pictures.

pub(crate) mod day;
pub(crate) mod ending;
pub(crate) mod growth;
mod narrate;
pub(crate) mod projective;
pub(crate) mod sugihara;

pub(crate) use narrate::Watch;
