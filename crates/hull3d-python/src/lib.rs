//! `hull3d._native`, which the Python package wraps. `python/hull3d/_native.pyi` lists its names.
//!
//! This crate knows nothing of geometry: it moves arrays in and out, and releases the GIL.

#![cfg(feature = "bindings")]

mod accumulator;
mod grouped;
mod planar;
mod points;
mod read;
mod region;
mod run;
mod save;
mod shape;
mod surface;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        accumulator::Accumulator,
        grouped::grouped,
        read::{hull_of_file, read},
        region::{intersect_halfspaces, overlap, overlaps},
        shape::Shape,
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        let names = hull3d::Algorithm::ALL.iter().map(|algorithm| algorithm.name());
        module.add("ALGORITHMS", pyo3::types::PyTuple::new(module.py(), names)?)?;
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
