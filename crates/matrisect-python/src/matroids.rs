//! The families and wrappers, built from the fields of their types in an instance file.

use std::sync::Arc;

use matrisect::families::linear::{BigRational, Column, DEFAULT_TOLERANCE, Linear};
use matrisect::families::{
    Bases, Bicircular, Circuits, DirectSum, Dual, Gammoid, Graphic, Laminar, Minor, Partition,
    Sparsity, Transversal, Truncation, Uniform, Union,
};
use matrisect::oracle::axioms::{check_independence, check_rank};
use matrisect::{FamilyError, Options, Rank, problems};
use numpy::{PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyTuple};

use crate::arrays::{Array, Lists, arrays};
use crate::oracle::Oracle;
use crate::watch::{self, Thread};
use crate::{invalid, memory};

pub(crate) type Shared = Arc<dyn Rank + Send + Sync>;

/// Work that holds no Python object but an oracle's functions.
type Build = Box<dyn FnOnce() -> Result<Shared, FamilyError> + Send>;

#[pyclass(frozen, module = "matrisect._native")]
pub(crate) struct Matroid {
    pub(crate) shared: Shared,
    /// How many numbers describe it, which its memory follows.
    pub(crate) entries: usize,
}

#[pymethods]
impl Matroid {
    #[new]
    fn new(kind: &str, fields: &Bound<'_, PyDict>) -> PyResult<Self> {
        let listed = fields.values().iter().map(|field| count_entries(&field)).sum::<usize>();
        let size = Fields(fields).get("size").unwrap_or(0);
        let entries = match kind {
            "uniform" | "oracle" => 0,
            // These keep a graph, and a matching or a flow in it.
            "transversal" | "gammoid" | "bicircular" | "sparsity" => 5 * listed,
            _ => listed + size,
        };
        memory::reserve_entries(entries)?;
        let build = prepare(kind, &Fields(fields))?;
        let shared = watch::run(fields.py(), Thread::Calling, None, |_| build().map_err(invalid))?;
        Ok(Self { entries: entries.max(shared.size()), shared })
    }

    fn is_independent(&self, py: Python<'_>, elements: Array) -> PyResult<bool> {
        memory::reserve_entries(self.entries)?;
        watch::run(py, Thread::Calling, None, |_| Ok(self.shared.is_independent(&elements.0)))
    }

    fn rank(&self, py: Python<'_>, elements: Array) -> PyResult<usize> {
        memory::reserve_entries(self.entries)?;
        watch::run(py, Thread::Calling, None, |_| Ok(self.shared.rank(&elements.0)))
    }

    /// The first violation of the axioms, if one is found.
    fn check(&self, py: Python<'_>, has_rank: bool, seed: u64) -> PyResult<Option<String>> {
        memory::reserve_entries(self.entries)?;
        watch::run(py, Thread::Calling, None, |_| {
            let ranks = || if has_rank { check_rank(&*self.shared, seed) } else { Ok(()) };
            let checked = check_independence(&*self.shared, seed).and_then(|()| ranks());
            Ok(checked.err().map(|violation| violation.to_string()))
        })
    }

    /// The fewest independent sets that hold all but the loops.
    fn partition(&self, py: Python<'_>, has_oracle: bool) -> PyResult<Vec<Array>> {
        memory::reserve_solve(self.shared.size(), 4 * self.entries, false)?;
        let thread = if has_oracle { Thread::Calling } else { Thread::Own };
        watch::run(py, thread, None, |watch| {
            let covering =
                problems::partition(&*self.shared, Options::new().failure(watch.signal()));
            Ok(arrays(covering.map_err(invalid)?.parts()))
        })
    }

    /// One independent set of each part, if `elements` can be split so.
    #[staticmethod]
    fn split(
        py: Python<'_>,
        parts: Vec<Py<Self>>,
        elements: Array,
    ) -> PyResult<Option<Vec<Array>>> {
        memory::reserve_entries(2 * parts.iter().map(|part| part.get().entries).sum::<usize>())?;
        let parts = shared(&parts);
        watch::run(py, Thread::Calling, None, |_| {
            Ok(Union::new(parts).map_err(invalid)?.split(&elements.0).as_deref().map(arrays))
        })
    }
}

/// The numbers in a field: in an array, in a matroid, or in each of several.
fn count_entries(field: &Bound<'_, PyAny>) -> usize {
    if let Ok(array) = field.cast::<PyUntypedArray>() {
        array.len()
    } else if let Ok(matroid) = field.cast::<Matroid>() {
        matroid.get().entries
    } else if field.is_instance_of::<PyList>() || field.is_instance_of::<PyTuple>() {
        field.try_iter().into_iter().flatten().flatten().map(|part| count_entries(&part)).sum()
    } else {
        0
    }
}

