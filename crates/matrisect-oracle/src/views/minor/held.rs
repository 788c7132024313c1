//! The held set of a minor.

use smallvec::SmallVec;

use super::GONE;
use crate::views::filter_map_from;
use crate::{Element, HeldSet};

/// The inner held set, which also holds a base of the contracted elements.
pub(super) struct Renumbered<'m> {
    pub(super) inner: Box<dyn HeldSet + 'm>,
    pub(super) kept: &'m [Element],
    pub(super) numbers: &'m [u32],
}

impl Renumbered<'_> {
    fn inward(&self, elements: &[Element]) -> SmallVec<[Element; 4]> {
        elements.iter().map(|&element| self.kept[element]).collect()
    }

    /// Puts a question about `element` to the inner set, and renumbers what it appends.
    fn ask<T>(
        &mut self,
        element: Element,
        found: &mut Vec<Element>,
        question: impl FnOnce(&mut dyn HeldSet, Element, &mut Vec<Element>) -> T,
    ) -> T {
        let start = found.len();
        let answer = question(self.inner.as_mut(), self.kept[element], found);
        let outward = |inner: Element| Some(self.numbers[inner]).filter(|&number| number != GONE);
        filter_map_from(found, start, |inner| outward(inner).map(|number| number as usize));
        answer
    }
}

impl HeldSet for Renumbered<'_> {
    fn contains(&self, element: Element) -> bool {
        self.inner.contains(self.kept[element])
    }

    fn can_insert(&mut self, element: Element) -> bool {
        self.inner.can_insert(self.kept[element])
    }

    fn insert(&mut self, element: Element) {
        self.inner.insert(self.kept[element]);
    }

    fn try_insert(&mut self, element: Element) -> bool {
        self.inner.try_insert(self.kept[element])
    }

    fn remove(&mut self, element: Element) {
        self.inner.remove(self.kept[element]);
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        self.inner.exchange(&self.inward(removed), &self.inward(added));
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        self.inner.can_exchange(&self.inward(removed), &self.inward(added))
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        self.ask(spanned, found, |inner, spanned, found| inner.circuit(spanned, found));
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        self.ask(held, found, |inner, held, found| inner.cocircuit(held, found));
    }

    fn has_cheap_cocircuits(&self) -> bool {
        self.inner.has_cheap_cocircuits()
    }

    fn prefetch(&self, elements: &[Element]) {
        self.inner.prefetch(&self.inward(elements));
    }

    fn begin_search(&mut self) {
        self.inner.begin_search();
    }

    fn search_circuit(
        &mut self,
        spanned: Element,
        effort: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        self.ask(spanned, found, |inner, spanned, found| {
            inner.search_circuit(spanned, effort, found)
        })
    }

    fn search_cocircuit(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        self.ask(held, found, |inner, held, found| inner.search_cocircuit(held, effort, found))
    }
}
