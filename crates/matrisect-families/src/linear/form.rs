//! What each way of holding a matrix must answer, and the matroid that is made of that.

use matrisect_oracle::{Element, HeldSet, KeyedBase, Matroid, Rank};

use super::basis::{Basis, Held, Keyed};
use crate::support::fill::{Fill, keyed_by_fill};

pub(super) trait Form: Send + Sync {
    /// A bound on the rank, and the number of columns.
    fn shape(&self) -> [usize; 2];

    fn rank_of(&self, set: &[Element]) -> usize;

    /// What keyed bases are made of. Without it they list circuits.
    fn empty_basis(&self) -> Option<Box<dyn Basis + '_>>;

    /// A held set that pivots a tableau. Without one, the basis is held.
    fn held_tableau(&self) -> Option<Box<dyn HeldSet + '_>> {
        None
    }
}

impl dyn Form {
    fn keyed(&self, keys: &[i128], fill: Fill) -> Option<Box<dyn KeyedBase + '_>> {
        Some(Box::new(Keyed::new(self.empty_basis()?, self.shape()[0], keys, fill)))
    }
}

impl Matroid for dyn Form {
    fn size(&self) -> usize {
        self.shape()[1]
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        set.len() <= self.shape()[0] && self.rank_of(set) == set.len()
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        self.held_tableau().or_else(|| Some(Box::new(Held::new(self.empty_basis()?, self.shape()))))
    }

    keyed_by_fill!();
}

impl Rank for dyn Form {
    fn rank(&self, set: &[Element]) -> usize {
        self.rank_of(set)
    }
}
