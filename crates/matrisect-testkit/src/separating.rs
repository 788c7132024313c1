//! Bipartite graphs with far more elements than rank, on which the papers' query bounds part.
//!
//! Each lists first a matching that greedy takes whole and cannot extend.

use crate::workloads::Workload;

/// Greedy gets half, and every augmenting path crosses one complete block of about `size` edges.
/// A search that gives each member one parent finds one path in a phase.
pub fn fan(size: usize) -> Workload {
    fans(size, size.isqrt(), 1)
}

/// Like [`fan`] with `depth` complete blocks of this `width` in a row, and copies of their edges up
/// to about `size`.
pub fn fans(size: usize, width: usize, depth: usize) -> Workload {
    Workload::bipartite(&fan_edges(size, width, depth))
}

/// Disjoint fans of width 4, of this `rank` and about this `size` in all. A search that scans for
/// another parent passes over the edges of all the other fans.
pub fn small_fans(size: usize, rank: usize) -> Workload {
    const WIDTH: usize = 4;
    let count = rank.div_ceil(2 * WIDTH);
    let one = fan_edges(size / count, WIDTH, 1);
    let shifted = |edges: &[[usize; 2]]| -> Vec<_> {
        let copy = |index| edges.iter().map(move |ends| ends.map(|end| end + index * 2 * WIDTH));
        (0..count).flat_map(copy).collect()
    };
    Workload::bipartite(&[shifted(&one[..WIDTH]), shifted(&one[WIDTH..])].concat())
}

fn fan_edges(size: usize, width: usize, depth: usize) -> Vec<[usize; 2]> {
    let matched = width * depth;
    let mut edges: Vec<_> = (0..matched).map(|vertex| [vertex; 2]).collect();
    let copies = (size / (matched * width).max(1)).max(1);
    for block in 0..depth {
        let tails = if block == 0 { matched } else { (block - 1) * width };
        let cells = (0..width * width * copies).map(|copy| copy / copies);
        edges.extend(cells.map(|cell| [tails + cell / width, block * width + cell % width]));
    }
    edges.extend((matched - width..matched).map(|end| [end, end + width]));
    edges
}

/// One augmenting path that ends with `rank` edges matched, and the rest parallel at its far end,
/// where each layer of a search asks about them in vain.
pub fn tail(size: usize, rank: usize) -> Workload {
    let edges = path(0, rank - 1).concat();
    padded(edges, size, &[[rank - 2; 2]])
}

/// One augmenting path as in [`tail`], and the rest copies of its matched edges. With many more
/// copies of each than the `rank`, greedy falls into the trap in nearly every order.
pub fn thick_path(size: usize, rank: usize) -> Workload {
    let [matched, others] = path(0, rank - 1);
    padded([&matched[..], &others].concat(), size, &matched)
}

/// A quarter [`thick_path`] and three quarters [`tail`].
pub fn thick_tail(size: usize, rank: usize) -> Workload {
    let [matched, others] = path(0, rank - 1);
    let copied = Vec::from_iter(
        matched.iter().flat_map(|&edge| [edge, [rank - 2; 2], [rank - 2; 2], [rank - 2; 2]]),
    );
    padded([matched, others].concat(), size, &copied)
}

/// Paths of 3, 5, 7, … edges with about `rank` matched in all, and copies of the last one's source.
/// Each length takes a phase, and each phase looks at every copy.
pub fn long_staircase(size: usize, rank: usize) -> Workload {
    let (mut matched, mut others, mut source) = (Vec::new(), Vec::new(), [0; 2]);
    for steps in 1.. {
        if others.len() + steps + 1 > rank {
            break;
        }
        let [inner, outer] = path(others.len(), steps);
        source = outer[0];
        matched.extend(inner);
        others.extend(outer);
    }
    padded([matched, others].concat(), size, &[source])
}

/// [`decoys`](crate::wide_layers::decoys) of about this `rank`, and copies of its sinks. There are a
/// few more sources than Blikstad's refining gap, so each try takes a pass over every copy.
pub fn wide_decoys(size: usize, rank: usize) -> Workload {
    let sources = (rank / rank.ilog2() as usize).isqrt() + 2;
    let edges = crate::wide_layers::decoy_edges(sources, (rank / sources).max(2) - 1);
    let sinks = edges[edges.len() - sources..].to_vec();
    padded(edges, size, &sinks)
}

/// The matched and the other edges of a path on the vertices from `start` on. Its source is the
/// first of the others.
pub(crate) fn path(start: usize, steps: usize) -> [Vec<[usize; 2]>; 2] {
    let matched = (start..start + steps).map(|vertex| [vertex + 1, vertex]);
    [matched.collect(), (start..=start + steps).map(|vertex| [vertex; 2]).collect()]
}

fn padded(mut edges: Vec<[usize; 2]>, size: usize, copied: &[[usize; 2]]) -> Workload {
    edges.extend(copied.iter().cycle().take(size.saturating_sub(edges.len())));
    Workload::bipartite(&edges)
}
