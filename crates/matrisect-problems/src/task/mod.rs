//! From a checked problem to its answer.

mod explaining;
#[cfg(feature = "format")]
mod instance;
mod obstacles;
mod refusal;

use std::cell::OnceCell;
use std::sync::Arc;

use matrisect_families::Truncation;
use matrisect_oracle::hold;
use matrisect_solver::{Face, Request};

pub(crate) use obstacles::{Evidence, Explain};

use crate::answer::Found;
use crate::conflict::Conflict;
use crate::model::{Crossing, Goal, Ground, Layout, Model, Slack, Stoppable};
use crate::reduction::{Built, Reduction, Side};
use crate::statement::{Allowed, Statement};
use crate::{Algorithm, Decimal, Error, Matroid, Objective, Options, Solution, Status, Values};

/// A problem whose parts are known to fit together.
#[derive(Clone)]
pub(crate) struct Task<'o> {
    pub(crate) statement: Arc<dyn Statement>,
    pub(crate) oracles: Vec<&'o dyn Matroid>,
    pub(crate) model: Model,
    /// Whether the model has limits beyond those of the statement.
    pub(crate) has_rules: bool,
    pub(crate) goals: Vec<Goal>,
    /// The objective that the goals are, or that comes nearest to them.
    pub(crate) objective: Objective,
    /// The weights that the answer is totalled in.
    pub(crate) weights: Option<Values>,
    /// Each row's ticket, if the last ties go by lot.
    pub(crate) tickets: Option<Vec<u32>>,
    pub(crate) algorithm: Algorithm,
    /// Ascending.
    pub(crate) forced: Vec<usize>,
    pub(crate) allowed: Allowed,
    /// A conflict that shows in the statement itself.
    pub(crate) conflict: Option<Conflict>,
    pub(crate) layout: OnceCell<Result<Layout, Crossing>>,
}

/// The model as two matroids, with the request for its first goal.
pub(crate) struct Formulation {
    pub(crate) reduction: Reduction,
    slack: Vec<Slack>,
    pub(crate) request: Request,
    /// The number of goals that the request settles.
    pub(crate) settled: usize,
}

/// Whether no larger set exists.
pub(crate) fn is_proved_largest(solution: &Solution<Decimal>) -> bool {
    let objective = solution.objective();
    objective.needs_max_size()
        && match solution.status() {
            Status::Approximate => objective.is_weighted(),
            status => status == Status::Optimal,
        }
}

fn weighted(sign: i128) -> Objective {
    if sign > 0 { Objective::MaxWeightMaxSize } else { Objective::MinWeightMaxSize }
}

impl<'o> Task<'o> {
    /// Replaces the objective. The answer is then totalled in the last sum among the goals.
    pub(crate) fn set_goals(&mut self, goals: Vec<Goal>) {
        let sum = goals.iter().rev().find_map(|goal| match goal {
            Goal::Sum { values, sign } => Some((values.clone(), *sign)),
            _ => None,
        });
        let is_any_size = !matches!(goals.first(), Some(Goal::Most)) && self.model.demand.is_none();
        self.objective = match sum {
            None => Objective::MaxSize,
            Some((_, 1)) if is_any_size => Objective::MaxWeight,
            Some((_, sign)) => weighted(sign),
        };
        (self.weights, self.goals) = (sum.map(|(values, _)| values), goals);
    }

    pub(crate) fn arrangement(&self) -> &Result<Layout, Crossing> {
        let counted = || self.goals.iter().flat_map(Goal::groups).copied();
        self.layout.get_or_init(|| Layout::new(&self.model, &self.allowed, counted()))
    }

    pub(crate) fn layout(&self) -> Result<&Layout, Error> {
        let reason = || "the limits do not fit two matroids".into();
        self.arrangement()
            .as_ref()
            .map_err(|_| Error::InvalidOption { option: "rules", reason: reason() })
    }

    fn demands(&self) -> (&[usize], &Allowed) {
        (&self.forced, &self.allowed)
    }

    fn ground<'a>(&'a self, reduction: &Reduction, slack: &'a [Slack]) -> Ground<'a> {
        let layout = self.layout.get().and_then(|layout| layout.as_ref().ok());
        Ground { rows: self.model.rows, size: self.model.rows + reduction.slack, slack, layout }
    }

    /// The conflict that shows before any solve.
    pub(crate) fn plain_conflict(&self, options: &mut Options<'_>) -> Option<Conflict> {
        // The time limit begins here.
        let own = || self.statement.plain_conflict(&self.allowed, &mut options.share());
        self.conflict.clone().or_else(own)
    }

