//! The details of an answer and its explanation, as Python's own types.

use matrisect::problems::named::{Detail, Told};
use matrisect::{Options, Questions};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::Array;
use crate::invalid;
use crate::watch::{self, Thread};

/// A detail as dicts and lists. All else but counts and words is a tuple of its role or its kind,
/// and its numbers.
pub(crate) struct Facts(pub(crate) Detail);

impl<'py> IntoPyObject<'py> for Facts {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match self.0 {
            Detail::Count(count) => count.into_bound_py_any(py),
            Detail::Text(text) => text.into_bound_py_any(py),
            Detail::Number(number) => ("number", number.to_string()).into_bound_py_any(py),
            Detail::Name { role, number } => (role, number).into_bound_py_any(py),
            Detail::Names { role, numbers } => (role, Array(numbers)).into_bound_py_any(py),
            Detail::Items(items) => ("items", Array(items)).into_bound_py_any(py),
            Detail::Places(items) => ("places", Array(items)).into_bound_py_any(py),
            Detail::List(list) => Vec::from_iter(list.into_iter().map(Self)).into_bound_py_any(py),
            Detail::Record(fields) => {
                let record = PyDict::new(py);
                fields
                    .into_iter()
                    .try_for_each(|(key, field)| record.set_item(key, Self(field)))?;
                Ok(record.into_any())
            }
            _ => Ok(py.None().into_bound(py)),
        }
    }
}

type Ask = dyn Fn(&Questions, Options<'_>) -> PyResult<Option<Told>> + Send + Sync;

/// A problem with its best answer, ready for questions.
#[pyclass(frozen, module = "matrisect._native")]
pub(crate) struct Solved {
    pub(crate) ask: Box<Ask>,
    pub(crate) thread: Thread,
}

#[pymethods]
impl Solved {
    /// The facts and the sentences. Without rows to ask about, they are the overview.
    fn explain(
        &self,
        py: Python<'_>,
        with_rows: Array,
        without_rows: Array,
    ) -> PyResult<(Facts, Vec<String>)> {
        let (with, without) = (with_rows.0, without_rows.0);
        let questions =
            Questions { overview: with.is_empty() && without.is_empty(), with, without };
        watch::run(py, self.thread, None, |watch| {
            let told = (self.ask)(&questions, Options::new().failure(watch.signal()));
            let unproved = || invalid("only an optimal or infeasible answer can be explained");
            let told = told?.ok_or_else(unproved)?;
            Ok((Facts(told.detail()), told.sentences.into_iter().map(|own| own.1).collect()))
        })
    }
}
