//! The allowed arcs of a directed graph, and what they reach.

use crate::Error;
use crate::graph::{Buckets, Compact, Graph, positions};
use crate::model::{Grouping, Origin};
use crate::reduction::Shared;
use crate::statement::Allowed;

/// A directed graph on the vertices `0..names.len()`.
pub(super) struct Digraph {
    pub(super) arcs: Shared<[usize; 2]>,
    /// The user's number for each vertex, ascending.
    pub(super) names: Vec<usize>,
}

impl Digraph {
    pub(super) fn new(graph: Graph) -> Result<Self, Error> {
        if graph.is_undirected() {
            let reason = "it is undirected; give an arc for each direction of an edge".into();
            return Err(Error::InvalidOption { option: "graph", reason });
        }
        Error::check_sizes(graph.edges().len(), graph.edges().len())?;
        let Compact { edges, names } = Compact::new(graph);
        Ok(Self { arcs: edges.into(), names })
    }

    /// The graph with `root` among its vertices, and the root's number in it.
    pub(super) fn rooted(graph: Graph, root: usize) -> Result<(Self, usize), Error> {
        let graph = Self::new(graph.with_vertices([root]))?;
        let root = graph.names.partition_point(|&name| name < root);
        Ok((graph, root))
    }

    /// The allowed arcs with their numbers, without loops.
    pub(super) fn links<'g>(
        &'g self,
        allowed: &'g Allowed,
    ) -> impl Iterator<Item = (usize, [usize; 2])> + Clone + 'g {
        let arcs = self.arcs.iter().copied().enumerate();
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
        Buckets::new(self.names.len(), arcs).reach(positions(reached.iter().copied()), Some)
    }

    /// Among the vertices that are `inside`, the smallest sets that no arc from another one enters.
    pub(super) fn sources(&self, inside: &[bool], allowed: &Allowed) -> Vec<Vec<usize>> {
        let count = self.names.len();
        let arcs = self.links(allowed).map(|(_, ends)| ends);
        let arcs = arcs.filter(|ends| ends.iter().all(|&end| inside[end]));
        let forwards = Buckets::new(count, arcs.clone());
        let backwards = Buckets::new(count, arcs.map(|[from, to]| [to, from]));
        let flood = |arcs: &Buckets, seen: &mut [bool], start: usize| {
            let (mut found, mut next) = (Vec::new(), 0);
            let mut is_new = |&vertex: &usize| !std::mem::replace(&mut seen[vertex], true);
            found.extend(Some(start).filter(&mut is_new));
            while let Some(&vertex) = found.get(next) {
                found.extend(arcs.get(vertex).iter().copied().filter(&mut is_new));
                next += 1;
            }
            found
        };
        // No search reaches the start of a later one. So a start lies in a source exactly if no
        // later one reaches it.
        let mut starts = positions(inside.iter().copied());
        for _ in 0..2 {
            let mut seen = vec![false; count];
            starts.retain(|&start| !flood(&forwards, &mut seen, start).is_empty());
            starts.reverse();
        }
        let mut seen = vec![false; count];
        let source = |start| self.named(flood(&backwards, &mut seen, start));
        let mut sources: Vec<_> = starts.into_iter().map(source).collect();
        sources.sort_unstable();
        sources
    }

    /// At most `most` arcs into each vertex, and none into `root`. An arc from a vertex that is not
    /// `reached` would give its head a parent but no path, so it counts as one into the root.
    pub(super) fn parents(&self, root: usize, most: usize, reached: &[bool]) -> Grouping {
        let head = |&[from, to]: &[usize; 2]| if reached[from] { to } else { root };
        let mut capacities = vec![most; self.names.len()];
        capacities[root] = 0;
        Grouping::at_most(
            Origin::Parents,
            Shared::new(self.arcs.iter().map(head).collect()),
            capacities.into(),
        )
    }
}
