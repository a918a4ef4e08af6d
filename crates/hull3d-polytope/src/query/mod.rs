//! Questions about points, directions and rays.

mod chains;
mod locator;

pub(crate) use locator::{Locator, Probe, locate_on_line};

/// Where a point is, relative to a hull.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// In the interior.
    Inside,
    /// On the surface.
    Boundary,
    /// Not in the hull.
    Outside,
}
