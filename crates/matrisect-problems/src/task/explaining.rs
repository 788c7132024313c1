//! What is certain in an answer, what a row costs, and which limits matter.

use matrisect_solver::{Analysis, Change, Criterion, Explanation, LimitGain, Loosening, Questions};

use super::Task;
use crate::answer::Found;
use crate::graph::{ascending, difference};
use crate::model::{Goal, Group, Stage, Stoppable};
use crate::reduction::Shared;
use crate::{Decimal, Error, Options, Status, Weights};

/// A group or the total, and whether it is its most.
type Bound = (Option<Group>, bool);

/// A limit, with the number of a goal and what loosening it gains there.
type Gain = (Bound, usize, Decimal);

/// What the explanation calls a goal, by its number, and a group.
pub(crate) type Namer<'n> = (&'n dyn Fn(usize) -> String, &'n dyn Fn(Group) -> String);

impl Task<'_> {
    /// The priced exchange graph of a best answer, and the goal of each criterion.
    fn analysis(
        &self,
        Found { chosen, solution, .. }: &Found,
    ) -> Result<(Analysis, Vec<usize>), Error> {
        let (layout, rows) = (self.layout()?, self.model.rows);
        let of_goal = |(index, goal): (usize, &Goal)| {
            let binding =
                goal.stages(rows, layout, chosen).into_iter().filter(|stage| stage.is_binding);
            binding.map(move |Stage { criterion, .. }| (index, criterion))
        };
        let (goals, mut criteria): (Vec<_>, Vec<_>) =
            self.goals.iter().enumerate().flat_map(of_goal).unzip();
        if self.is_objective()
            && !self.model.has_lower_limits()
            && let Some(own) = self.formulate(false)?.filter(|own| own.reduction.is_plain())
        {
            let [first, second] = own.reduction.build(&[])?;
            Criterion::guide(&mut criteria, [&first, &second], solution)?;
        }
        let graph = self.model.exchange_graph(layout, chosen, self.demands())?;
        Ok((Analysis::new(graph, &criteria)?, goals))
    }

    /// The best answer of this task that is nearest to `chosen`, if it has one. It starts from there.
    fn nearest(
        mut self,
        chosen: &[usize],
        options: &mut Options<'_>,
    ) -> Stoppable<Option<Vec<usize>>> {
        let mut changes = vec![-1; self.model.rows];
        chosen.iter().for_each(|&row| changes[row] = 1);
        let fewest = Goal::Sum { values: Weights::from(changes).into(), sign: 1 };
        self.goals.extend([fewest, Goal::Keep(chosen.to_vec())]);
        (self.tickets, self.layout) = Default::default();
        let found = self.solve(options)?;
        match found.status {
            Status::Optimal => Ok(Some(found.chosen)),
            Status::Infeasible => Ok(None),
            _ => Err(None),
        }
    }

    /// The first goal in which two answers differ, and by how much.
    fn difference(&self, one: &[usize], other: &[usize]) -> Option<(usize, Decimal)> {
        let distance =
            |goal: &Goal| goal.value(&self.model, one).distance(&goal.value(&self.model, other));
        self.goals.iter().enumerate().find_map(|(index, goal)| Some((index, distance(goal)?)))
    }

    /// A change that one cycle may not reach: of several rows, or past a bottleneck.
    fn change_by_solving(
        &self,
        chosen: &[usize],
        (asked, is_wanted): (&[usize], bool),
        (name, options): (&dyn Fn(usize) -> String, &mut Options<'_>),
    ) -> Stoppable<Change> {
        let mut change = Change { asked: asked.to_vec(), ..Change::default() };
        let mut task = self.clone();
        match is_wanted {
            true => task.forced = ascending([&self.forced, asked].concat()),
            false => task.allowed.forbid(self.model.rows, asked.iter().copied()),
        }
        if task.forced.iter().all(|&row| task.allowed.has(row))
            && let Some(other) = task.nearest(chosen, options)?
        {
            let (goal, loss) = self.difference(chosen, &other).unzip();
            (change.goal, change.loss) = (goal.map(name), Some(loss.unwrap_or_default()));
            change.chain.extend(difference(&other, chosen).map(|row| (row, true)));
            change.chain.extend(difference(chosen, &other).map(|row| (row, false)));
            change.chain.sort_by_key(|&(row, _)| (!asked.contains(&row), row));
        }
        Ok(change)
    }

    /// The gains of the user's own limits, by the number of the goal.
    fn gains(&self, (analysis, goals): &(Analysis, Vec<usize>)) -> Result<Vec<Gain>, Error> {
        let layout = self.layout()?;
        let own = |(limit, criterion, gain): (matrisect_solver::Limit, usize, _)| {
            let group = layout.group(limit);
            let is_adjustable = group.map_or(self.model.demand.is_none(), |group| {
                self.model.groupings[group.grouping].origin.is_adjustable()
            });
            is_adjustable.then(|| ((group, limit.is_most), goals[criterion], gain))
        };
        Ok(analysis.gains().into_iter().filter_map(own).collect())
    }

    /// The limits that improve the bottleneck with this `index`. Each must rid the answer of all its
    /// worst rows at once, so the fewest of those are found first.
    fn bottleneck_gains(
        &self,
        index: usize,
        chosen: &[usize],
        options: &mut Options<'_>,
    ) -> Stoppable<Vec<Gain>> {
        let Goal::Bottleneck(levels) = &self.goals[index] else { return Ok(Vec::new()) };
        let worst = levels.first_of(chosen.iter().copied());
        let are_worst = levels.of_row.iter().map(|&level| i64::from(level as usize <= worst));
        let values = Weights::from_iter(are_worst).to_decimal();
        let mut fewest = Self { tickets: None, ..self.clone() };
        fewest.goals.splice(index.., [Goal::Sum { values: values.clone(), sign: -1 }]);
        let found = fewest.solve(options)?;
        if found.status != Status::Optimal {
            return Err(None);
        }
        let (count, mut gains) = (values.total(&found.chosen), Vec::new());
        for (bound @ (group, is_most), goal, gain) in fewest.gains(&fewest.analysis(&found)?)? {
            if goal != index || gain != count {
                continue;
            }
            let mut looser = self.clone();
            let limit = match group {
                Some(Group { grouping, number }) => {
                    let all = &mut looser.model.groupings[grouping];
                    &mut Shared::make_mut(if is_most { &mut all.most } else { &mut all.least })
                        [number]
                }
                None => &mut looser.model.total[usize::from(is_most)],
            };
            *limit = if is_most { *limit + 1 } else { *limit - 1 };
            let better = looser.nearest(chosen, options)?;
            let difference = better.and_then(|better| self.difference(chosen, &better));
            gains.extend(difference.map(|(goal, gain)| (bound, goal, gain)));
        }
        Ok(gains)
    }

    fn tell(
        &self,
        found: &Found,
        questions: &Questions,
        names: Namer<'_>,
        options: &mut Options<'_>,
    ) -> Stoppable<Explanation> {
        let group = |group: Option<Group>| group.map_or("total".into(), names.1);
        let loosening = |(own, is_most, by)| Loosening { group: group(own), is_most, by };
        let mut told = Explanation::default();
        if found.status == Status::Infeasible {
            if questions.overview {
                let repair = || self.model.repair(self.layout()?, self.demands(), options);
                let repair = self.conflict.is_none().then(repair).transpose()?.flatten();
                told.repair =
                    Some(repair.unwrap_or_default().changes.into_iter().map(loosening).collect());
            }
            return if options.should_stop() { Err(None) } else { Ok(told) };
        }
        let (analysed @ (analysis, goals), chosen) = (&self.analysis(found)?, &found.chosen);
        let mut change = |asked: &[usize], is_wanted| match *asked {
            [] => Ok(None),
            [row] if !self.has_bottleneck() => {
                Ok(Some(analysis.change(row, is_wanted, |at| names.0(goals[at]))))
            }
            _ => self.change_by_solving(chosen, (asked, is_wanted), (names.0, options)).map(Some),
        };
        told.with = change(&questions.with, true)?;
        told.without = change(&questions.without, false)?;
        if questions.overview {
            let mut gains = self.gains(analysed)?;
            for index in 0..self.goals.len() {
                gains.extend(self.bottleneck_gains(index, chosen, options)?);
            }
            gains.sort_by(|one, other| (one.1, &other.2).cmp(&(other.1, &one.2)));
            let mut seen = std::collections::HashSet::new();
            let firsts = gains.into_iter().filter(|&(bound, ..)| seen.insert(bound));
            let named = |((group, is_most), goal, gain)| LimitGain {
                limit: loosening((group, is_most, 1)),
                goal: names.0(goal),
                gain,
            };
            told.limits = Some(firsts.map(named).collect());
            [told.always, told.sometimes] = analysis.certainty().map(Some);
        }
        Ok(told)
    }

    /// `None` if the answer is neither optimal nor infeasible, or after a stop.
    pub(crate) fn explain(
        &self,
        found: &Found,
        questions: &Questions,
        names: Namer<'_>,
        options: Options<'_>,
    ) -> Result<Option<Explanation>, Error> {
        let (size, mut asked) = (self.model.rows, questions.with.iter().chain(&questions.without));
        if let Some(&element) = asked.find(|&&row| row >= size) {
            return Err(Error::OutOfRange { list: "the question", element, size });
        } else if !matches!(found.status, Status::Optimal | Status::Infeasible) {
            return Ok(None);
        }
        let told =
            options.unless_stopped(|mut options| self.tell(found, questions, names, &mut options));
        told.transpose().or_else(|error| error.map_or(Ok(None), Err))
    }
}
