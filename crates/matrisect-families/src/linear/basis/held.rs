//! The held set of a basis.

use matrisect_oracle::{Element, HeldSet, Marks};

use super::Basis;
use crate::support::held::can_exchange_by_circuit;

pub(crate) struct Held<'m> {
    basis: Box<dyn Basis + 'm>,
    /// Elements found spanned since the span last shrank.
    spanned: Marks,
    /// The rows less the held elements.
    room: usize,
}

impl<'m> Held<'m> {
    pub(crate) fn new(basis: Box<dyn Basis + 'm>, [height, size]: [usize; 2]) -> Self {
        Self { basis, spanned: Marks::new(size), room: height }
    }

    fn take_out(&mut self, element: Element) {
        self.room += usize::from(self.contains(element));
        self.basis.remove(element);
    }
}

impl HeldSet for Held<'_> {
    fn contains(&self, element: Element) -> bool {
        self.basis.contains(element)
    }

    fn can_insert(&mut self, element: Element) -> bool {
        let free = self.room > 0 && !self.spanned.contains(element) && self.basis.is_free(element);
        if !free {
            self.spanned.insert(element);
        }
        free
    }

    fn insert(&mut self, element: Element) {
        self.basis.insert(element);
        self.room = self.room.saturating_sub(1);
    }

    fn remove(&mut self, element: Element) {
        self.take_out(element);
        self.spanned.clear();
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        if let (&[out], &[entering]) = (removed, added)
            && (self.spanned.contains(entering) || !self.can_insert(entering))
        {
            self.take_out(out);
            return self.insert(entering);
        }
        removed.iter().for_each(|&element| self.take_out(element));
        added.iter().for_each(|&element| self.insert(element));
        if removed.len() > added.len() || removed.iter().any(|&out| self.basis.is_free(out)) {
            self.spanned.clear();
        }
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        if added.len() <= 1 {
            return can_exchange_by_circuit(self, removed, added);
        }
        // On the basis alone, so that what is known to be spanned stays known.
        removed.iter().for_each(|&element| self.take_out(element));
        let mut fits = |&&element: &&Element| {
            self.basis.is_free(element) && {
                self.insert(element);
                true
            }
        };
        let fitted = added.iter().take_while(&mut fits).count();
        added[..fitted].iter().for_each(|&element| self.take_out(element));
        removed.iter().for_each(|&element| self.insert(element));
        fitted == added.len()
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        self.basis.circuit(spanned, usize::MAX, found);
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        let mut crossing = Vec::new();
        self.basis.crossing(held, usize::MAX, &mut crossing);
        found.extend(crossing.into_iter().filter(|&element| !self.can_insert(element)));
    }

    fn search_circuit(
        &mut self,
        spanned: Element,
        effort: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        self.basis.circuit(spanned, effort.max(2), found)
    }

    fn search_cocircuit(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        self.basis.crossing(held, effort.max(2), found)
    }
}
