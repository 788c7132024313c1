//! Optimum branchings by contraction (Edmonds, *Optimum Branchings*, 1967; Tarjan, *Finding Optimum
//! Branchings*, 1977). It runs on a graph against blocks that each hold the arcs into one vertex.
//!
//! Each *supervertex* chooses its entering arc of least reduced cost, which becomes its dual, and a
//! cycle of chosen arcs is contracted into one supervertex. The invariant is that no arc has a
//! negative reduced cost, and chosen ones have none. Fewer than 2n supervertices arise and each
//! chooses once, so n vertices and m arcs take O(m log m).
//!
//! A vertex's *depth* is the sum of the duals around it. The blocks' dual weight of an arc is minus
//! the depth of its head. That leaves the graph at most the duals around both ends, and exactly
//! that on the chosen arcs, which span every supervertex: a heaviest forest.

mod entering;
mod heads;
mod heaps;
mod supervertices;

use matrisect_exchange::Run;

use crate::described::Described;
use crate::key::Key;
use crate::weighted_run::{Answer, Problem};
use entering::Entering;
pub(super) use heads::Heads;
use supervertices::Contraction;

impl Heads {
    pub(super) fn solve(
        self,
        run: &Run<'_>,
        problem: Problem<'_>,
        sides: &[Option<Described<'_>>; 2],
    ) -> Answer {
        // A depth is at most the sum of a gain's range over all vertices.
        let largest = problem.largest_magnitude();
        if largest.saturating_mul(4 * (run.size() as u128 + 1)) < 1 << 62 {
            self.solve_in::<i64>(run, problem, sides)
        } else {
            self.solve_in::<i128>(run, problem, sides)
        }
        .unwrap_or_default()
    }

    fn solve_in<K: Key>(
        self,
        run: &Run<'_>,
        problem: Problem<'_>,
        sides: &[Option<Described<'_>>; 2],
    ) -> Option<Answer> {
        let (graph, blocks) = heads::parts(sides, self.graph_side)?;
        let any_gain = problem.objective.needs_max_size();
        let (weights, sign) = (problem.weights.as_slice(), problem.objective.sign());
        let gain =
            move |element: usize| if sign < 0 { -weights[element] } else { weights[element] };
        let elements = graph.edges.iter().zip(blocks.block_of).zip(0..);
        let heads = &self.of_block[..];
        let cost_of = move |element: u32| K::narrow(-gain(element as usize));
        let entering = Entering::new(graph, blocks.block_of, heads, cost_of);
        let rank_of =
            |block: usize| entering.elements[block].len().min(blocks.capacities[block] as usize);
        let rank_of_blocks: usize = (0..heads.len()).map(rank_of).sum();
        let outcome = Contraction::contract(run, entering, graph.vertices, any_gain)?;

        let depths =
            Vec::from_iter(heads.iter().map(|head| Some(outcome.depths[(*head)? as usize])));
        let of_blocks = elements.map(|((&[u, v], &block), element)| match depths[block as usize] {
            // The least share of any block, so that a loop takes no arc's place.
            _ if u == v => -outcome.root_depth.into(),
            Some(depth) => -depth.into(),
            None => gain(element as usize),
        });
        let of_blocks = Vec::from_iter(of_blocks);
        let of_graph =
            (0..).zip(&of_blocks).map(|(element, share)| gain(element) - share).collect();
        // If the set is a base of the blocks, they alone prove its size, with no pass over the graph.
        let is_spanning = outcome.elements.len() == rank_of_blocks;
        let charges_graph = |element: usize| {
            let ([u, v], head) = (graph.edges[element], heads[blocks.block_of[element] as usize]);
            u == v || head.is_some_and(|head| outcome.in_source[head as usize])
        };
        let (elements, shares) = (outcome.elements, [of_graph, of_blocks]);
        Some(Answer::from_side(self.graph_side, elements, shares, |e| {
            !is_spanning && charges_graph(e)
        }))
    }
}
