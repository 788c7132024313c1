//! A binary heap of elements whose keys lie elsewhere and change.

use matrisect_oracle::Element;

/// Elements with the heaviest on top, or the lightest. Heaps of disjoint elements share one table
/// of `places`, by element.
pub(crate) struct Heap<const HEAVIEST: bool> {
    elements: Vec<u32>,
}

impl<const HEAVIEST: bool> Heap<HEAVIEST> {
    pub(crate) fn new(elements: Vec<u32>, keys: &[i128], places: &mut [u32]) -> Self {
        elements.iter().zip(0..).for_each(|(&element, place)| places[element as usize] = place);
        let mut heap = Self { elements };
        (0..heap.elements.len() / 2).rev().for_each(|place| heap.sink(place, keys, places));
        heap
    }

    #[inline]
    pub(crate) fn top(&self) -> Option<Element> {
        self.elements.first().map(|&element| element as usize)
    }

    /// Puts the element that is now at `place` where its key belongs.
    pub(crate) fn set(&mut self, place: u32, element: Element, keys: &[i128], places: &mut [u32]) {
        let mut place = place as usize;
        while place > 0 {
            let parent = self.elements[(place - 1) / 2];
            if !Self::is_above(keys[element], keys[parent as usize]) {
                break;
            }
            self.elements[place] = parent;
            places[parent as usize] = place as u32;
            place = (place - 1) / 2;
        }
        self.elements[place] = element as u32;
        self.sink(place, keys, places);
    }

    fn sink(&mut self, mut place: usize, keys: &[i128], places: &mut [u32]) {
        let element = self.elements[place];
        let key_at = |elements: &[u32], place: usize| keys[elements[place] as usize];
        while 2 * place + 1 < self.elements.len() {
            let (left, right) = (2 * place + 1, (2 * place + 2).min(self.elements.len() - 1));
            let child = left
                + usize::from(Self::is_above(
                    key_at(&self.elements, right),
                    key_at(&self.elements, left),
                ));
            if !Self::is_above(key_at(&self.elements, child), keys[element as usize]) {
                break;
            }
            self.elements[place] = self.elements[child];
            places[self.elements[place] as usize] = place as u32;
            place = child;
        }
        self.elements[place] = element;
        places[element as usize] = place as u32;
    }

    #[inline]
    fn is_above(key: i128, other: i128) -> bool {
        if HEAVIEST { key > other } else { key < other }
    }
}
