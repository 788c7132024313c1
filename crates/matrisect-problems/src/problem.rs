//! The builder that the named problems share.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use super::answer::Answer;
use super::plan::Plan;
use super::ranking::Ranking;
use super::statement::{Evidence, Statement};
use super::weighing::Given;
use crate::{Algorithm, Decimal, Error, Matroid, Number, Objective, Options, Weights};

pub(super) type Explain<W> = Arc<dyn Fn(Evidence<'_>) -> Option<W> + Send + Sync>;

/// A named problem that is ready to [`solve`](Self::solve). `W` is its kind of obstacle.
#[must_use]
pub struct Problem<'a, W> {
    pub(super) plan: Plan<'a>,
    pub(super) explain: Explain<W>,
    oracles: Vec<&'a dyn Matroid>,
}

impl<W> fmt::Debug for Problem<'_, W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Problem")
            .field("objective", &self.plan.objective)
            .field("algorithm", &self.plan.algorithm)
            .finish_non_exhaustive()
    }
}

impl<'a, W> Problem<'a, W> {
    pub(super) fn new<S: Statement + 'static>(
        statement: Result<Arc<S>, Error>,
        weighted_default: Objective,
        explain: impl Fn(&S, Evidence<'_>) -> Option<W> + Send + Sync + 'static,
    ) -> Self {
        let own = statement.as_ref().ok().cloned();
        let explain = Arc::new(move |evidence: Evidence<'_>| explain(own.as_ref()?, evidence));
        let plan = Plan::new(statement.map(|statement| statement as _), weighted_default);
        Self { plan, explain, oracles: Vec::new() }
    }

    pub(super) fn failed(error: Error) -> Self {
        let plan = Plan::new(Err(error), Objective::MaxWeight);
        Self { plan, explain: Arc::new(|_| None), oracles: Vec::new() }
    }

    pub(super) fn only_largest(mut self, name: &'static str) -> Self {
        self.plan.only_largest = Some(name);
        self
    }

    pub(super) fn with_oracles(self, oracles: Vec<&'a dyn Matroid>) -> Self {
        Self { oracles, ..self }
    }

    pub(super) fn map<V: 'static>(self, wrap: fn(W) -> V) -> Problem<'a, V>
    where
        W: 'static,
    {
        let Self { plan, explain, oracles } = self;
        Problem { plan, explain: Arc::new(move |evidence| explain(evidence).map(wrap)), oracles }
    }

    /// One weight for each edge, row or element.
    pub fn weights(mut self, weights: impl Into<Option<&'a Weights>>) -> Self {
        self.plan.weights = Ok(weights.into().map(Cow::Borrowed).map(Given::Whole));
        self
    }

    /// One weight for each edge, row or element, of any integer or float type. An infinitely bad
    /// one forbids its item. [`Answer::total`] is in the same units.
    ///
    /// ```
    /// use matrisect::problems::matching;
    ///
    /// let pairs = [[0, 0], [1, 1], [0, 1]];
    /// let answer = matching(&pairs).weights_from([0.1, 0.2, f64::NEG_INFINITY]).solve()?;
    /// assert_eq!(answer.total().map(|total| total.to_f64()), Some(0.3));
    /// # Ok::<(), matrisect::Error>(())
    /// ```
    pub fn weights_from(mut self, weights: impl IntoIterator<Item = impl Number>) -> Self {
        self.plan.weights = Weights::new(weights).map(|it| Some(Given::Real(Cow::Owned(it))));
        self
    }

    /// Like [`weights_from`](Self::weights_from), for weights that are converted already.
    pub fn real_weights(mut self, weights: impl Into<Option<&'a Weights<Decimal>>>) -> Self {
        self.plan.weights = Ok(weights.into().map(Cow::Borrowed).map(Given::Real));
        self
    }

    /// What "best" means. The default is `MaxSize` without weights; with them, see the
    /// [table](super).
    pub fn objective(mut self, objective: impl Into<Option<Objective>>) -> Self {
        self.plan.objective = objective.into();
        self
    }

    /// The algorithm to run.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.plan.algorithm = algorithm;
        self
    }

    /// Adds edges, rows or elements that the answer must hold. If none does, it has a
    /// [`conflict`](Answer::conflict).
    pub fn forced(mut self, items: impl IntoIterator<Item = usize>) -> Self {
        self.plan.forced.extend(items);
        self
    }

    /// Adds edges, rows or elements that the answer must not hold. Their vertices stay.
    pub fn forbidden(mut self, items: impl IntoIterator<Item = usize>) -> Self {
        self.plan.forbidden.extend(items);
        self
    }

    /// Solves the problem as a matroid intersection.
    ///
    /// # Errors
    /// If the problem's parts, its weights and its objective do not fit together, or there are more
    /// elements than [`MAX_ELEMENTS`](matrisect_oracle::MAX_ELEMENTS).
    pub fn solve(&self) -> Result<Answer<W>, Error> {
        self.solve_with(Options::new())
    }

    /// Like [`solve`](Self::solve), with a time limit, a stop signal or other options. A warm start
    /// and the observer's events speak of the elements of [`Answer::solution`].
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), or if an option is invalid.
    pub fn solve_with<'o>(&'o self, mut options: Options<'o>) -> Result<Answer<W>, Error> {
        let (task, mut obstacle) = (self.plan.task(&self.oracles)?, None);
        let found =
            task.solve(&mut options, &mut |evidence| obstacle = (self.explain)(evidence))?;
        Ok(Answer { found, obstacle })
    }

    /// The different answers, best first, each found only when it is asked for. Except under
    /// `MaxWeight` they are the largest ones only.
    ///
    /// If there is none, or a stop comes, the last item has that status. The time limit is for all
    /// of them. [`Solver::best`](crate::Solver::best) says what their certificates prove.
    ///
    /// ```
    /// use matrisect::Options;
    /// use matrisect::problems::arborescence;
    ///
    /// let problem = arborescence([[0, 1], [0, 2], [1, 2], [2, 1]], 0).weights_from([1, 5, 2, 1]);
    /// let totals = problem.best(Options::new())?.map(|answer| answer.map(|it| it.weight()));
    /// assert_eq!(totals.collect::<Result<Vec<_>, _>>()?, [Some(3), Some(6), Some(6)]);
    /// # Ok::<(), matrisect::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`solve_with`](Self::solve_with), and for lower quotas, which cannot be ranked.
    pub fn best(
        &self,
        options: Options<'_>,
    ) -> Result<impl Iterator<Item = Result<Answer<W>, Error>> + use<'a, W>, Error> {
        let mut ranking = Ranking::new(self.plan.task(&self.oracles)?, options)?;
        let explain = self.explain.clone();
        Ok(std::iter::from_fn(move || {
            let mut obstacle = None;
            let found = ranking.next(&mut |evidence| obstacle = explain(evidence))?;
            Some(found.map(|found| Answer { found, obstacle }))
        }))
    }

    /// The same problem as an instance file would hold it, on the elements of
    /// [`Answer::solution`]. Needs the `format` feature.
    ///
    /// A problem with demands of its own has an answer exactly if the instance's largest sets are
    /// as large as those ask. For a largest choice under lower quotas, that size is found first.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), for a [`union`](super::union()), whose matroids have no
    /// descriptions, and for a lower quota that its own group rules out.
    #[cfg(feature = "format")]
    pub fn instance(&self) -> Result<crate::format::Instance, Error> {
        Ok(self.plan.task(&self.oracles)?.instance()?.0)
    }
}
