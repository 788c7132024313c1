//! Nested groups of elements, each with a least and a most.

use matrisect_families::{Laminar, Partition};
use matrisect_oracle::{Element, Matroid, Structure};

/// A laminar family as a tree of groups, with bounds on how many elements a set has in each.
///
/// Group 0 holds every element and has no bounds. Any other group has a higher number than its
/// parent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nesting {
    /// Per group, the smallest group around it.
    pub parents: Vec<u32>,
    /// Per group, the fewest elements that a set may have in it.
    pub least: Vec<u32>,
    /// Per group, the most.
    pub most: Vec<u32>,
    /// Per element, the smallest group that holds it.
    pub group_of: Vec<u32>,
}

impl Nesting {
    /// So many elements, in group 0 alone.
    pub fn free(size: usize) -> Self {
        Self { parents: vec![0], least: vec![0], most: vec![u32::MAX], group_of: vec![0; size] }
    }

    /// The groups of a partition or laminar matroid, or of a truncation of one. A truncation is
    /// group 1, and the blocks of a partition matroid are the last groups, in their own order.
    pub fn of(matroid: &dyn Matroid) -> Option<Self> {
        let mut structure = matroid.structure().filter(|found| found.fits(matroid.size()))?;
        let mut nesting = Self::free(0);
        while let Structure::Truncated { of, rank } = structure {
            nesting.add(nesting.parents.len() - 1, 0, rank);
            structure = *of;
        }
        let top = nesting.parents.len() as u32 - 1;
        match structure {
            Structure::Blocks { block_of, capacities } => {
                capacities.iter().for_each(|&most| _ = nesting.add(top as usize, 0, most as usize));
                nesting.group_of = block_of.iter().map(|&block| top + 1 + block).collect();
            }
            Structure::Network { arcs, capacities, supplies, node_of } => {
                let (&supply, others) = supplies.split_first()?;
                let is_tree = arcs.len() == others.len()
                    && arcs.iter().zip(1..).all(|(&[from, to], node)| to == node && from < to);
                if !is_tree || (supply as usize) < node_of.len() || others.iter().any(|&s| s > 0) {
                    return None;
                }
                for (&[parent, _], &most) in arcs.iter().zip(capacities.iter()) {
                    nesting.add((top + parent) as usize, 0, most as usize);
                }
                nesting.group_of = node_of.iter().map(|&node| top + node).collect();
            }
            _ => return None,
        }
        Some(nesting)
    }

    /// Adds a group within `parent`, and returns its number.
    pub fn add(&mut self, parent: usize, least: usize, most: usize) -> usize {
        let narrow = |bound: usize| u32::try_from(bound).unwrap_or(u32::MAX);
        self.parents.push(parent as u32);
        self.least.push(narrow(least));
        self.most.push(narrow(most));
        self.parents.len() - 1
    }

    /// How many of `elements` each group holds.
    pub fn loads(&self, elements: impl IntoIterator<Item = Element>) -> Vec<u32> {
        let mut loads = vec![0; self.parents.len()];
        elements.into_iter().for_each(|element| loads[self.group_of[element] as usize] += 1);
        for group in (1..loads.len()).rev() {
            loads[self.parents[group] as usize] += loads[group];
        }
        loads
    }

    /// The same upper bounds, without the groups that no set could overfill.
    pub fn pruned(&self) -> Self {
        let mut room = vec![0; self.parents.len()];
        self.group_of.iter().for_each(|&group| room[group as usize] += 1);
        for group in (1..room.len()).rev() {
            room[self.parents[group] as usize] += room[group].min(self.most[group]);
        }
        let (mut pruned, mut numbers) = (Self::free(0), vec![0; room.len()]);
        for group in 1..room.len() {
            let (parent, most) = (numbers[self.parents[group] as usize], self.most[group]);
            let binds = most < room[group] && most < pruned.most[parent];
            numbers[group] = if binds { pruned.add(parent, 0, most as usize) } else { parent };
        }
        pruned.group_of = self.group_of.iter().map(|&old| numbers[old as usize] as u32).collect();
        pruned
    }

    /// Whether the groups other than 0 are disjoint.
    pub fn is_flat(&self) -> bool {
        self.parents.iter().all(|&parent| parent == 0)
    }

    /// For a [flat](Self::is_flat) nesting, the block of each element and the blocks' capacities.
    pub fn blocks(&self) -> (Vec<usize>, Vec<usize>) {
        let has_free = self.group_of.contains(&0);
        let first = usize::from(!has_free);
        let capacity = |&most: &u32| (most as usize).min(self.group_of.len());
        let block_of = self.group_of.iter().map(|&group| group as usize - first).collect();
        (block_of, self.most[first..].iter().map(capacity).collect())
    }

    /// The matroid of the upper bounds.
    pub fn matroid(&self) -> Box<dyn Matroid> {
        if self.is_flat() {
            let (block_of, capacities) = self.blocks();
            let blocks = Partition::with_capacities(block_of, capacities);
            return Box::new(blocks.expect("every block has a capacity"));
        }
        Box::new(Laminar::from_tree(&self.parents, &self.most, self.group_of.clone()))
    }
}
