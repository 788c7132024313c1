//! Solving a problem over names, and putting the answer into words.

use super::explanation::{Detail, Explanation};
use super::outcome::Outcome;
use super::phrases::{self, count, plural};
use super::problem::{Choices, Named};
use super::shape::{Ends, Facts, Obstacle, Shape};
use super::table;
use crate::answer::Found;
use crate::problem::Explain;
use crate::ranking::Ranking;
use crate::task::Task;
use crate::{Conflict, Problem};
use crate::{Error, Options};

/// What is known of the largest answers.
#[derive(Clone, Default)]
struct Limit {
    size: Option<usize>,
    obstacle: Option<Obstacle>,
}

impl Limit {
    /// Settles it for a complete answer that does not show it, such as a heaviest of any size.
    fn survey(
        &mut self,
        task: &Task<'_, '_>,
        explain: &Explain<Obstacle>,
        found: &Found,
        options: &mut Options<'_>,
    ) -> Result<(), Error> {
        if self.size.is_none() && found.is_complete() {
            self.size =
                task.survey(&found.chosen, options, &mut |it| self.obstacle = explain(it))?;
        }
        Ok(())
    }
}

impl<S, A, B> Named<S, A, B> {
    fn numbered(&self) -> Problem<'_, Obstacle> {
        let Choices { weights, objective, algorithm, forced, forbidden } = &self.choices;
        let problem = self.shape().state(self.pairs.columns()).real_weights(weights.as_deref());
        let problem = problem.forced(forced.iter().copied()).forbidden(forbidden.iter().copied());
        problem.objective(*objective).algorithm(*algorithm)
    }

    /// Solves the problem, and explains the answer. If that is not known to be a largest one, the
    /// explanation may take a second solve, without weights.
    ///
    /// # Errors
    /// If the problem's parts, its weights and its objective do not fit together.
    pub fn solve(&self) -> Result<Outcome<A, B>, Error> {
        self.solve_with(Options::new())
    }

    /// Like [`solve`](Self::solve), with a time limit, a stop signal or other options.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), or if an option is invalid.
    pub fn solve_with(&self, mut options: Options<'_>) -> Result<Outcome<A, B>, Error> {
        let problem = self.numbered();
        let (task, mut limit) = (problem.plan.task(&[])?, Limit::default());
        let assigned = match self.shape().is_table() {
            true => table::solve(&task, self.pairs.columns(), &mut options)?,
            false => None,
        };
        let is_assigned = assigned.is_some();
        let found = assigned.map(Ok).unwrap_or_else(|| {
            task.solve(&mut options, &mut |evidence| {
                limit.size = evidence.is_largest.then_some(evidence.chosen.len());
                limit.obstacle = (problem.explain)(evidence);
            })
        })?;
        limit.survey(&task, &problem.explain, &found, &mut options)?;
        let outcome = self.outcome(&task, found, &limit);
        Ok(Outcome { has_solution: outcome.has_solution && !is_assigned, ..outcome })
    }

    /// The different answers, best first, as [`Problem::best`] gives them.
    ///
    /// # Errors
    /// As for [`solve_with`](Self::solve_with), and for lower quotas, which cannot be ranked.
    pub fn best(
        &self,
        options: Options<'_>,
    ) -> Result<impl Iterator<Item = Result<Outcome<A, B>, Error>> + use<S, A, B>, Error>
    where
        S: Clone,
    {
        let problem = self.numbered();
        let mut ranking = Ranking::new(problem.plan.task(&[])?, options)?;
        let (named, explain, mut limit) = (self.clone(), problem.explain, Limit::default());
        Ok(std::iter::from_fn(move || {
            let found = ranking.next(&mut |_| {})?;
            let Ranking { task, options, .. } = &ranking;
            Some(found.and_then(|found| {
                limit.survey(task, &explain, &found, &mut options.clone().into())?;
                Ok(named.outcome(task, found, &limit))
            }))
        }))
    }

    fn outcome(&self, task: &Task<'_, '_>, found: Found, limit: &Limit) -> Outcome<A, B> {
        let explanation = explain(self.shape(), self.pairs.columns(), task, &found, limit);
        let (pairs, has_solution) = (self.pairs.clone(), found.conflict.is_none());
        Outcome { pairs, found, has_solution, largest: limit.size, explanation }
    }

    /// The problem as an instance file would hold it, with the names as its labels. Needs the
    /// `format` feature.
    ///
    /// # Errors
    /// As for [`Problem::instance`].
    #[cfg(feature = "format")]
    pub fn instance(&self) -> Result<crate::format::Instance, Error> {
        let (instance, reduction) = self.numbered().plan.task(&[])?.instance()?;
        let columns =
            Vec::from_iter(self.pairs.columns().into_iter().chain(self.shape().colours()));
        let label = |(element, item): (usize, Option<usize>)| {
            let Some(item) = item else { return "slack".into() };
            let names = Vec::from_iter(columns.iter().map(|it| it.name(it.numbers()[item])));
            match reduction.copies {
                1 => names.join(" - "),
                _ => format!("{} in {}", names.join(" - "), element / reduction.items + 1),
            }
        };
        Ok(instance.with_labels(reduction.elements().enumerate().map(label)))
    }
}

fn explain(
    shape: &dyn Shape,
    ends: Ends<'_>,
    task: &Task<'_, '_>,
    found: &Found,
    limit: &Limit,
) -> Explanation {
    let Found { chosen, objective, status, conflict, .. } = found;
    let (goal, noun) = (phrases::goal(*objective, &shape.thing(ends)), shape.item().noun());
    let mut out = Explanation { goal, extent: "no answer".into(), ..Explanation::default() };
    match conflict {
        Some(Conflict::Forced { items }) => {
            let listed = shape.item().listed(ends, items);
            let sentence = match items[..] {
                [item] if !task.allowed.has(item) => {
                    format!("the {noun} {listed} is both forced and forbidden")
                }
                [_] => format!("no {} has the forced {noun} {listed}", shape.thing(ends)),
                _ => format!(
                    "no {} has the {} forced {} ({listed}) together",
                    shape.thing(ends),
                    items.len(),
                    plural(noun)
                ),
            };
            out.blame(sentence, [("forced", Detail::Items(items.clone()))]);
        }
        Some(conflict) => shape.explain_conflict(conflict, ends, &mut out),
        None => {
            let (allowed, obstacle) = (&task.allowed, limit.obstacle.as_ref());
            let is_explained = limit.size.is_some();
            shape.explain(
                &Facts { ends, chosen, status: *status, allowed, is_explained, obstacle },
                &mut out,
            );
            let is_cut_short =
                objective.needs_max_size() && found.is_complete() && !task.forced.is_empty();
            if let Some(size) = limit.size.filter(|&size| is_cut_short && size > chosen.len()) {
                out.why.push(format!(
                    "with nothing forced there is an answer with {}",
                    count(size, noun)
                ));
            }
        }
    }
    let forbidden = task.allowed.forbidden().count();
    if forbidden > 0 && !out.why.is_empty() {
        out.notes.push(format!(
            "the reasons leave out {}",
            count(forbidden, &format!("forbidden {noun}"))
        ));
    }
    out
}
