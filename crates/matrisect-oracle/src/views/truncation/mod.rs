//! The truncation of a matroid.

mod keyed;

use super::{filter_map_from, native_keyed};
use crate::construction::Construction;
use crate::{Element, ElementSet, HeldSet, KeyedBase, Matroid, Rank, Structure, hold};
use keyed::HeaviestFew;

/// A set is independent when it is independent in the inner matroid and has at most `rank`
/// elements. The truncation of a black box is a black box.
///
/// ```
/// use matrisect_oracle::{Rank, Truncation, from_fn};
///
/// let two_but_not_zero = Truncation::new(from_fn(4, |set| !set.contains(&0)), 2);
/// assert_eq!((two_but_not_zero.rank(&[0, 1]), two_but_not_zero.rank(&[1, 2, 3])), (1, 2));
/// ```
#[derive(Clone, Debug)]
pub struct Truncation<M> {
    inner: M,
    rank: usize,
}

impl<M: Matroid> Truncation<M> {
    /// Truncates `of` to `rank`, which may be above its own.
    pub fn new(of: M, rank: usize) -> Self {
        Self { inner: of, rank }
    }

    fn keyed(&self, keys: &[i128], is_base: bool) -> Option<Box<dyn KeyedBase + '_>> {
        let inner = native_keyed(&self.inner, keys, is_base)?;
        Some(HeaviestFew::boxed(inner, self.rank, keys, is_base))
    }
}

impl<M: Matroid> Matroid for Truncation<M> {
    fn size(&self) -> usize {
        self.inner.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        set.len() <= self.rank && self.inner.is_independent(set)
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        self.inner.as_rank().map(|_| self as _)
    }

    fn is_black_box(&self) -> bool {
        self.inner.is_black_box()
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        Some(Box::new(Capped {
            inner: self.inner.native_held_set()?,
            size: self.size(),
            rank: self.rank,
            members: ElementSet::new(self.size()),
            inner_free: None,
            search: Search::default(),
        }))
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.keyed(keys, true)
    }

    fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.keyed(keys, false)
    }

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        let inner = self.inner.native_minor(kept, contracted)?;
        Some(Box::new(Truncation::new(inner, self.rank.saturating_sub(contracted.len()))))
    }

    fn structure(&self) -> Option<Structure<'_>> {
        Some(Structure::Truncated { of: Box::new(self.inner.structure()?), rank: self.rank })
    }

    fn construction(&self) -> Construction<'_> {
        Construction::Truncation { of: &self.inner, rank: self.rank }
    }
}

impl<M: Matroid> Rank for Truncation<M> {
    fn rank(&self, set: &[Element]) -> usize {
        if let Some(inner) = self.inner.as_rank() {
            return inner.rank(set).min(self.rank);
        }
        let mut held = hold(&self.inner);
        set.iter().filter(|&&element| held.try_insert(element)).take(self.rank).count()
    }
}

/// When the set is full, an element that the inner matroid leaves free has all of it as a circuit.
struct Capped<'m> {
    inner: Box<dyn HeldSet + 'm>,
    size: usize,
    rank: usize,
    members: ElementSet,
    /// The elements that are free in the inner matroid, kept while its span stays the same.
    inner_free: Option<Vec<Element>>,
    search: Search,
}

#[derive(Default)]
struct Search {
    began_full: bool,
    members_reported: bool,
    inner_free_reported: bool,
}

impl Capped<'_> {
    fn is_full(&self) -> bool {
        self.members.len() >= self.rank
    }

    fn inner_free(&mut self) -> &[Element] {
        self.inner_free.get_or_insert_with(|| {
            let outside = (0..self.size).filter(|&element| !self.members.contains(element));
            outside.filter(|&element| self.inner.can_insert(element)).collect()
        })
    }
}

impl HeldSet for Capped<'_> {
    fn contains(&self, element: Element) -> bool {
        self.members.contains(element)
    }

    fn can_insert(&mut self, element: Element) -> bool {
        !self.is_full() && self.inner.can_insert(element)
    }

    fn insert(&mut self, element: Element) {
        self.inner_free = None;
        self.members.insert(element);
        self.inner.insert(element);
    }

    fn try_insert(&mut self, element: Element) -> bool {
        let free = !self.is_full() && self.inner.try_insert(element);
        if free {
            self.inner_free = None;
            self.members.insert(element);
        }
        free
    }

    fn remove(&mut self, element: Element) {
        self.inner_free = None;
        self.members.remove(element);
        self.inner.remove(element);
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        self.inner_free.take_if(|free| {
            removed.len() != added.len() || added.iter().any(|e| free.binary_search(e).is_ok())
        });
        removed.iter().for_each(|&element| _ = self.members.remove(element));
        self.members.extend(added.iter().copied());
        self.inner.exchange(removed, added);
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        (self.members.len() + added.len()).saturating_sub(removed.len()) <= self.rank
            && self.inner.can_exchange(removed, added)
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        if self.is_full() && self.inner.can_insert(spanned) {
            found.extend(self.members.iter());
        } else {
            self.inner.circuit(spanned, found);
        }
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        self.inner.cocircuit(held, found);
        if self.is_full() {
            found.extend(self.inner_free());
        }
    }

    fn has_cheap_cocircuits(&self) -> bool {
        self.inner.has_cheap_cocircuits()
    }

    fn prefetch(&self, elements: &[Element]) {
        self.inner.prefetch(elements);
    }

    fn begin_search(&mut self) {
        self.search = Search { began_full: self.is_full(), ..Search::default() };
        self.inner.begin_search();
    }

    fn search_circuit(
        &mut self,
        spanned: Element,
        effort: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        if self.search.members_reported {
            return true;
        }
        if self.search.began_full && self.inner.can_insert(spanned) {
            self.search.members_reported = true;
            found.extend(self.members.iter());
            return true;
        }
        self.inner.search_circuit(spanned, effort, found)
    }

    fn search_cocircuit(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        let start = found.len();
        let answered = self.inner.search_cocircuit(held, effort, found);
        if answered && self.search.began_full && !self.search.inner_free_reported {
            self.search.inner_free_reported = true;
            let free = self.inner_free();
            filter_map_from(found, start, |e| free.binary_search(&e).is_err().then_some(e));
            found.extend(free);
        }
        answered
    }
}
