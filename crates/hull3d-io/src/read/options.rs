//! What the caller has said about an input.

use super::{columns::Columns, format::InputFormat};

#[derive(Debug, Clone, Default)]
pub(super) struct Options {
    pub(super) format: Option<InputFormat>,
    pub(super) columns: Option<Columns>,
    pub(super) skip_invalid: bool,
}
