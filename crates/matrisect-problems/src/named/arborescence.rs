//! Arborescences over names.

use std::hash::Hash;

use super::explanation::{Detail, Explanation};
use super::names::{Edges, NameError};
use super::phrases::{clause, count, counted, printable, verb};
use super::problem::Named;
use super::shape::{Ends, Facts, Item, Obstacle, Shape, graph};
use crate::graph::positions;
use crate::{Conflict, Error, Problem, Status};

/// The kind of [`Named`] problem that [`arborescence`] states.
#[derive(Clone, Debug)]
pub struct Arborescence {
    root: Option<usize>,
    trees: Option<usize>,
    has_one_child: bool,
}

/// Arcs `(from, to)` that lead from a [root](Named::root) to every vertex that it can reach. With
/// no root it is a [`branching`](crate::branching). With weights the default is the cheapest of
/// the largest.
///
/// | Detail | Fields |
/// |---|---|
/// | `obstacle` | with a root, the `unreachable` vertices; without, the `sources` that no arc enters |
/// | `obstacle`, if infeasible | `vertices`, the arcs `entering` them and the number `needed`; or the `groups` that each need a child of the root |
/// | `roots` | with no root given, the vertices that no chosen arc enters |
///
/// ```
/// use matrisect::problems::named;
///
/// let pipes = [("spring", "mill"), ("spring", "farm"), ("farm", "mill")];
/// let outcome = named::arborescence(pipes).root("spring")?.trees(2).solve()?;
/// assert_eq!(outcome.status(), matrisect::Status::Infeasible);
/// let why = "2 trees need 2 arcs into 1 vertex (farm), and the graph has only 1 (spring -> farm)";
/// assert_eq!(outcome.why(), [why]);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn arborescence<V>(arcs: impl Into<Edges<V>>) -> Named<Arborescence, V> {
    Named::new(Arborescence { root: None, trees: None, has_one_child: false }, arcs.into().0)
}

impl<V: Hash + Eq> Named<Arborescence, V> {
    /// The vertex from which all others are to be reached.
    ///
    /// # Errors
    /// If it is not a vertex.
    pub fn root(mut self, root: V) -> Result<Self, NameError> {
        let number = self.pairs.0.labels.iter().position(|label| *label == root);
        self.shape.root = Some(number.ok_or_else(|| self.pairs.0.unknown(&root, "the root"))?);
        Ok(self)
    }
}

impl<V> Named<Arborescence, V> {
    /// Asks for so many [`arborescences`](crate::arborescences) from the root that share no arc,
    /// each of which must reach every vertex.
    pub fn trees(mut self, k: impl Into<Option<usize>>) -> Self {
        self.shape.trees = k.into();
        self
    }

    /// Whether exactly one arc must leave the root. That goes only with a single tree.
    pub fn single_child(mut self, has_one_child: bool) -> Self {
        self.shape.has_one_child = has_one_child;
        self
    }
}

fn explain_branching(facts: &Facts<'_>, out: &mut Explanation) {
    let ([vertices, heads], arcs) = (facts.ends, count(facts.chosen.len(), "arc"));
    let mut is_root = vec![true; vertices.len()];
    facts.chosen.iter().for_each(|&arc| is_root[heads.numbers()[arc]] = false);
    let roots = positions(is_root);
    out.extent = match roots[..] {
        [] => "0 arcs, in an empty graph".into(),
        [root] => format!("{arcs}, reaching every vertex from {}", printable(&vertices.name(root))),
        _ => {
            format!(
                "{arcs}, from {}",
                counted(roots.iter().map(|&root| vertices.name(root)), "root")
            )
        }
    };
    out.details.push(("roots", Detail::Names { role: 0, numbers: roots }));
    if let Some(Obstacle::Sources(why)) = facts.obstacle {
        let sentence =
            format!("no arc enters any of {}, so each needs a root", vertices.groups(why.groups()));
        out.blame(sentence, [("sources", Detail::groups(why.groups()))]);
    }
}

impl Arborescence {
    fn root_name(&self, [vertices, _]: Ends<'_>) -> String {
        self.root.map(|root| printable(&vertices.name(root))).unwrap_or_default()
    }
}

