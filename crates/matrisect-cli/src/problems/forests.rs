//! `matrisect rainbow`, `matrisect pack-trees` and `matrisect arboricity`.

use matrisect::problems::named;
use matrisect_tables::{Request, Role, Sense};

use super::arguments::{Common, Ends, Exports};
use super::choosing::Choosing;
use super::job::Job;
use super::labels;
use super::report::Report;
use super::source::{Link, Subject};
use crate::failure::{Exit, Failure};
use crate::names::positive;

const EDGES: Subject = Subject { noun: "edge", roles: &["u", "v"], link: Link::Edge, part: None };

const RAINBOW_HELP: &str = "\
FILE lists edges: u, v, colour, and perhaps a cost or a score. A weight that is called neither counts
as a score.

Examples:
  matrisect rainbow links.csv
  matrisect rainbow links.csv --colour carrier --dot links.dot";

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
        let request =
            self.choosing.ask(Request::edges()).role(Role::Colour, self.colour.as_deref());
        let subject = Subject { roles: &["u", "v", "colour"], ..EDGES };
        self.choosing.run((subject, self.ends.reader(request, true)), Vec::new(), |job, stated| {
            let (items, edges) = (&stated.source.items, labels::edges(&stated.source.items));
            let problem = named::rainbow(job.check(edges)?, job.check(labels::names(items, 2))?);
            self.choosing.answer(job, &stated, problem, |_, _| Ok(()))
        })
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
        let request = self.choosing.ask(Request::edges()).convention(Sense::Small);
        let subject = Subject { part: Some("tree"), ..EDGES };
        self.choosing.run((subject, self.ends.reader(request, true)), Vec::new(), |job, stated| {
            let edges = job.check(labels::edges(&stated.source.items))?;
            self.choosing.answer(job, &stated, named::pack_trees(edges, self.trees), |_, _| Ok(()))
        })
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
        let subject = Subject { part: Some("forest"), ..EDGES };
        let read = job.read((subject, self.ends.reader(Request::edges(), true)), Ok)?;
        let Some(source) = read else { return job.finish_unread(&["arboricity"]) };
        let edges = job.check(labels::edges(&source.items))?;
        let outcome = job.run(|_, options| named::arboricity(edges.clone(), options));
        let outcome = job.check(outcome)?;
        job.write_instance(&named::pack_trees(edges, outcome.parts().len()), outcome.status())?;
        let mut report = Report::of(&source, &outcome, None);
        report.fields.remove("obstacle");
        job.draw(&source, &report, outcome.parts())?;
        job.finish(&[report])
    }
}
