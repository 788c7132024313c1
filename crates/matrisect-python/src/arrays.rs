//! NumPy arrays, copied in bulk so that no other thread can change them during a solve.

use std::convert::Infallible;
use std::ops::Range;

use numpy::{Element, PyArray1, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::prelude::*;

/// The entries of a C-ordered array of any shape on the way in, and a flat array on the way out.
#[derive(Clone, Default)]
pub(crate) struct Array<T = usize>(pub(crate) Vec<T>);

impl<'py, T: Element + Copy> FromPyObject<'_, 'py> for Array<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let array: PyReadonlyArrayDyn<'py, T> = object.extract()?;
        if !array.is_c_contiguous() {
            return Err(crate::invalid("an array is not in C order"));
        }
        let entries = array.as_slice()?;
        crate::memory::reserve(size_of_val(entries))?;
        Ok(Self(entries.to_vec()))
    }
}

impl<'py> IntoPyObject<'py> for Array {
    type Target = PyArray1<usize>;
    type Output = Bound<'py, Self::Target>;
    type Error = Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        Ok(PyArray1::from_vec(py, self.0))
    }
}

impl Array {
    pub(crate) fn pairs(&self) -> &[[usize; 2]] {
        self.0.as_chunks().0
    }

    /// The stretches between neighbouring entries.
    pub(crate) fn spans(&self) -> impl Iterator<Item = Range<usize>> {
        self.0.windows(2).map(|ends| ends[0]..ends[1])
    }
}

/// Lists laid end to end: where each starts and the last ends, and their entries.
#[derive(FromPyObject)]
pub(crate) struct Lists(Array, Array);

impl Lists {
    pub(crate) fn iter(&self) -> impl Iterator<Item = &[usize]> {
        self.0.spans().map(|span| &self.1.0[span])
    }
}

pub(crate) fn arrays(lists: &[Vec<usize>]) -> Vec<Array> {
    lists.iter().cloned().map(Array).collect()
}
