//! A solver that can go to another thread.

use matrisect_exchange::DetachedOptions;

use super::Solver;
use crate::{Algorithm, Element, Objective, OracleModel, RealWeights, Solution, Weights};

/// A copy of all that a [`Solver`] holds, but for its observer. It borrows nothing, and can be
/// sent, shared and used again.
///
/// ```
/// use matrisect::{Solver, Uniform, Weights};
///
/// let solver = Solver::new().weights(&Weights::from([3, 9, 4])).at_most(2).detach();
/// let any = Uniform::new(3, 3);
/// let worker = std::thread::spawn(move || solver.attach().solve(&any, &any));
/// assert_eq!(worker.join().unwrap()?.elements(), [1, 2]);
/// # Ok::<(), matrisect::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DetachedSolver {
    weights: Option<Weights>,
    real: Option<RealWeights>,
    objective: Option<Objective>,
    algorithm: Algorithm,
    at_most: Option<usize>,
    forced: Vec<Element>,
    forbidden: Vec<Element>,
    earlier: Option<Solution>,
    oracle: OracleModel,
    options: DetachedOptions,
}

impl Solver<'_> {
    /// A copy that can go to another thread. The observer stays behind.
    pub fn detach(&self) -> DetachedSolver {
        DetachedSolver {
            weights: self.weights.cloned(),
            real: self.real.cloned(),
            objective: self.objective,
            algorithm: self.algorithm,
            at_most: self.at_most,
            forced: self.forced.to_vec(),
            forbidden: self.forbidden.to_vec(),
            earlier: self.earlier.cloned(),
            oracle: self.oracle,
            options: self.options.detach(),
        }
    }
}

impl DetachedSolver {
    /// The solver again.
    pub fn attach(&self) -> Solver<'_> {
        Solver {
            weights: self.weights.as_ref(),
            real: self.real.as_ref(),
            objective: self.objective,
            algorithm: self.algorithm,
            at_most: self.at_most,
            forced: &self.forced,
            forbidden: &self.forbidden,
            earlier: self.earlier.as_ref(),
            oracle: self.oracle,
            options: self.options.attach(),
        }
    }
}
