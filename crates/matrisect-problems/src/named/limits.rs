//! Capacities and quotas by name.

use std::hash::Hash;

use super::names::{Column, Fault, NameError, Names};
use super::phrases::quoted;

/// A capacity or a quota for the names of one side or column: one number for all, and others for
/// single names. A plain number converts into one, and the default sets nothing.
///
/// ```
/// use matrisect::problems::named::{self, Limits};
///
/// let bids = [("P1", "Ada"), ("P1", "Bo"), ("P2", "Ada"), ("P2", "Bo")];
/// let reviews = named::matching(bids).capacities(2, Limits::each(2).with("Bo", 1))?;
/// assert_eq!(reviews.solve()?.chosen().len(), 3);
/// # Ok::<(), matrisect::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Limits<L> {
    each: Option<usize>,
    single: Vec<(L, usize)>,
}

impl<L> Default for Limits<L> {
    fn default() -> Self {
        Self::each(None)
    }
}

impl<L> From<usize> for Limits<L> {
    fn from(limit: usize) -> Self {
        Self::each(limit)
    }
}

impl<L> Limits<L> {
    /// The same limit for every name.
    pub fn each(limit: impl Into<Option<usize>>) -> Self {
        Self { each: limit.into(), single: Vec::new() }
    }

    /// Gives one name a limit of its own.
    pub fn with(mut self, name: L, limit: usize) -> Self {
        self.single.push((name, limit));
        self
    }
}

impl<L: Hash + Eq> Limits<L> {
    /// The limit of each of `names`, by number, with `otherwise` where none is set.
    pub(super) fn resolve(
        self,
        names: &Names<L>,
        otherwise: usize,
    ) -> Result<Vec<usize>, NameError> {
        let mut limits = vec![None; names.len()];
        if !self.single.is_empty() {
            let find = names.finder();
            for (name, limit) in self.single {
                if let Some(other) = limits[find(&name)?].replace(limit).filter(|&it| it != limit) {
                    let subject = format!("the {} {}", names.noun(), quoted(&names.shown(&name)));
                    return Err(NameError { subject, fault: Fault::TwoLimits([other, limit]) });
                }
            }
        }
        Ok(limits.into_iter().map(|limit| limit.or(self.each).unwrap_or(otherwise)).collect())
    }
}
