//! The best weight for every size.

use std::collections::BTreeSet;

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Element, Error, Matroid, Objective, Queries, Status, Weights};

use super::splitting::Splitting;
use crate::weighted_run::Problem;

/// What [`weights_by_size`] returns: a best common independent set of each size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightsBySize {
    weights: Vec<i128>,
    /// The elements in which each set differs from the next.
    paths: Vec<Vec<Element>>,
    status: Status,
    queries: Queries,
}

impl WeightsBySize {
    /// The best weight of each size, from 0 on.
    pub fn weights(&self) -> &[i128] {
        &self.weights
    }

    /// A set of this size with the best weight, ascending. `None` past the last size.
    pub fn elements(&self, size: usize) -> Option<Vec<Element>> {
        let mut set = BTreeSet::new();
        for &element in self.paths.get(..size)?.iter().flatten() {
            if !set.remove(&element) {
                set.insert(element);
            }
        }
        Some(set.into_iter().collect())
    }

    /// [`Status::Optimal`] if the sizes go up to the largest, and [`Status::Interrupted`] if the
    /// run was stopped first. The weights that are there are exact in both cases.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The questions asked.
    pub fn queries(&self) -> Queries {
        self.queries
    }
}

/// The best weight of a common independent set for every size from 0 to r: the lightest for
/// [`Objective::MinWeightMaxSize`], and the heaviest for the other weighted objectives.
///
/// It takes the steps of [`frank`](crate::frank), but reads arcs from the circuits and cocircuits
/// of a matroid that has a native held set.
///
/// - **Guarantee:** exact.
/// - **Cost:** r + 1 shortest-path searches. Each takes at most n circuits and cocircuits, or
///   O(n r) independence queries behind a black box.
/// - **Source:** Frank, *A Weighted Matroid Intersection Algorithm*, 1981.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_oracle::{Objective, Weights};
/// use matrisect_weighted::{Options, weights_by_size};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let weights = Weights::from([9, 3, 4]);
/// let best = weights_by_size(&workers, &tasks, &weights, Objective::MaxWeight, Options::new())?;
/// assert_eq!(best.weights(), [0, 9, 7]);
/// assert_eq!(best.elements(2), Some(vec![1, 2]));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids, weights or options are invalid, the objective is not a weighted one, or the
/// oracles contradict themselves.
pub fn weights_by_size(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: &Weights,
    objective: Objective,
    options: Options<'_>,
) -> Result<WeightsBySize, Error> {
    let (name, matroids) = ("weights-by-size", [first, second]);
    let objective =
        if objective == Objective::MaxWeight { Objective::MaxWeightMaxSize } else { objective };
    let problem = Problem::new(name, matroids, weights, objective)?;
    let mut run = Run::start(name, first, second, options)?;
    let mut splitting = Splitting::new(&run, &problem, matroids.map(Matroid::native_held_set));
    let (mut totals, mut paths) = (vec![0], Vec::new());
    while let Some(path) = splitting.augment(&mut run, false) {
        for matroid in matroids.into_iter().take_while(|_| !run.has_failed()) {
            run.tally(|asked| asked.certificate += 1);
            if !matroid.is_independent(splitting.members()) {
                run.contradict("a set built from accepted exchanges is dependent");
            }
        }
        if run.has_failed() {
            break;
        }
        totals.push(weights.total(splitting.members()));
        paths.push(path);
    }
    let largest = problem.finish(run, Guarantee::Exact, splitting.into_answer())?;
    let (status, queries) = (largest.status(), largest.queries());
    Ok(WeightsBySize { weights: totals, paths, status, queries })
}
