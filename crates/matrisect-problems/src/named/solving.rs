//! Solving a problem over names, and putting the answer into words.

use std::io::Write;
use std::sync::Arc;

use matrisect_solver::Questions;

use super::explanation::{Detail, Explanation};
use super::naming::Naming;
use super::outcome::Outcome;
use super::phrases::{self, count, printable};
use super::problem::Named;
use super::rules::{Groups, Rules};
use super::shape::{Facts, Obstacle};
use super::telling::Told;
use crate::answer::Found;
use crate::ranking::Ranking;
use crate::task::{Evidence, Explain, Task};
use crate::{Answer, Error, Objective, Options, Real, Status, Weights};

/// A problem in numbers, with its rules applied.
struct Stated {
    task: Task<'static>,
    rules: Arc<Rules>,
    keys: Vec<Groups>,
    explain: Explain<Obstacle>,
}

/// What is known of the largest answers.
#[derive(Clone, Default)]
struct Largest {
    size: Option<usize>,
    obstacle: Option<Obstacle>,
}

impl Stated {
    /// What `evidence` shows of the largest answers.
    fn shown(&self, evidence: Evidence<'_>) -> Largest {
        let size = evidence.is_largest.then_some(evidence.found.chosen.len());
        Largest { size, obstacle: evidence.obstacle(&self.explain) }
    }

    /// The same for a complete answer that does not show it, such as a heaviest of any size.
    fn survey(&self, found: &Found, options: &mut Options<'_>) -> Result<Largest, Error> {
        let (task, size) = (&self.task, Some(found.chosen.len()));
        if task.is_plainly_largest(&found.chosen) {
            return Ok(self.shown(Evidence { task, found, is_largest: true }));
        } else if task.has_rules
            && task.model.matroids.is_empty()
            && let Some(groups) = task.full_groups(&found.chosen)
        {
            return Ok(Largest { size, obstacle: Some(Obstacle::FullGroups(groups)) });
        }
        let task = task.for_size()?;
        let found = task.solve(&mut options.share().certificate(true))?;
        let size = (found.status == Status::Optimal).then_some(found.chosen.len());
        Ok(Largest { size, ..self.shown(task.evidence(&found)) })
    }
}

impl<S, A, B> Named<S, A, B> {
    /// The problem with its rules, whether or not they fit two matroids.
    fn modelled(&self) -> Result<Stated, Error> {
        let (ends, rules) = (self.pairs.columns(), self.rules.clone().unwrap_or_default());
        let mut request = self.request.clone();
        if let Some(limit) = &self.cost_limit {
            let worth = |cost| match cost {
                Real::Finite(cost) => Real::Finite(limit - &cost),
                Real::Infinity => Real::NegativeInfinity,
                Real::NegativeInfinity => Real::Infinity,
            };
            let worths = request.weights.map(|costs| Weights::new(costs.iter().map(worth)));
            (request.weights, request.objective) =
                (worths.transpose()?, Some(Objective::MaxWeight));
        }
        if rules.has_goals() && request.objective.is_some() {
            let reason = "give goals or an objective, but not both".into();
            return Err(Error::InvalidOption { option: Rules::OPTION, reason });
        }
        request.weights.take_if(|_| rules.has_goals());
        request.forbidden.extend(&rules.forbidden);
        let mut problem = self.shape().state(ends);
        problem.request = request;
        let (mut task, mut explain) = (problem.task()?, problem.explain);
        let is_given = task.model.demand.is_some();
        let nouns = ends.into_iter().chain(self.shape().colours()).map(|own| own.noun().into());
        let roles = self.roles.clone().unwrap_or_else(|| nouns.collect());
        let apply = |rules: &Arc<Rules>| rules.apply(&mut task, &roles, self.shape().item());
        let keys = self.rules.as_ref().map(apply).transpose()?;
        if task.has_rules && !is_given {
            // The problem's own reasons know nothing of further rules.
            explain = Arc::new(|evidence| evidence.full_groups().map(Obstacle::FullGroups));
            task.model.full = usize::MAX;
        }
        Ok(Stated { task, rules, keys: keys.unwrap_or_default(), explain })
    }

