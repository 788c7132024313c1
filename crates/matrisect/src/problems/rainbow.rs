//! Rainbow forests: a graphic matroid against a partition matroid.

use super::graph::{Compact, Graph, positions};
use super::problem::{Evidence, Problem};
use super::reduction::{Reduction, Side};
use crate::Objective;

/// A forest in which no two edges have the same colour. There is one colour for each edge.
///
/// ```
/// use matrisect::problems::rainbow;
///
/// // Both edges at vertex 1 are bridges, and have colour 7.
/// let answer = rainbow([[0, 1], [1, 2], [2, 3]], &[7, 7, 8]).solve()?;
/// assert_eq!(answer.chosen().len(), 2);
/// let why = answer.obstacle().expect("there is no rainbow spanning tree");
/// assert!(why.colours().len() < why.pieces().len() - 1);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn rainbow(graph: impl Into<Graph>, colours: &[usize]) -> Problem<'_, FewColours> {
    let graph = Compact::new(graph.into());
    let sides = (Side::Graphic(graph.edges.clone()), Side::Partition(colours.to_vec(), None));
    let reduction = Reduction::plain(graph.edges.len(), sides.0, sides.1);
    Problem::new(Ok(reduction), Objective::MaxWeight, move |Evidence { chosen, covered }| {
        let covered = covered.filter(|_| chosen.len() + 1 < graph.names.len())?();
        let pieces = graph.pieces(|edge| covered[edge]);
        let crossing = positions(graph.edges.iter().map(|&ends| pieces.separate(ends)));
        let mut colours: Vec<_> = crossing.into_iter().map(|edge| colours[edge]).collect();
        colours.sort_unstable();
        colours.dedup();
        Some(FewColours { pieces: pieces.vertices, colours })
    })
}

/// A partition of the vertices into p pieces with fewer than p − 1 colours between them. A spanning
/// tree lacks exactly as many edges as there are colours missing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FewColours {
    pieces: Vec<Vec<usize>>,
    colours: Vec<usize>,
}

impl FewColours {
    /// The vertices of each piece.
    pub fn pieces(&self) -> &[Vec<usize>] {
        &self.pieces
    }

    /// The colours of all edges between pieces, ascending.
    pub fn colours(&self) -> &[usize] {
        &self.colours
    }
}
