//! Packing trees: the union of k copies of a graphic matroid.

use super::graph::{Compact, Graph, positions};
use super::problem::{Evidence, Problem};
use super::reduction::{Reduction, Side};
use crate::{Error, Objective};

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
pub fn pack_trees<'a>(graph: impl Into<Graph>, k: usize) -> Problem<'a, ThinCut> {
    let graph = Compact::new(graph.into());
    let mut degrees = vec![0; graph.names.len()];
    let links = graph.edges.iter().filter(|[u, v]| u != v);
    links.flatten().for_each(|&vertex| degrees[vertex] += 1);
    let links = degrees.iter().sum::<usize>() / 2;
    let reduction = forests(&graph, k.min(degrees.into_iter().max().unwrap_or(0)));
    Problem::new(reduction, Objective::MinWeightMaxSize, move |Evidence { chosen, covered }| {
        let full = k.saturating_mul(graph.names.len().saturating_sub(1));
        let covered = covered.filter(|_| chosen.len() < full)?();
        // When every edge is used, the cover may be for fewer than k copies.
        let pieces = graph.pieces(|edge| covered[edge] && chosen.len() < links);
        let crossing = positions(graph.edges.iter().map(|&ends| pieces.separate(ends)));
        Some(ThinCut { pieces: pieces.vertices, crossing })
    })
}

/// The union of copies of a graphic matroid, whose sum is the matroid of one larger graph.
pub(super) fn forests(graph: &Compact, copies: usize) -> Result<Reduction<'static>, Error> {
    Reduction::union(graph.edges.len(), copies, || {
        let offsets = (0..copies).map(|copy| copy * graph.names.len());
        let copy = |offset| graph.edges.iter().map(move |ends| ends.map(|end| end + offset));
        Side::Graphic(offsets.flat_map(copy).collect())
    })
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
