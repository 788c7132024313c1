//! Sets of elements with constant-time updates.

use crate::Element;

/// A subset of `0..size` with constant-time updates, readable as a slice.
///
/// The order depends only on the updates made: an insertion appends, and a removal moves the last
/// element into the gap.
#[derive(Clone, Debug)]
pub struct ElementSet {
    members: Vec<Element>,
    /// One more than each member's index in `members`; zero for the rest.
    places: Vec<u32>,
}

impl ElementSet {
    /// The empty subset of `0..size`.
    pub fn new(size: usize) -> Self {
        Self { members: Vec::new(), places: vec![0; size] }
    }

    /// The number of members.
    #[inline]
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether there is no member.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Whether `element` is a member.
    #[inline]
    pub fn contains(&self, element: Element) -> bool {
        self.position(element).is_some()
    }

    /// The index of `element` in [`as_slice`](Self::as_slice).
    #[inline]
    pub fn position(&self, element: Element) -> Option<usize> {
        (*self.places.get(element)? as usize).checked_sub(1)
    }

    /// The members.
    #[inline]
    pub fn as_slice(&self) -> &[Element] {
        &self.members
    }

    /// The members, in the order of [`as_slice`](Self::as_slice).
    pub fn iter(&self) -> impl Iterator<Item = Element> + '_ {
        self.members.iter().copied()
    }

    /// Adds `element`, which is below the size, and says whether it was new.
    #[inline]
    pub fn insert(&mut self, element: Element) -> bool {
        let new = self.places[element] == 0;
        if new {
            self.members.push(element);
            self.places[element] = self.members.len() as u32;
        }
        new
    }

    /// Takes out `element`, and says whether it was there.
    #[inline]
    pub fn remove(&mut self, element: Element) -> bool {
        let Some(index) = self.position(element) else {
            return false;
        };
        self.members.swap_remove(index);
        if let Some(&moved) = self.members.get(index) {
            self.places[moved] = index as u32 + 1;
        }
        self.places[element] = 0;
        true
    }

    /// Takes out every member, in time proportional to their number.
    pub fn clear(&mut self) {
        for element in self.members.drain(..) {
            self.places[element] = 0;
        }
    }
}

impl Extend<Element> for ElementSet {
    fn extend<I: IntoIterator<Item = Element>>(&mut self, elements: I) {
        for element in elements {
            self.insert(element);
        }
    }
}

/// Marks on `0..size` that clear in constant time: what a search has already seen.
#[derive(Clone, Debug)]
pub struct Marks {
    stamps: Vec<u32>,
    current: u32,
}

impl Marks {
    /// No marks on `0..size`.
    pub fn new(size: usize) -> Self {
        Self { stamps: vec![0; size], current: 1 }
    }

    /// Marks `index`, and says whether it was unmarked.
    #[inline]
    pub fn insert(&mut self, index: usize) -> bool {
        std::mem::replace(&mut self.stamps[index], self.current) != self.current
    }

    /// Whether `index` is marked.
    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        self.stamps[index] == self.current
    }

    /// Takes off every mark.
    #[inline]
    pub fn clear(&mut self) {
        if self.current == u32::MAX {
            self.stamps.fill(0);
            self.current = 0;
        }
        self.current += 1;
    }
}
