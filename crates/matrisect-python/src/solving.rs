//! Solving and verifying on two matroids.

use matrisect::format::{BuiltInstance, FileRejection, SolveError};
use matrisect::problems::named::Told;
use matrisect::{Decimal, Error, Options, Questions, Rejection, Solver, Status};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::arrays::Array;
use crate::facts::Solved;
use crate::files::Solution;
use crate::matroids::Matroid;
use crate::request::{Ran, Request, Weights};
use crate::watch::{self, Thread};
use crate::{calls, invalid, memory};

/// The matroids, the question that their Python oracles answer if they have any, and the function
/// that puts labels in a text.
#[derive(FromPyObject)]
pub(crate) struct Pair(Py<Matroid>, Py<Matroid>, Option<String>, Py<PyAny>);

impl Pair {
    fn instance(
        &self,
        weights: Option<matrisect::Weights<Decimal>>,
        demands: [Vec<usize>; 2],
    ) -> PyResult<BuiltInstance> {
        let [first, second] = [self.0.get(), self.1.get()];
        let entries = first.entries + second.entries;
        memory::reserve_solve(first.shared.size(), entries, weights.is_some())?;
        let matroids =
            [&self.0, &self.1].map(|matroid| Box::new(matroid.get().shared.clone()) as _);
        BuiltInstance::of_matroids(matroids, weights, demands).map_err(invalid)
    }

    fn thread(&self) -> Thread {
        if self.2.is_some() { Thread::Calling } else { Thread::Own }
    }

    /// The error's text, with labels in the sets that show an oracle to be no matroid.
    fn describe(&self, error: &Error) -> String {
        let text = error.to_string();
        if !matches!(error, Error::NotAMatroid { is_whole: true, .. }) {
            return text;
        }
        calls::attach(|py| calls::call(self.3.bind(py), (&text,))?.extract()).unwrap_or(text)
    }
}

/// The arguments of `solve` that the named problems lack.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct General {
    at_most: Option<usize>,
    oracle: String,
    max_queries: Option<u64>,
    /// A set to start from.
    start: Array,
    /// A solution to start from, which brings its split.
    earlier: Option<Py<Solution>>,
}

/// If an exception ends the solve, the best set so far is put in `salvaged`.
#[pyfunction]
pub(crate) fn solve(
    pair: Pair,
    request: Request,
    general: General,
    salvaged: &Bound<'_, PyList>,
) -> PyResult<Ran<Solution>> {
    let mut best = None;
    let ran = request.run(salvaged.py(), pair.thread(), |mut options| {
        let instance = pair.instance(request.weights()?, Default::default())?;
        let earlier = general.earlier.as_ref().map(|earlier| earlier.get().0.to_warm_start());
        let solver = Solver::new()
            .objective(request.objective()?)
            .algorithm(request.algorithm()?)
            .oracle(general.oracle.parse().map_err(invalid)?)
            .at_most(general.at_most)
            .max_queries(general.max_queries)
            .forced(&request.forced.0)
            .forbidden(&request.forbidden.0)
            .warm_start(earlier.as_ref())
            .options(options.share().warm_start(&general.start.0));
        let files: Result<Vec<_>, _> = match request.best {
            Some(count) => instance.best(solver).take(count).collect(),
            None => instance.solve(solver).map(|file| vec![file]),
        };
        let files = files.map_err(|error| match error {
            SolveError::Solver(error) => invalid(pair.describe(&error)),
            error => invalid(error),
        })?;
        if options.should_stop() {
            best = files.first().filter(|file| file.status() != Status::Infeasible).cloned();
        }
        Ok(files.into_iter().map(Solution).collect())
    });
    if let (Err(_), Some(best)) = (&ran, best) {
        salvaged.append(Solution(best))?;
    }
    ran
}

/// Sentences name an element by its position in brackets.
#[pyfunction]
pub(crate) fn solved(pair: Pair, weights: Option<Weights>, best: Py<Solution>) -> PyResult<Solved> {
    let weights = weights.as_ref().map(Weights::exact).transpose()?;
    let (matroids, thread) =
        ([&pair.0, &pair.1].map(|own| own.get().shared.clone()), pair.thread());
    let ask = move |questions: &Questions, _: Options<'_>| {
        let (matroids, best) = (matroids.clone().map(|own| Box::new(own) as _), &best.get().0);
        let instance = BuiltInstance::of_matroids(matroids, weights.clone(), Default::default())
            .map_err(invalid)?;
        let (facts, size) =
            (instance.explain(best, questions).map_err(invalid)?, best.elements().len());
        Ok(Some(Told::new(facts, size, "element", &|element| format!("[{element}]"))))
    };
    Ok(Solved { ask: Box::new(ask), thread })
}

/// Why the solution is rejected, if it is.
#[pyfunction]
pub(crate) fn verify(
    py: Python<'_>,
    pair: Pair,
    weights: Option<Weights>,
    forced: Array,
    forbidden: Array,
    solution: Py<Solution>,
    check_oracles: bool,
) -> PyResult<Option<String>> {
    watch::run(py, pair.thread(), None, |_| {
        let weights = weights.as_ref().map(Weights::exact).transpose()?;
        let instance = pair.instance(weights, [forced.0, forbidden.0])?;
        let rejection = instance.verify_with(&solution.get().0, check_oracles).err();
        Ok(rejection.map(|rejection| match rejection {
            FileRejection::Claim(Rejection::Invalid(error)) => pair.describe(&error),
            rejection => rejection.to_string(),
        }))
    })
}
