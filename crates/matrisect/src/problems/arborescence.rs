//! Arborescences: a graphic matroid against one arc into each vertex.

use super::graph::{Buckets, Compact, Graph, positions};
use super::problem::Problem;
use super::reduction::{Reduction, Side};
use crate::Objective;

/// Arcs `[from, to]` that lead from `root` to every vertex that it can reach, by one path each.
///
/// `MaxWeight` is refused, since the heaviest set of any size need not hang together. Neither need
/// the arcs of a run that was stopped or approximate.
///
/// ```
/// use matrisect::Weights;
/// use matrisect::problems::arborescence;
///
/// let (arcs, costs) = ([[0, 1], [0, 2], [2, 1], [3, 1]], Weights::from([5, 1, 2, 0]));
/// let answer = arborescence(arcs, 0).weights(&costs).solve()?;
/// assert_eq!((answer.chosen(), answer.weight()), (&[1, 2][..], Some(3)));
/// assert_eq!(answer.obstacle().expect("no arc leads to 3").vertices(), [3]);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn arborescence<'a>(graph: impl Into<Graph>, root: usize) -> Problem<'a, Unreachable> {
    let Compact { edges: arcs, names } = Compact::new(graph.into().with_vertices([root]));
    let root = names.partition_point(|&name| name < root);
    let reached = Buckets::new(names.len(), arcs.iter().copied()).reach(vec![root], Some);
    // An arc from a vertex that is never reached would give its head a parent, but no path. It
    // joins the arcs into the root, of which none may be taken.
    let heads = arcs.iter().map(|&[from, to]| if reached[from] { to } else { root }).collect();
    let capacities = (0..names.len()).map(|vertex| usize::from(vertex != root)).collect();
    let one_parent = Side::Partition(heads, Some(capacities));
    let reduction = Reduction::plain(arcs.len(), Side::Graphic(arcs), one_parent);

    let missed = positions(reached.into_iter().map(|reached| !reached));
    let vertices: Vec<_> = missed.into_iter().map(|vertex| names[vertex]).collect();
    let obstacle = (!vertices.is_empty()).then_some(Unreachable { vertices });
    Problem::new(Ok(reduction), Objective::MinWeightMaxSize, move |_| obstacle.clone())
        .only_largest("arborescence")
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