fn shared(parts: &[Py<Matroid>]) -> Vec<Shared> {
    parts.iter().map(|part| part.get().shared.clone()).collect()
}

struct Fields<'a, 'py>(&'a Bound<'py, PyDict>);

impl<'py> Fields<'_, 'py> {
    fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<T> {
        self.0.as_any().get_item(name)?.extract().map_err(Into::into)
    }
}

fn prepare(kind: &str, fields: &Fields<'_, '_>) -> PyResult<Build> {
    /// Reads the fields here, and leaves the building for later.
    macro_rules! later {
        ($($name:ident: $type:ty),* => $matroid:expr) => {{
            $(let $name: $type = fields.get(stringify!($name))?;)*
            Box::new(move || Ok(Arc::new($matroid) as Shared))
        }};
    }
    type Inner = Py<Matroid>;

    Ok(match kind {
        "uniform" => later!(size: usize, rank: usize => Uniform::new(size, rank)),
        "partition" => later!(block_of: Array, capacities: Array =>
            Partition::with_capacities(block_of.0, capacities.0)?),
        "laminar" => later!(size: usize, sets: Lists, capacities: Array =>
            Laminar::new(size, sets.iter().zip(capacities.0))?),
        "graphic" => later!(edges: Array => Graphic::new(edges.pairs())),
        "bicircular" => later!(edges: Array => Bicircular::new(edges.pairs())),
        "sparsity" => {
            later!(edges: Array, k: usize, l: usize => Sparsity::new(edges.pairs(), k, l)?)
        }
        "transversal" => later!(neighbors: Lists => Transversal::new(neighbors.iter())?),
        "gammoid" => later!(arcs: Array, sources: Array, vertex_of: Array =>
            Gammoid::new(arcs.pairs(), sources.0, vertex_of.0)?),
        "bases" => later!(size: usize, bases: Lists => Bases::new(size, bases.iter())?),
        "circuits" => later!(size: usize, circuits: Lists => Circuits::new(size, circuits.iter())?),
        "dual" => later!(of: Inner => Dual::new(of.get().shared.clone())),
        "truncation" => {
            later!(of: Inner, rank: usize => Truncation::new(of.get().shared.clone(), rank))
        }
        "minor" => later!(of: Inner, delete: Array, contract: Array =>
            Minor::new(of.get().shared.clone(), delete.0, contract.0)?),
        "direct-sum" => later!(of: Vec<Inner> => DirectSum::new(shared(&of))?),
        "union" => later!(of: Vec<Inner> => Union::new(shared(&of))?),
        "linear" => {
            let matrix: Matrix = fields.0.extract()?;
            later!(=> matrix.build()?)
        }
        "oracle" => {
            let oracle: Oracle = fields.0.extract()?;
            later!(=> oracle)
        }
        _ => return Err(invalid(format!("there is no matroid of type {kind}"))),
    })
}

/// Columns laid end to end. Dense ones have no `rows`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Matrix {
    prime: Option<u64>,
    tolerance: Option<f64>,
    precision: Option<f64>,
    starts: Array,
    rows: Option<Array>,
    values: Cells,
}

#[derive(FromPyObject)]
enum Cells {
    Integers(Array<i64>),
    Reals(Array<f64>),
    Fractions(#[pyo3(from_py_with = fractions)] Vec<BigRational>),
}

fn fractions(texts: &Bound<'_, PyAny>) -> PyResult<Vec<BigRational>> {
    texts.try_iter()?.map(|text| text?.str()?.to_cow()?.parse().map_err(invalid)).collect()
}

impl Matrix {
    fn columns<'a, T>(&'a self, values: &'a [T]) -> impl Iterator<Item = Column<'a, T>> {
        self.starts.spans().map(|span| match &self.rows {
            Some(rows) => Column::sparse(&rows.0[span.clone()], &values[span]),
            None => Column::dense(&values[span]),
        })
    }

    fn build(&self) -> Result<Linear, FamilyError> {
        match (&self.values, self.prime) {
            (Cells::Integers(values), Some(prime)) => Linear::prime(prime, self.columns(&values.0)),
            (Cells::Integers(values), None) => Linear::integer(self.columns(&values.0)),
            (Cells::Fractions(values), _) => Linear::rational(self.columns(values)),
            (Cells::Reals(values), _) => match (self.columns(&values.0), self.precision) {
                (columns, Some(precision)) => Linear::real_with_precision(columns, precision),
                (columns, None) => Linear::real_with_tolerance(
                    columns,
                    self.tolerance.unwrap_or(DEFAULT_TOLERANCE),
                ),
            },
        }
    }
}
