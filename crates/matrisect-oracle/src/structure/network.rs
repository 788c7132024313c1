//! Networks with capacities, which are closed under minors, duals, sums and unions.

use crate::groups::Groups;
use crate::{Element, Structure, checkpoint};

const UNREACHED: u32 = u32::MAX;

/// An owned [`Structure::Network`].
#[derive(Default)]
pub(super) struct Network {
    arcs: Vec<[u32; 2]>,
    capacities: Vec<u32>,
    supplies: Vec<u32>,
    node_of: Vec<u32>,
}

impl From<Network> for Structure<'_> {
    fn from(Network { arcs, capacities, supplies, node_of }: Network) -> Self {
        let (arcs, capacities) = (arcs.into(), capacities.into());
        Self::Network { arcs, capacities, supplies: supplies.into(), node_of: node_of.into() }
    }
}

impl Network {
    /// `None` for a graph.
    pub(super) fn new(structure: &Structure<'_>) -> Option<Self> {
        let network = match structure {
            Structure::Blocks { block_of, capacities } => Self {
                supplies: capacities.to_vec(),
                node_of: block_of.to_vec(),
                ..Self::default()
            },
            Structure::Network { arcs, capacities, supplies, node_of } => Self {
                arcs: arcs.to_vec(),
                capacities: capacities.to_vec(),
                supplies: supplies.to_vec(),
                node_of: node_of.to_vec(),
            },
            Structure::Truncated { of, rank } => Self::new(of)?.fed_by_one_node(*rank),
            _ => return None,
        };
        offset(network.arcs.len(), network.supplies.len() + network.node_of.len())?;
        Some(network)
    }

    fn add_arc(&mut self, ends: [u32; 2], capacity: u32) {
        if capacity > 0 {
            self.arcs.push(ends);
            self.capacities.push(capacity);
        }
    }

    fn add_node(&mut self, supply: u32) -> u32 {
        self.supplies.push(supply);
        self.supplies.len() as u32 - 1
    }

    fn fed_by_one_node(mut self, supply: usize) -> Self {
        let source = self.add_node(supply.min(self.node_of.len()) as u32);
        for node in 0..source {
            let supply = std::mem::take(&mut self.supplies[node as usize]);
            self.add_arc([source, node], supply);
        }
        self
    }

    /// The networks of `parts`, side by side.
    pub(super) fn sum(parts: &[Structure<'_>]) -> Option<Self> {
        let mut sum = Self::default();
        for part in parts {
            let part = Self::new(part)?;
            let first = offset(sum.supplies.len(), part.supplies.len())?;
            offset(sum.arcs.len(), part.arcs.len())?;
            sum.arcs.extend(part.arcs.iter().map(|ends| ends.map(|end| first + end)));
            sum.capacities.extend(part.capacities);
            sum.supplies.extend(part.supplies);
            sum.node_of.extend(part.node_of.iter().map(|&node| first + node));
        }
        Some(sum)
    }

    /// For a sum of `parts` networks of one size: one element for all its copies.
    pub(super) fn any_of(mut self, parts: usize) -> Option<Self> {
        let copies = std::mem::take(&mut self.node_of);
        let size = copies.len().checked_div(parts)?;
        self.node_of = (0..size).map(|_| self.add_node(0)).collect();
        for (copy, node) in copies.into_iter().enumerate() {
            self.add_arc([node, self.node_of[copy % size]], 1);
        }
        Some(self)
    }

    /// What is left to `kept` once `contracted` are served: the residual network.
    pub(super) fn minor(mut self, kept: &[Element], contracted: &[Element]) -> Self {
        self.serve(contracted.iter().copied());
        self.node_of = kept.iter().map(|&element| self.node_of[element]).collect();
        self
    }

    /// With a base served, a set is independent in the dual when the base's members of it can hand
    /// their units to other elements. So the arcs are reversed, and those others are the supplies.
    pub(super) fn dual(mut self) -> Self {
        let served = self.serve(0..self.node_of.len());
        self.arcs.iter_mut().for_each(|ends| ends.reverse());
        self.supplies.fill(0);
        for (element, is_served) in served.into_iter().enumerate() {
            let (node, own) = (self.node_of[element], self.add_node((!is_served).into()));
            self.add_arc(if is_served { [node, own] } else { [own, node] }, 1);
            self.node_of[element] = own;
        }
        self
    }

    /// Sends a unit to as many of `elements` as can be, says which got one, and becomes the
    /// residual network. Each phase serves all that it can along shortest paths.
    pub(super) fn serve(&mut self, elements: impl Iterator<Item = Element>) -> Vec<bool> {
        let (mut waiting, mut served) = (Vec::from_iter(elements), vec![false; self.node_of.len()]);
        if waiting.is_empty() {
            return served;
        }
        // Half 2a is arc a, and half 2a + 1 its reverse.
        let tails = std::mem::take(&mut self.arcs).into_flattened();
        let mut room: Vec<_> = self.capacities.drain(..).flat_map(|most| [most, 0]).collect();
        let leaving = Groups::new(self.supplies.len(), tails.iter().copied().zip(0_u32..));
        let mut path: Vec<usize> = Vec::new();
        while !waiting.is_empty() {
            let depths = self.depths(&leaving, &tails, &room);
            waiting.retain(|&element| depths[self.node_of[element] as usize] != UNREACHED);
            let mut tried = vec![0; depths.len()];
            waiting.retain(|&element| {
                let mut node = self.node_of[element] as usize;
                path.clear();
                while self.supplies[node] == 0 {
                    checkpoint(1);
                    if let Some(&out) = leaving[node].get(tried[node]) {
                        let (half, from) = (out as usize ^ 1, tails[out as usize ^ 1] as usize);
                        if room[half] > 0 && depths[from] < depths[node] {
                            path.push(half);
                            node = from;
                            continue;
                        }
                    } else if let Some(half) = path.pop() {
                        node = tails[half ^ 1] as usize;
                    } else {
                        return true;
                    }
                    tried[node] += 1;
                }
                self.supplies[node] -= 1;
                for &half in &path {
                    (room[half], room[half ^ 1]) = (room[half] - 1, room[half ^ 1] + 1);
                }
                served[element] = true;
                false
            });
        }
        (0..tails.len()).for_each(|half| self.add_arc([tails[half], tails[half ^ 1]], room[half]));
        served
    }

    /// The distance of each node from a supply.
    fn depths(&self, leaving: &Groups<u32>, tails: &[u32], room: &[u32]) -> Vec<u32> {
        let depth = |&supply: &u32| if supply > 0 { 0 } else { UNREACHED };
        let mut depths: Vec<_> = self.supplies.iter().map(depth).collect();
        let mut queue: Vec<_> = (0..depths.len()).filter(|&node| depths[node] == 0).collect();
        let mut scanned = 0;
        while let Some(&node) = queue.get(scanned) {
            scanned += 1;
            checkpoint(leaving[node].len());
            for &half in &leaving[node] {
                let head = tails[half as usize ^ 1] as usize;
                if room[half as usize] > 0 && depths[head] == UNREACHED {
                    depths[head] = depths[node] + 1;
                    queue.push(head);
                }
            }
        }
        depths
    }
}

/// The first number of `more` things after `known` others, if all can be numbered.
pub(super) fn offset(known: usize, more: usize) -> Option<u32> {
    (known.checked_add(more)? < 1 << 30).then_some(known as u32)
}