    fn stated(&self) -> Result<Stated, Error> {
        let stated = self.modelled()?;
        match stated.task.has_rules.then(|| stated.task.arrangement()) {
            Some(Err(crossing)) => Err(self.naming(&stated).crossing(crossing)),
            _ => Ok(stated),
        }
    }

    fn naming<'a>(&'a self, Stated { task, rules, keys, .. }: &'a Stated) -> Naming<'a> {
        let (shape, ends) = (self.shape(), self.pairs.columns());
        let roles = self.roles.as_deref().unwrap_or_default();
        Naming { shape, ends, roles, task, rules, keys, samples: Default::default() }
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
        let stated = self.stated()?;
        let found = stated.task.solve(&mut options)?;
        let largest = match stated.task.evidence(&found) {
            evidence if evidence.is_largest || !found.is_complete() => stated.shown(evidence),
            _ => stated.survey(&found, &mut options)?,
        };
        Ok(self.outcome(&stated, found, largest))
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
            Some(ranking.next(&stated.task)?.and_then(|found| {
                if largest.size.is_none() && found.is_complete() {
                    largest = stated.survey(&found, &mut ranking.options())?;
                }
                Ok(named.outcome(&stated, found, largest.clone()))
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
        let naming = self.naming(&stated);
        let names = (&|goal| naming.goal(goal), &|group| naming.group(group));
        let facts = stated.task.explain(&outcome.found, questions, (names.0, names.1), options)?;
        let (size, noun) = (outcome.chosen().len(), naming.shape.item().noun());
        Ok(facts.map(|facts| Told::new(facts, size, noun, &|row| naming.item(row))))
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
        let naming = self.naming(&stated);
        let name = |group| phrases::quoted(&naming.group(group));
        Ok(model.write_lp(out, &goals[0], (forced, allowed), name))
    }

    fn outcome(&self, stated: &Stated, mut found: Found, largest: Largest) -> Outcome<A, B> {
        let mut explanation = explain(&self.naming(stated), &found, &largest);
        if let Some((limit, costs)) = self.cost_limit.as_ref().zip(self.request.weights.as_ref()) {
            explanation.goal =
                format!("the matching that saves most, where a pair saves {limit} less its cost");
            if let Some(saving) = found.weight.take() {
                explanation.summary.insert(0, ("saving", saving.to_string()));
                explanation.details.push(("saving", Detail::Number(saving)));
                (found.weight, found.bound) = (Some(costs.total(&found.chosen)), None);
            }
        }
        let answer = Answer { found, obstacle: largest.obstacle };
        Outcome { pairs: self.pairs.clone(), answer, largest: largest.size, explanation }
    }

    /// The problem as an instance file would hold it, with the names as its labels. Needs the
    /// `format` feature.
    ///
    /// # Errors
    /// As for [`Problem::instance`](crate::Problem::instance).
    #[cfg(feature = "format")]
    pub fn instance(&self) -> Result<matrisect_format::Instance, Error> {
        let stated = self.stated()?;
        let (naming, colours) = (self.naming(&stated), self.shape().colours());
        let (instance, reduction) = stated.task.instance(&|goal| naming.goal(goal))?;
        let label = |(element, item): (usize, Option<usize>)| {
            let Some(item) = item else { return "slack".into() };
            let mut label = naming.item(item);
            label.extend(colours.map(|all| format!(" - {}", all.name_at(item))));
            let part = element / reduction.items + 1;
            if reduction.copies == 1 { label } else { format!("{label} in {part}") }
        };
        Ok(instance.with_labels(reduction.elements().enumerate().map(label)))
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
        let facts = Facts { ends, chosen, status: *status, task, is_explained, obstacle };
        shape.explain(&facts, &mut out);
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
        if found.is_feasible {
            naming.summarise(chosen, &mut out);
        } else if task.model.has_lower_limits() {
            out.extent += ", which do not yet meet the lower quotas";
        }
    }
    let forbidden = task.allowed.forbidden().count();
    if forbidden > 0 && !out.why.is_empty() {
        let forbidden = count(forbidden, &format!("forbidden {noun}"));
        out.notes.push(format!("the reasons leave out {forbidden}"));
    }
    for value in &rules.absent {
        out.notes.push(format!("no row has {}, so its groups are empty", printable(value)));
    }
    out
}
