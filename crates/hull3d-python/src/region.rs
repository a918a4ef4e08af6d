//! What halfspaces, or two hulls, have in common.

use hull3d::{HalfspaceError, Region};
use numpy::{PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::points::{matrix, signed, vector};
use crate::run::{LARGE, run, value_error};
use crate::shape::{Shape, dimension_number};

pyo3::import_exception!(hull3d, UnboundedError);

/// Pairs between two looks at Ctrl-C.
const BATCH: usize = 1 << 12;

/// The state of a `hull3d.Region`.
fn parts<'py>(py: Python<'py>, region: &Region) -> PyResult<Bound<'py, PyDict>> {
    let parts = PyDict::new(py);
    parts.set_item("dimension", dimension_number(region.dimension()))?;
    parts.set_item("coordinates", matrix(py, region.coordinates().as_flattened().to_vec(), 3)?)?;
    parts.set_item("corners", vector(py, signed(region.faces().flatten())))?;
    parts.set_item("sizes", vector(py, signed(region.faces().map(|ring| ring.len()))))?;
    parts.set_item("volume", region.volume())?;
    parts.set_item("area", region.area())?;
    Ok(parts)
}

/// `rows` have four columns, in C order. A direction has `ndim` components.
#[pyfunction]
pub(crate) fn intersect_halfspaces<'py>(
    py: Python<'py>,
    rows: PyReadonlyArray2<'_, f64>,
    ndim: usize,
) -> PyResult<Bound<'py, PyDict>> {
    let rows = rows.as_slice().map_err(value_error)?.as_chunks().0;
    // It uses no threads, and a few thousand rows take hardly longer than waking one.
    let found = run(py, rows.len() / 16, |_| {
        hull3d::intersect_halfspaces(rows).map_err(|error| match error {
            HalfspaceError::Unbounded { direction } => {
                UnboundedError::new_err((Vec::from_iter(direction.into_iter().take(ndim)),))
            }
            other => value_error(other),
        })
    })?;
    let parts = parts(py, found.region())?;
    parts.set_item("essential", vector(py, signed(found.essential().iter().copied())))?;
    Ok(parts)
}

#[pyfunction]
pub(crate) fn overlap<'py>(py: Python<'py>, a: &Shape, b: &Shape) -> PyResult<Bound<'py, PyDict>> {
    let (a, b) = (a.0.hull(), b.0.hull());
    let found = run(py, a.vertices().len() + b.vertices().len(), |_| Ok(hull3d::overlap(a, b)))?;
    let parts = parts(py, found.region())?;
    parts.set_item("iou", found.iou())?;
    Ok(parts)
}

/// A row of dimension, volume, area and ratio for each pair, whose positions in `shapes` are the next
/// two of `pairs`.
#[pyfunction]
pub(crate) fn overlaps(
    py: Python<'_>,
    shapes: Vec<Py<Shape>>,
    pairs: PyReadonlyArray1<'_, usize>,
) -> PyResult<Py<PyAny>> {
    let pairs = pairs.as_slice().map_err(value_error)?.as_chunks::<2>().0;
    let hull = |position: usize| shapes[position].get().0.hull();
    let rows = run(py, LARGE, |stop| {
        let mut rows = Vec::with_capacity(4 * pairs.len());
        for batch in pairs.chunks(BATCH) {
            stop.check()?;
            for found in hull3d::overlaps(batch.iter().map(|&[a, b]| (hull(a), hull(b)))) {
                let (region, iou) = (found.region(), found.iou());
                let dimension = dimension_number(region.dimension()).into();
                rows.extend([dimension, region.volume(), region.area(), iou]);
            }
        }
        Ok(rows)
    })?;
    matrix(py, rows, 4)
}
