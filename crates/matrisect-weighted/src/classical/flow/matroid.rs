//! One matroid as a network.

use matrisect_oracle::Structure;

use crate::described::Described;

/// Blocks are a network without arcs.
#[derive(Clone, Copy)]
pub(super) struct MatroidNetwork<'a> {
    pub(super) node_of: &'a [u32],
    supplies: &'a [u32],
    arcs: &'a [[u32; 2]],
    capacities: &'a [u32],
    /// A limit on the total supply, which takes one more node.
    pub(super) limit: Option<usize>,
}

impl<'a> MatroidNetwork<'a> {
    pub(super) fn new(described: &'a Described<'_>) -> Option<Self> {
        let limit = described.limit;
        match &described.structure {
            Structure::Blocks { block_of: node_of, capacities: supplies } => {
                Some(Self { node_of, supplies, arcs: &[], capacities: &[], limit })
            }
            Structure::Network { arcs, capacities, supplies, node_of } => {
                Some(Self { node_of, supplies, arcs, capacities, limit })
            }
            _ => None,
        }
    }

    pub(super) fn nodes(&self) -> usize {
        self.supplies.len() + usize::from(self.limit.is_some())
    }

    /// No fewer than [`arcs`](Self::arcs) lists.
    pub(super) fn arc_count(&self) -> usize {
        self.nodes() + self.arcs.len()
    }

    pub(super) fn has_arcs(&self) -> bool {
        !self.arcs.is_empty()
    }

    /// Whether it has too few arcs for more than a tree.
    pub(super) fn is_tree(&self) -> bool {
        self.arcs.len() < self.supplies.len().max(1)
    }

    pub(super) fn total_supply(&self) -> u64 {
        self.supplies.iter().copied().map(u64::from).sum()
    }

    /// Each arc that can carry flow, with its capacity, when the supplies come from `root` and
    /// the nodes are numbered from `offset`.
    pub(super) fn arcs(&self, root: u32, offset: u32) -> impl Iterator<Item = (u32, u32, u32)> {
        // One more than any flow, so that an arc which limits nothing is never full.
        let ample = self.node_of.len() as u32 + 1;
        let hub = self.limit.map_or(root, |_| offset + self.supplies.len() as u32);
        let limit = self.limit.map(|limit| (root, hub, limit as u32));
        let supplies = self.supplies.iter().zip(offset..).map(move |(&most, to)| (hub, to, most));
        let inner = self.arcs.iter().zip(self.capacities);
        let inner = inner.map(move |(&[from, to], &most)| (from + offset, to + offset, most));
        (limit.into_iter().chain(supplies).chain(inner))
            .filter(|&(from, to, most)| from != to && most > 0)
            .map(move |(from, to, most)| (from, to, most.min(ample)))
    }
}

/// Whether there are at most 16 elements for each node. Beyond that, working on a sample pays.
pub(super) fn is_sparse([first, second]: &[MatroidNetwork<'_>; 2]) -> bool {
    first.node_of.len() <= 16 * (first.nodes() + second.nodes())
}

/// The `leader` and the other matroid, with only the lower of their limits.
pub(super) fn sides<'a>(
    described: &'a [Option<Described<'_>>; 2],
    leader: usize,
) -> Option<[MatroidNetwork<'a>; 2]> {
    let side = |index: usize| MatroidNetwork::new(described[index].as_ref()?);
    let mut sides = [side(leader)?, side(1 - leader)?];
    if let [Some(first), Some(second)] = sides.map(|side| side.limit) {
        sides[usize::from(first <= second)].limit = None;
    }
    Some(sides)
}
