//! The rows or the columns of a sparse matrix, in one allocation.

use std::ops::{Index, IndexMut};

use matrisect_oracle::checkpoint;

use crate::support::numbering::Places;

#[derive(Clone, Copy, Default)]
struct Span {
    start: usize,
    length: u32,
    capacity: u32,
}

/// Lists of an index with a value. A list that outgrows its place moves to the end.
#[derive(Clone, Default)]
pub(crate) struct Lists<V> {
    spans: Vec<Span>,
    entries: Vec<(u32, V)>,
}

impl<V: Clone + Default> Lists<V> {
    pub(crate) fn count(&self) -> usize {
        self.spans.len()
    }

    /// The entries of all lists, with the places that they have left or reserved.
    pub(crate) fn footprint(&self) -> usize {
        self.entries.len()
    }

    /// Whether a list has been set or has moved since the footprint was `footprint`.
    #[inline]
    pub(super) fn is_newer(&self, list: usize, footprint: usize) -> bool {
        self.spans[list].start >= footprint
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[(u32, V)]> {
        (0..self.count()).map(|list| &self[list])
    }

    #[inline]
    pub(crate) fn add_list(&mut self, entries: impl IntoIterator<Item = (u32, V)>) {
        self.spans.push(Span::default());
        self.set(self.count() - 1, entries);
    }

    #[inline]
    pub(super) fn set(&mut self, list: usize, entries: impl IntoIterator<Item = (u32, V)>) {
        let start = self.entries.len();
        self.entries.extend(entries);
        let length = (self.entries.len() - start) as u32;
        self.spans[list] = Span { start, length, capacity: length };
    }

    #[inline]
    pub(super) fn push(&mut self, list: usize, entry: (u32, V)) {
        let span = &mut self.spans[list];
        if span.length == span.capacity {
            let start = self.entries.len();
            self.entries.extend_from_within(span.start..span.start + span.length as usize);
            (span.start, span.capacity) = (start, 2 * span.length + 2);
            self.entries.resize(start + span.capacity as usize, Default::default());
        }
        self.entries[span.start + span.length as usize] = entry;
        span.length += 1;
    }

    /// Moves the last entry of a list over the one `at` some place.
    #[inline]
    pub(super) fn swap_remove(&mut self, list: usize, at: usize) {
        let span = &mut self.spans[list];
        span.length -= 1;
        self.entries.swap(span.start + at, span.start + span.length as usize);
    }

    /// The same matrix by the other index, which is below `count`.
    pub(super) fn transposed(&self, count: usize) -> Self {
        let mut spans = vec![Span::default(); count];
        self.iter().flatten().for_each(|&(index, _)| spans[index as usize].capacity += 1);
        let mut total = 0;
        for span in &mut spans {
            span.start = total;
            total += span.capacity as usize;
        }
        let mut transposed = Self { spans, entries: vec![Default::default(); total] };
        for (list, number) in self.iter().zip(0..) {
            checkpoint(list.len());
            for (index, value) in list {
                transposed.push(*index as usize, (number, value.clone()));
            }
        }
        transposed
    }

    /// The same pattern with other values.
    pub(crate) fn map<W>(&self, mut convert: impl FnMut(&V) -> W) -> Lists<W> {
        let entries = self.entries.iter().map(|(index, value)| (*index, convert(value)));
        Lists { spans: self.spans.clone(), entries: entries.collect() }
    }

    /// For lists that have never grown or shrunk.
    pub(super) fn entries_mut(&mut self) -> &mut [(u32, V)] {
        &mut self.entries
    }

    /// Some of the lists, in this order.
    pub(super) fn select(&self, lists: impl IntoIterator<Item = usize>) -> Self {
        let mut selected = Self::default();
        lists.into_iter().for_each(|list| selected.add_list(self[list].iter().cloned()));
        selected
    }

    /// Numbers the indices in use from zero, in their order, and counts them. No list has grown or
    /// shrunk.
    pub(super) fn close_gaps(&mut self) -> usize {
        let (places, count) = Places::new(self.entries.iter().map(|&(index, _)| index as usize));
        self.entries.iter_mut().for_each(|(index, _)| *index = places.of(*index as usize));
        count
    }
}

impl<V> Index<usize> for Lists<V> {
    type Output = [(u32, V)];

    #[inline]
    fn index(&self, list: usize) -> &Self::Output {
        let Span { start, length, .. } = self.spans[list];
        &self.entries[start..start + length as usize]
    }
}

impl<V> IndexMut<usize> for Lists<V> {
    #[inline]
    fn index_mut(&mut self, list: usize) -> &mut Self::Output {
        let Span { start, length, .. } = self.spans[list];
        &mut self.entries[start..start + length as usize]
    }
}
