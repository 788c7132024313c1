//! Solving a problem over names, and putting the answer into words.

use std::io::Write;
use std::sync::Arc;

use matrisect_solver::Questions;

use super::explanation::Explanation;
use super::naming::Naming;
use super::outcome::Outcome;
use super::phrases::{self, count, printable};
use super::problem::{Choices, Named};
use super::rules::{Groups, Rules};
use super::shape::{Facts, Obstacle};
use super::telling::Told;
use crate::answer::Found;
use crate::problem::Explain;
use crate::ranking::Ranking;
use crate::task::Task;
use crate::{Error, Options};

/// A problem in numbers, with its rules applied.
struct Stated {
    task: Task<'static>,
    keys: Vec<Groups>,
    explain: Explain<Obstacle>,
}

/// What is known of the largest answers.
#[derive(Clone, Default)]
struct Largest {
    size: Option<usize>,
    obstacle: Option<Obstacle>,
}

impl Largest {
    /// Settles it for a complete answer that does not show it, such as a heaviest of any size.
    fn survey(
        &mut self,
        stated: &Stated,
        found: &Found,
        options: &mut Options<'_>,
    ) -> Result<(), Error> {
        if self.size.is_none() && found.is_complete() {
            let mut explain = |evidence: crate::statement::Evidence<'_>| {
                self.obstacle = (stated.explain)(evidence)
            };
            self.size = stated.task.survey(&found.chosen, options, &mut explain)?;
        }
        Ok(())
    }
}

impl<S, A, B> Named<S, A, B> {
    /// The problem with its rules, whether or not they fit two matroids.
    fn modelled(&self) -> Result<Stated, Error> {
        let Choices { weights, objective, algorithm, forced, forbidden, rules } = &self.choices;
        let has_goals = rules.as_ref().is_some_and(|rules| rules.has_goals());
        if has_goals && objective.is_some() {
            let reason = "give goals or an objective, but not both".into();
            return Err(Error::InvalidOption { option: Rules::OPTION, reason });
        }
        let ends = self.pairs.columns();
        let problem = (self.shape().state(ends).objective(*objective).algorithm(*algorithm))
            .weights(weights.as_ref().filter(|_| !has_goals))
            .forced(forced.iter().copied())
            .forbidden(
                forbidden.iter().copied().chain(rules.iter().flat_map(|rules| rules.forbidden())),
            );
        let (mut task, mut explain) = (problem.task()?, problem.explain);
        let is_given = task.model.demand.is_some();
        let nouns =
            Vec::from_iter(ends.into_iter().chain(self.shape().colours()).map(|own| own.noun()));
        let keys = rules.as_ref().map(|rules| rules.apply(&mut task, &nouns)).transpose()?;
        if task.has_rules && !is_given {
            // The problem's own reasons know nothing of further rules.
            explain = Arc::new(|evidence| (evidence.full_groups)().map(Obstacle::FullGroups));
        }
        Ok(Stated { task, keys: keys.unwrap_or_default(), explain })
    }

    fn stated(&self) -> Result<Stated, Error> {
        let stated = self.modelled()?;
        match stated.task.has_rules.then(|| stated.task.arrangement()) {
            Some(Err(crossing)) => Err(self.name(&stated, |naming| naming.crossing(crossing))),
            _ => Ok(stated),
        }
    }

