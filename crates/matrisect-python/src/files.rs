//! Instance, solution and trace files.

use matrisect::format::{Instance, SolutionFile, read_trace};
use matrisect::{Choice, Collision, Decimal};
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::watch::{self, Thread};
use crate::{invalid, memory};

/// A file takes about so many times its length to read and build.
const BYTES_PER_FILE_BYTE: usize = 24;

/// A solution, which becomes JSON only when it is written or pickled.
#[pyclass(frozen, name = "SolutionFile", module = "matrisect._native")]
pub(crate) struct Solution(pub(crate) SolutionFile);

#[pymethods]
impl Solution {
    #[new]
    fn new(py: Python<'_>, text: &[u8]) -> PyResult<Self> {
        read(py, text, || SolutionFile::read(text).map(Self).map_err(invalid))
    }

    fn write(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let mut text = Vec::new();
        py.detach(|| self.0.write(&mut text))?;
        Ok(text)
    }

    fn summary(&self) -> Summary {
        Summary::of(&self.0)
    }

    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<(Vec<u8>,)> {
        Ok((self.write(py)?,))
    }
}

fn read<T: Send>(
    py: Python<'_>,
    file: &[u8],
    work: impl FnOnce() -> PyResult<T> + Send,
) -> PyResult<T> {
    memory::reserve(file.len() * BYTES_PER_FILE_BYTE)?;
    watch::run(py, Thread::Calling, None, |_| work())
}

/// The fields of a solution that are wanted at once.
#[derive(IntoPyObject)]
struct Summary {
    elements: Array,
    status: &'static str,
    objective: &'static str,
    algorithm: String,
    method: Option<&'static str>,
    weight: Option<String>,
    bound: Option<String>,
    queries: (u64, u64, u64, u64, u64),
    seconds: f64,
    obstacle: Option<(Array, String)>,
}

impl Summary {
    fn of(solution: &SolutionFile) -> Self {
        let (asked, choice) = (solution.queries(), solution.choice());
        let obstacle = |collision: &Collision| {
            (Array(collision.elements().to_vec()), collision.describe(|it| format!("[{it}]")))
        };
        Self {
            elements: Array(solution.elements().to_vec()),
            status: solution.status().name(),
            objective: solution.objective().name(),
            algorithm: choice.map_or(solution.algorithm(), |it| it.algorithm().name()).into(),
            method: choice.and_then(Choice::method),
            weight: solution.weight().map(Decimal::to_string),
            bound: solution.bound().map(Decimal::to_string),
            queries: (
                asked.independence,
                asked.rank,
                asked.certificate,
                asked.searches,
                asked.axioms,
            ),
            seconds: solution.solve_seconds(),
            obstacle: solution.obstacle().map(obstacle),
        }
    }
}

/// Checks an instance file, and writes it again in its plainest form.
#[pyfunction]
pub(crate) fn normalize_instance(py: Python<'_>, file: &[u8]) -> PyResult<Vec<u8>> {
    read(py, file, || {
        let (instance, mut plain) = (Instance::read(file).map_err(invalid)?, Vec::new());
        instance.write(&mut plain)?;
        instance.build().map_err(invalid)?;
        Ok(plain)
    })
}

#[pyfunction]
pub(crate) fn check_trace(py: Python<'_>, file: &[u8]) -> PyResult<()> {
    read(py, file, || read_trace(file).map(drop).map_err(invalid))
}
