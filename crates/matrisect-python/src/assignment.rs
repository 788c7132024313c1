//! The matrix of `assignment`, solved where it lies.

use matrisect::problems::{Assignment, Cost};
use matrisect::{Objective, Options};
use numpy::{Element, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::request::{Ran, Request};
use crate::watch::Thread;
use crate::{invalid, memory};

/// The method keeps a rounded copy of each cell, and perhaps a mark.
const BYTES_PER_CELL: usize = 6;

#[derive(FromPyObject)]
pub(crate) enum Cells<'py> {
    Reals(PyReadonlyArray2<'py, f64>),
    Integers(PyReadonlyArray2<'py, i64>),
}

/// The places of the best cells, row by row, and the status.
type Assigned = (Array, &'static str);

#[pyfunction]
pub(crate) fn assign_cells(
    cells: Cells<'_>,
    is_forbidden: Option<PyReadonlyArray2<'_, bool>>,
    request: Request,
) -> PyResult<Ran<Assigned>> {
    let is_forbidden = is_forbidden.as_ref().map(|marks| marks.as_slice()).transpose()?;
    match cells {
        Cells::Reals(cells) => assign(&cells, is_forbidden, &request),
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
    memory::reserve(
        cells.len() * BYTES_PER_CELL + (height + width) * memory::BYTES_PER_WEIGHTED_ELEMENT,
    )?;
    request.run(table.py(), Thread::Own, |options: Options<'_>| {
        let mut table = Assignment::row_major(cells, [height, width]).objective(objective);
        if let Some(is_forbidden) = is_forbidden {
            table = table.forbid(|row, column, _| is_forbidden[row * width + column]);
        }
        let assigned = table.solve_with(options).map_err(invalid)?;
        let places = assigned.pairs().iter().map(|[row, column]| row * width + column);
        Ok(vec![(Array(places.collect()), assigned.status().name())])
    })
}
