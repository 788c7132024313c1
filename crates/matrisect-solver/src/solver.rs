//! The builder of a request.

use std::marker::PhantomData;

use crate::{
    Algorithm, Best, Choice, Element, Error, Matroid, Objective, Options, OracleModel, Request,
    Solution, Weights,
};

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

/// What to solve, and how: a [`Request`] and its [`Options`]. `W` is the type of the weights' totals.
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
#[derive(Debug)]
#[must_use]
pub struct Solver<'a, W = i128> {
    request: Request,
    pub(crate) options: Options<'a>,
    total: PhantomData<W>,
}

impl Default for Solver<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl Solver<'_> {
    /// The defaults: no weights, [`Algorithm::Auto`], no limit on the size, and [`Options::new`].
    pub fn new() -> Self {
        Self { request: Request::default(), options: Options::new(), total: PhantomData }
    }
}

impl<'a, W> Solver<'a, W> {
    /// One weight per element. The optimum is exact however many digits they span, and the
    /// solution's weight and bound are in their units.
    ///
    /// ```
    /// use matrisect::{Objective, Partition, Solver, Status, Weights};
    ///
    /// let (workers, tasks) = (Partition::new([0, 0, 0, 1, 1, 1]), Partition::new([0, 1, 2, 0, 1, 2]));
    /// let costs = Weights::new([1e40, 2e40, 1e40, f64::INFINITY, 0.2, 0.1])?;
    /// let solver = Solver::new().weights(&costs).objective(Objective::MinWeightMaxSize);
    /// let cheapest = solver.solve(&workers, &tasks)?;
    /// assert_eq!((cheapest.elements(), cheapest.status()), (&[0, 5][..], Status::Optimal));
    /// matrisect::verify(&workers, &tasks, Some(&costs), &cheapest)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn weights<'w, V: 'w>(
        mut self,
        weights: impl Into<Option<&'w Weights<V>>>,
    ) -> Solver<'a, V> {
        self.request.weights = weights.into().map(Weights::to_decimal);
        Solver { request: self.request, options: self.options, total: PhantomData }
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
    pub fn forced(mut self, forced: &[Element]) -> Self {
        self.request.forced = forced.to_vec();
        self
    }

    /// Allows only sets that avoid these elements.
    pub fn forbidden(mut self, forbidden: &[Element]) -> Self {
        self.request.forbidden = forbidden.to_vec();
        self
    }

    /// Starts from the set and the split of an earlier solution for the same matroids, in place of
    /// [`Options::warm_start`]. The weights, their units and the forced and forbidden elements may
    /// have changed since: that costs time, and never the optimum.
    pub fn warm_start<'e, V: 'e>(mut self, earlier: impl Into<Option<&'e Solution<V>>>) -> Self {
        self.request.start = earlier.into().cloned().map(Solution::typed);
        self
    }

    /// What "best" means. The default is `MaxWeight` with weights, and `MaxSize` without.
    pub fn objective(mut self, objective: impl Into<Option<Objective>>) -> Self {
        self.request.objective = objective.into();
        self
    }

    /// The algorithm to run. [`Solution::algorithm`] names the one that `Auto` chose.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.request.algorithm = algorithm;
        self
    }

    /// Allows only sets of at most `limit` elements, by truncating the second matroid. A question
    /// that the limit settles alone is still counted.
    pub fn at_most(mut self, limit: impl Into<Option<usize>>) -> Self {
        self.request.at_most = limit.into();
        self
    }

    /// Hides both matroids behind one kind of question, to measure an algorithm as it would run on
    /// a black box. The counts are then the calls made; the other kind is derived from this one.
    pub fn oracle(mut self, oracle: OracleModel) -> Self {
        self.request.oracle = oracle;
        self
    }

    /// Stops, as a time limit does, after at most this many `calls` of the user's own oracles in
    /// all. If there are none, both matroids are [hidden](Self::oracle), and their calls count.
    ///
    /// The first calls, at most four an element for each oracle, go to greedy passes. So a run that
    /// is stopped later has a set as good as greedy's, and the bound of those passes.
    pub fn max_queries(mut self, calls: impl Into<Option<u64>>) -> Self {
        self.request.max_queries = calls.into();
        self
    }

    /// The options that every algorithm takes: ε, seed, warm start, limits and observer.
    pub fn options(self, options: Options<'a>) -> Self {
        Self { options, ..self }
    }

    /// The request so far, which can go to another thread, and the options.
    pub fn into_parts(self) -> (Request, Options<'a>) {
        (self.request, self.options)
    }

    /// Solves the problem. Ranks are asked of the matroids that [offer them](Matroid::as_rank). An
    /// algorithm that needs them gets them from any other black box by greedy, and the counts are
    /// then the independence questions that this took.
    ///
    /// # Errors
    /// If the ground sets, weights and options do not fit together, the algorithm does not solve
    /// the objective, the forced elements collide, or the oracles contradict themselves.
    pub fn solve(self, first: &dyn Matroid, second: &dyn Matroid) -> Result<Solution<W>, Error> {
        Ok(self.request.solve(first, second, self.options)?.solution.typed())
    }

    /// What `Auto` would run in [`solve`](Self::solve), and why.
    pub fn choice(&self, first: &dyn Matroid, second: &dyn Matroid) -> Choice {
        self.request.choice(first, second)
    }

    /// Every set that the objective allows, each once and best first. Except under `MaxWeight`
    /// those are the largest sets only.
    ///
    /// The first is solved here, as by [`solve`](Self::solve), and only that run is observed. Each
    /// later one is found when it is asked for, from an earlier one's set and split. The time limit
    /// and the signals cover them all.
    ///
    /// A later answer has [`forced`](Solution::forced) and [`forbidden`](Solution::forbidden)
    /// elements that rule out all the earlier ones. Its status and its certificate say that it is
    /// the best of the sets that obey those, and [`verify`](matrisect_oracle::verify) checks that. They do not
    /// prove that no set was passed over.
    ///
    /// ```
    /// use matrisect::{Objective, Partition, Solver, Weights};
    ///
    /// let (workers, tasks) = (Partition::new([0, 0, 0, 1, 1, 1]), Partition::new([0, 1, 2, 0, 1, 2]));
    /// let costs = Weights::from([1, 4, 9, 2, 3, 7]);
    /// let solver = Solver::new().weights(&costs).objective(Objective::MinWeightMaxSize);
    /// let mut totals = Vec::new();
    /// for answer in solver.best(&workers, &tasks).take(3) {
    ///     let answer = answer?;
    ///     matrisect::verify(&workers, &tasks, Some(&costs), &answer)?;
    ///     totals.extend(answer.weight());
    /// }
    /// assert_eq!(totals, [4, 6, 8]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// An item is an error as for [`solve`](Self::solve), or if an approximation did not find the
    /// optimum to start from.
    pub fn best<A: Matroid, B: Matroid>(self, first: A, second: B) -> Best<A, B, W> {
        Best::new(&self.request, first, second, self.options)
    }
}
