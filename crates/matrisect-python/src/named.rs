//! The named problems, with their reasons in the caller's labels.

use std::hash::{Hash, Hasher};
use std::path::PathBuf;
use std::sync::Arc;

use matrisect::oracle::MAX_ELEMENTS;
use matrisect::problems::named::{self, Detail, Edges, Limits, Named, Names, Outcome, Pairs};
use matrisect::{Decimal, Error, Options, Questions};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::arrays::{Array, arrays};
use crate::facts::{Facts, Solved};
use crate::request::{Ran, Request};
use crate::rule_set::{RuleSet, refusal};
use crate::watch::Thread;
use crate::{calls, invalid, memory};

/// A place in a Python list. Only the few that a sentence names are ever turned into text.
struct Label(usize, Arc<Py<PyAny>>);

impl PartialEq for Label {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Label {}

impl Hash for Label {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl Label {
    fn show(&self) -> String {
        let text = calls::attach(|py| {
            let label = self.1.bind(py).get_item(self.0)?;
            calls::call(&py.get_type::<PyString>(), (label,))?.extract()
        });
        text.unwrap_or_else(|_: PyErr| format!("number {}", self.0))
    }
}

/// One label of every item, and the limits on each label.
#[derive(FromPyObject)]
struct Column {
    title: Option<String>,
    #[pyo3(from_py_with = shared)]
    labels: Arc<Py<PyAny>>,
    count: usize,
    numbers: Array,
    at_most: Bounds,
}

/// One number for all labels, and others for single ones.
#[derive(FromPyObject)]
struct Bounds(Option<usize>, Vec<(usize, usize)>);

fn shared(labels: &Bound<'_, PyAny>) -> PyResult<Arc<Py<PyAny>>> {
    Ok(Arc::new(labels.clone().unbind()))
}

impl Column {
    fn label(&self, number: usize) -> Label {
        Label(number, self.labels.clone())
    }

    fn names(&self) -> Result<Names<Label>, Error> {
        let labels = (0..self.count).map(|number| self.label(number)).collect();
        Names::numbered(labels, self.numbers.0.clone(), Label::show)
    }

    fn limits(&self) -> Limits<Label> {
        let Bounds(each, single) = &self.at_most;
        let with = |limits: Limits<_>, &(number, limit): &_| limits.with(self.label(number), limit);
        single.iter().fold(Limits::each(*each), with)
    }
}

#[derive(FromPyObject)]
pub(crate) struct Statement {
    kind: String,
    first: Column,
    second: Column,
    colours: Option<Column>,
    /// Of the columns of those three.
    headings: Vec<String>,
    root: Option<usize>,
    trees: Option<usize>,
    single_child: bool,
    /// What a pair is worth before its cost.
    cost_limit: Option<String>,
    rules: Option<RuleSet>,
    emit_lp: Option<PathBuf>,
}

#[derive(IntoPyObject)]
pub(crate) struct Answer {
    chosen: Array,
    parts: Vec<Array>,
    status: &'static str,
    objective: &'static str,
    weight: Option<String>,
    bound: Option<String>,
    goal: String,
    extent: String,
    why: Vec<String>,
    notes: Vec<String>,
    details: Facts,
    summary: Vec<(&'static str, String)>,
    /// For the best answer.
    solved: Option<Solved>,
}

impl From<&Outcome<Label>> for Answer {
    fn from(outcome: &Outcome<Label>) -> Self {
        Self {
            chosen: Array(outcome.chosen().to_vec()),
            parts: arrays(outcome.parts()),
            status: outcome.status().name(),
            objective: outcome.objective().name(),
            weight: outcome.weight().map(Decimal::to_string),
            bound: outcome.bound().map(Decimal::to_string),
            goal: outcome.goal().into(),
            extent: outcome.extent().into(),
            why: outcome.why().to_vec(),
            notes: outcome.notes().to_vec(),
            details: Facts(Detail::Record(outcome.details().to_vec())),
            summary: outcome.summary().to_vec(),
            solved: None,
        }
    }
}

#[pyfunction]
pub(crate) fn solve_named(
    py: Python<'_>,
    statement: Statement,
    request: Request,
) -> PyResult<Ran<Answer>> {
    statement.reserve(request.has_weights())?;
    request.run(py, Thread::Own, |options| statement.solve(&request, options))
}

impl Statement {
    /// Each of several trees has a copy of every edge. More trees than edges are never made.
    fn reserve(&self, is_weighted: bool) -> PyResult<()> {
        let items = self.first.numbers.0.len();
        let copies = self.trees.unwrap_or(1).clamp(1, items.max(1));
        let elements = items.saturating_mul(copies).min(MAX_ELEMENTS);
        let entries = 6 * (elements + self.first.count + self.second.count);
        memory::reserve_solve(elements, entries, is_weighted)
    }

