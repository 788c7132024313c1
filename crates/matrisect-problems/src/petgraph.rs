//! Graphs of the `petgraph` crate.

use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use super::graph::{Graph, IntoGraph};

/// The edges of a `petgraph` graph, once each, in the order in which the problems number them. Use
/// it to list their weights, and to look up those that were chosen.
///
/// The order is that of `edge_references`, which for a `petgraph::Graph` is that of their indices.
///
/// ```
/// use matrisect::problems::{arborescence, petgraph_edges};
/// use petgraph::visit::EdgeRef;
///
/// let pipes = petgraph::Graph::<(), f32>::from_edges([(0, 1, 5.0), (0, 2, 1.5), (2, 1, 2.0)]);
/// let edges = petgraph_edges(&pipes);
/// let answer = arborescence(&pipes, 0).weights_from(edges.iter().map(|it| *it.weight())).solve()?;
/// assert!(answer.chosen().iter().map(|&edge| edges[edge].target().index()).eq([2, 1]));
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn petgraph_edges<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> Vec<G::EdgeRef> {
    // An undirected `Csr` yields each edge from both of its ends, under two ids. No trait tells that
    // from two parallel edges, and adaptors wrap it, so only the name of its edge type does.
    let name = std::any::type_name::<G::EdgeRef>();
    let is_mirrored = name.contains("petgraph::csr::") && name.contains("petgraph::Undirected");
    let is_first =
        |edge: &G::EdgeRef| graph.to_index(edge.source()) <= graph.to_index(edge.target());
    graph.edge_references().filter(|edge| !is_mirrored || is_first(edge)).collect()
}

impl Graph {
    /// Any `petgraph` graph, with its isolated nodes. A vertex is a node's index, and edges are
    /// numbered as in [`petgraph_edges`]. Every edge runs from its source to its target.
    ///
    /// The problems also take such a graph as it is.
    pub fn from_petgraph<G>(graph: G) -> Self
    where
        G: IntoEdgeReferences + IntoNodeIdentifiers + NodeIndexable,
    {
        let index = |node| graph.to_index(node);
        let ends = |edge: &G::EdgeRef| [edge.source(), edge.target()].map(index);
        let edges = Vec::from_iter(petgraph_edges(graph).iter().map(ends));
        Self::from(edges).with_vertices(graph.node_identifiers().map(index))
    }
}

/// The [form](IntoGraph) of a reference to a `petgraph` graph, or of an adaptor around one.
#[derive(Debug)]
pub enum Petgraph {}

impl<G> IntoGraph<Petgraph> for G
where
    G: IntoEdgeReferences + IntoNodeIdentifiers + NodeIndexable + GraphProp,
{
    fn into_graph(self) -> Graph {
        let mut graph = Graph::from_petgraph(self);
        graph.is_undirected = !self.is_directed();
        graph
    }
}
