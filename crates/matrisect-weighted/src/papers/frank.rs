//! Frank's weight-splitting algorithm, the reference for all the other weighted ones.

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, Matroid, Objective, Solution, Weights};

use super::splitting::Splitting;
use crate::weighted_run::Problem;

/// Grows the set by one element at a time, keeping it the heaviest of its size.
///
/// Each weight is split into a share for each matroid. Weight moves from the first share to the
/// second until an augmenting path consists of exchanges between equal shares. Every arc is
/// tested alone, and only once its shares have met.
///
/// - **Guarantee:** exact, for the three weighted objectives.
/// - **Cost:** O(n r²) independence queries, whatever the weights.
/// - **Source:** Frank, *A Weighted Matroid Intersection Algorithm*, 1981.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_oracle::{Objective, Weights};
/// use matrisect_weighted::{Options, frank};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let weights = Weights::from([9, 3, 4]);
/// let solve = |objective| frank(&workers, &tasks, &weights, objective, Options::new());
/// assert_eq!(solve(Objective::MaxWeight)?.elements(), [0]);
/// assert_eq!(solve(Objective::MaxWeightMaxSize)?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids, weights or options are invalid, the objective is not a weighted one, or the
/// oracles contradict themselves.
pub fn frank(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: &Weights,
    objective: Objective,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let problem = Problem::new("frank", [first, second], weights, objective)?;
    let mut run = Run::start("frank", first, second, options)?;
    let mut splitting = Splitting::new(&run, &problem, [None, None]);
    while splitting.augment(&mut run, !objective.needs_max_size()).is_some() {}
    problem.finish(run, Guarantee::Exact, splitting.into_answer())
}
