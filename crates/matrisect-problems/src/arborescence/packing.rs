//! Arborescences that share no arc.

use std::convert::Infallible;
use std::sync::Arc;

use super::residual::Residual;
use crate::conflict::Conflict;
use crate::graph::{Buckets, Compact, IntoGraph, marks};
use crate::model::Model;
use crate::problem::Problem;
use crate::reduction::Side;
use crate::statement::{Allowed, Parts, Statement};
use crate::{Error, Matroid, Objective, Options};

/// `k` arborescences that share no arc, each from `root` to every vertex. They are the answer's
/// [`parts`](crate::Answer::parts). If there are not `k`, the answer has a
/// [`Conflict::FewArcs`].
///
/// - **Guarantee:** exact. The arcs of a run that was stopped or approximate come as one part.
/// - **Cost:** one intersection, of the union of `k` forests with `k` arcs into each vertex. The
///   split then takes at most `k` path searches for each arc and tree, most of them short.
/// - **Source:** Edmonds, *Edge-Disjoint Branchings*, 1973. The split follows Lovász, *On Two
///   Minimax Theorems in Graph*, 1976.
///
/// ```
/// use matrisect::problems::{Conflict, arborescences};
///
/// let arcs = [[0, 1], [0, 2], [1, 2], [2, 1]];
/// let mut trees = arborescences(arcs, 0, 2).solve()?.parts().to_vec();
/// trees.sort();
/// assert_eq!(trees, [[0, 2], [1, 3]]);
///
/// let three = arborescences(arcs, 0, 3).solve()?;
/// assert!(matches!(three.conflict(), Some(Conflict::FewArcs { .. })));
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn arborescences<Form>(
    graph: impl IntoGraph<Form>,
    root: usize,
    k: usize,
) -> Problem<Infallible> {
    Compact::rooted(graph.into_graph(), root).map_or_else(Problem::failed, |(graph, root)| {
        // A single vertex needs no arc, however many trees there are to be.
        let (k, rows) = (if graph.names.len() > 1 { k } else { 0 }, graph.edges.len());
        let parents = graph.parents(root, k, &vec![true; graph.names.len()]);
        let demand = k.saturating_mul(graph.tree_size());
        // With too few arcs there is no answer in any case, and so many forests may not fit.
        let forests = Side::forests(graph.edges.clone(), if demand > rows { 1 } else { k });
        let model = forests.map(|forests| Model {
            demand: Some(demand),
            only_largest: Some("arborescences"),
            ..Model::new(rows, vec![forests], vec![parents])
        });
        Problem::new(
            model,
            Arc::new(Packing { graph, root, k }),
            Objective::MinWeightMaxSize,
            |_| None,
        )
    })
}

struct Packing {
    graph: Compact,
    root: usize,
    k: usize,
}

/// Asks whether to stop, once in so many steps of the searches.
struct Pace<'p, 'o> {
    options: &'p mut Options<'o>,
    due: usize,
}

impl Pace<'_, '_> {
    /// `None` if the run is to stop.
    fn go_on(&mut self, residual: &Residual<'_>) -> Option<()> {
        let is_due = residual.steps() >= self.due;
        if is_due {
            self.due = residual.steps() + (1 << 16);
        }
        (!is_due || !self.options.should_stop()).then_some(())
    }
}

impl Packing {
    /// Grows a tree from the root, depth first, by those of `arcs` that `takes` accepts when they
    /// lead to a new vertex.
    fn grow(
        &self,
        arcs: &[usize],
        mut takes: impl FnMut(usize) -> Option<bool>,
    ) -> Option<Vec<usize>> {
        let (ends, count) = (&self.graph.edges, self.graph.names.len());
        let leaving = Buckets::new(count, arcs.iter().map(|&arc| [ends[arc][0], arc]));
        let (mut is_reached, mut tree) = (vec![false; count], Vec::with_capacity(count));
        let mut waiting = leaving.get(self.root).to_vec();
        is_reached[self.root] = true;
        while let Some(arc) = waiting.pop() {
            let head = ends[arc][1];
            if !is_reached[head] && takes(arc)? {
                is_reached[head] = true;
                tree.push(arc);
                waiting.extend(leaving.get(head));
            }
        }
        Some(tree)
    }

