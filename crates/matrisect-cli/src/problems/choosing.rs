//! What every command that chooses rows has in common: its flags, and its way to the answer.

use std::path::PathBuf;

use matrisect::problems::named::{Named, Outcome, Rules};
use matrisect::{Objective, Questions};
use matrisect_tables::{Input, Options, ReadError, Request, Sense, WeightColumn};

use super::arguments::{Common, Exports, Weighing, positive};
use super::demands::Demands;
use super::job::Job;
use super::report::Report;
use super::rules::RuleFlags;
use super::source::Source;
use crate::failure::{Exit, Failure};
use crate::table::Items;

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Choosing {
    #[command(flatten)]
    pub(super) weighing: Weighing,
    #[command(flatten)]
    pub(super) demands: Demands,
    /// Print the K best answers in order, or all if there are fewer; with --json, one a line
    #[arg(long, value_name = "K", value_parser = positive, allow_negative_numbers = true)]
    best: Option<usize>,
    #[command(flatten)]
    pub(super) exports: Exports,
    /// Also write the problem with its first goal to FILE, in CPLEX LP format, even if its rules cross
    #[arg(long, value_name = "FILE")]
    emit_lp: Option<PathBuf>,
    #[command(flatten)]
    pub(super) common: Common,
    #[command(flatten)]
    pub(super) rules: RuleFlags,
}

/// What a command chooses among.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Item {
    Pair,
    Edge,
    Arc,
    Row,
}

/// A table, with what the flags say about its rows.
pub(super) struct Stated {
    pub(super) source: Source,
    item: Item,
    rules: Option<Rules>,
    forced: Vec<usize>,
    forbidden: Vec<usize>,
    questions: Questions,
}

impl Choosing {
    pub(super) fn start(&self, beside: impl IntoIterator<Item = PathBuf>) -> Result<Job, Failure> {
        let beside = self.demands.files().chain(self.rules.files()).chain(beside);
        Job::start(&self.common, &self.exports, self.emit_lp.as_deref(), beside)
    }

    /// The column of weights. Goals name their own.
    pub(super) fn weight_column(&self) -> WeightColumn {
        match self.weighing.column() {
            WeightColumn::Found if self.rules.has_goals() => WeightColumn::Unused,
            column => column,
        }
    }

    /// Which way the weights are better, if a flag says so. Beside goals it only decides whether
    /// the cells of a matrix are called `cost` or `score`.
    pub(super) fn better(&self) -> Option<Sense> {
        let called = || self.rules.first_numbers().and_then(Sense::of).unwrap_or(Sense::Large);
        self.weighing.better().or(self.rules.has_goals().then(called))
    }

    /// Asks for the weights, and for the columns that the flags may name.
    pub(super) fn ask(&self, request: Request) -> Request {
        let request = self.demands.ask(request.weight(self.weight_column()).better(self.better()));
        if self.rules.is_empty() { request } else { request.uses(self.rules.words()) }
    }

    /// The objective, unless there are goals. Where the command `is_spanning`, size comes before a score.
    pub(super) fn objective(&self, items: &Items, is_spanning: bool) -> Option<Objective> {
        let is_spanning = is_spanning || self.rules.is_spanning();
        (!self.rules.has_goals()).then(|| self.weighing.objective_for(items, is_spanning))
    }

    /// Reads the table with `read`, and then all that the flags name. `None` if a stop came first.
    pub(super) fn read(
        &self,
        job: &mut Job,
        (item, roles): (Item, &'static [&'static str]),
        read: impl FnOnce(Input<'_>, &Options) -> Result<Items, ReadError> + Send + 'static,
    ) -> Result<Option<Stated>, Failure> {
        let flags = self.clone();
        job.read_and(read, move |items| {
            let mut source = Source { path: flags.common.file.clone(), items, roles };
            flags.rules.join(&mut source)?;
            let has_ranks = source
                .items
                .weight_heading
                .as_ref()
                .is_some_and(|own| own.eq_ignore_ascii_case("rank"));
            let has_rules = !flags.rules.is_empty() || has_ranks || item == Item::Row;
            let rules = has_rules.then(|| flags.rules.state(&mut source)).transpose()?;
            let is_undirected =
                item == Item::Edge || (item == Item::Row && flags.rules.has_forest());
            let [forced, forbidden, with, without] =
                flags.demands.rows(&mut source, is_undirected)?;
            let questions = Questions { overview: flags.demands.explain, with, without };
            Ok(Stated { source, item, rules, forced, forbidden, questions })
        })
    }

    /// Solves `problem` under what is `stated`, and prints the `report` of each answer.
    pub(super) fn answer<'a, S: Clone, L>(
        &self,
        mut job: Job,
        stated: &'a Stated,
        problem: Named<S, L>,
        report: impl Fn(&Outcome<L>) -> Result<Report<'a>, Failure>,
    ) -> Result<Exit, Failure> {
        let problem = problem
            .forced(stated.forced.iter().copied())
            .forbidden(stated.forbidden.iter().copied());
        let problem = stated.rules.iter().cloned().fold(problem, Named::rules);
        job.write_lp(&problem)?;
        let solved = job.run(|mut watch| {
            let outcomes = match self.best {
                Some(count) => {
                    problem.best(watch.options())?.take(count).collect::<Result<Vec<_>, _>>()?
                }
                None => vec![problem.solve_with(watch.options())?],
            };
            let is_asked = stated.questions != Questions::default();
            let told =
                is_asked.then(|| problem.explain(&outcomes[0], &stated.questions, watch.options()));
            Ok((told.transpose()?, outcomes))
        });
        let (told, outcomes) = match solved {
            Err(failure) if job.has_crossing_rules() => return job.hand_over(failure),
            solved => solved?,
        };
        job.write_instance(&problem, outcomes[0].status())?;
        let has_sides =
            stated.item == Item::Pair || (stated.item == Item::Row && !self.rules.has_forest());
        job.draw(&stated.source.items, outcomes[0].parts(), (has_sides, stated.item == Item::Arc))?;
        let mut reports = outcomes.iter().map(report).collect::<Result<Vec<_>, _>>()?;
        for report in &mut reports {
            (report.table, report.has_goals) =
                (stated.rules.as_ref().map(Rules::table), self.rules.has_goals());
            report.roles = stated.source.roles.len();
        }
        told.into_iter().for_each(|told| reports[0].explain(told));
        job.finish_all(reports, self.best.is_some())
    }
}
