//! The uniform matroid.

use std::sync::OnceLock;

use matrisect_oracle::construction::Construction;
use matrisect_oracle::{Element, HeldSet, KeyedBase, Matroid, Rank, Structure};

use crate::Partition;

/// Every set of at most `rank` elements is independent.
#[derive(Clone, Debug)]
pub struct Uniform {
    size: usize,
    rank: usize,
    /// Built on first use, so that a size past the limit is refused before anything is allocated.
    one_block: OnceLock<Partition>,
}

impl Uniform {
    /// The matroid on `size` elements with no independent set larger than `rank`.
    pub fn new(size: usize, rank: usize) -> Self {
        Self { size, rank, one_block: OnceLock::new() }
    }

    fn as_partition(&self) -> &Partition {
        self.one_block.get_or_init(|| Partition::one_block(self.size, self.rank))
    }
}

impl Matroid for Uniform {
    fn size(&self) -> usize {
        self.size
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        set.len() <= self.rank
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        self.as_partition().native_held_set()
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.as_partition().native_keyed_base(keys)
    }

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        Some(Box::new(Self::new(kept.len(), self.rank.saturating_sub(contracted.len()))))
    }

    fn structure(&self) -> Option<Structure<'_>> {
        self.as_partition().structure()
    }

    fn construction(&self) -> Construction<'_> {
        Construction::Family
    }
}

impl Rank for Uniform {
    fn rank(&self, set: &[Element]) -> usize {
        set.len().min(self.rank)
    }
}
