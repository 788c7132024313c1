//! The dual of a matroid.

mod held;
mod keyed;

use std::sync::OnceLock;

use matrisect_oracle::construction::Construction;
use matrisect_oracle::{Element, HeldSet, KeyedBase, Matroid, Rank, Structure, checkpoint, hold};

use super::stand_in::described;
use crate::Partition;
use keyed::Complement;

/// A set is independent when its complement spans the inner matroid.
///
/// It has a native held set even over a black box. One plain question about the dual costs a
/// question per element, so the held set, which remembers a base, asks far fewer.
///
/// ```
/// use matrisect_families::{Dual, Graphic};
/// use matrisect_oracle::Matroid;
///
/// // The edges that a graph can lose and stay connected.
/// let spare = Dual::new(Graphic::new([[0, 1], [1, 2], [0, 2], [2, 3]]));
/// assert!(spare.is_independent(&[1]));
/// assert!(!spare.is_independent(&[0, 1]) && !spare.is_independent(&[3]));
/// ```
#[derive(Clone, Debug)]
pub struct Dual<M> {
    inner: M,
    inner_rank: OnceLock<usize>,
    /// The dual of blocks is blocks.
    blocks: OnceLock<Option<Partition>>,
}

impl<M: Matroid> Dual<M> {
    /// The dual of `of`.
    pub fn new(of: M) -> Self {
        Self { inner: of, inner_rank: OnceLock::new(), blocks: OnceLock::new() }
    }

    fn blocks(&self) -> Option<&Partition> {
        let build = || {
            let is_blocks = |inner: &Structure<'_>| matches!(inner, Structure::Blocks { .. });
            Partition::from_structure(described(&self.inner).filter(is_blocks)?.dual()?)
        };
        self.blocks.get_or_init(build).as_ref()
    }

    /// The inner rank of the complement of `set`, up to `limit`.
    fn rank_without(&self, set: &[Element], limit: usize) -> usize {
        let mut left = vec![true; self.size()];
        set.iter().for_each(|&element| left[element] = false);
        let mut held = hold(&self.inner);
        (0..left.len())
            .inspect(|_| checkpoint(1))
            .filter(|&e| left[e] && held.try_insert(e))
            .take(limit)
            .count()
    }
}

impl<M: Matroid> Matroid for Dual<M> {
    fn size(&self) -> usize {
        self.inner.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.rank(set) == set.len()
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn is_black_box(&self) -> bool {
        false
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        let blocks = self.blocks().and_then(Matroid::native_held_set);
        Some(blocks.unwrap_or_else(|| Box::new(held::Cobase::new(&self.inner))))
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        match self.blocks() {
            Some(blocks) => blocks.native_keyed_base(keys),
            None => Some(Box::new(Complement::new(&self.inner, keys)?)),
        }
    }

    /// Contracting in the dual is deleting in the inner matroid, and the other way round.
    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        // Others have no minors of their own, and are spared the questions below.
        let (Structure::Blocks { .. } | Structure::Graph { .. }) = self.inner.structure()? else {
            return None;
        };
        let mut is_deleted = vec![true; self.size()];
        kept.iter().chain(contracted).for_each(|&element| is_deleted[element] = false);
        let (mut held, deleted) = (hold(&self.inner), (0..self.size()).filter(|&e| is_deleted[e]));
        let base: Vec<_> = deleted.filter(|&element| held.try_insert(element)).collect();
        Some(Box::new(Dual::new(self.inner.native_minor(kept, &base)?)))
    }

    fn structure(&self) -> Option<Structure<'_>> {
        match self.blocks() {
            Some(blocks) => blocks.structure(),
            None => described(&self.inner)?.dual(),
        }
    }

    fn construction(&self) -> Construction<'_> {
        Construction::Operation(vec![&self.inner], |mut only| Box::new(Dual::new(only.remove(0))))
    }
}

impl<M: Matroid> Rank for Dual<M> {
    fn rank(&self, set: &[Element]) -> usize {
        let full = *self.inner_rank.get_or_init(|| self.rank_without(&[], usize::MAX));
        set.len().saturating_sub(full - self.rank_without(set, full))
    }
}
