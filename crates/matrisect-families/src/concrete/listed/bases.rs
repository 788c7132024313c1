//! The matroid of a list of bases.

use std::collections::BTreeSet;

use matrisect_oracle::construction::Construction;
use matrisect_oracle::{Element, GreedyRank, HeldSet, Matroid, Rank};

use super::tally::Tally;
use super::{Listing, exchange_axiom};
use crate::FamilyError;

/// A set is independent when it lies in one of the listed bases.
///
/// ```
/// use matrisect_families::Bases;
/// use matrisect_oracle::Matroid;
///
/// let matroid = Bases::new(3, [[0, 1], [0, 2]])?;
/// assert!(matroid.is_independent(&[2]) && !matroid.is_independent(&[1, 2]));
/// assert!(Bases::new(4, [[0, 1], [2, 3]]).is_err());
/// # Ok::<(), matrisect_families::FamilyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bases(Listing);

impl Bases {
    /// The matroid on `size` elements with these bases. A base listed twice counts once.
    ///
    /// # Errors
    /// If `size` is past the limit, there is no base or more than 2¹⁸, a base has an element out
    /// of range or twice, or the bases are not those of a matroid. The message then names two
    /// bases and the element that cannot be exchanged.
    pub fn new(
        size: usize,
        bases: impl IntoIterator<Item = impl AsRef<[Element]>>,
    ) -> Result<Self, FamilyError> {
        let listing = Listing::new("bases", size, bases)?;
        exchange_axiom::check(&listing)?;
        Ok(Self(listing))
    }
}

impl Matroid for Bases {
    fn size(&self) -> usize {
        self.0.size
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        let has_all = |base: usize| {
            set.iter().all(|&element| self.0.sets[base].binary_search(&(element as u32)).is_ok())
        };
        let rarest = set.iter().map(|&element| self.0.holders(element)).min_by_key(|all| all.len());
        rarest.is_none_or(|mut bases| bases.any(has_all))
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        Some(Box::new(WithinBase(Tally::new(&self.0))))
    }

    fn construction(&self) -> Construction<'_> {
        Construction::Family
    }
}

impl Rank for Bases {
    fn rank(&self, set: &[Element]) -> usize {
        GreedyRank::new(self).rank(set)
    }
}

struct WithinBase<'m>(Tally<'m>);

impl WithinBase<'_> {
    /// The held element that `base` lacks, if it lacks just one.
    fn lacked_by(&self, base: usize) -> Option<Element> {
        self.0.whole.only_beyond(self.0.shared[base])
    }
}

impl HeldSet for WithinBase<'_> {
    fn contains(&self, element: Element) -> bool {
        self.0.held.contains(&element)
    }

    fn can_insert(&mut self, element: Element) -> bool {
        self.0.listing.holders(element).any(|base| self.0.shared[base].count == self.0.held.len())
    }

    fn insert(&mut self, element: Element) {
        self.0.set(element, true);
    }

    fn remove(&mut self, element: Element) {
        self.0.set(element, false);
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        let bases = self.0.listing.holders(spanned);
        found.extend(bases.filter_map(|base| self.lacked_by(base)).collect::<BTreeSet<_>>());
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        let bases = &self.0.listing.sets;
        let near = (0..bases.len()).filter(|&base| self.lacked_by(base) == Some(held));
        let others: BTreeSet<_> = near.flat_map(|base| &bases[base]).map(|&e| e as usize).collect();
        found.extend(others.into_iter().filter(|&e| !self.contains(e) && !self.can_insert(e)));
    }
}
