//! `matrisect match`.

use matrisect::problems::named;
use matrisect::{Decimal, Objective, Status};
use matrisect_tables::rules::is_among;
use matrisect_tables::{Sense, WeightColumn};

use super::arguments::{Common, Exports, Ranks, Sides, Weighing};
use super::capacities::Capacities;
use super::demands::Demands;
use super::job::Job;
use super::labels;
use super::report::Report;
use super::sheet::Sheet;
use crate::failure::{Exit, Failure};
use crate::table::Items;

const AFTER_HELP: &str = "\
FILE is one of these, or - for standard input:
  a list of pairs       left, right, and perhaps a cost or a score; a weight that is called neither
                        counts as a score
  a form's choices      a name, and a column for each choice; or a PrefLib file
  a table of costs      with --matrix; an empty cell is a forbidden pair
  a Matrix Market file  the size is its structural rank; its values are weights only if
                        --objective asks for weights

Examples:
  matrisect match skills.csv
  matrisect match bids.csv --cost price --output plan.csv
  matrisect match costs.csv --matrix
  matrisect match costs.csv --matrix --forbid-above 8 --best 3
  matrisect match reviews.csv --left-capacity 2 --right-capacity 3 --right-capacity @loads.csv
  matrisect match jacobian.mtx --json";

const KEYS: [&str; 2] = ["left", "right"];

/// Pair names on the left with names on the right, each at most once or up to its capacity
#[derive(Clone, Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Match {
    /// The file is a table of costs, with a row for each left name and a column for each right one
    #[arg(long, conflicts_with_all = ["left", "right", "choices", "weight", "cost", "score"])]
    matrix: bool,
    #[command(flatten)]
    sides: Sides,
    #[command(flatten)]
    weighing: Weighing,
    #[command(flatten)]
    capacities: Capacities,
    /// Forbid the pairs whose weight is above X
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    forbid_above: Option<Decimal>,
    /// Forbid the pairs whose weight is below X
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    forbid_below: Option<Decimal>,
    #[command(flatten)]
    demands: Demands,
    #[command(flatten)]
    ranks: Ranks,
    #[command(flatten)]
    exports: Exports,
    #[command(flatten)]
    common: Common,
}

impl Match {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let beside = self.capacities.files().chain(self.demands.files());
        let mut job = Job::start(&self.common, &self.exports, beside)?;
        let has_threshold = self.forbid_above.is_some() || self.forbid_below.is_some();
        let column = match self.weighing.column() {
            WeightColumn::Unused | WeightColumn::Found if has_threshold => WeightColumn::Wanted,
            column => column,
        };
        // For the size alone, a threshold shows which way is worse.
        let by_threshold = if self.forbid_above.is_some() { Sense::Small } else { Sense::Large };
        let is_unweighed = has_threshold && self.weighing.objective == Some(Objective::MaxSize);
        let better = self.weighing.better().or(is_unweighed.then_some(by_threshold));
        let request = self.sides.request().weight(column).better(better).matrix(self.matrix);
        let Some(mut items) =
            job.read(move |input, options| Items::read(input, options, &request))?
        else {
            return job.finish_unread(&[]);
        };
        // Usual names would make the reviewers of `paper,reviewer` the left side.
        if !self.capacities.is_empty() && !self.sides.are_picked() {
            items.order_by_position();
        }
        if has_threshold && items.weights.is_none() {
            let cause = "a threshold needs weights, and no column of them was read";
            return Err(job.failure(format_args!("{cause}; pass --weight COLUMN")));
        }
        let is_sparse_matrix = items.account.shape().is_some();
        // Its values may have been read for the threshold alone.
        let objective = match is_sparse_matrix && self.weighing.column() == WeightColumn::Found {
            true => Objective::MaxSize,
            false => self.weighing.objective_for(&items, false),
        };

        let problem = named::matching(job.check(labels::pairs(&items))?).table(self.matrix);
        let mut problem = problem.called(&noun(&items, 0), &noun(&items, 1)).objective(objective);
        problem = problem.real_weights(items.weights.clone());
        if let Some(limit) = &self.forbid_above {
            problem = job.check(problem.forbid_above(limit))?;
        }
        if let Some(limit) = &self.forbid_below {
            problem = job.check(problem.forbid_below(limit))?;
        }
        let [left, right] = [0, 1].map(|side| self.capacities.limits(&mut job, &items, side));
        let Some((left, right)) = left?.zip(right?) else { return job.finish_unread(&[]) };
        let problem = problem.capacities(left, right).map_err(|error| job.misnamed(&error))?;
        let Some(problem) = self.demands.apply(&mut job, &items, problem)? else {
            return job.finish_unread(&[]);
        };

        let outcomes = job.solve(&items, &problem, self.ranks.best, false)?;
        let is_whole = !has_threshold && self.capacities.is_empty() && self.demands.is_empty();
        let report = |outcome: &named::Outcome<_>| {
            let sheet = Sheet::of(&items, &KEYS, outcome.parts(), None);
            let mut report = Report::of(&items, outcome, "pair", sheet);
            let is_largest =
                outcome.objective().needs_max_size() && outcome.status() == Status::Optimal;
            if is_sparse_matrix && is_whole && is_largest {
                report.extent += &format!("; the structural rank is {}", outcome.chosen().len());
            }
            report
        };
        job.finish_all(outcomes.iter().map(report).collect(), self.ranks.best.is_some())
    }
}

/// What the names on a side are called: "worker" if the header says so.
fn noun(items: &Items, side: usize) -> String {
    const NOUNS: &str = "row column worker employee student applicant candidate agent user buyer \
        mentor donor doctor resident reviewer teacher driver nurse volunteer task job project \
        machine shift slot position role school course item seller mentee recipient hospital \
        patient paper room route voter alternative choice";
    let heading = items.headings[side].as_deref().unwrap_or("");
    let known = NOUNS.split(' ').find(|noun| is_among(heading, noun));
    let is_matrix = items.headings[1].as_deref() == Some("column");
    known
        .or(is_matrix.then_some("row"))
        .map_or_else(|| format!("{} name", KEYS[side]), String::from)
}
