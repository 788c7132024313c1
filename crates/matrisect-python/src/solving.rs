//! Solving and verifying on two matroids.

use matrisect::format::BuiltInstance;
use matrisect::{Decimal, Solver};
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::files::Solution;
use crate::matroids::Matroid;
use crate::request::{Ran, Request, Weights};
use crate::watch::{self, Thread};
use crate::{invalid, memory};

/// The matroids, and the question that their Python oracles answer if they have any.
#[derive(FromPyObject)]
pub(crate) struct Pair(Py<Matroid>, Py<Matroid>, Option<String>);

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
}

/// A start is a set, or a solution file that brings its split.
#[pyfunction]
pub(crate) fn solve(
    py: Python<'_>,
    pair: Pair,
    request: Request,
    at_most: Option<usize>,
    oracle: &str,
    start: Array,
    earlier: Option<Py<Solution>>,
) -> PyResult<Ran<Solution>> {
    request.run(py, pair.thread(), |mut options| {
        let instance = pair.instance(request.weights()?, Default::default())?;
        let earlier = earlier.as_ref().map(|earlier| earlier.get().0.to_warm_start());
        let solver = Solver::new()
            .objective(request.objective()?)
            .algorithm(request.algorithm()?)
            .oracle(oracle.parse().map_err(invalid)?)
            .at_most(at_most)
            .forced(&request.forced.0)
            .forbidden(&request.forbidden.0)
            .warm_start(earlier.as_ref())
            .options(options.share().warm_start(&start.0));
        let solution = |file: Result<_, _>| file.map(Solution).map_err(invalid);
        match request.best {
            Some(count) => instance.best(solver).take(count).map(solution).collect(),
            None => Ok(vec![solution(instance.solve(solver))?]),
        }
    })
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
) -> PyResult<Option<String>> {
    watch::run(py, pair.thread(), None, |_| {
        let weights = weights.as_ref().map(Weights::exact).transpose()?;
        let instance = pair.instance(weights, [forced.0, forbidden.0])?;
        Ok(instance.verify(&solution.get().0).err().map(|rejection| rejection.to_string()))
    })
}
