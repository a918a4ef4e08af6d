//! Plots as self-contained SVG.

mod axis;
mod canvas;
mod dots;
mod lines;

pub(crate) use axis::Axis;
pub(crate) use dots::DotPlot;
pub(crate) use lines::LinePlot;
