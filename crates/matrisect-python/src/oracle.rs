//! A matroid that Python functions answer for.

use matrisect::oracle::GreedyRank;
use matrisect::{Element, Matroid, Rank};
use pyo3::prelude::*;

use crate::calls::call;
use crate::watch;

/// Each function takes a list of numbers. At least one is there.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Oracle {
    size: usize,
    is_independent: Option<Py<PyAny>>,
    rank: Option<Py<PyAny>>,
}

impl Matroid for Oracle {
    fn size(&self) -> usize {
        self.size
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        let Some(function) = &self.is_independent else { return self.rank(set) == set.len() };
        watch::ask(|py| call(function.bind(py), (set,))?.is_truthy()).unwrap_or(false)
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        self.rank.as_ref().map(|_| self as _)
    }
}

impl Rank for Oracle {
    fn rank(&self, set: &[Element]) -> usize {
        let Some(function) = &self.rank else { return GreedyRank::new(self).rank(set) };
        watch::ask(|py| call(function.bind(py), (set,))?.extract()).unwrap_or(0)
    }
}
