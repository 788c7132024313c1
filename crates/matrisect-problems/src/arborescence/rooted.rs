//! One arborescence from a given root.

use std::sync::Arc;

use crate::conflict::Conflict;
use crate::graph::{Compact, Graph, IntoGraph, positions};
use crate::model::Model;
use crate::problem::Problem;
use crate::reduction::Side;
use crate::statement::{Allowed, Statement};
use crate::{Objective, Options};

/// Arcs `[from, to]` that lead from `root` to every vertex that it can reach, by one path each.
///
/// `MaxWeight` is refused, since the heaviest set of any size need not hang together: that is a
/// [`branching`](super::branching()). Neither need the arcs of a run that was stopped or approximate.
///
/// ```
/// use matrisect::Weights;
/// use matrisect::problems::arborescence;
///
/// let (arcs, costs) = ([[0, 1], [0, 2], [2, 1], [3, 1]], Weights::from([5, 1, 2, 0]));
/// let answer = arborescence(arcs, 0).weights(&costs).solve()?;
/// assert_eq!((answer.chosen(), answer.weight()), (&[1, 2][..], Some(&3.into())));
/// assert_eq!(answer.obstacle().expect("no arc leads to 3").vertices(), [3]);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn arborescence<Form>(graph: impl IntoGraph<Form>, root: usize) -> Problem<Unreachable> {
    rooted(graph.into_graph(), root, false)
}

/// An [`arborescence`] in which exactly one arc leaves the root, as in a dependency parse. If there
/// is none, the answer has a [`Conflict::Children`].
///
/// ```
/// use matrisect::Objective;
/// use matrisect::problems::single_child_arborescence;
///
/// let parse = single_child_arborescence([[0, 1], [0, 2], [1, 2], [2, 1]], 0)
///     .weights_from([0.9, 0.8, 0.3, 0.1])
///     .objective(Objective::MaxWeightMaxSize);
/// assert_eq!(parse.solve()?.chosen(), [0, 2]);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn single_child_arborescence<Form>(
    graph: impl IntoGraph<Form>,
    root: usize,
) -> Problem<Unreachable> {
    rooted(graph.into_graph(), root, true)
}

fn rooted(graph: Graph, root: usize, has_one_child: bool) -> Problem<Unreachable> {
    Compact::rooted(graph, root).map_or_else(Problem::failed, |(graph, root)| {
        let mut model = Model { only_largest: Some("arborescence"), ..graph.forests(Vec::new()) };
        if has_one_child {
            // Between the root and a vertex of their own, the root's arcs are parallel.
            let apart = |&[from, to]: &[usize; 2]| {
                [from, if from == root { graph.names.len() } else { to }]
            };
            model.matroids[0] = Side::Graphic(Arc::new(graph.edges.iter().map(apart).collect()));
        }
        let own = Arc::new(Rooted { graph, root, has_one_child });
        Problem::new(Ok(model), own.clone(), Objective::MinWeightMaxSize, move |evidence| {
            let reached = own.graph.reach(root, &evidence.task.allowed);
            let missed = positions(reached.into_iter().map(|is_reached| !is_reached));
            (!missed.is_empty()).then(|| Unreachable { vertices: own.graph.named(missed) })
        })
    })
}

struct Rooted {
    graph: Compact,
    root: usize,
    has_one_child: bool,
}

impl Statement for Rooted {
    /// Only a forest that gives every reached vertex a parent is a largest one, and it hangs from
    /// the root.
    fn complete(&self, model: &mut Model, allowed: &Allowed) {
        let reached = self.graph.reach(self.root, allowed);
        model.groupings.push(self.graph.parents(self.root, 1, &reached));
        model.demand = Some(reached.iter().filter(|&&it| it).count() - 1);
    }

    fn plain_conflict(&self, allowed: &Allowed, _: &mut Options<'_>) -> Option<Conflict> {
        let is_childless = || self.graph.links(allowed).all(|(_, [from, _])| from != self.root);
        (self.has_one_child && is_childless()).then_some(Conflict::Children { groups: Vec::new() })
    }

    fn deep_conflict(&self, allowed: &Allowed) -> Option<Conflict> {
        let mut below = self.graph.reach(self.root, allowed);
        below[self.root] = false;
        let groups = self.graph.sources(&below, allowed);
        (self.has_one_child && groups.len() > 1).then_some(Conflict::Children { groups })
    }
}

/// The vertices to which no path leads from the root. No arc enters them from the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unreachable {
    vertices: Vec<usize>,
}

impl Unreachable {
    /// The vertices, ascending.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }
}
