//! What a matroid may say about itself, so that a classical method can solve its problem.

mod network;
mod operations;

use std::borrow::Cow;

/// A matroid as plain data: the answer of [`Matroid::structure`](crate::Matroid::structure).
///
/// It must have exactly the matroid's independent sets. Blocks, vertices and nodes are numbered
/// densely, since solvers keep tables of them. A solver trusts it as it trusts a held set, but
/// returns only a set that the matroid itself accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Structure<'m> {
    /// A set is independent when no block is over its capacity.
    Blocks {
        /// The block of each element.
        block_of: Cow<'m, [u32]>,
        /// The capacity of each block.
        capacities: Cow<'m, [u32]>,
    },
    /// A set is independent when it is a forest.
    Graph {
        /// The two ends of each element.
        edges: Cow<'m, [[u32; 2]]>,
        /// More than any vertex number.
        vertices: usize,
    },
    /// A set is independent when a unit of flow can reach each of its elements at once.
    Network {
        /// Each arc as `[from, to]`.
        arcs: Cow<'m, [[u32; 2]]>,
        /// The most units that each arc carries.
        capacities: Cow<'m, [u32]>,
        /// The most units that may start at each node.
        supplies: Cow<'m, [u32]>,
        /// The node at which each element takes its unit.
        node_of: Cow<'m, [u32]>,
    },
    /// A set is independent when it is so in `of`, and has at most `rank` elements.
    Truncated {
        /// The matroid without the limit.
        of: Box<Structure<'m>>,
        /// The limit.
        rank: usize,
    },
}

impl Structure<'_> {
    /// Whether it describes `size` elements, and every number in it is in range.
    pub fn fits(&self, size: usize) -> bool {
        let below = |numbers: &[u32], count: usize| {
            numbers.iter().copied().max().is_none_or(|largest| (largest as usize) < count)
        };
        match self {
            Self::Blocks { block_of, capacities } => {
                block_of.len() == size && below(block_of, capacities.len())
            }
            Self::Graph { edges, vertices } => {
                edges.len() == size && *vertices < 1 << 31 && below(edges.as_flattened(), *vertices)
            }
            Self::Network { arcs, capacities, supplies, node_of } => {
                node_of.len() == size
                    && capacities.len() == arcs.len()
                    && below(node_of, supplies.len())
                    && below(arcs.as_flattened(), supplies.len())
            }
            Self::Truncated { of, .. } => of.fits(size),
        }
    }
}
