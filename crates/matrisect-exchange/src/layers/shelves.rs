//! Disjoint lists, numbered from 1, that share one table of positions.

use matrisect_oracle::{Element, ElementSet};

use crate::Candidates;

#[derive(Clone, Debug)]
pub(super) struct Shelves {
    lists: Vec<Vec<Element>>,
    /// Stale for an element that is in no list.
    places: Vec<u32>,
}

impl Shelves {
    pub(super) fn new(size: usize) -> Self {
        Self { lists: Vec::new(), places: vec![0; size] }
    }

    pub(super) fn count(&self) -> usize {
        self.lists.len()
    }

    pub(super) fn get(&self, number: usize) -> &[Element] {
        number.checked_sub(1).and_then(|index| self.lists.get(index)).map_or(&[], Vec::as_slice)
    }

    pub(super) fn view(&self, number: usize) -> Shelf<'_> {
        Shelf { list: self.get(number), places: &self.places }
    }

    pub(super) fn clear(&mut self) {
        self.lists.clear();
    }

    pub(super) fn push(&mut self, list: Vec<Element>) {
        (0..).zip(&list).for_each(|(place, &element)| self.places[element] = place);
        self.lists.push(list);
    }

    /// Takes `element` out of the list that it is in. The last one moves into the gap.
    pub(super) fn remove(&mut self, number: usize, element: Element) {
        let (list, place) = (&mut self.lists[number - 1], self.places[element]);
        list.swap_remove(place as usize);
        if let Some(&moved) = list.get(place as usize) {
            self.places[moved] = place;
        }
    }
}

pub(super) struct Shelf<'s> {
    list: &'s [Element],
    places: &'s [u32],
}

impl Shelf<'_> {
    pub(super) fn position(&self, element: Element) -> Option<usize> {
        let place = self.places[element] as usize;
        (self.list.get(place) == Some(&element)).then_some(place)
    }
}

impl Candidates for Shelf<'_> {
    fn count(&self) -> usize {
        self.list.len()
    }

    fn at(&self, index: usize) -> Element {
        self.list[index]
    }

    fn first_index_in(&self, set: &ElementSet) -> Option<usize> {
        set.iter().filter_map(|element| self.position(element)).min()
    }
}
