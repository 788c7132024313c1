//! The elements that are in memory, and questions about them.

use std::cell::{Cell, RefCell};

use matrisect_exchange::Run;
use matrisect_exchange::augmenting::MaximalSubsets;
use matrisect_oracle::Element;
use matrisect_oracle::stream::{HeldStack, StreamMatroid, hold};

/// The elements of the greedy set S, and after them every element ever selected. Here an
/// [`Element`] is an index into this list.
pub(super) struct Stored<T> {
    /// Each with its position in the stream.
    pub(super) elements: RefCell<Vec<(u64, T)>>,
    /// The size of S.
    pub(super) greedy: usize,
}

impl<T> Stored<T> {
    /// The positions of all stored elements, ascending.
    pub(super) fn positions(&self) -> Vec<u64> {
        let mut positions: Vec<_> = self.elements.borrow().iter().map(|&(at, _)| at).collect();
        positions.sort_unstable();
        positions
    }

    /// S − `removed` + `added`.
    pub(super) fn near(&self, removed: &[Element], added: &[Element]) -> Vec<Element> {
        let mut kept = vec![true; self.greedy];
        removed.iter().for_each(|&element| kept[element] = false);
        (0..self.greedy).filter(|&element| kept[element]).chain(added.iter().copied()).collect()
    }
}

/// A held stack that counts its questions.
pub(super) struct Stack<'m, T> {
    held: Box<dyn HeldStack<T> + 'm>,
    asked: &'m Cell<u64>,
    pub(super) size: usize,
}

impl<'m, T: Clone + 'm> Stack<'m, T> {
    pub(super) fn new(matroid: &'m dyn StreamMatroid<T>, asked: &'m Cell<u64>) -> Self {
        Self { held: hold(matroid), asked, size: 0 }
    }
}

impl<T> Stack<'_, T> {
    pub(super) fn can_push(&mut self, element: &T) -> bool {
        self.asked.update(|asked| asked + 1);
        self.held.can_push(element)
    }

    pub(super) fn push(&mut self, element: &T) {
        self.size += 1;
        self.held.push(element);
    }

    pub(super) fn try_push(&mut self, element: &T) -> bool {
        let fits = self.can_push(element);
        if fits {
            self.push(element);
        }
        fits
    }

    pub(super) fn pop(&mut self, element: &T) {
        self.size -= 1;
        self.held.pop(element);
    }
}

/// One matroid on the stored elements.
pub(super) struct Side<'m, 'r, 'a, T> {
    pub(super) matroid: &'m dyn StreamMatroid<T>,
    pub(super) asked: &'m Cell<u64>,
    pub(super) stored: &'r Stored<T>,
    pub(super) run: &'r Run<'a>,
}

impl<'m, T: Clone + 'm> Side<'m, '_, '_, T> {
    /// A stack of the independent set S − `removed` + `added`, or `None` if the run has stopped.
    pub(super) fn stack(&self, removed: &[Element], added: &[Element]) -> Option<Stack<'m, T>> {
        let (mut stack, elements) =
            (Stack::new(self.matroid, self.asked), self.stored.elements.borrow());
        for element in self.stored.near(removed, added) {
            if self.run.should_stop() {
                return None;
            }
            stack.push(&elements[element].1);
        }
        Some(stack)
    }
}

impl<'m, T: Clone + 'm> MaximalSubsets for Side<'m, '_, '_, T> {
    fn maximal_subset(
        &mut self,
        removed: &[Element],
        added: &[Element],
        candidates: &[Element],
    ) -> Option<(Vec<Element>, Vec<Element>)> {
        if candidates.is_empty() {
            return Some(Default::default());
        }
        let (mut stack, elements) = (self.stack(removed, added)?, self.stored.elements.borrow());
        let in_time = candidates.iter().take_while(|_| !self.run.should_stop());
        let parts = in_time.partition(|&&element| stack.try_push(&elements[element].1));
        (!self.run.should_stop()).then_some(parts)
    }
}
