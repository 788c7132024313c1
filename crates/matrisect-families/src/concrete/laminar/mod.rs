//! The laminar matroid.

mod held;
mod keyed;
mod tournament;

use std::cmp::Reverse;

use matrisect_oracle::construction::Construction;
use matrisect_oracle::{Element, HeldSet, KeyedBase, Matroid, Rank, Structure};

use crate::support::checks::{check_entries, check_size, sorted_subset};
use crate::support::groups::Groups;
use crate::{FamilyError, Fault};

/// Capacities on sets that are nested or disjoint. A set is independent when none is exceeded.
///
/// ```
/// use matrisect_families::Laminar;
/// use matrisect_oracle::Matroid;
///
/// // Two from the department, but only one from its first team. Element 4 has no limit.
/// let quotas = Laminar::new(5, [(vec![0, 1], 1), (vec![0, 1, 2, 3], 2)])?;
/// assert!(quotas.is_independent(&[0, 2, 4]));
/// assert!(!quotas.is_independent(&[0, 1]) && !quotas.is_independent(&[0, 2, 3]));
/// # Ok::<(), matrisect_families::FamilyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Laminar {
    /// The sets form a tree, numbered in preorder. Node 0 is the ground set, which is never full.
    parents: Vec<u32>,
    /// Per node: the first node after its subtree.
    subtree_ends: Vec<u32>,
    capacities: Vec<u32>,
    /// Per element: the smallest set that has it.
    node_of: Vec<u32>,
    /// The inverse of `node_of`.
    members: Groups<u32>,
}

impl Laminar {
    /// The matroid on `size` elements with these pairs of a set and its capacity, in any order.
    ///
    /// # Errors
    /// If `size` is past the limit, a set has an element out of range or twice, or two sets cross.
    pub fn new(
        size: usize,
        sets: impl IntoIterator<Item = (impl AsRef<[Element]>, usize)>,
    ) -> Result<Self, FamilyError> {
        check_size("size", size)?;
        let sets = Vec::from_iter(sets);
        check_entries("sets", sets.len())?;
        let mut order: Vec<_> = (0..sets.len()).collect();
        for (index, (elements, _)) in sets.iter().enumerate() {
            sorted_subset(format_args!("sets[{index}].elements"), elements.as_ref(), size)?;
        }
        order.sort_by_key(|&index| Reverse(sets[index].0.as_ref().len()));

        // Larger sets come first, so each must lie within one node of the tree so far.
        let mut node_of = vec![0_u32; size];
        let (mut parents, mut capacities) = (vec![0], vec![u32::MAX]);
        for (&index, node) in order.iter().zip(1..) {
            let (elements, capacity) = (sets[index].0.as_ref(), sets[index].1);
            let parent = elements.first().map_or(0, |&first| node_of[first]);
            if let Some(&other) = elements.iter().find(|&&element| node_of[element] != parent) {
                let [shared, apart] = if parent > node_of[other] {
                    [elements[0], other]
                } else {
                    [other, elements[0]]
                };
                let crossed = order[node_of[shared] as usize - 1];
                let cause = format!(
                    "it crosses sets[{crossed}], which has its element {shared} but not its \
                     element {apart}; sets must be nested or disjoint"
                );
                return Err(FamilyError::new(Fault::NotAMatroid, format!("sets[{index}]"), cause));
            }
            elements.iter().for_each(|&element| node_of[element] = node);
            parents.push(parent);
            capacities.push(capacity.min(size) as u32);
        }
        Ok(Self::from_tree(&parents, &capacities, node_of))
    }

    /// The matroid of a tree of sets, each with a capacity, and the smallest set of each element.
    /// Set 0 is the ground set, whose capacity must exceed any size.
    ///
    /// # Panics
    /// If a set does not come after its parent, or a number is out of range.
    pub fn from_tree(parents: &[u32], capacities: &[u32], mut node_of: Vec<u32>) -> Self {
        let nodes = parents.len();
        assert!(parents.iter().zip(0..).skip(1).all(|(&parent, node)| parent < node));
        let mut counts = vec![1_u32; nodes];
        (1..nodes).rev().for_each(|node| counts[parents[node] as usize] += counts[node]);
        let (mut numbers, mut next_child) = (vec![0; nodes], vec![1; nodes]);
        let mut tree = [0, nodes as u32, capacities[0]].map(|at_root| vec![at_root; nodes]);
        for node in 1..nodes {
            let parent = parents[node] as usize;
            let number = next_child[parent];
            next_child[parent] += counts[node];
            (numbers[node], next_child[node]) = (number, number + 1);
            let record = [numbers[parent], number + counts[node], capacities[node]];
            tree.iter_mut().zip(record).for_each(|(table, value)| table[number as usize] = value);
        }
        node_of.iter_mut().for_each(|node| *node = numbers[*node as usize]);
        let members = Groups::new(nodes, node_of.iter().copied().zip(0..));
        let [parents, subtree_ends, capacities] = tree;
        Self { parents, subtree_ends, capacities, node_of, members }
    }

    /// The listed sets that have `element`, smallest first.
    #[inline]
    fn chain(&self, element: Element) -> impl Iterator<Item = usize> {
        let above = |&node: &usize| Some(self.parents[node] as usize);
        std::iter::successors(Some(self.node_of[element] as usize), above).take_while(|&at| at != 0)
    }

    /// Whether the set `node` has `element`.
    #[inline]
    fn encloses(&self, node: usize, element: Element) -> bool {
        (node as u32..self.subtree_ends[node]).contains(&self.node_of[element])
    }
}

impl Matroid for Laminar {
    fn size(&self) -> usize {
        self.node_of.len()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.rank(set) == set.len()
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        Some(Box::new(held::Room::new(self)))
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        Some(Box::new(keyed::KeyedSets::new(self, keys)))
    }

    fn structure(&self) -> Option<Structure<'_>> {
        let mut supplies = vec![0; self.parents.len()];
        supplies[0] = self.size() as u32;
        Some(Structure::Network {
            arcs: self.parents.iter().zip(0..).skip(1).map(|(&up, node)| [up, node]).collect(),
            capacities: self.capacities[1..].into(),
            supplies: supplies.into(),
            node_of: (&self.node_of).into(),
        })
    }

    fn construction(&self) -> Construction<'_> {
        Construction::Family
    }
}

impl Rank for Laminar {
    fn rank(&self, set: &[Element]) -> usize {
        let mut loads = vec![0; self.parents.len()];
        set.iter().for_each(|&element| loads[self.node_of[element] as usize] += 1);
        for node in (1..loads.len()).rev() {
            loads[self.parents[node] as usize] += self.capacities[node].min(loads[node]);
        }
        loads[0] as usize
    }
}
