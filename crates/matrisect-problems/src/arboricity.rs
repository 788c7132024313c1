//! Arboricity: matroid partition of a graph, on the dense core that can need it.

use matrisect_exchange::Run;

use super::covering::Covering;
use super::graph::{Compact, IntoGraph, marks, positions};
use super::union::Dense;
use crate::{Error, Graphic, Options, Status, from_fn};

/// Splits the edges into as few forests as can be: the [`partition`](super::partition) of a graphic
/// matroid.
///
/// - **Guarantee:** exact. The [`dense`](Covering::dense) subgraph proves it.
/// - **Cost:** as for `partition`, but only on a core of the graph. A vertex with at most k edges
///   can join k forests as a leaf, so such vertices are peeled off first.
/// - **Source:** Nash-Williams, *Decomposition of Finite Graphs into Forests*, 1964.
///
/// ```
/// use matrisect::Options;
/// use matrisect::problems::arboricity;
///
/// let covering = arboricity([[0, 1], [1, 2], [0, 2], [2, 3]], Options::new())?;
/// assert_eq!(covering.parts().len(), 2);
/// assert!(covering.dense().elements().len() > covering.dense().rank());
/// # Ok::<(), matrisect::Error>(())
/// ```
///
/// # Errors
/// If k copies of the core are past [`MAX_ELEMENTS`](matrisect_oracle::MAX_ELEMENTS).
pub fn arboricity<Form>(
    graph: impl IntoGraph<Form>,
    options: Options<'_>,
) -> Result<Covering, Error> {
    let graph = Compact::new(graph.into_graph());
    let edges = from_fn(graph.edges.len(), |_| true);
    let mut run = Run::start("arboricity", &edges, &edges, options.warm_start(&[]))?;
    let peeling = Peeling::new(&graph);
    let mut dense = densest_piece(&graph, &peeling.edges[peeling.densest..]);
    let k = dense.sets_needed();

    let core_start = peeling.stars().take_while(|star| star.len() <= k).map(<[_]>::len).sum();
    let core_edges = &peeling.edges[core_start..];
    let core: Vec<_> = core_edges.iter().map(|&edge| graph.edges[edge]).collect();
    let mut covering = Covering::stopped();
    if !core.is_empty() {
        covering.search(&mut run, &Graphic::new(&core), &Vec::from_iter(0..core.len()), k)?;
    }
    let in_graph = |edges: &[usize]| edges.iter().map(|&edge| core_edges[edge]).collect::<Vec<_>>();
    if covering.dense.sets_needed() > k {
        dense = densest_piece(&graph, &in_graph(&covering.dense.elements));
    }

    // After a stop, the peeling alone still gives forests that hold every edge.
    let is_solved = covering.status == Status::Optimal;
    let mut parts: Vec<_> =
        covering.parts.iter().filter(|_| is_solved).map(|it| in_graph(it)).collect();
    for star in peeling.stars().take_while(|star| !is_solved || star.len() <= k) {
        parts.resize(parts.len().max(star.len()), Vec::new());
        parts.iter_mut().zip(star).for_each(|(part, &edge)| part.push(edge));
    }
    parts.iter_mut().for_each(|part| part.sort_unstable());
    let status =
        if parts.len() == dense.sets_needed() { Status::Optimal } else { Status::Interrupted };
    let loops = positions(graph.edges.iter().map(|[u, v]| u == v));
    Ok(Covering { parts, dense, loops, status })
}

/// The edges in the order in which they go when a vertex of least degree is removed again and again.
struct Peeling {
    edges: Vec<usize>,
    /// Per removed vertex, how many of `edges` had gone by then.
    ends: Vec<usize>,
    /// From here on, `edges` are the densest of the graphs that were left.
    densest: usize,
}

impl Peeling {
    fn new(graph: &Compact) -> Self {
        let (incidence, vertices) = (graph.incidence(), graph.names.len());
        let mut degrees: Vec<_> = (0..vertices).map(|vertex| incidence.get(vertex).len()).collect();
        let total = degrees.iter().sum::<usize>() / 2;
        // A vertex is queued again whenever its degree falls, and stale entries are skipped.
        let mut queues = vec![Vec::new(); degrees.iter().max().map_or(0, |most| most + 1)];
        degrees.iter().enumerate().for_each(|(vertex, &degree)| queues[degree].push(vertex));
        let mut peeling = Self { edges: Vec::with_capacity(total), ends: vec![0], densest: 0 };
        let (mut is_gone, mut least, mut most_needed) = (vec![false; vertices], 0, 0);
        while peeling.edges.len() < total {
            let Some(vertex) = queues[least].pop() else {
                least += 1;
                continue;
            };
            if std::mem::replace(&mut is_gone[vertex], true) {
                continue;
            }
            let needed = (total - peeling.edges.len()).div_ceil(vertices - peeling.ends.len());
            if needed >= most_needed {
                (most_needed, peeling.densest) = (needed, peeling.edges.len());
            }
            for &edge in incidence.get(vertex) {
                let [u, v] = graph.edges[edge];
                let other = if u == vertex { v } else { u };
                if !is_gone[other] {
                    peeling.edges.push(edge);
                    degrees[other] -= 1;
                    queues[degrees[other]].push(other);
                    least = least.min(degrees[other]);
                }
            }
            peeling.ends.push(peeling.edges.len());
        }
        peeling
    }

    /// The edges that went with each vertex.
    fn stars(&self) -> impl Iterator<Item = &[usize]> {
        self.ends.windows(2).map(|ends| &self.edges[ends[0]..ends[1]])
    }
}

/// Of the pieces that `edges` connect, the smallest that needs most forests, with all its edges.
fn densest_piece(graph: &Compact, edges: &[usize]) -> Dense {
    let joins = marks(graph.edges.len(), edges.iter().copied());
    let pieces = graph.pieces(|edge| joins[edge]);
    let empty = |vertices: &Vec<_>| Dense { elements: Vec::new(), rank: vertices.len() - 1 };
    let mut subgraphs: Vec<_> = pieces.vertices.iter().map(empty).collect();
    for (edge, &[u, v]) in graph.edges.iter().enumerate() {
        if u != v && !pieces.separate([u, v]) {
            subgraphs[pieces.of[u]].elements.push(edge);
        }
    }
    let merit = |dense: &Dense| (std::cmp::Reverse(dense.sets_needed()), dense.rank);
    subgraphs.into_iter().min_by_key(merit).unwrap_or_default()
}
