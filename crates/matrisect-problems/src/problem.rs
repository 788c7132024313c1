//! The builder that the named problems share.

use std::fmt;
use std::sync::Arc;

use matrisect_solver::Request;

use super::answer::Answer;
use super::conflict::Conflict;
use super::graph::ascending;
use super::model::{Goal, Model};
use super::ranking::Ranking;
use super::statement::{Allowed, Statement};
use super::task::{Evidence, Explain, Task};
use crate::{Algorithm, Error, Matroid, Number, Objective, Options, Weights};

/// A named problem that is ready to [`solve`](Self::solve). `W` is its kind of obstacle.
///
/// It owns its data, and can go to another thread. Only a [`union`](super::union()) cannot, since it
/// borrows the matroids `O`.
#[must_use]
pub struct Problem<W, O = NoMatroids> {
    /// Or the first fault in what the user gave.
    stated: Result<Stated, Error>,
    pub(super) request: Request,
    pub(super) explain: Explain<W>,
    oracles: O,
}

/// What a [`Problem`] borrows, unless it is a union.
#[derive(Clone, Copy, Debug)]
pub struct NoMatroids;

impl<'a> AsRef<[&'a dyn Matroid]> for NoMatroids {
    fn as_ref(&self) -> &[&'a dyn Matroid] {
        &[]
    }
}

/// A problem before the user's choices.
#[derive(Clone)]
struct Stated {
    model: Model,
    statement: Arc<dyn Statement>,
    weighted_default: Objective,
}

impl<W, O> fmt::Debug for Problem<W, O> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Problem")
            .field("objective", &self.request.objective)
            .field("algorithm", &self.request.algorithm)
            .finish_non_exhaustive()
    }
}

impl<W> Problem<W> {
    pub(super) fn new(
        model: Result<Model, Error>,
        statement: Arc<dyn Statement>,
        weighted_default: Objective,
        explain: impl Fn(Evidence<'_>) -> Option<W> + Send + Sync + 'static,
    ) -> Self {
        let stated = model.map(|model| Stated { model, statement, weighted_default });
        Self {
            stated,
            request: Request::default(),
            explain: Arc::new(explain),
            oracles: NoMatroids,
        }
    }

    pub(super) fn failed(error: Error) -> Self {
        Self::new(Err(error), Arc::new(()), Objective::MaxWeight, |_| None)
    }

    pub(super) fn with_oracles<O>(self, oracles: O) -> Problem<W, O> {
        Problem { stated: self.stated, request: self.request, explain: self.explain, oracles }
    }

    pub(super) fn map<V: 'static>(self, wrap: fn(W) -> V) -> Problem<V>
    where
        W: 'static,
    {
        let Self { stated, request, explain, oracles } = self;
        let explain = Arc::new(move |evidence: Evidence<'_>| explain(evidence).map(wrap));
        Problem { stated, request, explain, oracles }
    }
}

impl<'a, W, O: AsRef<[&'a dyn Matroid]>> Problem<W, O> {
    /// Checks that the problem's parts fit together.
    pub(super) fn task(&self) -> Result<Task<'a>, Error> {
        let Stated { mut model, statement, weighted_default } = self.stated.clone()?;
        let Request { weights, objective, algorithm, forced, forbidden, .. } = self.request.clone();
        let size = model.rows;
        if let Some(weights) = weights.as_ref().map(Weights::len).filter(|&count| count != size) {
            return Err(Error::WeightCount { weights, size });
        }
        let default = weights.as_ref().map_or(Objective::MaxSize, |_| weighted_default);
        let objective = objective.unwrap_or(default);
        if let (Some(algorithm), false) = (model.only_largest, objective.needs_max_size()) {
            let solves = "the objectives that end in max-size";
            return Err(Error::UnsupportedObjective { algorithm, objective, solves });
        } else if objective.is_weighted() && weights.is_none() {
            return Err(Error::MissingWeights { objective });
        }
        for (list, items) in [("forced", &forced), ("forbidden", &forbidden)] {
            if let Some(&element) = items.iter().find(|&&item| item >= size) {
                return Err(Error::OutOfRange { list, element, size });
            }
        }

        let forced = ascending(forced);
        let infinite = weights.as_ref().map(|all| all.forbidding(objective, &forbidden));
        let mut allowed = Allowed::default();
        allowed.forbid(size, infinite.unwrap_or(Ok(forbidden))?);
        statement.complete(&mut model, &allowed);
        let clash = forced.iter().find(|&&item| !allowed.has(item));
        Ok(Task {
            conflict: clash.map(|&item| Conflict::Forced { items: vec![item] }),
            oracles: self.oracles.as_ref().to_vec(),
            has_rules: false,
            goals: Goal::of(objective, weights.as_ref()),
            tickets: None,
            layout: Default::default(),
            statement,
            model,
            objective,
            algorithm,
            weights,
            forced,
            allowed,
        })
    }

