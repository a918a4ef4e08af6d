//! A NumPy array of points, read where it lies.

use std::borrow::Cow;
use std::ops::Range;

use hull3d::{Algorithm, Builder, Hull, InputError};
use numpy::{Element, PyArray1, PyArrayMethods, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::planar;
use crate::run::value_error;

pub(crate) type Point = [f64; 3];

/// What `_arrays.as_points` gives: shape (n, 2) or (n, 3), aligned, in C or Fortran order.
#[derive(FromPyObject)]
pub(crate) enum Array<'py> {
    Doubles(PyReadonlyArray2<'py, f64>),
    Singles(PyReadonlyArray2<'py, f32>),
}

impl Array<'_> {
    /// A view that needs no GIL.
    pub(crate) fn points(&self) -> PyResult<Points<'_>> {
        Ok(match self {
            Self::Doubles(array) => Points::Doubles(Table::of(array)?),
            Self::Singles(array) => Points::Singles(Table::of(array)?),
        })
    }
}

/// Points in space. Those of an array with two columns have z = 0.
#[derive(Clone, Copy)]
pub(crate) enum Points<'a> {
    Doubles(Table<'a, f64>),
    Singles(Table<'a, f32>),
}

impl<'a> Points<'a> {
    fn shape(self) -> [usize; 2] {
        match self {
            Self::Doubles(table) => table.shape,
            Self::Singles(table) => table.shape,
        }
    }

    pub(crate) fn count(self) -> usize {
        self.shape()[0]
    }

    pub(crate) fn is_planar(self) -> bool {
        self.shape()[1] == 2
    }

    /// Some of the points, copied unless they are rows of three `f64` already.
    pub(crate) fn rows(self, range: Range<usize>) -> Cow<'a, [Point]> {
        match self {
            Self::Doubles(table) => match table.as_rows() {
                Some(rows) => Cow::Borrowed(&rows[range]),
                None => range.map(|row| table.point(row)).collect(),
            },
            Self::Singles(table) => range.map(|row| table.point(row)).collect(),
        }
    }

    pub(crate) fn hull(self, algorithm: Algorithm) -> Result<Hull, InputError> {
        match self {
            Self::Doubles(table) => table.hull(algorithm),
            Self::Singles(table) => table.hull(algorithm),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Table<'a, T> {
    values: &'a [T],
    shape: [usize; 2],
    /// The steps in `values` to the next row and to the next column.
    steps: [usize; 2],
}

impl<'a, T: Element + Copy + Sync + Into<f64>> Table<'a, T> {
    fn of(array: &'a PyReadonlyArray2<'_, T>) -> PyResult<Self> {
        let &[count, width @ (2 | 3)] = array.shape() else {
            return Err(value_error("points have two or three columns"));
        };
        let steps = if array.is_c_contiguous() { [width, 1] } else { [1, count] };
        let values = if count == 0 { &[] } else { array.as_slice().map_err(value_error)? };
        Ok(Self { values, shape: [count, width], steps })
    }

    fn as_rows<const WIDTH: usize>(self) -> Option<&'a [[T; WIDTH]]> {
        (self.steps == [WIDTH, 1] && self.shape[1] == WIDTH).then_some(self.values.as_chunks().0)
    }

    #[inline]
    fn point(self, row: usize) -> Point {
        let at = |column: usize| self.values[row * self.steps[0] + column * self.steps[1]].into();
        [at(0), at(1), if self.shape[1] == 3 { at(2) } else { 0.0 }]
    }

    fn hull(self, algorithm: Algorithm) -> Result<Hull, InputError>
    where
        [T; 3]: hull3d::Point,
    {
        let builder = Builder::new().algorithm(algorithm);
        // The first `count` values stand for the rows, which their places number.
        let tokens = &self.values[..self.shape[0]];
        let point = |token: &T| self.point(tokens.element_offset(token).unwrap_or(0));
        if self.shape[1] == 2 && algorithm == Algorithm::Auto {
            return match self.as_rows::<2>() {
                Some(rows) => planar::hull(rows, |row| row.map(T::into)),
                None => planar::hull(tokens, |token| planar::shadow(&point(token))),
            };
        }
        match self.as_rows::<3>() {
            Some(rows) => builder.build(rows),
            None => builder.build_by(tokens, point),
        }
    }
}

/// Hands `values` to NumPy as rows of `width`.
pub(crate) fn matrix<T: Element>(
    py: Python<'_>,
    values: Vec<T>,
    width: usize,
) -> PyResult<Py<PyAny>> {
    let shape = [values.len() / width, width];
    Ok(PyArray1::from_vec(py, values).reshape(shape)?.into_any().unbind())
}

pub(crate) fn vector<T: Element>(py: Python<'_>, values: Vec<T>) -> Py<PyAny> {
    PyArray1::from_vec(py, values).into_any().unbind()
}

/// Indices in the type that NumPy indexes with.
pub(crate) fn signed(indices: impl IntoIterator<Item = usize>) -> Vec<i64> {
    indices.into_iter().map(|index| index as i64).collect()
}
