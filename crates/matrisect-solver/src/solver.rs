//! The one entry to every algorithm.

mod detached;
mod dispatch;
mod stages;
mod warm;

use crate::oracle_model::DerivedRank;
use crate::{
    Algorithm, Choice, Element, Error, Matroid, Objective, Options, OracleModel, Rank, RealWeights,
    Solution, Weights,
};
pub use detached::DetachedSolver;

/// A largest common independent set, with its certificate. [`Solver`] has the options.
///
/// ```
/// use matrisect::Partition;
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// assert_eq!(matrisect::solve(&workers, &tasks)?.elements(), [1, 2]);
/// # Ok::<(), matrisect::Error>(())
/// ```
///
/// # Errors
/// If the ground sets differ, or the oracles contradict themselves.
pub fn solve(first: &dyn Matroid, second: &dyn Matroid) -> Result<Solution, Error> {
    Solver::new().solve(first, second)
}

/// What to solve, and how.
///
/// ```
/// use matrisect::{Graphic, Objective, Options, Partition, Solver, Weights};
/// use std::time::Duration;
///
/// let roads = Graphic::new([[0, 1], [1, 2], [0, 2], [2, 3]]);
/// let builders = Partition::new([0, 1, 2, 0]);
/// let costs = Weights::from([1, 5, 3, 4]);
/// let solution = Solver::new()
///     .weights(&costs)
///     .objective(Objective::MinWeightMaxSize)
///     .at_most(2)
///     .options(Options::new().time_limit(Duration::from_secs(60)))
///     .solve(&roads, &builders)?;
/// assert_eq!((solution.elements(), solution.weight()), (&[0, 2][..], Some(4)));
/// # Ok::<(), matrisect::Error>(())
/// ```
#[derive(Debug, Default)]
#[must_use]
pub struct Solver<'a> {
    pub(crate) weights: Option<&'a Weights>,
    pub(crate) real: Option<&'a RealWeights>,
    /// As set.
    pub objective: Option<Objective>,
    /// As set.
    pub algorithm: Algorithm,
    /// As set.
    pub at_most: Option<usize>,
    /// As set.
    pub forced: &'a [Element],
    /// As set.
    pub forbidden: &'a [Element],
    earlier: Option<&'a Solution>,
    pub(crate) oracle: OracleModel,
    pub(crate) options: Options<'a>,
}

impl<'a> Solver<'a> {
    /// The defaults: no weights, [`Algorithm::Auto`], no limit on the size, and [`Options::new`].
    pub fn new() -> Self {
        Self::default()
    }

    /// One whole weight per element.
    pub fn weights(self, weights: impl Into<Option<&'a Weights>>) -> Self {
        let weights = weights.into();
        Self { weights, real: self.real.filter(|_| weights.is_none()), ..self }
    }

    /// One weight per element, of any number type, in place of whole [`weights`](Self::weights).
    /// [`Solution::total`] is then in the same units as they are.
    pub fn real_weights(self, weights: impl Into<Option<&'a RealWeights>>) -> Self {
        let real = weights.into();
        Self { real, weights: self.weights.filter(|_| real.is_none()), ..self }
    }

