//! The partition matroid.

mod held;
mod keyed;

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use matrisect_oracle::construction::Construction;
use matrisect_oracle::{Element, HeldSet, KeyedBase, Matroid, Rank, Structure};

use crate::support::groups::Groups;
use crate::support::numbering::renumber;
use crate::{FamilyError, Fault};

/// Each element lies in one block, and a set is independent when no block is over its capacity.
#[derive(Clone, Debug)]
pub struct Partition {
    block_of: Vec<u32>,
    blocks: usize,
    /// `None` when every capacity is 1.
    capacities: Option<Vec<u32>>,
    /// Built on first use: the classical methods never need them.
    members: OnceLock<Groups<u32>>,
}

impl Partition {
    /// At most one element from each block. Block numbers may be large and sparse.
    pub fn new(block_of: impl AsRef<[usize]>) -> Self {
        let (block_of, blocks) = renumber(block_of.as_ref());
        Self::numbered(block_of, blocks)
    }

    fn numbered(block_of: Vec<u32>, blocks: usize) -> Self {
        Self { block_of, blocks, capacities: None, members: OnceLock::new() }
    }

    #[inline]
    fn members(&self) -> &Groups<u32> {
        self.members
            .get_or_init(|| Groups::new(self.blocks, self.block_of.iter().copied().zip(0..)))
    }

    /// At most `capacities[b]` elements from block `b`.
    ///
    /// # Errors
    /// If an element's block has no capacity.
    pub fn with_capacities(
        block_of: impl AsRef<[usize]>,
        capacities: impl AsRef<[usize]>,
    ) -> Result<Self, FamilyError> {
        let (block_of, capacities) = (block_of.as_ref(), capacities.as_ref());
        let partition = Self::new(block_of);
        let mut renumbered = vec![0; partition.blocks];
        for (element, (&block, &number)) in block_of.iter().zip(&partition.block_of).enumerate() {
            let &capacity = capacities.get(block).ok_or_else(|| {
                let cause =
                    format!("block {block} has no capacity: only {} are listed", capacities.len());
                FamilyError::new(Fault::OutOfRange, format!("block_of[{element}]"), cause)
            })?;
            renumbered[number as usize] = capacity.min(block_of.len()) as u32;
        }
        Ok(Self { capacities: Some(renumbered), ..partition })
    }

    /// `None` unless `structure` is blocks.
    pub(crate) fn from_structure(structure: Structure<'_>) -> Option<Self> {
        let Structure::Blocks { block_of, capacities } = structure else { return None };
        let partition = Self::numbered(block_of.into_owned(), capacities.len());
        let is_unit = capacities.iter().all(|&capacity| capacity == 1);
        Some(Self { capacities: (!is_unit).then(|| capacities.into_owned()), ..partition })
    }

    pub(crate) fn one_block(size: usize, capacity: usize) -> Self {
        let capacities = Some(vec![capacity.min(size) as u32]);
        Self { capacities, ..Self::numbered(vec![0; size], 1) }
    }

    #[inline]
    fn block(&self, element: Element) -> usize {
        self.block_of[element] as usize
    }

    /// Appends the block's elements that are not in `held`, without a branch to mispredict.
    #[inline]
    fn push_members_outside(&self, block: usize, held: &FixedBitSet, found: &mut Vec<Element>) {
        for &element in &self.members()[block] {
            found.push(element as usize);
            found.truncate(found.len() - usize::from(held.contains(element as usize)));
        }
    }

    #[inline]
    fn capacity(&self, block: usize) -> u32 {
        self.capacities.as_ref().map_or(1, |capacities| capacities[block])
    }
}

impl Matroid for Partition {
    fn size(&self) -> usize {
        self.block_of.len()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.rank(set) == set.len()
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        Some(Box::new(held::Counters::new(self)))
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        Some(Box::new(keyed::KeyedBlocks::new(self, keys)))
    }

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        Some(Box::new(Self::from_structure(self.structure()?.minor(kept, contracted)?)?))
    }

    fn structure(&self) -> Option<Structure<'_>> {
        let capacities =
            self.capacities.as_ref().map_or_else(|| vec![1; self.blocks].into(), Into::into);
        Some(Structure::Blocks { block_of: (&self.block_of).into(), capacities })
    }

    fn construction(&self) -> Construction<'_> {
        Construction::Family
    }
}

impl Rank for Partition {
    fn rank(&self, set: &[Element]) -> usize {
        let blocks = set.iter().map(|&element| self.block(element));
        if set.len() * 256 < self.blocks {
            // A table of all blocks would cost more than the set.
            let mut blocks: Vec<_> = blocks.collect();
            blocks.sort_unstable();
            let runs = blocks.chunk_by(|a, b| a == b);
            return runs.map(|run| run.len().min(self.capacity(run[0]) as usize)).sum();
        }
        let Some(capacities) = &self.capacities else {
            let mut used = FixedBitSet::with_capacity(self.blocks);
            return blocks.filter(|&block| !used.put(block)).count();
        };
        let mut loads = vec![0; self.blocks];
        let fits = |&block: &usize| {
            loads[block] += 1;
            loads[block] <= capacities[block]
        };
        blocks.filter(fits).count()
    }
}
