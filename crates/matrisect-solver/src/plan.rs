//! The one place where a method is chosen. Predicting and solving both make a [`Plan`].

use std::fmt;

use matrisect_oracle::construction::has_own_oracle;

use crate::costly::best_of;
use crate::unweighted::Bipartite;
use crate::weighted::{self, Classical, LargestFlow, solve_with_floats};
use crate::{Algorithm, Error, Matroid, Options, OracleModel, Request, Solution, Status, Weights};

/// What [`Algorithm::Auto`] runs, and why: the least time on native held sets, and the fewest
/// questions behind a black box. It rests on measurements, so a later release may choose otherwise.
///
/// ```
/// use matrisect::{Algorithm, Partition, Solver, from_fn};
///
/// let (native, black_box) = (Partition::new([0, 0, 1]), from_fn(3, |set| set.len() <= 1));
/// assert_eq!(Solver::new().choice(&native, &native).algorithm(), Algorithm::Engine);
/// assert!(Solver::new().choice(&native, &black_box).reason().contains("black box"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    method: Option<&'static str>,
    reason: &'static str,
}

impl Choice {
    pub(crate) fn general(oracle: OracleModel, matroids: [&dyn Matroid; 2]) -> Self {
        let is_hidden = oracle != OracleModel::Native;
        let reason = if is_hidden || matroids.iter().any(Matroid::is_black_box) {
            "a matroid is a black box, and it usually asks the fewest questions"
        } else {
            "both matroids have native held sets, where it is fastest"
        };
        Self { method: None, reason }
    }

    /// The exact algorithm that was chosen.
    pub fn algorithm(self) -> Algorithm {
        Algorithm::Engine
    }

    /// The classical method that runs in place of the general engine, if one does: that of
    /// [`Classical`], [`LargestFlow`] or [`Bipartite`].
    pub fn method(self) -> Option<&'static str> {
        self.method
    }

    /// Why, in words for a person.
    pub fn reason(self) -> &'static str {
        self.reason
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.method {
            Some(method) => write!(out, "{} ({method}): {}", self.algorithm(), self.reason),
            None => write!(out, "{}: {}", self.algorithm(), self.reason),
        }
    }
}

/// A method that is ready to run, on whole weights and with no demands left.
pub(crate) struct Plan<'a> {
    request: &'a Request,
    matroids: [&'a dyn Matroid; 2],
    weights: &'a Weights,
    method: Method<'a>,
}

enum Method<'a> {
    Weighted(Box<Classical<'a>>),
    Matching(Bipartite<'a>),
    Flow(Box<LargestFlow<'a>>),
    /// The request's own algorithm, which for `Auto` is the general engine.
    General,
}

impl<'a> Plan<'a> {
    /// Takes the most special method that the matroids' structures allow. Only the algorithm, the
    /// objective and the oracle model of `request` count here.
    pub(crate) fn new(
        request: &'a Request,
        matroids @ [first, second]: [&'a dyn Matroid; 2],
        weights: &'a Weights,
    ) -> Result<Self, Error> {
        let classical = if request.algorithm != Algorithm::Auto {
            None
        } else if request.model(matroids) != OracleModel::Native {
            // A hidden matroid may not show its structure.
            None
        } else if request.goal().is_weighted() {
            let problem = Classical::select(first, second, weights, request.goal())?;
            problem.map(Box::new).map(Method::Weighted)
        } else if let Some(graph) = Bipartite::select(first, second) {
            Some(Method::Matching(graph))
        } else {
            LargestFlow::select(first, second)?.map(Box::new).map(Method::Flow)
        };
        Ok(Self { request, matroids, weights, method: classical.unwrap_or(Method::General) })
    }

    /// `None` if the request names an algorithm.
    pub(crate) fn choice(&self) -> Option<Choice> {
        let (method, reason) = match &self.method {
            Method::Weighted(problem) => (problem.method(), problem.reason()),
            Method::Matching(_) => ("push-relabel", "the sets are matchings of a bipartite graph"),
            Method::Flow(_) => {
                ("flow", "each matroid is blocks or a network, so the sets are flows")
            }
            Method::General => {
                let is_auto = self.request.algorithm == Algorithm::Auto;
                return is_auto
                    .then(|| Choice::general(self.request.model(self.matroids), self.matroids));
            }
        };
        Some(Choice { method: Some(method), reason })
    }

    pub(crate) fn run(self, options: Options<'_>) -> Result<Solution, Error> {
        let Self { request, matroids, weights, method } = self;
        let (objective, algorithm) = (request.goal(), request.algorithm);
        let solve = |options: Options<'_>| match method {
            Method::Weighted(problem) => problem.solve(options),
            Method::Matching(graph) => graph.solve(options),
            Method::Flow(flow) => flow.solve(options),
            Method::General => run_general(request, matroids, weights, options),
        };
        let may_improve = matches!(algorithm, Algorithm::Auto | Algorithm::Engine);
        solve_with_floats(matroids, weights, objective, may_improve, options, solve)
    }
}

/// Runs the request's algorithm. Where calls are limited, or a user's oracle may be too slow for a
/// bound after the time is up, greedy passes first make a set and a bound to fall back on.
fn run_general(
    request: &Request,
    matroids: [&dyn Matroid; 2],
    weights: &Weights,
    mut options: Options<'_>,
) -> Result<Solution, Error> {
    let (model, objective) = (request.model(matroids), request.goal());
    let is_costly = |&matroid: &&dyn Matroid| has_own_oracle(matroid);
    let may_run_out =
        request.max_queries.is_some() || options.has_time_limit() && matroids.iter().any(is_costly);
    let greedy = may_run_out.then(|| {
        model.ask(matroids, options.settings().into(), |[first, second], _, options| {
            weighted::greedy(first, second, weights, objective, options)
        })
    });
    let greedy = greedy.transpose()?;
    let mut solution = model.ask(matroids, options, |matroids, has_ranks, options| {
        request.algorithm.run(matroids, has_ranks, weights, objective, options)
    })?;
    if let Some(greedy) = greedy {
        let (spent, mut queries) = (greedy.queries(), solution.queries());
        queries.certificate += spent.independence + spent.rank + spent.certificate;
        if solution.status() == Status::Interrupted {
            solution = best_of(greedy, solution, weights);
        }
        solution = solution.with_queries(queries);
    }
    Ok(solution)
}
