//! Rainbow forests: a graphic matroid against a partition matroid.

use std::sync::Arc;

use super::graph::{Compact, Graph, IntoGraph};
use super::model::{Grouping, Model, Origin};
use super::problem::Problem;
use super::reduction::{Shared, Side};
use super::statement::{Allowed, Evidence, Statement};
use crate::{Error, Matroid, Objective};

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
    let sizes = Error::check_sizes(graph.edges().len(), colours.len());
    let statement = sizes.map(|_| Arc::new(Rainbow { graph: Compact::new(graph), colours }));
    Problem::new(statement, Objective::MaxWeight, |Rainbow { graph, colours }, evidence| {
        let Evidence { chosen, allowed, covered, .. } = evidence;
        let covered = covered.filter(|_| chosen.len() + 1 < graph.names.len())?();
        let pieces = graph.pieces(|edge| covered[edge]);
        let crossing = allowed.among(colours.len()).filter(|&it| pieces.separate(graph.edges[it]));
        let mut colours: Vec<_> = crossing.map(|edge| colours[edge]).collect();
        colours.sort_unstable();
        colours.dedup();
        Some(FewColours { pieces: pieces.vertices, colours })
    })
}

struct Rainbow {
    graph: Compact,
    colours: Shared<usize>,
}

impl Statement for Rainbow {
    fn items(&self) -> usize {
        self.colours.len()
    }

    fn model<'o>(&self, _: &Allowed, _: &[&'o dyn Matroid]) -> Result<Model<'o>, Error> {
        let forests = Side::Graphic(self.graph.edges.clone().into());
        let colours = Grouping::one_each(Origin::Role(2), self.colours.clone());
        Ok(Model::new(self.items(), vec![forests], vec![colours]))
    }

    fn is_largest(&self, chosen: &[usize], _: &Allowed) -> bool {
        chosen.len() + 1 >= self.graph.names.len()
    }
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
