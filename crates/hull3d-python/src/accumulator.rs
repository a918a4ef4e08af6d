//! The object inside `hull3d.Accumulator`, which holds the lock around it.

use hull3d::Builder;
use pyo3::prelude::*;

use crate::points::Array;
use crate::run::{run, value_error};
use crate::shape::Shape;

#[pyclass(module = "hull3d._native")]
pub(crate) struct Accumulator(hull3d::Accumulator);

#[pymethods]
impl Accumulator {
    #[new]
    fn new(algorithm: &str) -> PyResult<Self> {
        Ok(Self(Builder::new().algorithm(algorithm.parse().map_err(value_error)?).accumulator()))
    }

    fn copy(&self) -> Self {
        Self(self.0.clone())
    }

    fn point_count(&self) -> usize {
        self.0.point_count()
    }

    fn push(&mut self, py: Python<'_>, array: Array<'_>) -> PyResult<()> {
        let points = array.points()?;
        run(py, self.point_count() + points.count(), |_| {
            self.0.push(&points.rows(0..points.count())).map_err(value_error)
        })
    }

    /// Leaves `later` empty.
    fn merge(&mut self, py: Python<'_>, later: &mut Self) -> PyResult<()> {
        let size = self.point_count() + later.point_count();
        run(py, size, |_| self.0.merge(std::mem::take(&mut later.0)).map_err(value_error))
    }

    fn hull(&mut self, py: Python<'_>, is_planar: bool) -> PyResult<Shape> {
        let hull = run(py, self.point_count(), |_| self.0.hull().map_err(value_error))?;
        Ok(Shape::exact(hull, is_planar))
    }
}
