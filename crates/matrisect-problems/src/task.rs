//! From a checked problem to its answer.

use std::sync::Arc;

use super::answer::Found;
use super::conflict::{Conflict, shrink};
use super::reduction::{Reduction, widest_cover};
use super::statement::{Allowed, Evidence, Scope, Statement, largest};
use super::weighing::Given;
use crate::{Algorithm, Decimal, Error, Matroid, Objective, Options, Solution, Solver, Status};

/// A problem whose parts are known to fit together.
pub(super) struct Task<'w, 'o> {
    pub(super) statement: Arc<dyn Statement>,
    pub(super) oracles: Vec<&'o dyn Matroid>,
    pub(super) weights: Option<Given<'w>>,
    pub(super) objective: Objective,
    pub(super) algorithm: Algorithm,
    /// Ascending.
    pub(super) forced: Vec<usize>,
    pub(super) allowed: Allowed,
    /// A forced item that is forbidden, or two that repeat each other.
    pub(super) clash: Option<Vec<usize>>,
}

/// Whether no larger set exists. Rounding the weights does not change that.
pub(super) fn is_proved_largest(solution: &Solution) -> bool {
    let objective = solution.objective();
    objective.needs_max_size()
        && match solution.status() {
            Status::Approximate => objective.is_weighted(),
            status => status == Status::Optimal,
        }
}

