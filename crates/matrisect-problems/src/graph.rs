//! Graphs as users give them, and with their vertices numbered densely.

use matrisect_families::Edge;
use matrisect_solver::Components;

use crate::model::{Grouping, Model};
use crate::reduction::{Shared, Side};

/// The edges of a graph, numbered from 0 in order. Its vertices are the ends of its edges and any
/// that are added. Their numbers may be large and sparse; loops and parallel edges are allowed.
///
/// An array, slice or `Vec` of `[u, v]` converts into one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    edges: Vec<[usize; 2]>,
    added: Vec<usize>,
    /// Whether the edges have no direction, so that no problem takes them for arcs.
    pub(super) is_undirected: bool,
}

impl Graph {
    /// The graph of any iterator of tuples or arrays of integers.
    ///
    /// ```
    /// use matrisect::problems::{Graph, arborescence};
    ///
    /// let path = Graph::from_edges((0_u32..3).map(|vertex| (vertex, vertex + 1)));
    /// assert_eq!(arborescence(path, 0).solve()?.chosen(), [0, 1, 2]);
    /// # Ok::<(), matrisect::Error>(())
    /// ```
    pub fn from_edges(edges: impl IntoIterator<Item = impl Edge>) -> Self {
        matrisect_families::edges(edges).into()
    }

    /// Adds vertices, which need have no edge.
    #[must_use]
    pub fn with_vertices(mut self, vertices: impl IntoIterator<Item = usize>) -> Self {
        self.added.extend(vertices);
        self
    }

    /// The two ends of each edge.
    pub fn edges(&self) -> &[[usize; 2]] {
        &self.edges
    }
}

/// What the problems take as a graph: whatever converts into a [`Graph`], and with the `petgraph`
/// feature any of that crate's graphs. `Form` only tells the two apart, and is always inferred.
pub trait IntoGraph<Form> {
    /// The graph.
    fn into_graph(self) -> Graph;
}

impl<G: Into<Graph>> IntoGraph<Graph> for G {
    fn into_graph(self) -> Graph {
        self.into()
    }
}

impl<E: Edge> FromIterator<E> for Graph {
    fn from_iter<I: IntoIterator<Item = E>>(edges: I) -> Self {
        Self::from_edges(edges)
    }
}

impl From<Vec<[usize; 2]>> for Graph {
    fn from(edges: Vec<[usize; 2]>) -> Self {
        Self { edges, ..Self::default() }
    }
}

impl<const N: usize> From<[[usize; 2]; N]> for Graph {
    fn from(edges: [[usize; 2]; N]) -> Self {
        edges.to_vec().into()
    }
}

impl<E: AsRef<[[usize; 2]]> + ?Sized> From<&E> for Graph {
    fn from(edges: &E) -> Self {
        edges.as_ref().to_vec().into()
    }
}

/// Renumbers `ids` into `0..count`, keeping their order, and returns the `count` old numbers.
pub(super) fn renumber(ids: &mut [usize]) -> Vec<usize> {
    renumber_all([ids, &mut []])
}

fn renumber_all(mut lists: [&mut [usize]; 2]) -> Vec<usize> {
    let Some(largest) = lists.iter().filter_map(|ids| ids.iter().copied().max()).max() else {
        return Vec::new();
    };
    if largest / 2 > lists[0].len() + lists[1].len() {
        let old = ascending(lists.concat());
        let ids = lists.iter_mut().flat_map(|ids| ids.iter_mut());
        ids.for_each(|id| *id = old.partition_point(|other| other < id));
        return old;
    }
    let old = positions(marks(largest + 1, lists.iter().flat_map(|ids| ids.iter().copied())));
    if old.len() <= largest {
        let mut new = vec![0; largest + 1];
        old.iter().enumerate().for_each(|(number, &id)| new[id] = number);
        lists.iter_mut().flat_map(|ids| ids.iter_mut()).for_each(|id| *id = new[*id]);
    }
    old
}

