//! What is certain in an answer, what a row costs, and which limits matter.

use matrisect_solver::{Analysis, Change, Criterion, Explanation, LimitGain, Loosening, Questions};

use super::Task;
use crate::answer::Found;
use crate::model::{Goal, Group, Stage};
use crate::reduction::Shared;
use crate::{Decimal, Error, Options, Status, Weights};

/// A group or the total, and whether it is its most.
type Bound = (Option<Group>, bool);

/// A stop came before the explanation was complete.
struct Stopped;

type Told<T> = Result<Result<T, Stopped>, Error>;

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
            let [first, second] = own.reduction.build()?;
            Criterion::guide(&mut criteria, [&first, &second], solution)?;
        }
        let graph = self.model.exchange_graph(layout, chosen, self.demands())?;
        Ok((Analysis::new(graph, &criteria)?, goals))
    }

    /// The best answer of this task that is nearest to `chosen`, if it has one. It starts from there.
    fn nearest(mut self, chosen: &[usize], options: &mut Options<'_>) -> Told<Option<Found>> {
        let mut changes = vec![-1; self.model.rows];
        chosen.iter().for_each(|&row| changes[row] = 1);
        let fewest = Goal::Sum { values: Weights::from(changes).into(), sign: 1 };
        self.goals.extend([fewest, Goal::Keep(chosen.to_vec())]);
        (self.tickets, self.layout) = Default::default();
        let found = self.solve(options, &mut |_| {})?;
        Ok(match found.status {
            Status::Optimal => Ok(Some(found)),
            Status::Infeasible => Ok(None),
            _ => Err(Stopped),
        })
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
    ) -> Told<Change> {
        let (mut task, mut change) =
            (self.clone(), Change { asked: asked.to_vec(), ..Change::default() });
        match is_wanted {
            true => task.forced.extend(asked),
            false => task.allowed.forbid(self.model.rows, asked.iter().copied()),
        }
        task.forced.sort_unstable();
        task.forced.dedup();
        if task.forced.iter().any(|&row| !task.allowed.has(row)) {
            return Ok(Ok(change));
        }
        Ok(task.nearest(chosen, options)?.map(|found| {
            if let Some(Found { chosen: other, .. }) = found {
                let (goal, loss) = self.difference(chosen, &other).unzip();
                (change.goal, change.loss) = (goal.map(name), Some(loss.unwrap_or_default()));
                for (from, into, is_added) in [(&other[..], chosen, true), (chosen, &other, false)]
                {
                    let rows = from.iter().filter(|row| into.binary_search(row).is_err());
                    change.chain.extend(rows.map(|&row| (row, is_added)));
                }
                change.chain.sort_by_key(|&(row, _)| (!asked.contains(&row), row));
            }
            change
        }))
    }

    /// The gains of the user's own limits, by the number of the goal.
    fn gains(
        &self,
        (analysis, goals): &(Analysis, Vec<usize>),
    ) -> Result<Vec<(Bound, usize, Decimal)>, Error> {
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
    ) -> Told<Vec<(Bound, usize, Decimal)>> {
        let Goal::Bottleneck(levels) = &self.goals[index] else { return Ok(Ok(Vec::new())) };
        let worst = levels.first_of(chosen.iter().copied());
        let are_worst = levels.of_row.iter().map(|&level| i64::from(level as usize <= worst));
        let values = Weights::from_iter(are_worst).to_decimal();
        let mut fewest = Self { tickets: None, ..self.clone() };
        fewest.goals.splice(index.., [Goal::Sum { values: values.clone(), sign: -1 }]);
        let found = fewest.solve(options, &mut |_| {})?;
        if found.status != Status::Optimal {
            return Ok(Err(Stopped));
        }
        let (count, mut gains) = (values.total(&found.chosen), Vec::new());
        for (bound @ (group, is_most), goal, gain) in fewest.gains(&fewest.analysis(&found)?)? {
            if goal != index || gain != count {
                continue;
            }
            let mut looser = self.clone();
            let limit = match group
                .map(|group| (&mut looser.model.groupings[group.grouping], group.number))
            {
                Some((all, at)) => {
                    &mut Shared::make_mut(if is_most { &mut all.most } else { &mut all.least })[at]
                }
                None => &mut looser.model.total[usize::from(is_most)],
            };
            *limit = if is_most { *limit + 1 } else { *limit - 1 };
            let Ok(better) = looser.nearest(chosen, options)? else { return Ok(Err(Stopped)) };
            let difference = better.and_then(|better| self.difference(chosen, &better.chosen));
            gains.extend(difference.map(|(goal, gain)| (bound, goal, gain)));
        }
        Ok(Ok(gains))
    }

    fn tell(
        &self,
        found: &Found,
        questions: &Questions,
        names: Namer<'_>,
        options: &mut Options<'_>,
    ) -> Told<Explanation> {
        let loosening = |(group, is_most): Bound, by| Loosening {
            group: group.map_or("total".into(), names.1),
            is_most,
            by,
        };
        let mut told = Explanation::default();
        if found.status == Status::Infeasible {
            if questions.overview {
                let repair = self
                    .conflict
                    .is_none()
                    .then(|| self.model.repair(self.layout()?, self.demands(), options));
                let changes = repair.transpose()?.flatten().unwrap_or_default().changes;
                told.repair = Some(
                    changes
                        .into_iter()
                        .map(|(group, side, by)| loosening((group, side), by))
                        .collect(),
                );
            }
            return Ok(if options.should_stop() { Err(Stopped) } else { Ok(told) });
        }
        let analysed @ (analysis, goals) = &self.analysis(found)?;
        let has_bottleneck = self.goals.iter().any(|goal| matches!(goal, Goal::Bottleneck(_)));
        for (change, asked, is_wanted) in [
            (&mut told.with, &questions.with, true),
            (&mut told.without, &questions.without, false),
        ] {
            *change = match asked[..] {
                [] => None,
                [row] if !has_bottleneck => {
                    Some(analysis.change(row, is_wanted, |at| names.0(goals[at])))
                }
                _ => match self.change_by_solving(
                    &found.chosen,
                    (asked, is_wanted),
                    (names.0, options),
                )? {
                    Ok(change) => Some(change),
                    Err(Stopped) => return Ok(Err(Stopped)),
                },
            };
        }
        if questions.overview {
            let mut gains = self.gains(analysed)?;
            for index in 0..self.goals.len() {
                let Ok(more) = self.bottleneck_gains(index, &found.chosen, options)? else {
                    return Ok(Err(Stopped));
                };
                gains.extend(more);
            }
            gains.sort_by(|one, other| (one.1, &other.2).cmp(&(other.1, &one.2)));
            let mut seen = std::collections::HashSet::new();
            let firsts = gains.into_iter().filter(|&(bound, ..)| seen.insert(bound));
            let named = |(bound, goal, gain)| LimitGain {
                limit: loosening(bound, 1),
                goal: names.0(goal),
                gain,
            };
            told.limits = Some(firsts.map(named).collect());
            [told.always, told.sometimes] = analysis.certainty().map(Some);
        }
        Ok(Ok(told))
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
        Ok(told.transpose()?.and_then(Result::ok))
    }
}
