//! The algorithms of a sweep.

use std::fmt;
use std::rc::Rc;

use matrisect::{
    Algorithm, Error, Matroid, Objective, Options, OracleModel, Solution, Solver, Weights,
};

use crate::bounds::{baseline, guarantee};

type Solve = dyn Fn(&dyn Matroid, &dyn Matroid, &Weights, Objective, Options<'_>) -> Solved;
type Solved = Result<Solution, Error>;

/// An algorithm in a sweep. An [`Algorithm`] converts into one.
#[derive(Clone)]
pub struct Contender {
    pub(crate) name: String,
    /// The named algorithm that it is, whose bound is known.
    pub(crate) algorithm: Option<Algorithm>,
    /// The name of the contender that its gain is measured against.
    pub(crate) baseline: Option<String>,
    pub(crate) objectives: Vec<Objective>,
    pub(crate) guarantee: Rc<dyn Fn(f64) -> f64>,
    pub(crate) solve: Rc<Solve>,
}

impl fmt::Debug for Contender {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Contender").field(&self.name).finish()
    }
}

impl Contender {
    /// An exact algorithm for the largest set, measured against `cunningham`. Its queries are those
    /// that its solution reports, as one from [`Run`](matrisect::exchange::Run) does. It should
    /// begin with the warm start of its options, or else [`Trapped`](crate::Order::Trapped) is one
    /// more shuffle to it.
    pub fn new(
        name: &str,
        solve: impl Fn(&dyn Matroid, &dyn Matroid, Options<'_>) -> Solved + 'static,
    ) -> Self {
        let unweighted =
            Self::weighted(name, move |first, second, _, _, options| solve(first, second, options));
        Self {
            objectives: vec![Objective::MaxSize],
            ..unweighted.against(Algorithm::Cunningham.name())
        }
    }

    /// An exact algorithm for the weighted objectives, measured against `frank`.
    pub fn weighted(
        name: &str,
        solve: impl Fn(&dyn Matroid, &dyn Matroid, &Weights, Objective, Options<'_>) -> Solved + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            algorithm: None,
            baseline: Some(Algorithm::Frank.name().into()),
            objectives: objectives(Objective::is_weighted),
            guarantee: Rc::new(|_| 1.0),
            solve: Rc::new(solve),
        }
    }

    /// A built-in algorithm that may ask the matroids only as `oracle` allows.
    pub fn behind(name: &str, algorithm: Algorithm, oracle: OracleModel) -> Self {
        let named = Self::weighted(name, move |first, second, weights, objective, options| {
            let solver = Solver::new()
                .weights(objective.is_weighted().then_some(weights))
                .objective(objective);
            solver.algorithm(algorithm).oracle(oracle).options(options).solve(first, second)
        });
        Self {
            algorithm: Some(algorithm),
            baseline: baseline(algorithm).map(|earlier| earlier.name().into()),
            objectives: objectives(|objective| algorithm.solves(objective)),
            ..named.approximate(move |epsilon| guarantee(algorithm, epsilon))
        }
    }

    /// Promises only the share of the optimum that `guarantee` gives for each ε.
    #[must_use]
    pub fn approximate(self, guarantee: impl Fn(f64) -> f64 + 'static) -> Self {
        Self { guarantee: Rc::new(guarantee), ..self }
    }

    /// Measures its gain against the contender of this name.
    #[must_use]
    pub fn against(self, baseline: &str) -> Self {
        Self { baseline: Some(baseline.into()), ..self }
    }

    /// Its name in a table.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it promises the optimum.
    pub fn is_exact(&self) -> bool {
        (self.guarantee)(0.5) == 1.0
    }
}

/// A named algorithm asks the same questions on a native held set as behind a black box, and much
/// faster. The engines choose by the oracle, so they get only independence questions.
impl From<Algorithm> for Contender {
    fn from(algorithm: Algorithm) -> Self {
        let is_engine = matches!(algorithm, Algorithm::Auto | Algorithm::Engine);
        let oracle = if is_engine { OracleModel::Independence } else { OracleModel::Native };
        Self::behind(algorithm.name(), algorithm, oracle)
    }
}

fn objectives(is_solved: impl Fn(Objective) -> bool) -> Vec<Objective> {
    Objective::ALL.iter().copied().filter(|&objective| is_solved(objective)).collect()
}
