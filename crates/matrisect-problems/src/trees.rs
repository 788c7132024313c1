//! Packing trees: the union of k copies of a graphic matroid.

use std::sync::Arc;

use super::graph::{Compact, IntoGraph};
use super::model::Model;
use super::problem::Problem;
use super::reduction::{Reduction, Side, split};
use super::statement::{Parts, Statement};
use crate::{Graphic, Matroid, Objective, Options};

/// `k` forests that share no edge, with as many edges together as can be: the
/// [`union`](super::union()) of `k` copies of the graph.
///
/// Forests past the largest degree would be empty, and are left out of the answer's parts.
///
/// ```
/// use matrisect::problems::pack_trees;
///
/// let complete = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];
/// let two = pack_trees(complete, 2).solve()?;
/// assert!(two.parts().iter().all(|tree| tree.len() == 3) && two.obstacle().is_none());
///
/// let three = pack_trees(complete, 3).solve()?;
/// let cut = three.obstacle().expect("three trees need nine edges");
/// assert_eq!((cut.pieces().len(), cut.crossing().len()), (4, 6));
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn pack_trees<Form>(graph: impl IntoGraph<Form>, k: usize) -> Problem<ThinCut> {
    let graph = Compact::new(graph.into_graph());
    let mut degrees = vec![0; graph.names.len()];
    let links = graph.edges.iter().filter(|[u, v]| u != v);
    links.flatten().for_each(|&vertex| degrees[vertex] += 1);
    let copies = k.min(degrees.into_iter().max().unwrap_or(0));
    let model = Side::forests(graph.edges.clone(), copies).map(|forests| Model {
        full: k.saturating_mul(graph.tree_size()),
        ..Model::new(graph.edges.len(), vec![forests], Vec::new())
    });
    let forests = Arc::new(Forests { graph, copies });
    Problem::new(model, forests.clone(), Objective::MinWeightMaxSize, move |evidence| {
        let (covered, allowed, graph) =
            (evidence.covered()?, &evidence.task.allowed, &forests.graph);
        let edges = allowed.among(graph.edges.len());
        let links = edges.clone().filter(|&edge| graph.edges[edge][0] != graph.edges[edge][1]);
        // When every edge is used, the cover may be for fewer than k copies.
        let has_spare_edges = evidence.found.chosen.len() < links.count();
        let pieces = graph.pieces(|edge| has_spare_edges && covered[edge] && allowed.has(edge));
        let crossing = edges.filter(|&edge| pieces.separate(graph.edges[edge])).collect();
        Some(ThinCut { pieces: pieces.vertices, crossing })
    })
}

struct Forests {
    graph: Compact,
    copies: usize,
}

impl Statement for Forests {
    /// The sum of copies of a graphic matroid is the matroid of one larger graph.
    fn copies(&self) -> Option<Reduction> {
        let Compact { edges, names } = &self.graph;
        let offsets = (0..self.copies).map(|copy| copy * names.len());
        let copy = |offset| edges.iter().map(move |ends| ends.map(|end| end + offset));
        let sum = Side::Graphic(Arc::new(offsets.flat_map(copy).collect()));
        Some(Reduction::union(edges.len(), self.copies, sum))
    }

    fn split(&self, chosen: &[usize], _: &[&dyn Matroid], _: &mut Options<'_>) -> Parts {
        let forest = Graphic::new(&*self.graph.edges);
        split(&vec![&forest as _; self.copies], chosen)
    }
}

/// A partition of the vertices into p pieces with fewer than k (p − 1) edges between them, as in
/// the theorem of Tutte and Nash-Williams. The k trees lack exactly as many edges as it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ThinCut {
    pieces: Vec<Vec<usize>>,
    crossing: Vec<usize>,
}

impl ThinCut {
    /// The vertices of each piece.
    pub fn pieces(&self) -> &[Vec<usize>] {
        &self.pieces
    }

    /// All edges between pieces, ascending.
    pub fn crossing(&self) -> &[usize] {
        &self.crossing
    }
}