    fn edges(&self) -> PyResult<Edges<Label>> {
        let edges = |from| Edges::new(from, self.second.numbers.0.clone());
        self.first.names().and_then(edges).map_err(invalid)
    }

    fn solve(&self, request: &Request, options: Options<'_>) -> PyResult<Vec<Answer>> {
        let Self { first, second, .. } = self;
        match (self.kind.as_str(), &self.colours) {
            ("matching" | "assignment", _) => {
                let limit = self.cost_limit.as_deref().map(str::parse::<Decimal>).transpose();
                let pairs = first.names().and_then(|first| Pairs::new(first, second.names()?));
                let problem =
                    named::matching(pairs.map_err(invalid)?).cost_limit(limit.map_err(invalid)?);
                let problem = problem.capacities(first.limits(), second.limits());
                self.finish(problem.map_err(invalid)?, request, options)
            }
            ("select", _) => {
                let rows =
                    first.names().map_err(invalid)?.shown_by(|row| format!("row {}", row.show()));
                self.finish(named::select(rows, Default::default()), request, options)
            }
            ("arborescence", _) => {
                let mut problem = named::arborescence(self.edges()?);
                if let Some(root) = self.root {
                    problem = problem.root(first.label(root)).map_err(invalid)?;
                }
                let problem = problem.trees(self.trees).single_child(self.single_child);
                self.finish(problem, request, options)
            }
            ("rainbow", Some(colours)) => {
                let problem = named::rainbow(self.edges()?, colours.names().map_err(invalid)?);
                self.finish(problem, request, options)
            }
            ("pack-trees", _) => {
                let problem = named::pack_trees(self.edges()?, self.trees.unwrap_or(1));
                self.finish(problem, request, options)
            }
            ("arboricity", _) => {
                Ok(vec![(&named::arboricity(self.edges()?, options).map_err(invalid)?).into()])
            }
            (kind, _) => Err(invalid(format!("there is no problem called {kind}"))),
        }
    }

    fn finish<S: Clone + Send + Sync + 'static>(
        &self,
        mut problem: Named<S, Label>,
        request: &Request,
        options: Options<'_>,
    ) -> PyResult<Vec<Answer>> {
        if let (Some(first), Some(second)) = (&self.first.title, &self.second.title) {
            problem = problem.called(first, second);
        }
        let mut problem = problem
            .roles(&self.headings)
            .with_weights(request.weights()?)
            .objective(request.objective()?)
            .algorithm(request.algorithm()?)
            .forced(request.forced.0.iter().copied())
            .forbidden(request.forbidden.0.iter().copied());
        if let Some(rules) = &self.rules {
            problem = problem.rules(rules.rules()?);
        }
        if let Some(path) = &self.emit_lp {
            let mut model = Vec::new();
            problem.write_lp(&mut model).map_err(refusal)??;
            std::fs::write(path, model)?;
        }
        let outcomes: Result<Vec<_>, _> = match request.best {
            Some(count) => problem.best(options).and_then(|best| best.take(count).collect()),
            None => problem.solve_with(options).map(|outcome| vec![outcome]),
        };
        let outcomes = outcomes.map_err(refusal)?;
        let mut answers = Vec::from_iter(outcomes.iter().map(Answer::from));
        if let Some((answer, best)) = answers.first_mut().zip(outcomes.into_iter().next()) {
            let ask = move |questions: &Questions, options: Options<'_>| {
                problem.explain(&best, questions, options).map_err(invalid)
            };
            answer.solved = Some(Solved { ask: Box::new(ask), thread: Thread::Own });
        }
        Ok(answers)
    }
}