    /// Allows only sets that hold these elements. If there is none, solving ends in
    /// [`Error::Infeasible`], which names the elements that collide.
    ///
    /// The algorithm runs on the minor that is left, and the observer's events have its numbers.
    ///
    /// ```
    /// use matrisect::{Error, Graphic, Solver, Uniform};
    ///
    /// let (roads, any) = (Graphic::new([[0, 1], [1, 2], [0, 2], [2, 3]]), Uniform::new(4, 4));
    /// let solution = Solver::new().forced(&[2]).forbidden(&[0]).solve(&roads, &any)?;
    /// assert_eq!(solution.elements(), [1, 2, 3]);
    ///
    /// let Err(Error::Infeasible(why)) = Solver::new().forced(&[3, 2, 1, 0]).solve(&roads, &any) else {
    ///     panic!("a forest has no triangle");
    /// };
    /// assert_eq!(why.elements(), [0, 1, 2]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn forced(self, forced: &'a [Element]) -> Self {
        Self { forced, ..self }
    }

    /// Allows only sets that avoid these elements.
    pub fn forbidden(self, forbidden: &'a [Element]) -> Self {
        Self { forbidden, ..self }
    }

    /// Starts from the set and the split of an earlier solution for the same matroids, in place of
    /// [`Options::warm_start`]. The weights, their units and the forced and forbidden elements may
    /// have changed since: that costs time, and never the optimum.
    pub fn warm_start(self, earlier: impl Into<Option<&'a Solution>>) -> Self {
        Self { earlier: earlier.into(), ..self }
    }

    /// What "best" means. The default is `MaxWeight` with weights, and `MaxSize` without.
    pub fn objective(self, objective: impl Into<Option<Objective>>) -> Self {
        Self { objective: objective.into(), ..self }
    }

    /// The algorithm to run. [`Solution::algorithm`] names the one that `Auto` chose.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Allows only sets of at most `limit` elements, by truncating the second matroid. A question
    /// that the limit settles alone is still counted.
    pub fn at_most(self, limit: impl Into<Option<usize>>) -> Self {
        Self { at_most: limit.into(), ..self }
    }

    /// Hides both matroids behind one kind of question, to measure an algorithm as it would run on
    /// a black box. The counts are then the calls made; the other kind is derived from this one.
    pub fn oracle(self, oracle: OracleModel) -> Self {
        Self { oracle, ..self }
    }

    /// The options that every algorithm takes: ε, seed, warm start, limits and observer.
    pub fn options(self, options: Options<'a>) -> Self {
        Self { options, ..self }
    }

    /// Solves the problem. An algorithm that needs ranks gets them from a black box by greedy, and
    /// the counts are then the independence questions that this took.
    ///
    /// # Errors
    /// If the ground sets, weights and options do not fit together, the algorithm does not solve
    /// the objective, the forced elements collide, or the oracles contradict themselves.
    pub fn solve(self, first: &dyn Matroid, second: &dyn Matroid) -> Result<Solution, Error> {
        let guarded = [first, second].map(|matroid| self.options.guard(matroid));
        let [first, second] = guarded.each_ref().map(|matroid| DerivedRank::new(matroid));
        let hidden = self.oracle != OracleModel::Native;
        let (solution, _) = self.run([&first, &second], OracleModel::Independence)?;
        Ok(if hidden { solution } else { second.recount(first.recount(solution)) })
    }

    /// Like [`solve`](Self::solve), for matroids that answer rank questions themselves. Behind a
    /// black box, `Auto` may then ask them.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn solve_with_rank(self, first: &dyn Rank, second: &dyn Rank) -> Result<Solution, Error> {
        let [first, second] = [first, second].map(|matroid| self.options.guard(matroid));
        Ok(self.run([&first, &second], OracleModel::Rank)?.0)
    }

    /// What `Auto` would run in [`solve`](Self::solve), and why.
    pub fn choice(&self, first: &dyn Matroid, second: &dyn Matroid) -> Choice {
        self.predict(
            [&DerivedRank::new(first), &DerivedRank::new(second)],
            OracleModel::Independence,
        )
    }

    /// What `Auto` would run in [`solve_with_rank`](Self::solve_with_rank), and why.
    pub fn choice_with_rank(&self, first: &dyn Rank, second: &dyn Rank) -> Choice {
        self.predict([first, second], OracleModel::Rank)
    }

    /// The same solver for a shorter lifetime, which the observer keeps from being implicit.
    pub fn reborrow(&mut self) -> Solver<'_> {
        let (start, split) = self.options.warm();
        Solver { options: self.options.share().warm_start(start).warm_split(split), ..*self }
    }

    pub(crate) fn goal(&self) -> Objective {
        self.objective.unwrap_or(default_objective(self.weights.is_some() || self.real.is_some()))
    }
}

/// The objective of a request that names none.
pub fn default_objective(has_weights: bool) -> Objective {
    if has_weights { Objective::MaxWeight } else { Objective::MaxSize }
}
