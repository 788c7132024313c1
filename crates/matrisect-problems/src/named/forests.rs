//! The problems on undirected graphs, over names.

use super::explanation::{Detail, Explanation};
use super::names::{Column, Edges, Names};
use super::outcome::Outcome;
use super::phrases::count;
use super::problem::Named;
use super::shape::{Ends, Facts, Item, Obstacle, Shape, graph};
use crate::answer::Found;
use crate::graph::ascending;
use crate::rainbow::coloured;
use crate::{Answer, Error, Objective, Options, Problem, Status};

/// The kind of [`Named`] problem that [`rainbow`] states.
#[derive(Debug)]
pub struct Rainbow<C> {
    colours: Names<C>,
}

impl<C> Clone for Rainbow<C> {
    fn clone(&self) -> Self {
        Self { colours: self.colours.clone() }
    }
}

/// A forest in which no two edges have the same colour. There is one colour for each edge. With
/// weights the default is the heaviest, of any size.
///
/// The detail `obstacle` has `groups` of vertices, and the too few `colours` between them.
pub fn rainbow<V, C>(
    edges: impl Into<Edges<V>>,
    colours: impl Into<Names<C>>,
) -> Named<Rainbow<C>, V> {
    let colours = Names { noun: Some("colour".into()), ..colours.into() };
    Named::new(Rainbow { colours }, edges.into().0)
}

impl<C, V> Named<Rainbow<C>, V> {
    /// The distinct colours, by the numbers that a [`Detail`] gives.
    pub fn colours(&self) -> &[C] {
        self.shape.colours.labels()
    }
}

impl<C> Shape for Rainbow<C> {
    fn state(&self, ends: Ends<'_>) -> Problem<Obstacle> {
        coloured(graph(ends), self.colours.numbers.clone()).map(Obstacle::FewColours)
    }

    fn item(&self) -> Item {
        Item::Edge
    }

    fn colours(&self) -> Option<&dyn Column> {
        Some(&self.colours)
    }

    fn thing(&self, _: Ends<'_>) -> String {
        "forest with no colour twice".into()
    }

    fn explain(&self, facts: &Facts<'_>, out: &mut Explanation) {
        let ([vertices, _], size) = (facts.ends, facts.chosen.len());
        out.extent = match vertices.len().saturating_sub(1) {
            _ if vertices.len() == 0 => "0 edges, in an empty graph".into(),
            full if full == size => format!("{}, a spanning tree", count(size, "edge")),
            full => format!("{}; a spanning tree would have {full}", count(size, "edge")),
        };
        let Some(Obstacle::FewColours(why)) = facts.obstacle else { return };
        let groups = vertices.groups(why.pieces());
        let sentence = match why.colours() {
            [] => format!("there is no edge between {groups}"),
            colours => format!(
                "joining {groups} takes {}, but the edges between them have only {}",
                count(why.pieces().len() - 1, "edge"),
                self.colours.counted(colours)
            ),
        };
        let colours = Detail::names(2, why.colours());
        out.blame(sentence, [("groups", Detail::groups(why.pieces())), ("colours", colours)]);
    }
}

/// The kind of [`Named`] problem that [`pack_trees`] states.
#[derive(Clone, Debug)]
pub struct TreePacking {
    k: usize,
}

/// `k` forests that share no edge, with as many edges together as can be. With weights the default
/// is the cheapest of those.
///
/// The detail `obstacle` has `groups` of vertices, and the too few edges `crossing` between them.
pub fn pack_trees<V>(edges: impl Into<Edges<V>>, k: usize) -> Named<TreePacking, V> {
    Named::new(TreePacking { k }, edges.into().0)
}

impl Shape for TreePacking {
    fn state(&self, ends: Ends<'_>) -> Problem<Obstacle> {
        crate::pack_trees(graph(ends), self.k).map(Obstacle::ThinCut)
    }

    fn item(&self) -> Item {
        Item::Edge
    }

    fn thing(&self, _: Ends<'_>) -> String {
        format!("packing of {}", count(self.k, "forest"))
    }