/// The distinct ones among `numbers`, in order.
pub(super) fn ascending(numbers: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

/// The numbers of `all` that `others`, which ascend, lack.
pub(super) fn difference(all: &[usize], others: &[usize]) -> impl Iterator<Item = usize> {
    all.iter().copied().filter(|number| others.binary_search(number).is_err())
}

/// For each number below `count`, whether it is among `numbers`.
pub(super) fn marks(count: usize, numbers: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut marks = vec![false; count];
    numbers.into_iter().for_each(|number| marks[number] = true);
    marks
}

/// Where `flags` are true.
pub(super) fn positions(flags: impl IntoIterator<Item = bool>) -> Vec<usize> {
    flags.into_iter().zip(0..).filter_map(|(flag, position)| flag.then_some(position)).collect()
}

/// Values sorted by a dense key.
pub(super) struct Buckets {
    starts: Vec<usize>,
    values: Vec<usize>,
}

impl Buckets {
    pub(super) fn new(keys: usize, entries: impl Iterator<Item = [usize; 2]> + Clone) -> Self {
        let mut starts = vec![0; keys + 2];
        entries.clone().for_each(|[key, _]| starts[key + 2] += 1);
        (2..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
        let mut values = vec![0; starts[keys + 1]];
        for [key, value] in entries {
            values[starts[key + 1]] = value;
            starts[key + 1] += 1;
        }
        Self { starts, values }
    }

    pub(super) fn get(&self, key: usize) -> &[usize] {
        &self.values[self.starts[key]..self.starts[key + 1]]
    }

    /// Which keys can be reached from `sources`, where each value is a key.
    pub(super) fn reach(&self, mut sources: Vec<usize>) -> Vec<bool> {
        let mut reached = marks(self.starts.len() - 2, sources.iter().copied());
        while let Some(key) = sources.pop() {
            let heads = self.get(key).iter().copied();
            sources.extend(heads.filter(|&head| !std::mem::replace(&mut reached[head], true)));
        }
        reached
    }
}

/// A graph on the vertices `0..names.len()`.
pub(super) struct Compact {
    pub(super) edges: Shared<[usize; 2]>,
    /// The user's number for each vertex, ascending.
    pub(super) names: Vec<usize>,
}

impl Compact {
    pub(super) fn new(Graph { mut edges, mut added, .. }: Graph) -> Self {
        let names = renumber_all([edges.as_flattened_mut(), &mut added]);
        Self { edges: edges.into(), names }
    }

    /// The edges of a spanning tree.
    pub(super) fn tree_size(&self) -> usize {
        self.names.len().saturating_sub(1)
    }

    /// The forests within these limits.
    pub(super) fn forests(&self, groupings: Vec<Grouping>) -> Model {
        let forests = vec![Side::Graphic(self.edges.clone())];
        Model { full: self.tree_size(), ..Model::new(self.edges.len(), forests, groupings) }
    }

    /// The edges at each vertex, without loops.
    pub(super) fn incidence(&self) -> Buckets {
        let edges = self.edges.iter().zip(0..).filter(|([u, v], _)| u != v);
        Buckets::new(self.names.len(), edges.flat_map(|(&[u, v], edge)| [[u, edge], [v, edge]]))
    }

    /// The pieces into which only the edges that `joins` accepts connect the graph.
    pub(super) fn pieces(&self, joins: impl Fn(usize) -> bool) -> Pieces {
        let mut joined = Components::new(self.names.len());
        for edge in (0..self.edges.len()).filter(|&edge| joins(edge)) {
            joined.join(self.edges[edge]);
        }
        let mut of = Vec::from_iter((0..self.names.len()).map(|vertex| joined.root(vertex)));
        let mut vertices = vec![Vec::new(); renumber(&mut of).len()];
        of.iter().zip(&self.names).for_each(|(&piece, &name)| vertices[piece].push(name));
        Pieces { of, vertices }
    }
}

/// A partition of the vertices.
pub(super) struct Pieces {
    /// The piece of each vertex.
    pub(super) of: Vec<usize>,
    /// The vertices of each piece, by the user's numbers.
    pub(super) vertices: Vec<Vec<usize>>,
}

impl Pieces {
    pub(super) fn separate(&self, [u, v]: [usize; 2]) -> bool {
        self.of[u] != self.of[v]
    }
}
