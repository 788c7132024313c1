//! The allowed arcs of a directed graph, and what they reach.

use matrisect_solver::strong_components;

use crate::Error;
use crate::graph::{Buckets, Compact, Graph, marks, positions};
use crate::model::{Grouping, Origin};
use crate::reduction::Shared;
use crate::statement::Allowed;

impl Compact {
    pub(super) fn directed(graph: Graph) -> Result<Self, Error> {
        if graph.is_undirected {
            let reason = "it is undirected; give an arc for each direction of an edge".into();
            return Err(Error::InvalidOption { option: "graph", reason });
        }
        Error::check_sizes(graph.edges().len(), graph.edges().len()).map(|_| Self::new(graph))
    }

    /// The graph with `root` among its vertices, and the root's number in it.
    pub(super) fn rooted(graph: Graph, root: usize) -> Result<(Self, usize), Error> {
        let graph = Self::directed(graph.with_vertices([root]))?;
        let root = graph.names.partition_point(|&name| name < root);
        Ok((graph, root))
    }

    /// The allowed arcs with their numbers, without loops.
    pub(super) fn links<'g>(
        &'g self,
        allowed: &'g Allowed,
    ) -> impl Iterator<Item = (usize, [usize; 2])> + Clone + 'g {
        let arcs = self.edges.iter().copied().enumerate();
        arcs.filter(|&(arc, [from, to])| from != to && allowed.has(arc))
    }

    /// The user's numbers for these vertices, ascending.
    pub(super) fn named(&self, mut vertices: Vec<usize>) -> Vec<usize> {
        vertices.sort_unstable();
        vertices.iter_mut().for_each(|vertex| *vertex = self.names[*vertex]);
        vertices
    }

    /// Per vertex, whether a path leads to it from `root`.
    pub(super) fn reach(&self, root: usize, allowed: &Allowed) -> Vec<bool> {
        // A dense graph is settled by its first few arcs, for less than sorting them would cost.
        let (mut reached, mut missing) = (vec![false; self.names.len()], self.names.len() - 1);
        reached[root] = true;
        for (_, [from, to]) in self.links(allowed) {
            let is_new = reached[from] & !reached[to];
            reached[to] |= is_new;
            missing -= usize::from(is_new);
            if missing == 0 {
                return reached;
            }
        }
        let arcs = self.links(allowed).map(|(_, ends)| ends).filter(|&[_, to]| !reached[to]);
        Buckets::new(self.names.len(), arcs).reach(positions(reached.iter().copied()))
    }

    /// Among the vertices that are `inside`, the smallest sets that no arc from another one enters.
    pub(super) fn sources(&self, inside: &[bool], allowed: &Allowed) -> Vec<Vec<usize>> {
        let count = self.names.len();
        let arcs = self.links(allowed).map(|(_, ends)| ends);
        let arcs = arcs.filter(|ends| ends.iter().all(|&end| inside[end]));
        let heads = Buckets::new(count, arcs.clone());
        let components = strong_components(count, |vertex| heads.get(vertex).iter().copied());
        let arcs = arcs.map(|ends| ends.map(|end| components[end] as usize));
        let is_entered = marks(count, arcs.filter(|[from, to]| from != to).map(|[_, to]| to));
        let mut sources = vec![Vec::new(); count];
        for (vertex, &component) in components.iter().enumerate() {
            if inside[vertex] && !is_entered[component as usize] {
                sources[component as usize].push(self.names[vertex]);
            }
        }
        sources.retain(|source| !source.is_empty());
        sources.sort_unstable();
        sources
    }

    /// At most `most` arcs into each vertex, and none into `root`. An arc from a vertex that is not
    /// `reached` would give its head a parent but no path, so it counts as one into the root.
    pub(super) fn parents(&self, root: usize, most: usize, reached: &[bool]) -> Grouping {
        let head = |&[from, to]: &[usize; 2]| if reached[from] { to } else { root };
        let mut capacities = vec![most; self.names.len()];
        capacities[root] = 0;
        let heads = Shared::new(self.edges.iter().map(head).collect());
        Grouping::at_most(Origin::Parents, heads, capacities.into())
    }
}
