//! A held set that counts its questions.

use std::rc::Rc;

use matrisect_oracle::{Element, ElementSet, HeldSet, Matroid, Rank, hold};

use crate::meter::Meter;

/// One independent set S of one matroid, asked the way the papers ask.
///
/// Every question counts as one query of its [`Run`](crate::Run). Behind a black box it is exactly
/// one call of the oracle, and on a native family the held set answers it, so that both give the
/// same trace and the same counts. Only a probe of a [`Rank`] matroid has the rank questions.
///
/// Changes are free. One that a native held set refuses, or that names an element twice or out of
/// range, is skipped, and ends the run as inconsistent.
/// After a failure a black box is asked nothing, and every answer is no.
pub struct Probe<'m, M: ?Sized = dyn Matroid + 'm> {
    matroid: &'m M,
    size: usize,
    pub(crate) held: Box<dyn HeldSet + 'm>,
    pub(crate) native: bool,
    members: ElementSet,
    pub(crate) meter: Rc<Meter>,
    /// Whether the meter follows S, to have a set to end with after a failure.
    is_enrolled: bool,
    scratch: Vec<Element>,
    neighbors: ElementSet,
    /// Whose circuit or cocircuit `neighbors` is, until S changes.
    neighbors_of: Option<Element>,
}

impl<M: ?Sized> std::fmt::Debug for Probe<'_, M> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Probe").field("members", &self.members.as_slice()).finish_non_exhaustive()
    }
}

impl<M: ?Sized> Drop for Probe<'_, M> {
    fn drop(&mut self) {
        if self.is_enrolled {
            self.meter.report(self.members.as_slice(), &[], true);
        }
    }
}

impl<'m, M: Matroid + ?Sized> Probe<'m, M> {
    pub(crate) fn new(matroid: &'m M, meter: Rc<Meter>) -> Self {
        let native = matroid.native_held_set();
        Self {
            matroid,
            size: matroid.size(),
            native: native.is_some(),
            held: native.unwrap_or_else(|| hold(matroid)),
            members: ElementSet::new(matroid.size()),
            is_enrolled: meter.enrol(matroid.size()),
            meter,
            scratch: Vec::new(),
            neighbors: ElementSet::new(matroid.size()),
            neighbors_of: None,
        }
    }

    /// The set S.
    pub fn members(&self) -> &ElementSet {
        &self.members
    }

    /// Whether `element` is in S.
    #[inline]
    pub fn contains(&self, element: Element) -> bool {
        self.members.contains(element)
    }

    /// Asks whether S + `element` is independent, for an element outside S.
    #[inline]
    pub fn can_insert(&mut self, element: Element) -> bool {
        self.may_ask()
            && (element < self.size || self.is_well_formed(&[], &[element]))
            && (self.contains(element) || self.held.can_insert(element))
    }

    /// Asks whether S − `removed` + `added` is independent. `removed` lies in S and `added` outside.
    #[inline]
    pub fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        self.may_ask()
            && self.is_well_formed(removed, added)
            && self.held.can_exchange(removed, added)
    }

    /// Asks whether `element` is free, and adds it if so.
    pub fn try_insert(&mut self, element: Element) -> bool {
        let free = self.can_insert(element);
        if free && self.members.insert(element) {
            self.changed(&[], &[element]);
            self.held.insert(element);
        }
        free
    }

    /// Adds an element that is known to be free.
    pub fn insert(&mut self, element: Element) {
        if !self.is_well_formed(&[], &[element]) || (self.native && !self.held.can_insert(element))
        {
            return self.refuse();
        }
        self.changed(&[], &[element]);
        self.members.insert(element);
        self.held.insert(element);
    }

    /// Takes out an element of S.
    pub fn remove(&mut self, element: Element) {
        if !self.members.remove(element) {
            return self.refuse();
        }
        self.changed(&[element], &[]);
        self.held.remove(element);
    }

    /// Moves to S − `removed` + `added`, which is known to be independent.
    pub fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        self.scratch.clear();
        self.scratch.extend(removed.iter().chain(added));
        self.scratch.sort_unstable();
        if self.scratch.windows(2).any(|two| two[0] == two[1])
            || !self.is_well_formed(removed, added)
            || (self.native && !self.held.can_exchange(removed, added))
        {
            return self.refuse();
        }
        self.changed(removed, added);
        for &element in removed {
            self.members.remove(element);
        }
        self.members.extend(added.iter().copied());
        self.held.exchange(removed, added);
    }

    /// Exchanges along a chordless path: its members of S leave, and its other elements enter.
    pub fn augment(&mut self, path: &[Element]) {
        let (removed, added): (Vec<_>, Vec<_>) =
            path.iter().partition(|&&element| self.contains(element));
        self.exchange(&removed, &added);
    }

    /// From a native held set, uncounted: the cocircuit of a member, the circuit of a spanned
    /// element, and `None` for a free one. Searches often ask about one element many times in a
    /// row, so the last answer is kept.
    pub(crate) fn native_neighbors(&mut self, element: Element) -> Option<&ElementSet> {
        if self.neighbors_of != Some(element) {
            self.scratch.clear();
            if self.contains(element) {
                self.held.cocircuit(element, &mut self.scratch);
            } else if self.held.can_insert(element) {
                return None;
            } else {
                self.held.circuit(element, &mut self.scratch);
            }
            self.neighbors.clear();
            self.neighbors.extend(self.scratch.iter().copied());
            self.neighbors_of = Some(element);
        }
        Some(&self.neighbors)
    }

    pub(crate) fn ground_size(&self) -> usize {
        self.size
    }

    #[inline]
    pub(crate) fn should_stop(&self) -> bool {
        self.meter.should_stop()
    }

    /// Counts a question, unless it would go to a black box after a failure.
    #[inline]
    fn may_ask(&self) -> bool {
        let allowed = self.native || !self.meter.has_failed();
        self.meter.tally(|asked| asked.independence += u64::from(allowed));
        allowed
    }

    #[inline]
    fn changed(&mut self, removed: &[Element], added: &[Element]) {
        self.neighbors_of = None;
        if self.is_enrolled {
            self.meter.report(removed, added, false);
        }
    }

    #[inline]
    fn is_well_formed(&self, removed: &[Element], added: &[Element]) -> bool {
        let well_formed = removed.iter().all(|&element| self.contains(element))
            && added.iter().all(|&element| element < self.size && !self.contains(element));
        if !well_formed {
            self.refuse();
        }
        well_formed
    }

    fn refuse(&self) {
        self.meter.contradict("an exchange that earlier answers allow is not possible");
    }
}

impl<M: Rank + ?Sized> Probe<'_, M> {
    /// Asks for the rank of S − `removed` + `added`. `removed` lies in S and `added` outside.
    pub(crate) fn rank_after(&mut self, removed: &[Element], added: &[Element]) -> usize {
        if !self.native && self.meter.has_failed() {
            return 0;
        }
        self.meter.tally(|asked| asked.rank += 1);
        if !self.is_well_formed(removed, added) {
            return 0;
        }
        if self.native {
            removed.iter().for_each(|&element| self.held.remove(element));
            let fitted: Vec<_> =
                added.iter().copied().filter(|&e| self.held.try_insert(e)).collect();
            self.held.exchange(&fitted, removed);
            return self.members.len() - removed.len() + fitted.len();
        }
        self.neighbors.clear();
        self.neighbors.extend(removed.iter().copied());
        let kept = self.members.iter().filter(|&element| !self.neighbors.contains(element));
        self.matroid.rank(&kept.chain(added.iter().copied()).collect::<Vec<_>>())
    }
}