    /// `None` if the limits contradict each other at sight. Unless `is_by_row`, a row may be several
    /// elements. Slack is added only where the rules or the goals need it.
    pub(crate) fn formulate(&self, is_by_row: bool) -> Result<Option<Formulation>, Error> {
        let (model, [least, most]) = (&self.model, self.model.size());
        let counts = self.goals.iter().take_while(|goal| matches!(goal, Goal::Most)).count();
        let is_largest = least == most || counts > 0;
        let is_lone_sum =
            self.tickets.is_none() && matches!(self.goals[..], [Goal::Sum { sign: 1, .. }]);
        let is_evened = self.goals.iter().any(|goal| !goal.groups().is_empty());
        let mut request = Request {
            algorithm: self.algorithm,
            forced: self.forced.clone(),
            ..Request::default()
        };
        let (reduction, slack) = if least > most {
            return Ok(None);
        } else if model.has_lower_limits() || is_evened || !(is_largest || is_lone_sum) {
            let layout = self.layout()?;
            let mut evened: Vec<_> =
                self.goals.iter().flat_map(|goal| goal.places(layout)).collect();
            evened.sort_unstable();
            let padded = model
                .padded(layout, &self.allowed, |place| evened.binary_search(&place).is_ok())?;
            let Some(padded) = padded else { return Ok(None) };
            padded
        } else {
            let is_plain =
                !is_by_row && !self.has_rules && self.forced.is_empty() && self.is_objective();
            // With weights, a pebble game on forests is far faster than a path through their copies.
            let is_greedy = self.objective.is_weighted() && self.oracles.is_empty();
            let copies = if is_plain && !is_greedy { self.statement.copies() } else { None };
            (copies.map_or_else(|| model.unpadded(|| self.layout()), Ok)?, Vec::new())
        };

        let is_size_open = slack.first().is_some_and(|total| !total.is_empty());
        let mut settled = if is_size_open { 0 } else { counts };
        let ground = self.ground(&reduction, &slack);
        request.objective = Some(Objective::MaxSize);
        if let Some(first) =
            self.goals.get(settled).and_then(|goal| goal.criterion(model.rows, ground.layout))
        {
            let is_any_size = reduction.demand.is_none() && !is_largest;
            request.objective =
                Some(if is_any_size { Objective::MaxWeight } else { weighted(first.sign) });
            request.prefers_larger = is_any_size;
            request.weights = Some(match first.measure {
                matrisect_solver::Measure::Total(values) => reduction.spread(&values),
                measure => ground.weights(&measure, &Vec::from_iter(0..ground.size))?.0,
            });
            settled += 1;
        }
        (request.at_most, request.forbidden) =
            (reduction.at_most, reduction.copies_of(self.allowed.forbidden()));
        Ok(Some(Formulation { reduction, slack, request, settled }))
    }

    /// Whether the goals are those of one [`Objective`], with no lot.
    pub(crate) fn is_objective(&self) -> bool {
        let is_sum = matches!(self.goals[..], [Goal::Sum { .. }] | [Goal::Most, Goal::Sum { .. }]);
        self.tickets.is_none() && (is_sum || matches!(self.goals[..], [Goal::Most]))
    }

    fn has_bottleneck(&self) -> bool {
        self.goals.iter().any(|goal| matches!(goal, Goal::Bottleneck(_)))
    }

    /// The rows of an earlier answer, if a goal is to keep them.
    pub(crate) fn earlier(&self) -> Option<&[usize]> {
        self.goals.iter().find_map(|goal| match goal {
            Goal::Keep(kept) => Some(&kept[..]),
            _ => None,
        })
    }

    /// As much of an earlier answer as is independent, to start from.
    fn kept(&self, matroids: [&dyn Matroid; 2], room: Option<usize>) -> Option<Vec<usize>> {
        let mut kept = self.earlier()?.to_vec();
        kept.retain(|&row| self.allowed.has(row));
        for mut held in matroids.map(hold) {
            kept.retain(|&row| held.try_insert(row));
        }
        kept.truncate(room.unwrap_or(usize::MAX));
        Some(kept)
    }

