//! The ways in which the page can draw a list of points.

use serde::Serialize;

/// How something is drawn, and what the legend calls it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Style {
    pub(crate) label: &'static str,
    pub(crate) shape: Shape,
    pub(crate) colour: Colour,
}

impl Style {
    pub(crate) const fn new(label: &'static str, shape: Shape, colour: Colour) -> Self {
        Self { label, shape, colour }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Shape {
    /// A polygon of the surface.
    Face,
    /// A polygon that stands out from the surface.
    Patch,
    /// The same, where it is known to lie outside all others.
    Cover,
    /// A heavy line through the points.
    Path,
    /// A line through the points and back to the first.
    Loop,
    /// The same, left out of projections.
    Border,
    /// A loop that is thin and dashed.
    Dashes,
    /// A line from the middle of the first three points to each of the others.
    Tethers,
    /// A dot on each point, with its number.
    Numbers,
    Dots,
    Rings,
    Crosses,
    /// The points are out of play, and hardly drawn.
    Faded,
}

/// The page's style sheet gives each its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Colour {
    Surface,
    Ink,
    Grey,
    Blue,
    Green,
    Orange,
    Purple,
    Red,
    /// Different for each thing drawn.
    Varied,
}
