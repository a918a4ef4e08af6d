//! What the caller has said about an input.

use super::{classes::Classes, columns::Columns, format::InputFormat};

#[derive(Debug, Clone, Default)]
pub(super) struct Options {
    pub(super) format: Option<InputFormat>,
    pub(super) columns: Option<Columns>,
    pub(super) transpose: bool,
    pub(super) skip_invalid: bool,
    pub(super) keep_withheld: bool,
    pub(super) classes: Option<Classes>,
}