    pub(crate) fn solve(&self, options: &mut Options<'_>) -> Result<Found, Error> {
        if let conflict @ Some(_) = self.plain_conflict(options) {
            return Ok(Found::nothing(self.objective, conflict));
        }
        let Some(formulation) = self.formulate(false)? else { return self.refuse(None, options) };
        let Formulation { reduction, request, settled, slack } = &formulation;
        // Among equally good answers of any size, a largest.
        let is_size_open = slack.first().is_some_and(|total| !total.is_empty());
        let last = (is_size_open && !matches!(self.goals.first(), Some(Goal::Most)))
            .then_some(&Goal::Most);
        let later: Vec<_> = self.goals[*settled..].iter().chain(last).collect();
        let is_staged = !later.is_empty() || self.tickets.is_some();

        let [first, second] = reduction.build(&self.oracles)?;
        let ((start, split), kept) =
            (options.warm(), self.kept([&first, &second], reduction.at_most));
        let is_proved = is_staged || options.wants_certificate();
        let warm =
            options.share().certificate(is_proved).warm_start(kept.as_deref().unwrap_or(start));
        let mut solved =
            request.solve(&first, &second, warm.warm_split(split)).map(|own| own.solution);
        if let Ok(optimum) = &solved
            && is_staged
            && optimum.status() == Status::Optimal
            && !reduction.is_missed_by(optimum)
        {
            let mut reached = optimum.elements().to_vec();
            let settled = options.share().unless_stopped(|options| {
                self.settle_later(
                    &formulation,
                    [first, second],
                    (optimum, &mut reached),
                    &later,
                    options,
                )
            });
            let status = match settled {
                Some(Ok(())) => Status::Optimal,
                Some(Err(Some(error))) => return Err(error),
                _ => Status::Interrupted,
            };
            solved = solved.map(|optimum| optimum.with_elements(reached).with_status(status));
        }
        self.found(&formulation, solved, options)
    }

    /// Moves from the `optimum` of the first goal to a set that is best in the `later` goals too, and
    /// keeps what it has `reached`.
    fn settle_later(
        &self,
        Formulation { reduction, slack, request, .. }: &Formulation,
        [first, second]: [Built<'o>; 2],
        (optimum, reached): (&Solution<Decimal>, &mut Vec<usize>),
        later: &[&Goal],
        mut options: Options<'_>,
    ) -> Stoppable {
        let summands = |side: usize, whole: Built<'o>, limit| match (&reduction.sides[side], limit)
        {
            (Side::Summed(parts), _) => Side::build_all(parts),
            (_, Some(limit)) => Ok(vec![Box::new(Truncation::new(whole, limit)) as Built<'o>]),
            _ => Ok(vec![whole]),
        };
        let summands = [summands(0, first, None)?, summands(1, second, reduction.at_most)?];
        let [first, second] =
            summands.each_ref().map(|all| Vec::from_iter(all.iter().map(|own| &**own)));
        let ground = self.ground(reduction, slack);
        let mut face = match &request.weights {
            Some(weights) => Face::of_optimum([&first, &second], weights, optimum)?,
            None => Face::new([&first, &second], optimum)?,
        };
        for goal in later {
            let settled = ground.settle(&mut face, goal, &mut options);
            *reached = face.set();
            settled?;
        }
        if let Some(tickets) = &self.tickets {
            ground.draw_lots(&mut face, tickets, &mut options)?;
            *reached = face.set();
        }
        Ok(())
    }

    /// The answer in what was `solved` for the formulation, or why there is none.
    pub(crate) fn found(
        &self,
        Formulation { reduction, settled, .. }: &Formulation,
        solved: Result<Solution<Decimal>, Error>,
        options: &mut Options<'_>,
    ) -> Result<Found, Error> {
        let solution = match solved {
            Err(Error::Infeasible(collision)) => {
                return self.refuse(Some(collision.elements()), options);
            }
            solved => solved?,
        };
        let (mut parts, mut status) = (reduction.parts(solution.elements()), solution.status());
        let is_missed = reduction.is_missed_by(&solution);
        if is_missed && is_proved_largest(&solution) {
            return self.refuse(None, options);
        } else if is_missed && reduction.slack > 0 {
            // Until the slack is placed, nothing holds the rows within their limits.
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
        let weight = self.weights.as_ref().map(|weights| weights.total(&chosen));
        let is_first_goal = *settled == self.goals.len() && self.is_objective();
        let bound = match status {
            Status::Optimal if self.objective.is_weighted() => weight.clone(),
            Status::Optimal => matches!(self.goals[0], Goal::Most).then(|| chosen.len().into()),
            _ if is_first_goal && (reduction.slack == 0 || solution.objective().is_weighted()) => {
                solution.bound()
            }
            _ => None,
        };
        let (nothing, is_feasible) = (Found::nothing(self.objective, None), !is_missed);
        Ok(Found { chosen, parts, status, weight, bound, solution, is_feasible, ..nothing })
    }
}
