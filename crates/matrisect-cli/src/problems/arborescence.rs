//! `matrisect arborescence`.

use matrisect::Objective;
use matrisect::problems::named;
use matrisect_tables::{Request, Sense, rules};

use super::arguments::Ends;
use super::choosing::Choosing;
use super::labels;
use super::source::{Link, Subject};
use crate::failure::{Exit, Failure};
use crate::names::positive;
use crate::table::{Items, quoted};

const AFTER_HELP: &str = "\
FILE lists arcs: from, to, and perhaps a cost or a score. A weight that is called neither counts as a
cost. With --matrix the corner must say which the cells are, or else --objective; under the corner
`head` they are scores.

Without --root the answer is the best over all roots, or the best with the fewest roots if none
reaches everything. --objective max-weight then gives the heaviest branching of any size.

Examples:
  matrisect arborescence pipes.csv --root spring
  matrisect arborescence pipes.csv --root spring --cost length --output plan.csv
  matrisect arborescence pipes.csv --best 3
  matrisect arborescence relays.csv --root hub -k 2
  matrisect arborescence heads.csv --matrix --root ROOT --single-child";

/// Find the cheapest arcs that lead from a root to every vertex
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Arborescence {
    /// The vertex from which all others are to be reached [default: the best one]
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    root: Option<String>,
    /// Find K trees that share no arc and each reach every vertex, or exit with 4
    #[arg(short = 'k', long, value_name = "K", value_parser = positive, requires = "root")]
    #[arg(allow_negative_numbers = true)]
    trees: Option<usize>,
    /// Exactly one arc leaves the root, or the exit is 4
    #[arg(long, requires = "root", conflicts_with = "trees")]
    single_child: bool,
    /// The file is a table, with the parents down the side and the children across the top
    #[arg(long, conflicts_with_all = ["from", "to", "weight", "cost", "score"])]
    matrix: bool,
    #[command(flatten)]
    ends: Ends,
    #[command(flatten)]
    choosing: Choosing,
}

impl Arborescence {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let (choosing, part) = (&self.choosing, self.trees.map(|_| "tree"));
        // For the size alone, the cells of a matrix only need to be there.
        let is_unweighed = self.matrix && choosing.weighing.objective == Some(Objective::MaxSize);
        let better = choosing.better().or(is_unweighed.then_some(Sense::Large));
        let request = choosing.ask(Request::arcs()).better(better).matrix(self.matrix);
        let subject = Subject { noun: "arc", roles: &["from", "to"], link: Link::Arc, part };
        choosing.run((subject, self.ends.reader(request, false)), Vec::new(), |job, stated| {
            let items = &stated.source.items;
            let mut problem = named::arborescence(job.check(labels::edges(items))?);
            if let Some(root) = &self.root {
                let root = stated.source.speller(items.columns[0])(root)?;
                if !self.ends.are_picked() {
                    check_direction(items, &root).map_err(|cause| job.failure(cause))?;
                }
                problem = problem
                    .root(labels::Label::from(root))
                    .map_err(|error| job.misnamed(&error))?;
            }
            let problem = problem.trees(self.trees).single_child(self.single_child);
            choosing.answer(job, &stated, problem, |_, _| Ok(()))
        })
    }
}

/// Refuses a root that arcs only enter, if their headings do not say which way they point, as in
/// `employee,manager`.
fn check_direction(items: &Items, root: &str) -> Result<(), String> {
    let [Some(from), Some(to), ..] = &items.headings[..] else { return Ok(()) };
    let is_told = [from, to].iter().any(|name| rules::is_end_heading(name));
    let root = items.names(0).iter().position(|name| **name == *root);
    let arcs = || items.numbers[0].iter().zip(&items.numbers[1]).filter(|(from, to)| from != to);
    if is_told
        || arcs().any(|(&from, _)| Some(from) == root)
        || arcs().all(|(_, &to)| Some(to) != root)
    {
        return Ok(());
    }
    let [from, to] = [from, to].map(|name| quoted(name));
    Err(format!(
        "no arc leaves the root if they run from {from} to {to}; say which way they run with --from and --to"
    ))
}
