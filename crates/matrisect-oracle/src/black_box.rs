//! The held set of a matroid that answers only independence questions.

use crate::{Element, ElementSet, HeldSet, Marks, Matroid};

/// An empty held set for any matroid: its native one, or else one that asks
/// [`is_independent`](Matroid::is_independent).
///
/// The latter spends exactly one question on `can_insert` and on `can_exchange`, and none on a
/// change. It finds each element of a circuit by binary search, and a cocircuit by trying every
/// element.
pub fn hold<M: Matroid + ?Sized>(matroid: &M) -> Box<dyn HeldSet + '_> {
    matroid.native_held_set().unwrap_or_else(|| {
        Box::new(BlackBox {
            matroid,
            members: ElementSet::new(matroid.size()),
            reported: Marks::new(matroid.size()),
            left_out: Marks::new(matroid.size()),
            question: Vec::new(),
        })
    })
}

struct BlackBox<'m, M: ?Sized> {
    matroid: &'m M,
    members: ElementSet,
    reported: Marks,
    left_out: Marks,
    question: Vec<Element>,
}

impl<M: Matroid + ?Sized> BlackBox<'_, M> {
    /// Halves `candidates`, at least one of which is in the circuit, down to those that are.
    fn narrow(&mut self, spanned: Element, candidates: &[Element], found: &mut Vec<Element>) {
        if let [only] = candidates {
            self.reported.insert(*only);
            found.push(*only);
            return;
        }
        let (low, high) = candidates.split_at(candidates.len() / 2);
        let in_low = self.can_exchange(low, &[spanned]);
        if in_low {
            self.narrow(spanned, low, found);
        }
        if !in_low || self.can_exchange(high, &[spanned]) {
            self.narrow(spanned, high, found);
        }
    }
}

impl<M: Matroid + ?Sized> HeldSet for BlackBox<'_, M> {
    fn contains(&self, element: Element) -> bool {
        self.members.contains(element)
    }

    fn can_insert(&mut self, element: Element) -> bool {
        self.can_exchange(&[], &[element])
    }

    fn insert(&mut self, element: Element) {
        self.members.insert(element);
    }

    fn remove(&mut self, element: Element) {
        self.members.remove(element);
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        self.begin_search();
        self.search_circuit(spanned, usize::MAX, found);
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        self.begin_search();
        self.search_cocircuit(held, usize::MAX, found);
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        // Lies can mislead a wrapper about what is held, and an oracle is only ever shown sets.
        if added.iter().any(|&new| self.members.contains(new) && !removed.contains(&new)) {
            return false;
        }
        self.question.clear();
        if removed.is_empty() {
            self.question.extend_from_slice(self.members.as_slice());
        } else {
            self.left_out.clear();
            for &element in removed {
                self.left_out.insert(element);
            }
            let left_out = &self.left_out;
            self.question.extend(self.members.iter().filter(|&kept| !left_out.contains(kept)));
        }
        self.question.extend_from_slice(added);
        self.matroid.is_independent(&self.question)
    }

    fn begin_search(&mut self) {
        self.reported.clear();
    }

    fn search_circuit(&mut self, spanned: Element, _: usize, found: &mut Vec<Element>) -> bool {
        let fresh: Vec<_> = self.members.iter().filter(|&x| !self.reported.contains(x)).collect();
        if !fresh.is_empty() && self.can_exchange(&fresh, &[spanned]) {
            self.narrow(spanned, &fresh, found);
        }
        true
    }

    fn search_cocircuit(&mut self, held: Element, _: usize, found: &mut Vec<Element>) -> bool {
        for element in 0..self.matroid.size() {
            if !self.members.contains(element)
                && !self.reported.contains(element)
                && self.can_exchange(&[held], &[element])
            {
                self.reported.insert(element);
                if !self.can_insert(element) {
                    found.push(element);
                }
            }
        }
        true
    }
}