impl<'o> Task<'_, 'o> {
    pub(super) fn into_owned(self) -> Task<'static, 'o> {
        let Self { statement, oracles, objective, algorithm, forced, allowed, clash, .. } = self;
        let weights = self.weights.map(Given::into_owned);
        Task { statement, oracles, weights, objective, algorithm, forced, allowed, clash }
    }

    /// The conflict that shows before any solve.
    pub(super) fn plain_conflict(
        &self,
        options: &mut Options<'_>,
    ) -> Result<Option<Conflict>, Error> {
        let Some(mut items) = self.clash.clone() else {
            // The time limit begins here.
            return self.statement.plain_conflict(&self.allowed, &mut options.share());
        };
        items.sort_unstable();
        Ok(Some(Conflict::Forced { items }))
    }

    pub(super) fn reduce(
        &self,
        is_by_item: bool,
        size: Option<usize>,
    ) -> Result<Reduction<'o>, Error> {
        self.statement.reduce(&Scope {
            allowed: &self.allowed,
            oracles: &self.oracles,
            is_by_item,
            size,
        })
    }

    /// The reduction for a single answer. `None` after a stop.
    fn settle(&self, options: &mut Options<'_>) -> Result<Option<Reduction<'o>>, Error> {
        let mut size = None;
        if let Some(relaxed) = self.statement.relaxed().filter(|_| self.objective.needs_max_size())
        {
            match largest(&*relaxed, &self.allowed, &self.forced, options) {
                Ok(solution) if !is_proved_largest(&solution) => return Ok(None),
                Ok(solution) => size = Some(solution.size()),
                // The solve proper meets the same collision.
                Err(Error::Infeasible(_)) => {}
                Err(error) => return Err(error),
            }
        }
        self.reduce(!self.forced.is_empty(), size).map(Some)
    }

    /// Slack must fill every block, whatever the size of the answer.
    fn objective_of(&self, reduction: &Reduction<'_>) -> Objective {
        match self.objective {
            Objective::MaxWeight if reduction.demand.is_some() => Objective::MaxWeightMaxSize,
            objective => objective,
        }
    }

    /// Solves the problem, and shows `explain` the evidence of an answer.
    pub(super) fn solve(
        &self,
        options: &mut Options<'_>,
        explain: &mut dyn FnMut(Evidence<'_>),
    ) -> Result<Found, Error> {
        if let conflict @ Some(_) = self.plain_conflict(options)? {
            return Ok(Found::nothing(self.objective, conflict));
        }
        let Some(reduction) = self.settle(options)? else {
            return Ok(Found::nothing(self.objective, None));
        };
        let ([first, second], forbidden) =
            (reduction.build()?, reduction.copies_of(self.allowed.forbidden()));
        let weights =
            self.weights.as_ref().map(|weights| weights.spread(&reduction)).transpose()?;
        let solver = self.solver(&reduction, weights.as_ref(), &forbidden, options);
        let solution = match solver.solve(&first, &second) {
            Err(Error::Infeasible(collision)) => {
                return self.refuse(Some(collision.elements()), options);
            }
            solved => solved?.typed(),
        };
        if reduction.is_missed_by(&solution) && is_proved_largest(&solution) {
            return self.refuse(None, options);
        }

        let is_largest = is_proved_largest(&solution)
            && self.objective.needs_max_size()
            && self.forced.is_empty();
        let found = self.found(&reduction, solution, options)?;
        let (chosen, solution) = (&found.chosen, &found.solution);
        let cover = if chosen.len() == reduction.items { Some(&[][..]) } else { solution.cover() };
        let covered = || match self.oracles[..] {
            [] => {
                reduction.covered(&widest_cover([&first, &second], solution.elements(), &forbidden))
            }
            // A user's oracles may be slow, and are asked nothing more.
            _ => reduction.covered(cover.unwrap_or_default()),
        };
        let is_largest = is_largest && cover.is_some();
        let covered = is_largest.then_some(&covered as _);
        explain(Evidence { chosen, allowed: &self.allowed, is_largest, covered });
        Ok(found)
    }

    pub(super) fn solver<'s>(
        &'s self,
        reduction: &Reduction<'_>,
        weights: Option<&'s Given<'_>>,
        forbidden: &'s [usize],
        options: &'s mut Options<'_>,
    ) -> Solver<'s, Decimal> {
        let (start, split) = options.warm();
        let solver = Solver::new().options(options.share().warm_start(start).warm_split(split));
        let solver = solver.objective(self.objective_of(reduction)).algorithm(self.algorithm);
        let solver = solver.at_most(reduction.at_most).forced(&self.forced).forbidden(forbidden);
        solver.weights(weights.map(Given::to_decimal).as_ref())
    }

    /// The answer in a `solution` for the reduction.
    pub(super) fn found(
        &self,
        reduction: &Reduction<'_>,
        solution: Solution,
        options: &mut Options<'_>,
    ) -> Result<Found, Error> {
        let (mut parts, mut status) = (reduction.parts(solution.elements()), solution.status());
        let is_missed = reduction.is_missed_by(&solution);
        if is_missed && reduction.slack > 0 {
            // Until the slack is placed, nothing holds the rows within the total.
            parts = vec![self.forced.clone()];
        }
        let mut chosen = parts.concat();
        chosen.sort_unstable();
        if reduction.copies == 1 && !is_missed {
            match self.statement.split(&chosen, &self.oracles, options)? {
                Some(split) => parts = split,
                None => status = Status::Interrupted,
            }
        }
        let weights = self.weights.as_ref();
        let total = weights.map(|weights| weights.total(&chosen));
        let bound = match (weights.filter(|_| self.objective.is_weighted()), reduction.demand) {
            (Some(_), _) => solution.clone().typed::<Decimal>().bound(),
            (None, Some(_)) if reduction.slack > 0 => (!is_missed).then(|| chosen.len().into()),
            (None, _) => solution.bound().map(Into::into),
        };
        let objective = self.objective;
        Ok(Found { chosen, parts, objective, status, total, bound, conflict: None, solution })
    }

    /// Names the demands that collide, once it is known that some do. The forced items `dependent`
    /// are not even independent in the reduction.
    pub(super) fn refuse(
        &self,
        dependent: Option<&[usize]>,
        options: &mut Options<'_>,
    ) -> Result<Found, Error> {
        if let conflict @ Some(_) = self.statement.deep_conflict(&self.allowed, options)? {
            return Ok(Found::nothing(self.objective, conflict));
        } else if options.should_stop() {
            return Ok(Found::nothing(self.objective, None));
        } else if self.forced.is_empty() {
            return Err(Error::Inconsistent { symptom: "demands that can be met were not" });
        }
        let reduction = self.reduce(true, None)?;
        let ([first, second], forbidden) =
            (reduction.build()?, reduction.copies_of(self.allowed.forbidden()));
        let cost = if reduction.demand.is_some() { 30 * first.size() } else { first.size() / 30 };
        let items = shrink(dependent.unwrap_or(&self.forced).to_vec(), cost, |forced| {
            if options.should_stop() {
                return Ok(false);
            }
            let is_dependent = reduction.at_most.is_some_and(|limit| forced.len() > limit)
                || !(first.is_independent(forced) && second.is_independent(forced));
            if is_dependent || reduction.demand.is_none() {
                return Ok(is_dependent);
            }
            let solver =
                Solver::new().forced(forced).forbidden(&forbidden).options(options.share());
            solver
                .solve(&first, &second)
                .map(|it| is_proved_largest(&it) && reduction.is_missed_by(&it))
        })?;
        Ok(Found::nothing(self.objective, Some(Conflict::Forced { items })))
    }

    /// Shows `explain` the evidence of a largest answer without the forced items, and returns its
    /// size. That may be `chosen` itself. `None` after a stop.
    pub(super) fn survey(
        &self,
        chosen: &[usize],
        options: &mut Options<'_>,
        explain: &mut dyn FnMut(Evidence<'_>),
    ) -> Result<Option<usize>, Error> {
        if self.statement.is_largest(chosen, &self.allowed) {
            explain(Evidence { chosen, allowed: &self.allowed, is_largest: true, covered: None });
            return Ok(Some(chosen.len()));
        }
        let task = Task {
            statement: self.statement.relaxed().unwrap_or_else(|| self.statement.clone()),
            oracles: self.oracles.clone(),
            weights: None,
            objective: Objective::MaxSize,
            algorithm: Algorithm::Auto,
            forced: Vec::new(),
            allowed: self.allowed.clone(),
            clash: None,
        };
        let found = task.solve(&mut options.share().certificate(true), explain)?;
        Ok((found.status == Status::Optimal).then_some(found.chosen.len()))
    }

    /// The instance file, and the reduction that it holds.
    #[cfg(feature = "format")]
    pub(super) fn instance(&self) -> Result<(crate::format::Instance, Reduction<'o>), Error> {
        use crate::format::{Description, Instance};

        let unsettled = Error::Inconsistent { symptom: "a run with no limit was stopped" };
        let reduction = self.settle(&mut Options::new())?.ok_or(unsettled)?;
        let [first, second] = &reduction.sides;
        let second =
            reduction.at_most.into_iter().fold(second.describe()?, Description::truncation);
        let instance =
            Instance::new(first.describe()?, second).with_objective(self.objective_of(&reduction));
        let forbidden = reduction.copies_of(self.allowed.forbidden());
        let instance = instance.with_forced(self.forced.clone()).with_forbidden(forbidden);
        let instance = match self.weights.as_ref().map(|it| it.spread(&reduction)).transpose()? {
            Some(Given::Whole(weights)) => instance.with_weights(weights.into_owned()),
            Some(Given::Real(weights)) => instance.with_weights(weights.into_owned()),
            None => instance,
        };
        Ok((instance, reduction))
    }
}
