//! What each problem over names tells the builder that they share.

use super::explanation::Explanation;
use super::names::Column;
use super::phrases::some_of;
use crate::Status;
use crate::graph::Graph;
use crate::task::Task;
use crate::{Bottleneck, Conflict, FewColours, FullGroups, Problem, Sources};
use crate::{ThinCut, Unreachable};

/// The first and the second label of every item.
pub(super) type Ends<'e> = [&'e dyn Column; 2];

pub(super) trait Shape {
    /// The problem in numbers.
    fn state(&self, ends: Ends<'_>) -> Problem<Obstacle>;

    fn item(&self) -> Item;

    /// A third label of every item.
    fn colours(&self) -> Option<&dyn Column> {
        None
    }

    /// What an answer is, such as "matching".
    fn thing(&self, ends: Ends<'_>) -> String;

    /// Fills in the extent of an answer, and the reasons why it is not fuller.
    fn explain(&self, facts: &Facts<'_>, out: &mut Explanation);

    /// Explains a conflict of the problem's own demands.
    fn explain_conflict(&self, _: &Conflict, _: Ends<'_>, _: &mut Explanation) {}
}

/// What the problem chooses among.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Item {
    Pair,
    Edge,
    Arc,
    /// It has one label, such as its line in a file.
    Row,
}

impl Item {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Pair => "pair",
            Self::Edge => "edge",
            Self::Arc => "arc",
            Self::Row => "row",
        }
    }

    pub(super) fn joined(self, [first, second]: [String; 2]) -> String {
        format!("{first} {} {second}", if self == Self::Arc { "->" } else { "-" })
    }

    /// "a - b, c - d".
    pub(super) fn listed(self, ends: Ends<'_>, items: &[usize]) -> String {
        some_of(items.iter().map(|&item| self.joined(ends.map(|end| end.name_at(item)))))
    }
}

/// Why no answer over names is fuller, by the numbers of its labels and items.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// Of a matching.
    Bottleneck(Bottleneck),
    /// Of a rainbow forest.
    FewColours(FewColours),
    /// Of any problem with rules.
    FullGroups(FullGroups),
    /// Of an arborescence with no root given.
    Sources(Sources),
    /// Of a packing of trees.
    ThinCut(ThinCut),
    /// Of an arborescence from a root.
    Unreachable(Unreachable),
}

/// What is known of an answer.
pub(super) struct Facts<'f> {
    pub(super) ends: Ends<'f>,
    pub(super) chosen: &'f [usize],
    pub(super) status: Status,
    pub(super) task: &'f Task<'f>,
    /// Whether it is known why there is no fuller answer, if there is none.
    pub(super) is_explained: bool,
    pub(super) obstacle: Option<&'f Obstacle>,
}

/// The graph of these edges, with every label as a vertex.
pub(super) fn graph([from, to]: Ends<'_>) -> Graph {
    let edges = from.numbers().iter().zip(to.numbers().iter()).map(|(&from, &to)| [from, to]);
    Graph::from(Vec::from_iter(edges)).with_vertices(0..from.len())
}
