//! The second matroid under a limit on the size.

use matrisect_families::Truncation;
use matrisect_oracle::{HeldSet, KeyedBase, Structure};

use crate::{Element, Matroid, Rank};

/// A [`Truncation`] that passes a rank question on as one rank question, and not as a greedy pass.
pub(crate) struct AtMost<'m> {
    truncation: Truncation<&'m dyn Rank>,
    whole: &'m dyn Rank,
    limit: usize,
}

impl<'m> AtMost<'m> {
    pub(crate) fn new(whole: &'m dyn Rank, limit: usize) -> Self {
        Self { truncation: Truncation::new(whole, limit), whole, limit }
    }
}

impl Matroid for AtMost<'_> {
    fn size(&self) -> usize {
        self.truncation.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.truncation.is_independent(set)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        self.truncation.native_held_set()
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.truncation.native_keyed_base(keys)
    }

    fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.truncation.native_keyed_set(keys)
    }

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        self.truncation.native_minor(kept, contracted)
    }

    fn structure(&self) -> Option<Structure<'_>> {
        self.truncation.structure()
    }
}

impl Rank for AtMost<'_> {
    fn rank(&self, set: &[Element]) -> usize {
        self.whole.rank(set).min(self.limit)
    }
}
