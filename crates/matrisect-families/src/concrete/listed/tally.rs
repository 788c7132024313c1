//! How a held set meets each listed set.

use std::collections::BTreeSet;

use matrisect_oracle::Element;

use super::Listing;

/// The number of some elements and their exclusive or, which names the only one when there is one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Digest {
    pub(super) count: usize,
    xor: Element,
}

impl Digest {
    pub(super) fn of(elements: &[u32]) -> Self {
        let xor = elements.iter().fold(0, |xor, &element| xor ^ element as usize);
        Self { count: elements.len(), xor }
    }

    /// The element that `subset` lacks, if it lacks exactly one.
    pub(super) fn only_beyond(self, subset: Self) -> Option<Element> {
        (self.count == subset.count + 1).then_some(self.xor ^ subset.xor)
    }

    fn toggle(&mut self, element: Element, held: bool) {
        self.count = if held { self.count + 1 } else { self.count - 1 };
        self.xor ^= element;
    }
}

pub(super) struct Tally<'m> {
    pub(super) listing: &'m Listing,
    pub(super) held: BTreeSet<Element>,
    pub(super) whole: Digest,
    /// Per listed set: its held elements.
    pub(super) shared: Vec<Digest>,
}

impl<'m> Tally<'m> {
    pub(super) fn new(listing: &'m Listing) -> Self {
        let shared = vec![Digest::default(); listing.sets.len()];
        Self { listing, held: BTreeSet::new(), whole: Digest::default(), shared }
    }

    pub(super) fn set(&mut self, element: Element, held: bool) {
        if if held { self.held.insert(element) } else { self.held.remove(&element) } {
            self.whole.toggle(element, held);
            self.listing.holders(element).for_each(|set| self.shared[set].toggle(element, held));
        }
    }
}
