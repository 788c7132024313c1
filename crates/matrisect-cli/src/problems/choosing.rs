//! What every command that chooses rows has in common: its flags, and its way to the answer.

use std::path::PathBuf;

use matrisect::problems::named::{Named, Outcome, Rules};
use matrisect::{Error, Objective, Questions};
use matrisect_tables::{Request, Sense, WeightColumn};

use super::arguments::{Common, Exports, Weighing};
use super::demands::Demands;
use super::job::Job;
use super::report::Report;
use super::rules::RuleFlags;
use super::source::{Link, Source, Subject};
use crate::failure::{Exit, Failure};
use crate::names::positive;
use crate::table::Reader;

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

/// A table, with what the flags say about its rows.
pub(super) struct Stated {
    pub(super) source: Source,
    /// `None` if there are goals.
    pub(super) objective: Option<Objective>,
    rules: Option<Rules>,
    /// The rows of `--force`, `--forbid`, `--with` and `--without`.
    rows: [Vec<usize>; 4],
}

impl Choosing {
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
        let is_left_to_goals =
            self.rules.has_goals() && self.weighing.column() == WeightColumn::Found;
        self.weighing.better().or(is_left_to_goals.then(called))
    }

    /// Asks for the weights, and for the columns that the flags may name.
    pub(super) fn ask(&self, request: Request) -> Request {
        let request = self.demands.ask(request.weight(self.weight_column()).better(self.better()));
        if self.rules.is_empty() { request } else { request.uses(self.rules.words()) }
    }

    /// Reads the table and all that the flags name, and goes on with `solve` unless a stop came first.
    /// The command itself reads the files `beside` them.
    pub(super) fn run(
        &self,
        table: (Subject, Reader),
        beside: Vec<PathBuf>,
        solve: impl FnOnce(Job, Stated) -> Result<Exit, Failure>,
    ) -> Result<Exit, Failure> {
        let beside = self.demands.files().chain(self.rules.files()).chain(beside);
        let mut job = Job::start(&self.common, &self.exports, self.emit_lp.as_deref(), beside)?;
        let flags = self.clone();
        match job.read(table, move |source| flags.state(source))? {
            Some(stated) => solve(job, stated),
            None => job.finish_unread(&[]),
        }
    }

    fn state(&self, mut source: Source) -> Result<Stated, Failure> {
        let (mut flags, Subject { roles, link, part, .. }) = (self.rules.clone(), source.subject);
        flags.join(&mut source)?;
        if let WeightColumn::Picked(name) = self.weighing.column() {
            flags.end_with(&name, &source);
        }
        let heading = source.items.weight_heading.as_ref();
        let has_ranks = heading.is_some_and(|own| own.eq_ignore_ascii_case("rank"));
        let has_rules = !flags.is_empty() || has_ranks || roles.is_empty();
        let rules = has_rules.then(|| flags.state(&mut source)).transpose()?;
        let rows = self.demands.rows(&mut source)?;
        let is_spanning = link == Link::Arc || part.is_some() || !flags.spanning.is_empty();
        let objective = self.weighing.objective_for(&source.items, is_spanning);
        let objective = (!flags.has_goals()).then_some(objective);
        Ok(Stated { source, objective, rules, rows })
    }

    /// Solves `problem` under what is `stated`, and prints each answer. The command may `amend` its
    /// report.
    pub(super) fn answer<S: Clone, L>(
        &self,
        mut job: Job,
        Stated { source, objective, rules, rows }: &Stated,
        problem: Named<S, L>,
        amend: impl Fn(&mut Report<'_>, &Outcome<L>) -> Result<(), Failure>,
    ) -> Result<Exit, Failure> {
        let [forced, forbidden, with, without] = rows.clone();
        let questions = Questions { overview: self.demands.explain, with, without };
        let problem = problem.with_weights(source.items.weights.clone()).objective(*objective);
        let own = source.items.columns.iter().take(source.subject.roles.len());
        let problem = problem.roles(own.map(|&column| source.heading(column)));
        let problem =
            rules.iter().cloned().fold(problem.forced(forced).forbidden(forbidden), Named::rules);
        job.write_lp(&problem)?;
        let solved = job.run(|_, mut options| {
            let outcomes = match self.best {
                Some(count) => problem.best(options.share())?.take(count).collect(),
                None => problem.solve_with(options.share()).map(|outcome| vec![outcome]),
            }?;
            let is_asked = questions != Questions::default();
            let told = is_asked.then(|| problem.explain(&outcomes[0], &questions, options));
            Ok((told.transpose()?, outcomes))
        });
        let (told, outcomes) = match solved {
            Err(Error::InvalidOption { option: Rules::CROSSING, reason }) => {
                return job.hand_over(&reason);
            }
            solved => job.check(solved)?,
        };
        job.write_instance(&problem, outcomes[0].status())?;
        let mut reports = Vec::new();
        for (outcome, rank) in outcomes.iter().zip(1..) {
            let mut report = Report::of(source, outcome, self.best.and(Some(rank)));
            report.legend.table = rules.as_ref().map(Rules::table);
            report.has_goals = self.rules.has_goals();
            amend(&mut report, outcome)?;
            reports.push(report);
        }
        told.into_iter().for_each(|told| reports[0].explain(told));
        job.draw(source, &reports[0], outcomes[0].parts())?;
        job.finish(&reports)
    }
}
