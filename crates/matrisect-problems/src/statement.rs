//! What each named problem tells the solver that they share.

use std::sync::Arc;

use super::conflict::Conflict;
use super::reduction::Reduction;
use crate::{Error, Matroid, Options, Solution};

/// A problem's own data, about items: edges, pairs, rows or elements.
pub(super) trait Statement: Send + Sync {
    fn items(&self) -> usize;

    /// The problem as two matroids.
    fn reduce<'o>(&self, scope: &Scope<'_, 'o>) -> Result<Reduction<'o>, Error>;

    /// Why the problem's own demands cannot be met, if that is cheaper to see than a solve is.
    fn plain_conflict(&self, _: &Allowed, _: &mut Options<'_>) -> Result<Option<Conflict>, Error> {
        Ok(None)
    }

    /// Why they cannot be met, once a solve has fallen short. `None` puts the blame on forced items.
    fn deep_conflict(&self, _: &Allowed, _: &mut Options<'_>) -> Result<Option<Conflict>, Error> {
        Ok(None)
    }

    /// Sets of allowed items that are the same thing listed again, so that one stands for all.
    fn repeats(&self, _: &Allowed) -> Vec<Vec<usize>> {
        Vec::new()
    }

    /// The problem without its demands, if its largest answers are as large. A reduction for a
    /// largest answer is then given their size.
    fn relaxed(&self) -> Option<Arc<dyn Statement>> {
        None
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

/// What a reduction is for.
pub(super) struct Scope<'s, 'o> {
    pub(super) allowed: &'s Allowed,
    /// The user's own matroids, which a statement does not hold since they stay on their thread.
    pub(super) oracles: &'s [&'o dyn Matroid],
    /// Whether each item must be a single element, as forcing and ranking need.
    pub(super) is_by_item: bool,
    /// The size of the answer, where [`Statement::relaxed`] has settled it.
    pub(super) size: Option<usize>,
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
}

/// A largest answer of `statement` with the `forced` items, which must be independent.
pub(super) fn largest(
    statement: &dyn Statement,
    allowed: &Allowed,
    forced: &[usize],
    options: &mut Options<'_>,
) -> Result<Solution, Error> {
    let scope = Scope { allowed, oracles: &[], is_by_item: true, size: None };
    let reduction = statement.reduce(&scope)?;
    let ([first, second], forbidden) =
        (reduction.build()?, reduction.copies_of(allowed.forbidden()));
    let solver = crate::Solver::new().at_most(reduction.at_most);
    solver.forced(forced).forbidden(&forbidden).options(options.share()).solve(&first, &second)
}
