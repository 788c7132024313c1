//! The flags that the problem commands share.

use std::path::PathBuf;

use matrisect::Objective;
use matrisect_tables::{Request, Role, Sense, WeightColumn};

use crate::control::TimeLimit;
use crate::names;
use crate::table::{Items, Reader, ReadingFlags};

/// The file, how to read it, and where the answer goes.
#[derive(Clone, Debug, clap::Args)]
pub(super) struct Common {
    /// The table
    pub(super) file: PathBuf,
    /// Print the answer as JSON instead of a summary
    #[arg(long)]
    pub(super) json: bool,
    /// Also write the answer to FILE as CSV
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    #[command(flatten)]
    pub(super) time_limit: TimeLimit,
    #[command(flatten)]
    pub(super) reading: ReadingFlags,
}

/// The files that need the whole table.
#[derive(Clone, Debug, Default, clap::Args)]
pub(super) struct Exports {
    /// Also draw the graph in FILE, for Graphviz, with the answer marked
    #[arg(long, value_name = "FILE")]
    pub(super) dot: Option<PathBuf>,
    /// Also write the problem to FILE as an instance, for solve and verify
    #[arg(long, value_name = "FILE")]
    pub(super) emit_instance: Option<PathBuf>,
}

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Weighing {
    /// The column of costs, by name or position: the least total among the largest answers wins
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["score", "weight"])]
    cost: Option<String>,
    /// The column of scores: the greatest total wins
    #[arg(long, value_name = "COLUMN", conflicts_with = "weight")]
    score: Option<String>,
    /// The column of weights, which go by their heading or else by the default below
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    /// What "best" means [default: max-size without weights; with them, by their heading]
    #[arg(long, value_parser = names::objective())]
    pub(super) objective: Option<Objective>,
}

impl Weighing {
    pub(super) fn column(&self) -> WeightColumn {
        match (self.cost.as_ref().or(self.score.as_ref()).or(self.weight.as_ref()), self.objective)
        {
            (Some(name), _) => WeightColumn::Picked(name.clone()),
            (None, Some(Objective::MaxSize)) => WeightColumn::Unused,
            (None, Some(_)) => WeightColumn::Wanted,
            (None, None) => WeightColumn::Found,
        }
    }

    /// Which way is better, if a flag says so.
    pub(super) fn better(&self) -> Option<Sense> {
        match self.objective {
            Some(Objective::MinWeightMaxSize) => Some(Sense::Small),
            Some(Objective::MaxWeight | Objective::MaxWeightMaxSize) => Some(Sense::Large),
            _ if self.cost.is_some() => Some(Sense::Small),
            _ => self.score.as_ref().map(|_| Sense::Large),
        }
    }

    /// The objective for these items. Where the command `is_spanning`, size comes before a score.
    pub(super) fn objective_for(&self, items: &Items, is_spanning: bool) -> Objective {
        self.objective.unwrap_or(match items.sense {
            _ if items.weights.is_none() => Objective::MaxSize,
            Sense::Small => Objective::MinWeightMaxSize,
            Sense::Large if is_spanning => Objective::MaxWeightMaxSize,
            Sense::Large => Objective::MaxWeight,
        })
    }
}

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Sides {
    /// The column of one side's names, by name or position
    #[arg(long, value_name = "COLUMN")]
    left: Option<String>,
    /// The column of the other side's names
    #[arg(long, value_name = "COLUMN")]
    right: Option<String>,
    /// The columns of a first choice, a second and so on [default: found by their headings]
    #[arg(long, value_name = "A,B,C", value_delimiter = ',', conflicts_with = "right")]
    choices: Vec<String>,
    /// A name that is in both columns is two things, one on each side
    #[arg(long)]
    two_sides: bool,
}

impl Sides {
    pub(super) fn are_picked(&self) -> bool {
        self.left.is_some() || self.right.is_some()
    }

    pub(super) fn request(&self) -> Request {
        Request::pairs()
            .role(Role::Left, self.left.as_deref())
            .role(Role::Right, self.right.as_deref())
            .choices(&self.choices)
            .two_sides(self.two_sides)
    }
}

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Ends {
    /// The column of each edge's first end, by name or position
    #[arg(long, value_name = "COLUMN", alias = "u")]
    from: Option<String>,
    /// The column of its second end
    #[arg(long, value_name = "COLUMN", alias = "v")]
    to: Option<String>,
    /// Count an edge once if it is listed twice, in either direction; an arc, in the same direction
    #[arg(long)]
    simple: bool,
    /// Count it twice, even if every edge is listed both ways
    #[arg(long, conflicts_with = "simple")]
    parallel: bool,
}

impl Ends {
    pub(super) fn are_picked(&self) -> bool {
        self.from.is_some() || self.to.is_some()
    }

    /// The reader of the edges or arcs that `request` asks for.
    pub(super) fn reader(&self, request: Request, is_undirected: bool) -> Reader {
        let request =
            request.role(Role::From, self.from.as_deref()).role(Role::To, self.to.as_deref());
        let is_simple = (self.simple || self.parallel).then_some(self.simple);
        Reader { is_undirected, is_simple, ..Reader::new(request) }
    }
}
