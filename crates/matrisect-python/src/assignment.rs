//! The matrix of `assignment`, solved where it lies.

use matrisect::problems::{Assignment, Cost};
use matrisect::{Error, Objective, Options};
use numpy::{Element, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::invalid;
use crate::request::{Ran, Request};
use crate::watch::Thread;

#[derive(FromPyObject)]
pub(crate) enum Cells<'py> {
    Doubles(PyReadonlyArray2<'py, f64>),
    Singles(PyReadonlyArray2<'py, f32>),
    Integers(PyReadonlyArray2<'py, i64>),
}

/// The row and the column of each of the best cells in turn, and the status.
type Assigned = (Array, &'static str);

/// Both matrices are in C's order.
#[pyfunction]
pub(crate) fn assign_cells(
    cells: Cells<'_>,
    is_forbidden: Option<PyReadonlyArray2<'_, bool>>,
    request: Request,
) -> PyResult<Ran<Assigned>> {
    let is_forbidden = is_forbidden.as_ref().map(|marks| marks.as_slice()).transpose()?;
    match cells {
        Cells::Doubles(cells) => assign(&cells, is_forbidden, &request),
        Cells::Singles(cells) => assign(&cells, is_forbidden, &request),
        Cells::Integers(cells) => assign(&cells, is_forbidden, &request),
    }
}

fn assign<T: Cost + Element>(
    table: &PyReadonlyArray2<'_, T>,
    is_forbidden: Option<&[bool]>,
    request: &Request,
) -> PyResult<Ran<Assigned>> {
    let (cells, [height, width]) = (table.as_slice()?, [table.shape()[0], table.shape()[1]]);
    let objective = request.objective()?.unwrap_or(Objective::MinWeightMaxSize);
    request.run(table.py(), Thread::Own, |options: Options<'_>| {
        let mut table = Assignment::row_major(cells, [height, width]).objective(objective);
        if let Some(is_forbidden) = is_forbidden {
            table = table.forbid(|row, column, _| is_forbidden[row * width + column]);
        }
        let assigned = table.solve_with(options).map_err(|error| match error {
            Error::OutOfMemory { .. } => PyMemoryError::new_err(error.to_string()),
            _ => invalid(error),
        })?;
        Ok(vec![(Array(assigned.pairs().as_flattened().into()), assigned.status().name())])
    })
}
