//! Finding arcs of the exchange graph by binary search.
//!
//! From Chakrabarty, Lee, Sidford, Singla and Wong, *Faster Matroid Intersection*, 2019. Each
//! question is about a prefix of an ordered list of candidates. A native held set answers all the
//! questions of one search from one circuit or cocircuit, and each is counted all the same.

use matrisect_oracle::{Element, ElementSet, Matroid, Rank};

use crate::Probe;

/// An ordered list of distinct elements to search among.
pub trait Candidates {
    /// The number of candidates.
    fn count(&self) -> usize;

    /// The candidate at `index`, which is below the count.
    fn at(&self, index: usize) -> Element;

    /// The least index of a candidate that is in `set`. A list that knows each element's index
    /// should look up the members of `set` instead of scanning itself.
    fn first_index_in(&self, set: &ElementSet) -> Option<usize> {
        if set.is_empty() {
            return None;
        }
        (0..self.count()).find(|&index| set.contains(self.at(index)))
    }
}

impl Candidates for [Element] {
    fn count(&self) -> usize {
        self.len()
    }

    fn at(&self, index: usize) -> Element {
        self[index]
    }
}

impl Candidates for ElementSet {
    fn count(&self) -> usize {
        self.len()
    }

    fn at(&self, index: usize) -> Element {
        self.as_slice()[index]
    }

    fn first_index_in(&self, set: &ElementSet) -> Option<usize> {
        if self.len() < set.len() {
            return self.as_slice().first_index_in(set);
        }
        set.iter().filter_map(|element| self.position(element)).min()
    }
}

impl<M: Matroid + ?Sized> Probe<'_, M> {
    /// The first candidate x, all of which are in S, for which S − x + `element` is independent.
    /// If `element` is free, that is the first of them.
    ///
    /// One independence query if there is none, and 1 + ⌈log₂ count⌉ at most.
    pub fn find_removable<C: Candidates + ?Sized>(
        &mut self,
        element: Element,
        candidates: &C,
    ) -> Option<Element> {
        if !self.native {
            return first_passing(candidates, |length| {
                self.can_exchange(&prefix(candidates, length), &[element])
            });
        }
        let first =
            if self.contains(element) { Some(0) } else { self.first_neighbor(element, candidates) };
        first_passing(candidates, |length| {
            self.meter.tally(|asked| asked.independence += 1);
            first.is_some_and(|index| index < length)
        })
    }

    /// Whether [`find_removable`](Self::find_removable) would find one.
    ///
    /// One independence query, unless there is no candidate.
    pub fn has_removable<C: Candidates + ?Sized>(
        &mut self,
        element: Element,
        candidates: &C,
    ) -> bool {
        if candidates.count() == 0 {
            return false;
        }
        if !self.native {
            return self.can_exchange(&prefix(candidates, candidates.count()), &[element]);
        }
        self.meter.tally(|asked| asked.independence += 1);
        self.contains(element) || self.first_neighbor(element, candidates).is_some()
    }

    /// The index of the first candidate y, all of which S spans, for which S − `held` + y is
    /// independent, given that none before `start` is. One independence query for each one tried.
    pub(crate) fn scan_for_replacement<C: Candidates + ?Sized>(
        &mut self,
        held: Element,
        candidates: &C,
        start: usize,
    ) -> Option<usize> {
        if !self.native {
            let passes = |&index: &usize| {
                self.should_stop() || self.can_exchange(&[held], &[candidates.at(index)])
            };
            return (start..candidates.count()).find(passes).filter(|_| !self.should_stop());
        }
        let first = self.first_neighbor(held, candidates);
        let tried = first.map_or(candidates.count(), |index| index + 1).saturating_sub(start);
        self.meter.tally(|asked| asked.independence += tried as u64);
        first
    }

    /// Every candidate is a neighbour of a free element.
    pub(crate) fn first_neighbor<C: Candidates + ?Sized>(
        &mut self,
        element: Element,
        candidates: &C,
    ) -> Option<usize> {
        if candidates.count() == 0 {
            return None;
        }
        self.native_neighbors(element).map_or(Some(0), |found| candidates.first_index_in(found))
    }
}

impl<M: Rank + ?Sized> Probe<'_, M> {
    /// The first candidate y, all of which S spans, for which S − `held` + y is independent.
    ///
    /// One rank query if there is none, and 1 + ⌈log₂ count⌉ at most.
    pub fn find_replacement<C: Candidates + ?Sized>(
        &mut self,
        held: Element,
        candidates: &C,
    ) -> Option<Element> {
        if !self.native || !self.contains(held) {
            let size = self.members().len();
            return first_passing(candidates, |length| {
                self.rank_after(&[held], &prefix(candidates, length)) >= size
            });
        }
        let first = self.first_neighbor(held, candidates);
        self.replay_by_rank(candidates.count(), first).map(|index| candidates.at(index))
    }

    /// The first free candidate, none of which is in S.
    ///
    /// One rank query if there is none, and 1 + ⌈log₂ count⌉ at most.
    pub fn find_free<C: Candidates + ?Sized>(&mut self, candidates: &C) -> Option<Element> {
        if !self.native {
            let size = self.members().len();
            return first_passing(candidates, |length| {
                self.rank_after(&[], &prefix(candidates, length)) > size
            });
        }
        let first = (0..candidates.count()).find(|&index| {
            !self.contains(candidates.at(index)) && self.held.can_insert(candidates.at(index))
        });
        self.replay_by_rank(candidates.count(), first).map(|index| candidates.at(index))
    }

    /// Counts the rank questions by which a black box would have been found to answer `first`.
    pub(crate) fn replay_by_rank(&self, count: usize, first: Option<usize>) -> Option<usize> {
        first_passing_index(count, |length| {
            self.meter.tally(|asked| asked.rank += 1);
            first.is_some_and(|index| index < length)
        })
    }
}

fn prefix<C: Candidates + ?Sized>(candidates: &C, length: usize) -> Vec<Element> {
    (0..length).map(|index| candidates.at(index)).collect()
}

/// The last candidate of the shortest prefix that `passes`, given by its length.
fn first_passing<C: Candidates + ?Sized>(
    candidates: &C,
    passes: impl FnMut(usize) -> bool,
) -> Option<Element> {
    first_passing_index(candidates.count(), passes).map(|index| candidates.at(index))
}

/// The last index of the shortest prefix that `passes`, given by its length, among `count`.
pub(crate) fn first_passing_index(
    count: usize,
    mut passes: impl FnMut(usize) -> bool,
) -> Option<usize> {
    let (mut failing, mut passing) = (0, count);
    if passing == 0 || !passes(passing) {
        return None;
    }
    while passing - failing > 1 {
        let middle = failing.midpoint(passing);
        *(if passes(middle) { &mut passing } else { &mut failing }) = middle;
    }
    Some(failing)
}