    /// One weight for each edge, row or element. An infinitely bad one forbids its item.
    pub fn weights<'w, V: 'w>(mut self, weights: impl Into<Option<&'w Weights<V>>>) -> Self {
        self.request.weights = weights.into().map(Weights::to_decimal);
        self
    }

    /// Like [`weights`](Self::weights), from numbers of any integer or float type.
    ///
    /// ```
    /// use matrisect::problems::matching;
    ///
    /// let pairs = [[0, 0], [1, 1], [0, 1]];
    /// let answer = matching(&pairs).weights_from([0.1, 0.2, f64::NEG_INFINITY]).solve()?;
    /// assert_eq!(answer.weight().map(|weight| weight.to_f64()), Some(0.3));
    /// # Ok::<(), matrisect::Error>(())
    /// ```
    pub fn weights_from(mut self, weights: impl IntoIterator<Item = impl Number>) -> Self {
        match Weights::new(weights) {
            Ok(weights) => self.request.weights = Some(weights),
            Err(error) => self.stated = self.stated.and(Err(error)),
        }
        self
    }

    /// What "best" means. The default is `MaxSize` without weights; with them, see the
    /// [table](super).
    pub fn objective(mut self, objective: impl Into<Option<Objective>>) -> Self {
        self.request.objective = objective.into();
        self
    }

    /// The algorithm to run.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.request.algorithm = algorithm;
        self
    }

    /// Adds edges, rows or elements that the answer must hold. If none does, it has a
    /// [`conflict`](Answer::conflict).
    pub fn forced(mut self, items: impl IntoIterator<Item = usize>) -> Self {
        self.request.forced.extend(items);
        self
    }

    /// Adds edges, rows or elements that the answer must not hold. Their vertices stay.
    pub fn forbidden(mut self, items: impl IntoIterator<Item = usize>) -> Self {
        self.request.forbidden.extend(items);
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
    pub fn solve_with(&self, mut options: Options<'_>) -> Result<Answer<W>, Error> {
        let task = self.task()?;
        let found = task.solve(&mut options)?;
        Ok(Answer { obstacle: task.evidence(&found).obstacle(&self.explain), found })
    }

    /// The different answers, best first, each found only when it is asked for. Except under
    /// `MaxWeight` they are the largest ones only.
    ///
    /// If there is none, or a stop comes, the last item has that status. The time limit is for all
    /// of them. [`Solver::best`](matrisect_solver::Solver::best) says what their certificates prove.
    ///
    /// ```
    /// use matrisect::Options;
    /// use matrisect::problems::arborescence;
    ///
    /// let problem = arborescence([[0, 1], [0, 2], [1, 2], [2, 1]], 0).weights_from([1, 5, 2, 1]);
    /// let totals = problem.best(Options::new())?.map(|answer| answer.map(|own| own.weight()?.to_i128()));
    /// assert_eq!(totals.collect::<Result<Vec<_>, _>>()?, [Some(3), Some(6), Some(6)]);
    /// # Ok::<(), matrisect::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`solve_with`](Self::solve_with), and for lower quotas, which cannot be ranked.
    pub fn best(
        &self,
        options: Options<'_>,
    ) -> Result<impl Iterator<Item = Result<Answer<W>, Error>> + use<'a, W, O>, Error> {
        let task = self.task()?;
        let mut ranking = Ranking::new(&task, options)?;
        let explain = self.explain.clone();
        Ok(std::iter::from_fn(move || {
            Some(ranking.next(&task)?.map(|found| {
                let evidence = Evidence { is_largest: false, ..task.evidence(&found) };
                Answer { obstacle: evidence.obstacle(&explain), found }
            }))
        }))
    }

    /// The same problem as an instance file would hold it, on the elements of
    /// [`Answer::solution`]. Needs the `format` feature.
    ///
    /// A problem with demands of its own has an answer exactly if the instance's largest sets are
    /// as large as those ask. The best of the largest choices under lower quotas has
    /// two `goals`.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), for a [`union`](super::union()), whose matroids have no
    /// descriptions, and for a lower quota that its own group rules out.
    #[cfg(feature = "format")]
    pub fn instance(&self) -> Result<crate::format::Instance, Error> {
        Ok(self.task()?.instance(&|goal| ["size", "weight"][goal.min(1)].into())?.0)
    }
}
