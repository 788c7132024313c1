//! The Dulmage–Mendelsohn decomposition.

use matrisect::Options;
use matrisect::problems::{self, Block};
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::watch::{self, Thread};
use crate::{invalid, memory};

/// The square blocks, and the overdetermined and underdetermined pieces.
#[pyfunction]
pub(crate) fn dulmage_mendelsohn(
    py: Python<'_>,
    entries: Array,
    shape: [usize; 2],
) -> PyResult<[Vec<Block>; 3]> {
    let entries = entries.pairs();
    memory::reserve_solve(entries.len(), 6 * (entries.len() + shape[0] + shape[1]), false)?;
    watch::run(py, Thread::Own, None, |watch| {
        let options = Options::new().failure(watch.signal());
        let blocks = problems::dulmage_mendelsohn(entries, shape, options).map_err(invalid)?;
        // Only an exception stops it, and that is raised in place of this.
        let blocks = blocks.unwrap_or_default();
        Ok([blocks.square, blocks.overdetermined, blocks.underdetermined])
    })
}
