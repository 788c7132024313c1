//! Running work without the interpreter lock, while Ctrl-C, the progress callback and a failing
//! oracle can still end it.

use std::any::Any;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use matrisect::oracle::interruptible;
use matrisect::{Event, Fallible, Stop, TrySolveError};
use pyo3::exceptions::{PyRuntimeError, PyTimeoutError};
use pyo3::prelude::*;

use crate::calls;
use crate::memory::Headroom;

/// The time between two looks at the signals, and two calls of the progress callback.
const TICK: Duration = Duration::from_millis(50);

pyo3::create_exception!(matrisect, Overdue, PyTimeoutError, "An enclosing solve is out of time.");

thread_local! {
    static CURRENT: RefCell<Option<Arc<Watch>>> = const { RefCell::new(None) };
}

/// Where work runs.
#[derive(Clone, Copy)]
pub(crate) enum Thread {
    /// For work that calls Python oracles, which expect their caller's thread, or that passes
    /// checkpoints: the signals are looked at in both.
    Calling,
    /// For engines, which only poll a stop signal: the calling thread is left free to raise it.
    Own,
}

/// One call from Python.
pub(crate) struct Watch {
    fallible: Fallible<PyErr>,
    progress: Option<Py<PyAny>>,
    started: Instant,
    ticks: AtomicU64,
    size: AtomicUsize,
    headroom: Headroom,
}

impl Watch {
    pub(crate) fn signal(&self) -> &Stop {
        self.fallible.signal()
    }

    pub(crate) fn shows_progress(&self) -> bool {
        self.progress.is_some()
    }

    pub(crate) fn observe(&self, event: &Event) {
        let size = match event {
            Event::Greedy { size, .. } | Event::Phase { size, .. } | Event::Finish { size, .. } => {
                *size
            }
            Event::Path { elements, .. } => self.size.load(Relaxed) + elements.len() % 2,
            _ => return,
        };
        self.size.store(size, Relaxed);
    }

    fn tick(&self) {
        let ticks = self.started.elapsed().div_duration_f64(TICK) as u64;
        if self.ticks.swap(ticks, Relaxed) < ticks {
            self.fallible.ask(|| self.headroom.check());
            self.fallible.ask(|| calls::attach(|py| self.report(py)));
        }
    }

    fn report(&self, py: Python<'_>) -> PyResult<()> {
        py.check_signals()?;
        if let Some(progress) = &self.progress {
            let state = (self.started.elapsed().as_secs_f64(), self.size.load(Relaxed));
            calls::call(progress.bind(py), state)?;
        }
        Ok(())
    }

    fn run_here<T>(self: &Arc<Self>, work: impl FnOnce() -> T) -> thread::Result<Option<T>> {
        let (outer, watch) = (CURRENT.replace(Some(self.clone())), self.clone());
        let is_due = move || {
            watch.tick();
            watch.signal().is_raised()
        };
        let ended = catch_unwind(AssertUnwindSafe(|| interruptible(is_due, work)));
        CURRENT.set(outer);
        ended
    }

    fn run_apart<T: Send>(&self, work: impl FnOnce() -> T + Send) -> thread::Result<Option<T>> {
        let (signal, (running, ended)) = (self.signal().clone(), mpsc::channel::<()>());
        thread::scope(|scope| {
            let worker = thread::Builder::new().spawn_scoped(scope, move || {
                let _running = running;
                interruptible(move || signal.is_raised(), work)
            });
            let Some(worker) = self.fallible.ask(|| Ok(worker?)) else { return Ok(None) };
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                self.tick();
            }
            worker.join()
        })
    }
}

/// Puts a question to Python on behalf of this thread's call. `None` once any has raised.
pub(crate) fn ask<T>(question: impl FnOnce(Python<'_>) -> PyResult<T>) -> Option<T> {
    let watch = CURRENT.with_borrow(Clone::clone)?;
    watch.tick();
    watch.fallible.ask(|| calls::attach(question))
}

/// Does `work`. The first exception of a signal handler, an oracle or `progress` ends it, and is
/// what the call raises.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    thread: Thread,
    progress: Option<Py<PyAny>>,
    work: impl FnOnce(&Watch) -> PyResult<T> + Send,
) -> PyResult<T> {
    let (fallible, started) = (Fallible::new(), Instant::now());
    let watch = Arc::new(Watch {
        fallible,
        progress,
        started,
        ticks: 0.into(),
        size: 0.into(),
        headroom: Headroom::default(),
    });
    let ended = py.detach(|| match thread {
        Thread::Calling => watch.run_here(|| work(&watch)),
        Thread::Own => watch.run_apart(|| work(&watch)),
    });
    match watch.fallible.finish(Ok(())) {
        // An oracle's own call into this module was cut short by this call's time limit.
        Err(TrySolveError::Oracle { error, .. }) if !error.is_instance_of::<Overdue>(py) => {
            return Err(error);
        }
        _ => {}
    }
    let overdue = || Overdue::new_err("the time limit has passed");
    let result = ended.map_err(internal_error)?.ok_or_else(overdue)??;
    watch.report(py)?;
    Ok(result)
}

/// Does work that is over too soon to need watching.
pub(crate) fn without_panic<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(internal_error)
}

fn internal_error(panic: Box<dyn Any + Send>) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause was given");
    PyRuntimeError::new_err(format!("internal error in matrisect: {text}"))
}
