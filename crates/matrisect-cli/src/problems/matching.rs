//! `matrisect match`.

use matrisect::problems::named;
use matrisect::{Decimal, Objective, Real, Status, Weights};
use matrisect_tables::rules::is_among;
use matrisect_tables::{Request, Sense, Value, WeightColumn};

use super::arguments::Sides;
use super::blocks;
use super::capacities::Capacities;
use super::choosing::{Choosing, Stated};
use super::job::Job;
use super::labels;
use super::source::{Link, Subject};
use crate::failure::{Exit, Failure};
use crate::table::{Items, Reader};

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
  matrisect match wishes.csv --quota choice=4 --goal most --goal rank-maximal:rank --seed 7
  matrisect match jacobian.mtx --blocks --json";

pub(super) const PAIRS: Subject =
    Subject { noun: "pair", roles: &["left", "right"], link: Link::Sides, part: None };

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
    capacities: Capacities,
    /// Forbid the pairs whose weight is above X
    #[arg(long, value_name = "X", value_parser = limit, allow_hyphen_values = true)]
    forbid_above: Option<Limit>,
    /// Forbid the pairs whose weight is below X
    #[arg(long, value_name = "X", value_parser = limit, allow_hyphen_values = true)]
    forbid_below: Option<Limit>,
    /// A pair is worth X less its cost, and anyone may stay unmatched
    #[arg(long, value_name = "X", value_parser = limit, allow_hyphen_values = true, conflicts_with_all = ["objective", "goal", "score"])]
    cost_limit: Option<Limit>,
    /// Also split the pairs, as equations and unknowns, into Dulmage-Mendelsohn blocks
    #[arg(long, conflicts_with_all = ["Weighing", "Capacities", "RuleFlags", "force", "forbid", "forbid_above", "forbid_below", "cost_limit"])]
    blocks: bool,
    #[command(flatten)]
    choosing: Choosing,
}

/// A number that is written as a cell may be, and whether it has a per cent sign.
type Limit = (Decimal, bool);

fn limit(text: &str) -> Result<Limit, String> {
    let parsed = text.parse().map_err(|error: &str| error.replace(", or forbid", ""))?;
    let plain = if let Value::Number(plain) = &parsed { plain } else { text };
    Ok((plain.parse::<Decimal>().map_err(|error| error.to_string())?, text.contains('%')))
}

impl Match {
    fn has_threshold(&self) -> bool {
        self.forbid_above.is_some() || self.forbid_below.is_some()
    }

    fn request(&self) -> Request {
        let choosing = &self.choosing;
        let is_wanted = self.cost_limit.is_some()
            || (self.has_threshold() && choosing.rules.first_numbers().is_none());
        let column = match choosing.weight_column() {
            WeightColumn::Unused | WeightColumn::Found if is_wanted => WeightColumn::Wanted,
            _ if self.blocks => WeightColumn::Unused,
            column => column,
        };
        // For the size alone, a threshold shows which way is worse.
        let by_threshold = if self.forbid_above.is_some() { Sense::Small } else { Sense::Large };
        let is_unweighed =
            self.has_threshold() && choosing.weighing.objective == Some(Objective::MaxSize);
        let better = (self.cost_limit.as_ref().map(|_| Sense::Small))
            .or(choosing.better())
            .or(is_unweighed.then_some(by_threshold));
        choosing.ask(self.sides.request()).weight(column).better(better).matrix(self.matrix)
    }

    pub(super) fn run(self) -> Result<Exit, Failure> {
        // Usual names would make the reviewers of `paper,reviewer` the left side.
        let is_by_position = !self.capacities.is_empty() && !self.sides.are_picked();
        let reader = Reader { is_by_position, ..Reader::new(self.request()) };
        self.choosing.run((PAIRS, reader), self.capacities.files(), |job, all| self.solve(job, all))
    }

    fn solve(&self, mut job: Job, mut stated: Stated) -> Result<Exit, Failure> {
        let (choosing, source, items) = (&self.choosing, &stated.source, &stated.source.items);
        if (self.has_threshold() || self.cost_limit.is_some()) && items.weights.is_none() {
            let cause = "a threshold needs weights, and no column of them was read";
            return Err(job.failure(format_args!("{cause}; pass --weight COLUMN")));
        }
        let limits = [&self.forbid_above, &self.forbid_below, &self.cost_limit];
        let (are_percent, one) = (items.account.has_percentages(), Real::Finite(1.into()));
        let large = || items.weights.iter().flat_map(Weights::iter).filter(|it| *it > one).count();
        for &(ref limit, has_sign) in limits.into_iter().flatten() {
            let cause = match (are_percent, has_sign, *limit <= 1.into()) {
                (true, false, false) => format!("the weights are percentages; give {limit}%"),
                (false, true, true) if 2 * large() > items.len() => {
                    "most weights are above 100%; give a plain number".into()
                }
                _ => continue,
            };
            return Err(job.failure(cause));
        }

        // The values of a sparse matrix may have been read for the threshold alone.
        let is_sparse_matrix = items.account.shape().is_some();
        if self.blocks || (is_sparse_matrix && choosing.weighing.column() == WeightColumn::Found) {
            stated.objective = stated.objective.and(Some(Objective::MaxSize));
        }
        let problem = named::matching(job.check(labels::pairs(items))?);
        let weights = self.has_threshold().then(|| items.weights.clone()).flatten();
        let mut problem = problem.called(&noun(items, 0), &noun(items, 1)).with_weights(weights);
        if let Some((limit, _)) = &self.forbid_above {
            problem = job.check(problem.forbid_above(limit))?;
        }
        if let Some((limit, _)) = &self.forbid_below {
            problem = job.check(problem.forbid_below(limit))?;
        }
        let problem = problem.cost_limit(self.cost_limit.clone().map(|limit| limit.0));
        let [left, right] = [0, 1].map(|side| self.capacities.limits(&mut job, source, side));
        let Some((left, right)) = left?.zip(right?) else { return job.finish_unread(&[]) };
        let problem = problem.capacities(left, right).map_err(|error| job.misnamed(&error))?;

        let is_whole = !self.has_threshold()
            && self.capacities.is_empty()
            && choosing.demands.is_empty()
            && choosing.rules.is_empty();
        choosing.answer(job, &stated, problem, |report, outcome| {
            let is_largest =
                outcome.objective().needs_max_size() && outcome.status() == Status::Optimal;
            if is_sparse_matrix && is_whole && is_largest {
                report.extent += &format!("; the structural rank is {}", outcome.chosen().len());
            }
            if self.blocks && is_largest {
                source.check(blocks::add(report, items, outcome.chosen()))?;
            }
            Ok(())
        })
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
        .map_or_else(|| format!("{} name", PAIRS.roles[side]), String::from)
}
