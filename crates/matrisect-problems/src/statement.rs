//! What a named problem knows beyond its model.

use super::conflict::Conflict;
use super::model::Model;
use super::reduction::Reduction;
use crate::{Error, Matroid, Options};

/// The sets into which an answer splits. `None` after a stop.
pub(super) type Parts = Result<Option<Vec<Vec<usize>>>, Error>;

/// A problem's own structure on its items: edges, pairs, rows or elements. One that is just its
/// model has `()`.
pub(super) trait Statement: Send + Sync {
    /// Adds the rules that depend on which items are allowed.
    fn complete(&self, _: &mut Model, _: &Allowed) {}

    /// A quicker form of a union, with one copy of each item for each part. It serves only where no
    /// rule, lot or demand speaks of single items.
    fn copies(&self) -> Option<Reduction> {
        None
    }

    /// Why the problem's own demands cannot be met, if that is cheaper to see than a solve is.
    fn plain_conflict(&self, _: &Allowed, _: &mut Options<'_>) -> Option<Conflict> {
        None
    }

    /// Why they cannot be met, once a solve has fallen short. `None` puts the blame on forced items.
    fn deep_conflict(&self, _: &Allowed) -> Option<Conflict> {
        None
    }

    /// Whether no answer is larger than `chosen`, if a search tells that without a solve.
    fn is_largest(&self, _chosen: &[usize], _: &Allowed) -> bool {
        false
    }

    /// The parts of an answer that has one element for each item.
    fn split(&self, chosen: &[usize], _oracles: &[&dyn Matroid], _: &mut Options<'_>) -> Parts {
        Ok(Some(vec![chosen.to_vec()]))
    }
}

impl Statement for () {}

/// The items that are not forbidden.
#[derive(Clone, Debug, Default)]
pub(super) struct Allowed {
    /// Empty if nothing is forbidden.
    is_forbidden: Vec<bool>,
}

impl Allowed {
    pub(super) fn forbid(&mut self, items: usize, forbidden: impl IntoIterator<Item = usize>) {
        for item in forbidden {
            self.is_forbidden.resize(items, false);
            self.is_forbidden[item] = true;
        }
    }

    #[inline]
    pub(super) fn has(&self, item: usize) -> bool {
        self.is_forbidden.get(item) != Some(&true)
    }

    pub(super) fn forbidden(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.is_forbidden.len()).filter(|&item| self.is_forbidden[item])
    }

    /// The allowed ones among the first `items`.
    pub(super) fn among(&self, items: usize) -> impl Iterator<Item = usize> + Clone {
        (0..items).filter(|&item| self.has(item))
    }
}