    fn residual(&self, arcs: &[usize], units: usize) -> Residual<'_> {
        let vertices = self.graph.names.len();
        Residual::new(&self.graph.edges, vertices, arcs.iter().copied(), (self.root, units))
    }

    /// A set of vertices that fewer than k of `arcs` enter, unless a stop comes first.
    fn thin_set(&self, arcs: &[usize], options: &mut Options<'_>) -> Option<Vec<usize>> {
        let ends = &self.graph.edges;
        let mut degrees = vec![0; self.graph.names.len()];
        arcs.iter().for_each(|&arc| degrees[ends[arc][1]] += 1);
        let others = (0..degrees.len()).filter(|&vertex| vertex != self.root);
        let poorest = others.clone().min_by_key(|&vertex| degrees[vertex])?;
        if degrees[poorest] < self.k {
            return Some(vec![poorest]);
        }
        // Depth first, each vertex is near the one before, where the units are.
        let order = self.grow(arcs, |_| Some(true))?;
        let is_reached = marks(degrees.len(), order.iter().map(|&arc| ends[arc][1]));
        let lost = others.clone().find(|&vertex| !is_reached[vertex]);
        let (mut residual, mut pace) = (self.residual(arcs, self.k), Pace { options, due: 0 });
        let heads = order.iter().map(|&arc| ends[arc][1]).filter(|_| self.k > 1);
        for vertex in lost.into_iter().chain(heads) {
            pace.go_on(&residual)?;
            if !residual.gather(vertex, self.k) {
                return Some(residual.ancestors(vertex));
            }
        }
        None
    }

    /// A tree among `arcs` without which `others` arcs still enter every set of vertices. An arc
    /// can only fail that at its own head, and an arc that fails once would fail again.
    fn peel(&self, arcs: &[usize], others: usize, options: &mut Options<'_>) -> Option<Vec<usize>> {
        let (mut residual, mut pace) = (self.residual(arcs, others), Pace { options, due: 0 });
        self.grow(arcs, |arc| {
            pace.go_on(&residual)?;
            residual.remove(arc);
            let is_spare = residual.gather(self.graph.edges[arc][1], others);
            if !is_spare {
                residual.insert(arc);
            }
            Some(is_spare)
        })
    }
}

impl Statement for Packing {
    fn plain_conflict(&self, allowed: &Allowed, options: &mut Options<'_>) -> Option<Conflict> {
        let links = self.graph.links(allowed).filter(|&(_, [_, to])| to != self.root);
        let arcs: Vec<_> = links.clone().map(|(arc, _)| arc).collect();
        let vertices = self.thin_set(&arcs, options)?;
        let is_inside = marks(self.graph.names.len(), vertices.iter().copied());
        let entering = links.filter(|&(_, [from, to])| is_inside[to] && !is_inside[from]);
        let entering = entering.map(|(arc, _)| arc).collect();
        Some(Conflict::FewArcs { vertices: self.graph.named(vertices), entering })
    }

    fn split(&self, chosen: &[usize], _: &[&dyn Matroid], options: &mut Options<'_>) -> Parts {
        let (mut left, mut trees) = (chosen.to_vec(), Vec::new());
        for others in (1..self.k).rev() {
            let Some(mut tree) = self.peel(&left, others, options) else { return Ok(None) };
            if tree.len() + 1 < self.graph.names.len() {
                return Err(Error::Inconsistent { symptom: "the arcs do not split into trees" });
            }
            tree.sort_unstable();
            left.retain(|arc| tree.binary_search(arc).is_err());
            trees.push(tree);
        }
        trees.extend((self.k > 0).then_some(left));
        Ok(Some(trees))
    }
}
