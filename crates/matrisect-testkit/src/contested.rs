//! Weighted instances that force the later stages of the weighted algorithms.

use matrisect_oracle::Objective;
use rand::Rng;

use crate::workloads::Workload;

/// The same matroids with weights drawn evenly from 1 to 2^`bits`, for the heaviest set.
pub fn uniform_weights(workload: Workload, bits: u32, seed: u64) -> Workload {
    workload.reweighted(Objective::MaxWeight, seed, |rng| rng.random_range(1..=1 << bits))
}

/// The same matroids with weights from 1 to 2^`bits` whose number of digits is drawn evenly, so
/// that every scale has work to do.
pub fn spread_weights(workload: Workload, bits: u32, seed: u64) -> Workload {
    workload.reweighted(Objective::MaxWeight, seed, |rng| {
        let least = 1 << rng.random_range(0..bits);
        rng.random_range(least..=2 * least)
    })
}

/// The heaviest matching in paths with these numbers of inner edges. The edges of a path alternate
/// between outer and inner, and all weigh `weight` but the two at its ends, which weigh `ends`.
///
/// With `ends` below `weight` and above half of it, the inner edges are matched first, and the
/// path that then gains weight runs from end to end: a search with a limited depth is cut.
pub fn long_chains(inner_edges: &[usize], weight: i64, ends: i64) -> Workload {
    let (mut edges, mut weights, mut start) = (Vec::new(), Vec::new(), 0);
    for &inner in inner_edges {
        edges.extend((start..start + inner).map(|vertex| [vertex + 1, vertex]));
        edges.extend((start..=start + inner).map(|vertex| [vertex, vertex]));
        weights.extend(std::iter::repeat_n(weight, inner));
        weights.extend((0..=inner).map(|at| if at == 0 || at == inner { ends } else { weight }));
        start += inner + 1;
    }
    Workload { weights, objective: Objective::MaxWeight, ..Workload::bipartite(&edges) }
}
