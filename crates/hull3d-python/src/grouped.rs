//! The columns of `hull3d.grouped`.

use hull3d::Builder;
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;

use crate::points::{Array, vector};
use crate::run::{run, value_error};
use crate::shape::dimension_number;

/// Label, points, dimension and vertices; then volume and area.
#[pyfunction]
pub(crate) fn grouped(
    py: Python<'_>,
    array: Array<'_>,
    labels: PyReadonlyArray1<'_, i64>,
    algorithm: &str,
) -> PyResult<Vec<Py<PyAny>>> {
    let (points, labels) = (array.points()?, labels.as_slice().map_err(value_error)?);
    let builder = Builder::new().algorithm(algorithm.parse().map_err(value_error)?);
    let (mut counts, mut measures) = <([Vec<i64>; 4], [Vec<f64>; 2])>::default();
    run(py, points.count(), |stop| {
        let rows = points.rows(0..points.count());
        for group in builder.build_groups(&rows, labels).map_err(value_error)? {
            stop.check()?;
            counts[0].push(*group.label());
            counts[1].push(group.point_count() as i64);
            counts[2].push(dimension_number(group.hull().dimension()).into());
            counts[3].push(group.hull().vertices().len() as i64);
            measures[0].push(group.volume());
            measures[1].push(group.area());
        }
        Ok(())
    })?;
    let counts = counts.into_iter().map(|column| vector(py, column));
    Ok(counts.chain(measures.map(|column| vector(py, column))).collect())
}
