//! The drop-ins for assignment. Small tables leave no time for work in Python, and floats count at
//! their binary values here.

use std::borrow::Cow;

use matrisect::problems::{Assigned, Assignment, Cost};
use matrisect::{Error, Objective, Options, Partition, Request, Weights};
use numpy::{Element, PyArray1, PyArray2, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::watch::{self, Thread};
use crate::{invalid, memory};

/// Up to so many cells, borrowing the array costs more than a copy.
const TINY_CELLS: usize = 128;
/// So many take microseconds, for which handing over the interpreter lock does not pay.
const SMALL_CELLS: usize = 4096;
/// A table of so many cells takes some tens of milliseconds at worst, and needs no watching.
const BRIEF_CELLS: usize = 1 << 17;

type Vector<'py, T> = Bound<'py, PyArray1<T>>;

/// The best pairs of a table, as they lie in memory.
struct Pairs<T: Cost> {
    assigned: Assigned<T>,
    shape: [usize; 2],
    /// Whether the table is in Fortran's order, so that each pair has its column first.
    is_transposed: bool,
}

impl<T: Cost + Element> Pairs<T> {
    /// `None` unless `costs` is an aligned and contiguous matrix of `T`.
    fn find(
        costs: &Bound<'_, PyAny>,
        state: impl for<'a> Fn(Assignment<'a, T>) -> Assignment<'a, T> + Sync,
    ) -> PyResult<Option<Self>>
    where
        T::Total: Send,
    {
        let (py, Ok(table)) = (costs.py(), costs.cast::<PyArray2<T>>()) else { return Ok(None) };
        let (shape, is_transposed) =
            ([table.shape()[0], table.shape()[1]], !table.is_c_contiguous());
        let solve = |cells: &[T]| {
            let stored = if is_transposed { [shape[1], shape[0]] } else { shape };
            state(Assignment::row_major(cells, stored))
                .solve_with(Options::new().certificate(false))
        };
        let assigned = if table.len() <= TINY_CELLS {
            let Ok(cells) = table.to_vec() else { return Ok(None) };
            watch::without_panic(|| solve(&cells))
        } else {
            let view = table.try_readonly()?;
            let Ok(cells) = view.as_slice() else { return Ok(None) };
            match cells.len() {
                count if count <= SMALL_CELLS => watch::without_panic(|| solve(cells)),
                count if count <= BRIEF_CELLS => {
                    py.detach(|| watch::without_panic(|| solve(cells)))
                }
                _ => watch::run(py, Thread::Calling, None, |_| Ok(solve(cells))),
            }
        };
        match assigned? {
            Ok(assigned) => Ok(Some(Self { assigned, shape, is_transposed })),
            Err(error @ Error::OutOfMemory { .. }) => {
                Err(PyMemoryError::new_err(error.to_string()))
            }
            Err(Error::Inconsistent { symptom }) => Err(PyRuntimeError::new_err(symptom)),
            // The copy in C's order gets an error that names the right cell.
            Err(_) if is_transposed => Ok(None),
            Err(error) => Err(invalid(format!("matrix contains invalid numeric entries: {error}"))),
        }
    }

    /// Each `[row, column]`, by ascending row.
    fn by_row(&self) -> Cow<'_, [[usize; 2]]> {
        let mut pairs = Cow::Borrowed(self.assigned.pairs());
        if self.is_transposed {
            pairs.to_mut().iter_mut().for_each(|pair| pair.reverse());
            pairs.to_mut().sort_unstable();
        }
        pairs
    }
}

/// The rows and the columns of the best pairs, with SciPy's errors. `None` unless `costs` is a
/// contiguous matrix of floats or of 64-bit integers.
#[pyfunction]
pub(crate) fn assign<'py>(
    costs: &Bound<'py, PyAny>,
    maximize: &Bound<'py, PyAny>,
) -> PyResult<Option<(Vector<'py, i64>, Vector<'py, i64>)>> {
    fn assign_as<'py, T: Cost<Total: Send> + Element>(
        costs: &Bound<'py, PyAny>,
        maximize: bool,
    ) -> PyResult<Option<(Vector<'py, i64>, Vector<'py, i64>)>> {
        let found =
            Pairs::<T>::find(costs, |table| if maximize { table.maximize() } else { table })?;
        let Some(found) = found else { return Ok(None) };
        let pairs = found.by_row();
        if pairs.len() < found.shape[0].min(found.shape[1]) {
            return Err(invalid("cost matrix is infeasible"));
        }
        let mut indices = Vec::with_capacity(pairs.len());
        let mut side = |side: usize| {
            indices.clear();
            indices.extend(pairs.iter().map(|pair| pair[side] as i64));
            PyArray1::from_slice(costs.py(), &indices)
        };
        Ok(Some((side(0), side(1))))
    }
    let maximize = maximize.is_truthy()?;
    let mut kinds =
        [assign_as::<f64>, assign_as::<f32>, assign_as::<i64>, assign_as::<u64>].into_iter();
    kinds.find_map(|assign| assign(costs, maximize).transpose()).transpose()
}

type Partners<'py> = (Vector<'py, i32>, Vector<'py, i32>, Vector<'py, f64>);

/// Each row's column and each column's row, or −1, and the costs of the pairs. `None` unless
/// `costs` is a contiguous matrix of doubles.
#[pyfunction]
pub(crate) fn assign_within<'py>(
    costs: &Bound<'py, PyAny>,
    limit: f64,
) -> PyResult<Option<Partners<'py>>> {
    let Some(found) = Pairs::find(costs, |table| table.cost_limit(limit))? else { return Ok(None) };
    let (py, pairs, table) = (costs.py(), found.by_row(), costs.cast::<PyArray2<f64>>()?);
    let [columns, rows] = [0, 1].map(|side| {
        let mut partners = vec![-1; found.shape[side]];
        pairs.iter().for_each(|pair| partners[pair[side]] = pair[1 - side] as i32);
        PyArray1::from_slice(py, &partners)
    });
    let paid = Vec::from_iter(pairs.iter().filter_map(|&pair| table.get_owned(pair)));
    Ok(Some((columns, rows, PyArray1::from_slice(py, &paid))))
}

/// The entries of a cheapest largest matching, ascending. Each cost is a whole number below 2¹²⁷.
#[pyfunction]
pub(crate) fn assign_entries(
    py: Python<'_>,
    rows: Array,
    columns: Array,
    costs: Array<f64>,
) -> PyResult<Array> {
    memory::reserve_solve(costs.0.len(), 2 * costs.0.len(), true)?;
    watch::run(py, Thread::Own, None, |watch| {
        let weights = Weights::new(costs.0.iter().map(|&cost| cost as i128)).map_err(invalid)?;
        let objective = Some(Objective::MinWeightMaxSize);
        let request = Request { weights: Some(weights), objective, ..Request::default() };
        let [rows, columns] = [rows.0, columns.0].map(Partition::new);
        let solved = request.solve(&rows, &columns, Options::new().failure(watch.signal()));
        Ok(Array(solved.map_err(invalid)?.solution.elements().to_vec()))
    })
}
