//! `matrisect rainbow`, `matrisect pack-trees` and `matrisect arboricity`.

use matrisect::problems::named::{self, Named};
use matrisect_tables::{Role, Sense};

use super::arguments::{Common, Ends, Exports, Weighing, positive};
use super::demands::Demands;
use super::job::Job;
use super::labels::{self, Label};
use super::report::Report;
use super::sheet::Sheet;
use crate::failure::{Exit, Failure};
use crate::table::Items;

/// The flags of a command that chooses among weighted edges.
#[derive(Debug, clap::Args)]
struct EdgeChoice {
    #[command(flatten)]
    weighing: Weighing,
    #[command(flatten)]
    demands: Demands,
    #[command(flatten)]
    exports: Exports,
    #[command(flatten)]
    common: Common,
}

impl EdgeChoice {
    fn start(&self) -> Result<Job, Failure> {
        Job::start(&self.common, &self.exports, self.demands.files())
    }

    /// Solves `problem` under these flags, and prints it with a [`Sheet`] of `keys` and `part`.
    fn answer<'a, S: Clone>(
        &self,
        mut job: Job,
        items: &'a Items,
        problem: Named<S, Label<'a>>,
        keys: &[&str],
        part: Option<&str>,
    ) -> Result<Exit, Failure> {
        // Trees are to span the graph, and a rainbow forest need not.
        let objective = self.weighing.objective_for(items, part.is_some());
        let problem = problem.real_weights(items.weights.clone()).objective(objective);
        let Some(problem) = self.demands.apply(&mut job, items, problem)? else {
            return job.finish_unread(&[]);
        };
        let outcome = job.solve(items, &problem, None, false)?.remove(0);
        let sheet = Sheet::of(items, keys, outcome.parts(), part);
        job.finish(Report::of(items, &outcome, "edge", sheet))
    }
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
    choice: EdgeChoice,
}

impl Rainbow {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let mut job = self.choice.start()?;
        let colour = self.colour.as_deref();
        let graph = self
            .ends
            .edges()
            .with(|edges| self.choice.weighing.ask(edges).role(Role::Colour, colour));
        let Some(items) = job.read_graph(graph)? else { return job.finish_unread(&[]) };
        let (edges, colours) =
            (job.check(labels::edges(&items))?, job.check(labels::names(&items, 2))?);
        let problem = named::rainbow(edges, colours);
        self.choice.answer(job, &items, problem, &["u", "v", "colour"], None)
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
    choice: EdgeChoice,
}

impl PackTrees {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let mut job = self.choice.start()?;
        let graph = self
            .ends
            .edges()
            .with(|edges| self.choice.weighing.ask(edges).convention(Sense::Small));
        let Some(items) = job.read_graph(graph)? else { return job.finish_unread(&[]) };
        let problem = named::pack_trees(job.check(labels::edges(&items))?, self.trees);
        self.choice.answer(job, &items, problem, &["u", "v"], Some("tree"))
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
        let mut job = Job::start(&self.common, &self.exports, [])?;
        let Some(items) = job.read_graph(self.ends.edges())? else {
            return job.finish_unread(&["arboricity"]);
        };
        let edges = job.check(labels::edges(&items))?;
        let outcome = job.run(|mut watch| named::arboricity(edges.clone(), watch.options()))?;
        job.write_instance(&named::pack_trees(edges, outcome.parts().len()), outcome.status())?;
        job.draw(&items, outcome.parts(), false);

        let sheet = Sheet::of(&items, &["u", "v"], outcome.parts(), Some("forest"));
        let mut report = Report::of(&items, &outcome, "edge", sheet);
        report.fields.remove("obstacle");
        job.finish(report)
    }
}
