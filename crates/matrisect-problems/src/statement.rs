//! What each named problem tells the solver that they share.

use super::conflict::Conflict;
use super::model::Model;
use super::reduction::Reduction;
use super::select::FullGroups;
use crate::{Error, Matroid, Options};

/// A problem's own data, about items: edges, pairs, rows or elements.
pub(super) trait Statement: Send + Sync {
    fn items(&self) -> usize;

    /// The problem's own rules. A statement does not hold the user's `oracles`, since they stay on
    /// their thread.
    fn model<'o>(&self, allowed: &Allowed, oracles: &[&'o dyn Matroid])
    -> Result<Model<'o>, Error>;

    /// A quicker form of a union, with one copy of each item for each part. It serves only where no
    /// rule, lot or demand speaks of single items.
    fn copies<'o>(&self, _oracles: &[&'o dyn Matroid]) -> Result<Option<Reduction<'o>>, Error> {
        Ok(None)
    }

    /// Why the problem's own demands cannot be met, if that is cheaper to see than a solve is.
    fn plain_conflict(&self, _: &Allowed, _: &mut Options<'_>) -> Result<Option<Conflict>, Error> {
        Ok(None)
    }

    /// Why they cannot be met, once a solve has fallen short. `None` puts the blame on forced items.
    fn deep_conflict(&self, _: &Allowed, _: &mut Options<'_>) -> Result<Option<Conflict>, Error> {
        Ok(None)
    }

    /// Whether no answer is larger than `chosen`, if a search tells that without a solve.
    fn is_largest(&self, _chosen: &[usize], _: &Allowed) -> bool {
        false
    }

    /// The parts of an answer that has one element for each item. `None` after a stop.
    fn split(
        &self,
        chosen: &[usize],
        _oracles: &[&dyn Matroid],
        _: &mut Options<'_>,
    ) -> Result<Option<Vec<Vec<usize>>>, Error> {
        Ok(Some(vec![chosen.to_vec()]))
    }
}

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

/// What an obstacle is drawn from.
pub(super) struct Evidence<'e> {
    pub(super) chosen: &'e [usize],
    pub(super) allowed: &'e Allowed,
    /// Whether no larger answer exists, even without the forced items.
    pub(super) is_largest: bool,
    /// Gives, per item, whether a cover charges it to the first matroid. `None` unless the solver's
    /// cover proves that no larger set exists.
    pub(super) covered: Option<&'e dyn Fn() -> Vec<bool>>,
    /// Gives the upper limits that hold a largest answer back, unless nothing could be added to it.
    pub(super) full_groups: &'e dyn Fn() -> Option<FullGroups>,
}
