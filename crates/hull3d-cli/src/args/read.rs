//! How input is read.

use clap::Args;
use hull3d_io::{Columns, InputFormat};

use super::values::one_of;

#[derive(Debug, Args)]
pub(crate) struct ReadArgs {
    /// Read INPUT as this format, whatever its name and content suggest
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = one_of(InputFormat::NAMES.to_vec(), InputFormat::from_name))]
    pub(crate) from: Option<InputFormat>,
    /// The columns of x, y and z in INPUT, by name or by number from 1
    #[arg(long, value_name = "A,B,C")]
    pub(crate) columns: Option<Columns>,
    /// Skip bad rows of INPUT, and say how many
    #[arg(long)]
    pub(crate) skip_invalid: bool,
}