    fn name<T>(
        &self,
        Stated { task, keys, .. }: &Stated,
        work: impl FnOnce(&Naming<'_>) -> T,
    ) -> T {
        let none = Rules::default();
        let (shape, ends, rules) =
            (self.shape(), self.pairs.columns(), self.choices.rules.as_deref().unwrap_or(&none));
        work(&Naming { shape, ends, task, rules, keys, samples: Default::default() })
    }

    /// Solves the problem, and explains the answer. If that is not known to be a largest one, the
    /// explanation may take a second solve, without weights.
    ///
    /// # Errors
    /// If the problem's parts, its weights and its objective do not fit together, or its rules do not
    /// fit two matroids.
    pub fn solve(&self) -> Result<Outcome<A, B>, Error> {
        self.solve_with(Options::new())
    }

    /// Like [`solve`](Self::solve), with a time limit, a stop signal or other options.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), or if an option is invalid.
    pub fn solve_with(&self, mut options: Options<'_>) -> Result<Outcome<A, B>, Error> {
        let (stated, mut largest) = (self.stated()?, Largest::default());
        let found = stated.task.solve(&mut options, &mut |evidence| {
            largest.size = evidence.is_largest.then_some(evidence.chosen.len());
            largest.obstacle = (stated.explain)(evidence);
        })?;
        largest.survey(&stated, &found, &mut options)?;
        Ok(self.outcome(&stated, found, &largest))
    }

    /// The different answers, best first, as [`Problem::best`](crate::Problem::best) gives them.
    ///
    /// # Errors
    /// As for [`solve_with`](Self::solve_with), and for a range of loads or goals beyond one
    /// objective, which cannot be ranked.
    pub fn best(
        &self,
        options: Options<'_>,
    ) -> Result<impl Iterator<Item = Result<Outcome<A, B>, Error>> + use<S, A, B>, Error>
    where
        S: Clone,
    {
        let (stated, named, mut largest) = (self.stated()?, self.clone(), Largest::default());
        let mut ranking = Ranking::new(&stated.task, options)?;
        Ok(std::iter::from_fn(move || {
            let found = ranking.next(&stated.task, &mut |_| {})?;
            Some(found.and_then(|found| {
                largest.survey(&stated, &found, &mut ranking.options())?;
                Ok(named.outcome(&stated, found, &largest))
            }))
        }))
    }

    /// Answers `questions` about this problem's best `outcome`, from its exchange graph. `None` if the
    /// outcome is neither optimal nor infeasible, or after a stop.
    ///
    /// ```
    /// use matrisect::problems::named;
    /// use matrisect::{Options, Questions};
    ///
    /// let wishes = [("Ana", "Robots"), ("Ana", "Art"), ("Bo", "Robots")];
    /// let problem = named::matching(wishes).weights([5, 4, 3])?;
    /// let questions = Questions { with: vec![0], ..Questions::default() };
    /// let told = problem.explain(&problem.solve()?, &questions, Options::new())?.expect("it is optimal");
    /// assert_eq!(told.facts.with.and_then(|change| change.loss), Some(2.into()));
    /// # Ok::<(), matrisect::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a question names no item, or the outcome is not a best one of this problem.
    pub fn explain(
        &self,
        outcome: &Outcome<A, B>,
        questions: &Questions,
        options: Options<'_>,
    ) -> Result<Option<Told>, Error> {
        let stated = self.stated()?;
        self.name(&stated, |naming| {
            let names = (&|goal| naming.goal(goal), &|group| naming.group(group));
            let facts =
                stated.task.explain(&outcome.found, questions, (names.0, names.1), options)?;
            let (size, noun) = (outcome.chosen().len(), naming.shape.item().noun());
            Ok(facts.map(|facts| Told::new(facts, size, noun, &|row| naming.item(row))))
        })
    }

    /// Writes the problem with its first goal as an integer program in CPLEX LP format, whether or
    /// not its rules fit two matroids. The variable `x1` is the first item. The inner result is that
    /// of writing.
    ///
    /// # Errors
    /// If the problem's parts do not fit together, or it has a forest or a tree.
    pub fn write_lp(&self, out: &mut dyn Write) -> Result<std::io::Result<()>, Error> {
        let stated = self.modelled()?;
        let Task { model, goals, forced, allowed, .. } = &stated.task;
        if !model.matroids.is_empty() {
            let reason = "a model with a forest or a tree has no short integer program".into();
            return Err(Error::InvalidOption { option: Rules::OPTION, reason });
        }
        Ok(self.name(&stated, |naming| {
            model.write_lp(out, &goals[0], (forced, allowed), |group| {
                phrases::quoted(&naming.group(group))
            })
        }))
    }

    fn outcome(&self, stated: &Stated, found: Found, largest: &Largest) -> Outcome<A, B> {
        let explanation = self.name(stated, |naming| explain(naming, &found, largest));
        let (pairs, has_solution) = (self.pairs.clone(), found.conflict.is_none());
        Outcome { pairs, found, has_solution, largest: largest.size, explanation }
    }

    /// The problem as an instance file would hold it, with the names as its labels. Needs the
    /// `format` feature.
    ///
    /// # Errors
    /// As for [`Problem::instance`](crate::Problem::instance).
    #[cfg(feature = "format")]
    pub fn instance(&self) -> Result<matrisect_format::Instance, Error> {
        let stated = self.stated()?;
        self.name(&stated, |naming| {
            let (instance, reduction) = stated.task.instance(&|goal| naming.goal(goal))?;
            let label = |(element, item): (usize, Option<usize>)| {
                let Some(item) = item else { return "slack".into() };
                let colour = naming
                    .shape
                    .colours()
                    .map(|all| format!(" - {}", all.name(all.numbers()[item])));
                let name = naming.item(item) + &colour.unwrap_or_default();
                if reduction.copies == 1 {
                    name
                } else {
                    format!("{name} in {}", element / reduction.items + 1)
                }
            };
            Ok(instance.with_labels(reduction.elements().enumerate().map(label)))
        })
    }
}

fn explain(naming: &Naming<'_>, found: &Found, largest: &Largest) -> Explanation {
    let (&Naming { shape, ends, task, rules, .. }, Found { chosen, objective, status, .. }) =
        (naming, found);
    let (mut thing, noun) = (shape.thing(ends), shape.item().noun());
    thing += if task.has_rules && noun != "row" { " under the rules" } else { "" };
    let goal = match Vec::from_iter(rules.goal_names().map(printable)).join(", then ") {
        goals if goals.is_empty() => phrases::goal(*objective, &thing),
        goals => format!("the {thing} that is best in {goals}"),
    };
    let mut out = Explanation { goal, extent: "no answer".into(), ..Explanation::default() };
    if let Some(conflict) = &found.conflict {
        naming.explain_conflict(conflict, found.cause.as_ref(), &mut out);
    } else {
        let (obstacle, is_explained) =
            (largest.obstacle.as_ref(), largest.size.is_some() && !task.has_rules);
        shape.explain(
            &Facts { ends, chosen, status: *status, task, is_explained, obstacle },
            &mut out,
        );
        if let Some(Obstacle::FullGroups(groups)) = obstacle {
            naming.explain_full(groups, &mut out);
        }
        let is_cut_short = matches!(task.goals[0], crate::model::Goal::Most)
            && found.is_complete()
            && !task.forced.is_empty();
        if let Some(size) = largest.size.filter(|&size| is_cut_short && size > chosen.len()) {
            out.why
                .push(format!("with nothing forced there is an answer with {}", count(size, noun)));
        }
        match found.is_feasible {
            true => naming.summarise(chosen, &mut out),
            false if task.model.has_lower_limits() => {
                out.extent += ", which do not yet meet the lower quotas"
            }
            false => {}
        }
    }
    let forbidden = task.allowed.forbidden().count();
    if forbidden > 0 && !out.why.is_empty() {
        out.notes.push(format!(
            "the reasons leave out {}",
            count(forbidden, &format!("forbidden {noun}"))
        ));
    }
    out.notes.extend(
        rules
            .absent
            .iter()
            .map(|value| format!("no row has {}, so its groups are empty", printable(value))),
    );
    out
}