    fn explain(&self, facts: &Facts<'_>, out: &mut Explanation) {
        let ([vertices, _], size) = (facts.ends, facts.chosen.len());
        let needed = |pieces: usize| self.k as u128 * pieces.saturating_sub(1) as u128;
        let (full, trees) = (needed(vertices.len()), count(self.k, "spanning tree"));
        out.extent = match size as u128 == full {
            true if vertices.len() == 0 => "0 edges, in an empty graph".into(),
            true => format!("{}, in {trees}", count(size, "edge")),
            false => format!("{}; {trees} would have {full}", count(size, "edge")),
        };
        let Some(Obstacle::ThinCut(why)) = facts.obstacle else { return };
        let groups = vertices.groups(why.pieces());
        let sentence = match why.crossing().len() {
            0 => format!("there is no edge between {groups}"),
            found => format!(
                "{trees} need {} edges between {groups}, and the graph has only {found} ({})",
                needed(why.pieces().len()),
                Item::Edge.listed(facts.ends, why.crossing())
            ),
        };
        let crossing = Detail::Items(why.crossing().to_vec());
        out.blame(sentence, [("groups", Detail::groups(why.pieces())), ("crossing", crossing)]);
    }
}

/// Splits the edges into as few forests as can be, which are the outcome's parts.
///
/// | Detail | Meaning |
/// |---|---|
/// | `arboricity` | the least number of forests, unless the run was stopped |
/// | `forests` | the number in the answer |
/// | `dense` | the `vertices` and the number of `edges` of a subgraph that needs them |
/// | `loops` | the edges that no forest holds |
///
/// # Errors
/// As for [`problems::arboricity`](crate::arboricity()).
pub fn arboricity<V>(
    edges: impl Into<Edges<V>>,
    options: Options<'_>,
) -> Result<Outcome<V, V>, Error> {
    let pairs = edges.into().0;
    let ends = pairs.columns();
    let covering = crate::arboricity(graph(ends), options)?;
    let (k, is_least) = (covering.parts().len(), covering.status() == Status::Optimal);
    let (parts, status) = (covering.parts().to_vec(), covering.status());
    let (chosen, at_most) = (ascending(parts.concat()), if is_least { "" } else { "at most " });
    let (edges, forests) = (count(chosen.len(), "edge"), count(k, "forest"));
    let mut out = Explanation {
        goal: "the fewest forests that hold every edge".into(),
        extent: format!("{edges} in {forests}: the arboricity is {at_most}{k}"),
        ..Explanation::default()
    };

    let (dense, rank) = (covering.dense().elements(), covering.dense().rank());
    let vertices = ascending(dense.iter().flat_map(|&it| ends.map(|end| end.numbers()[it])));
    if dense.len() > rank {
        out.why.push(format!(
            "{} have {} edges among them and a forest holds at most {rank}, so they need {}",
            ends[0].counted(&vertices),
            dense.len(),
            count(dense.len().div_ceil(rank), "forest")
        ));
    }
    if let loops @ [_, ..] = covering.loops() {
        let (number, loops) = (count(loops.len(), "loop"), Item::Edge.listed(ends, loops));
        out.notes.push(format!("no forest holds a loop, so this leaves out {number} ({loops})"));
    }
    let dense =
        vec![("vertices", Detail::names(0, &vertices)), ("edges", Detail::Count(dense.len()))];
    out.details = vec![
        ("arboricity", if is_least { Detail::Count(k) } else { Detail::Nothing }),
        ("forests", Detail::Count(k)),
        ("dense", Detail::Record(dense)),
        ("loops", Detail::Items(covering.loops().to_vec())),
    ];
    let mut found = Found::nothing(Objective::MaxSize, None);
    found.solution = found.solution.with_elements(chosen.clone()).with_status(status);
    let found = Found { chosen, parts, status, is_feasible: true, ..found };
    Ok(Outcome { pairs, answer: Answer { found, obstacle: None }, largest: None, explanation: out })
}
