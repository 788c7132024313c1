//! `matrisect rainbow`, `matrisect pack-trees` and `matrisect arboricity`.

use matrisect::problems::named::{self, Named};
use matrisect_tables::{Role, Sense};

use super::arguments::{Common, Ends, Exports, positive};
use super::choosing::{Choosing, Item, Stated};
use super::job::Job;
use super::labels::{self, Label};
use super::report::Report;
use super::sheet::Sheet;
use crate::failure::{Exit, Failure};

/// Solves `problem` on weighted edges. A column for the `part` numbers the trees, which are to span
/// the graph.
fn answer<S: Clone>(
    choosing: &Choosing,
    job: Job,
    stated: &Stated,
    problem: Named<S, Label<'_>>,
    part: Option<&str>,
) -> Result<Exit, Failure> {
    let (items, keys) = (&stated.source.items, stated.source.roles);
    let problem = problem
        .real_weights(items.weights.clone())
        .objective(choosing.objective(items, part.is_some()));
    choosing.answer(job, stated, problem, |outcome| {
        Ok(Report::of(items, outcome, "edge", Sheet::of(items, keys, outcome.parts(), part)))
    })
}

const RAINBOW_HELP: &str = "\
FILE lists edges: u, v, colour, and perhaps a cost or a score. A weight that is called neither counts
as a score.

Examples:
  matrisect rainbow links.csv
  matrisect rainbow links.csv --colour carrier --objective min-weight-max-size --dot links.dot";

/// Find a forest in which no two edges have the same colour
#[derive(Debug, clap::Args)]
#[command(after_help = RAINBOW_HELP)]
pub(crate) struct Rainbow {
    #[command(flatten)]
    ends: Ends,
    /// The column of colours
    #[arg(long, value_name = "COLUMN", alias = "color")]
    colour: Option<String>,
    #[command(flatten)]
    choosing: Choosing,
}

impl Rainbow {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let (mut job, colour) = (self.choosing.start([])?, self.colour.as_deref());
        let graph =
            self.ends.edges().with(|edges| self.choosing.ask(edges).role(Role::Colour, colour));
        let read =
            self.choosing.read(&mut job, (Item::Edge, &["u", "v", "colour"]), graph.reader())?;
        let Some(stated) = read else { return job.finish_unread(&[]) };
        let items = &stated.source.items;
        let problem =
            named::rainbow(job.check(labels::edges(items))?, job.check(labels::names(items, 2))?);
        answer(&self.choosing, job, &stated, problem, None)
    }
}

const PACK_TREES_HELP: &str = "\
FILE lists edges: u, v, and perhaps a cost or a score. A weight that is called neither counts as a cost.

Examples:
  matrisect pack-trees cables.csv -k 2
  matrisect pack-trees cables.csv -k 3 --dot trees.dot";

/// Find K spanning trees that share no edge, or the K forests that come nearest
#[derive(Debug, clap::Args)]
#[command(after_help = PACK_TREES_HELP)]
pub(crate) struct PackTrees {
    /// The number of trees
    #[arg(short = 'k', long, value_name = "K", value_parser = positive, allow_negative_numbers = true)]
    trees: usize,
    #[command(flatten)]
    ends: Ends,
    #[command(flatten)]
    choosing: Choosing,
}

impl PackTrees {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let mut job = self.choosing.start([])?;
        let graph =
            self.ends.edges().with(|edges| self.choosing.ask(edges).convention(Sense::Small));
        let read = self.choosing.read(&mut job, (Item::Edge, &["u", "v"]), graph.reader())?;
        let Some(stated) = read else { return job.finish_unread(&[]) };
        let problem =
            named::pack_trees(job.check(labels::edges(&stated.source.items))?, self.trees);
        answer(&self.choosing, job, &stated, problem, Some("tree"))
    }
}

const ARBORICITY_HELP: &str = "\
FILE lists edges: u, v. No forest holds a loop, so loops are reported and left out.

Examples:
  matrisect arboricity cables.csv
  matrisect arboricity cables.csv --output forests.csv";

/// Split the edges of a graph into as few forests as can be
#[derive(Debug, clap::Args)]
#[command(after_help = ARBORICITY_HELP)]
pub(crate) struct Arboricity {
    #[command(flatten)]
    ends: Ends,
    #[command(flatten)]
    exports: Exports,
    #[command(flatten)]
    common: Common,
}

impl Arboricity {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let mut job = Job::start(&self.common, &self.exports, None, [])?;
        let Some(items) = job.read(self.ends.edges().reader())? else {
            return job.finish_unread(&["arboricity"]);
        };
        let edges = job.check(labels::edges(&items))?;
        let outcome = job.run(|mut watch| named::arboricity(edges.clone(), watch.options()))?;
        job.write_instance(&named::pack_trees(edges, outcome.parts().len()), outcome.status())?;
        job.draw(&items, outcome.parts(), (false, false))?;

        let sheet = Sheet::of(&items, &["u", "v"], outcome.parts(), Some("forest"));
        let mut report = Report::of(&items, &outcome, "edge", sheet);
        report.fields.remove("obstacle");
        job.finish(report)
    }
}
