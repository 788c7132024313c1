//! Oracles that can fail, with an error type of their own.

use std::sync::{Mutex, PoisonError};

use crate::{Element, Error, Matroid, Rank, Solution, Solver, Stop, from_fn};

/// Makes matroids from closures that can fail, and keeps the first error of any of them. After it
/// none is called again.
///
/// The matroids go wherever others do, inside wrappers too. Solve with [`Solver::try_solve`]; or
/// give any run the [`signal`](Self::signal), and pass its result to [`finish`](Self::finish).
///
/// ```
/// use matrisect::{Fallible, Solver, TrySolveError, Uniform};
///
/// let fallible = Fallible::new();
/// let remote = fallible.from_fn(5, |set| match set.len() {
///     ..3 => Ok(true),
///     _ => Err("the server is down"),
/// });
/// let result = Solver::new().try_solve(&fallible, &remote, &Uniform::new(5, 4));
/// let Err(TrySolveError::Oracle { error, best: Some(best), .. }) = result else { panic!() };
/// assert_eq!((error, best.size()), ("the server is down", 2));
/// ```
#[derive(Debug)]
pub struct Fallible<E> {
    signal: Stop,
    error: Mutex<Option<E>>,
}

/// Why a solve with [`Fallible`] oracles gave no answer. `T` is the answer's type.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TrySolveError<E, T = Solution> {
    /// An oracle failed.
    #[error("an oracle failed: {error}")]
    #[non_exhaustive]
    Oracle {
        /// Its error.
        error: E,
        /// The last set that was known to be feasible, as `Interrupted`, with only a bound that had
        /// been proved. `None` if no set was known to hold the forced elements.
        best: Option<Box<T>>,
    },
    /// The solver's own error.
    #[error("{0}")]
    Solver(Error),
}

impl<E> Default for Fallible<E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<E> Fallible<E> {
    /// No failure yet. One that has failed stays so; make a new one to try again.
    pub fn new() -> Self {
        Self { signal: Stop::new(), error: Mutex::new(None) }
    }

    /// The matroid on `0..size` whose independent sets are those that `is_independent` accepts.
    pub fn from_fn(
        &self,
        size: usize,
        is_independent: impl Fn(&[Element]) -> Result<bool, E>,
    ) -> impl Matroid {
        from_fn(size, move |set| self.ask(|| is_independent(set)).unwrap_or(false))
    }

    /// The matroid on `0..size` with this rank function.
    pub fn rank_fn(&self, size: usize, rank: impl Fn(&[Element]) -> Result<usize, E>) -> impl Rank {
        RankFn(size, move |set: &[Element]| self.ask(|| rank(set)).unwrap_or(0))
    }

    /// Asks one question, for a matroid type of your own. `None` if it fails or an earlier one has;
    /// the matroid may then answer anything.
    pub fn ask<T>(&self, question: impl FnOnce() -> Result<T, E>) -> Option<T> {
        if self.signal.is_raised() {
            return None;
        }
        let fail = |error| {
            self.error.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error);
            self.signal.raise();
        };
        question().map_err(fail).ok()
    }

    /// The signal that a failure raises, for [`Options::failure`](crate::Options::failure).
    pub fn signal(&self) -> &Stop {
        &self.signal
    }

    /// The `result` of a run that polled the [`signal`](Self::signal), or the oracle's error if
    /// there was one. That error is given once.
    ///
    /// # Errors
    /// The oracle's, or else the run's.
    pub fn finish<T>(&self, result: Result<T, Error>) -> Result<T, TrySolveError<E, T>> {
        match self.error.lock().unwrap_or_else(PoisonError::into_inner).take() {
            Some(error) => Err(TrySolveError::Oracle { error, best: result.ok().map(Box::new) }),
            None => result.map_err(TrySolveError::Solver),
        }
    }
}

impl<W> Solver<'_, W> {
    /// Like [`solve`](Self::solve), for matroids that `fallible` has made, or others beside them.
    ///
    /// # Errors
    /// An oracle's own error with the best set so far, or as for [`solve`](Self::solve).
    pub fn try_solve<E>(
        mut self,
        fallible: &Fallible<E>,
        first: &dyn Matroid,
        second: &dyn Matroid,
    ) -> Result<Solution<W>, TrySolveError<E, Solution<W>>> {
        self.options = self.options.failure(fallible.signal());
        fallible.finish(self.solve(first, second))
    }
}

struct RankFn<F>(usize, F);

impl<F: Fn(&[Element]) -> usize> Matroid for RankFn<F> {
    fn size(&self) -> usize {
        self.0
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.rank(set) == set.len()
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }
}

impl<F: Fn(&[Element]) -> usize> Rank for RankFn<F> {
    fn rank(&self, set: &[Element]) -> usize {
        (self.1)(set)
    }
}
