//! Calling Python from a thread that may outlive the interpreter.
//!
//! Before 3.14, Python ends a daemon thread by unwinding its stack when the thread wakes during
//! shutdown. Unwinding through Rust's frames aborts the process. So such a thread is parked for
//! good at the edge of Python's frames, which is what 3.14 does itself.

#![allow(unsafe_code)]

use pyo3::ffi::{PyObject, PyObject_CallObject};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

type Unwinding = unsafe extern "C-unwind" fn(*mut PyObject, *mut PyObject) -> *mut PyObject;
type Declared = unsafe extern "C" fn(*mut PyObject, *mut PyObject) -> *mut PyObject;

/// Parks the thread if it is dropped.
struct Unwound;

impl Drop for Unwound {
    fn drop(&mut self) {
        park_for_good();
    }
}

fn park_for_good() -> ! {
    loop {
        std::thread::park();
    }
}

/// Like [`Python::attach`], but never returns once the interpreter is shutting down.
pub(crate) fn attach<T>(work: impl FnOnce(Python<'_>) -> T) -> T {
    Python::try_attach(work).unwrap_or_else(|| park_for_good())
}

/// Calls a function that runs the user's own code.
pub(crate) fn call<'py>(
    function: &Bound<'py, PyAny>,
    arguments: impl IntoPyObject<'py, Output = Bound<'py, PyTuple>, Error = PyErr>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, arguments) = (function.py(), arguments.into_pyobject(function.py())?);
    // PyO3 declares that it never unwinds, which the optimiser must not find out.
    let declared = std::hint::black_box(PyObject_CallObject as Declared);
    // SAFETY: the two calling conventions differ only in whether they allow unwinding.
    let call_object = unsafe { std::mem::transmute::<Declared, Unwinding>(declared) };
    let unwound = Unwound;
    // SAFETY: the thread is attached, and both objects outlive the call.
    let result = unsafe { call_object(function.as_ptr(), arguments.as_ptr()) };
    std::mem::forget(unwound);
    // SAFETY: the call returns a new reference, or null with an exception set.
    unsafe { Bound::from_owned_ptr_or_err(py, result) }
}