impl Shape for Arborescence {
    fn state(&self, ends: Ends<'_>) -> Problem<Obstacle> {
        let invalid = |option, reason: &str| {
            Problem::failed(Error::InvalidOption { option, reason: reason.into() })
        };
        match (self.root, self.trees, self.has_one_child) {
            (None, None, false) => crate::branching(graph(ends)).map(Obstacle::Sources),
            (None, ..) => invalid("root", "several trees or a single child need one"),
            (Some(root), None, false) => {
                crate::arborescence(graph(ends), root).map(Obstacle::Unreachable)
            }
            (Some(root), None, true) => {
                crate::single_child_arborescence(graph(ends), root).map(Obstacle::Unreachable)
            }
            (Some(root), Some(k), false) => {
                crate::arborescences(graph(ends), root, k).map(|never| match never {})
            }
            (Some(_), Some(_), true) => invalid("trees", "a single child needs a single tree"),
        }
    }

    fn item(&self) -> Item {
        Item::Arc
    }

    fn thing(&self, ends: Ends<'_>) -> String {
        let root = self.root_name(ends);
        match (self.root, self.trees) {
            (None, _) => "branching".into(),
            (_, Some(k)) => format!("packing of {} of arcs from {root}", count(k, "tree")),
            _ if self.has_one_child => format!("tree of arcs from {root} with a single child"),
            _ => format!("tree of arcs from {root}"),
        }
    }

    fn explain(&self, facts: &Facts<'_>, out: &mut Explanation) {
        let ([vertices, _], size) = (facts.ends, facts.chosen.len());
        let (arcs, total) = (count(size, "arc"), vertices.len());
        if self.root.is_none() {
            return explain_branching(facts, out);
        } else if let Some(k) = self.trees {
            let (trees, reach) = (count(k, "tree"), verb(k, ["reaches", "each reach"]));
            out.extent = match facts.status != Status::Interrupted && size == k * (total - 1) {
                true => format!("{arcs}, in {trees} that {reach} every vertex"),
                false => format!("{arcs}, which do not yet form {trees}"),
            };
            return;
        }
        let missed = match facts.obstacle {
            Some(Obstacle::Unreachable(why)) => why.vertices(),
            _ => &[],
        };
        out.extent = if size + 1 == total {
            format!("{arcs}, reaching every vertex")
        } else if size + 1 + missed.len() < total {
            format!("{arcs}, which do not yet form one tree")
        } else {
            format!("{arcs}, reaching {} of {total} vertices", size + 1)
        };
        if !missed.is_empty() {
            let (who, root) = (vertices.counted(missed), self.root_name(facts.ends));
            let sentence = format!("{who} cannot be reached from {root}");
            out.blame(sentence, [("unreachable", Detail::names(0, missed))]);
        }
    }

    fn explain_conflict(&self, conflict: &Conflict, ends: Ends<'_>, out: &mut Explanation) {
        let (root, k) = (self.root_name(ends), self.trees.unwrap_or(1));
        match conflict {
            Conflict::FewArcs { vertices, entering } => {
                let need = clause(k, "tree", ["needs", "need"]);
                let found = match entering.len() {
                    0 => "none".into(),
                    found => format!("only {found} ({})", Item::Arc.listed(ends, entering)),
                };
                let (arcs, whom) = (count(k, "arc"), ends[0].counted(vertices));
                let fields = [
                    ("vertices", Detail::names(0, vertices)),
                    ("entering", Detail::Items(entering.clone())),
                    ("needed", Detail::Count(k)),
                ];
                out.blame(format!("{need} {arcs} into {whom}, and the graph has {found}"), fields);
            }
            Conflict::Children { groups } => {
                let sentence = match &groups[..] {
                    [] => format!("no arc leaves {root}, so it has no child"),
                    _ => format!(
                        "only arcs from {root} lead into each of {}, so it needs a child in each",
                        ends[0].groups(groups)
                    ),
                };
                out.blame(sentence, [("groups", Detail::groups(groups))]);
            }
            _ => {}
        }
    }
}
