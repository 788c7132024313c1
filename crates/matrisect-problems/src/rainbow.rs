//! Rainbow forests: a graphic matroid against a partition matroid.

use std::sync::Arc;

use super::graph::{Compact, Graph, IntoGraph, ascending};
use super::model::{Grouping, Origin};
use super::problem::Problem;
use super::reduction::Shared;
use crate::{Error, Objective};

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
pub fn rainbow<Form>(graph: impl IntoGraph<Form>, colours: &[usize]) -> Problem<FewColours> {
    coloured(graph.into_graph(), colours.to_vec().into())
}

pub(super) fn coloured(graph: Graph, colours: Shared<usize>) -> Problem<FewColours> {
    let graph = Compact::new(graph);
    let sizes = Error::check_sizes(graph.edges.len(), colours.len());
    let model =
        sizes.map(|_| graph.forests(vec![Grouping::one_each(Origin::Role(2), colours.clone())]));
    Problem::new(model, Arc::new(()), Objective::MaxWeight, move |evidence| {
        let (covered, allowed) = (evidence.covered()?, &evidence.task.allowed);
        let pieces = graph.pieces(|edge| covered[edge]);
        let crossing = allowed.among(colours.len()).filter(|&it| pieces.separate(graph.edges[it]));
        let colours = ascending(crossing.map(|edge| colours[edge]));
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
