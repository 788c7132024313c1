//! The one question that refining is made of: a maximal subset that fits near S.

use matrisect_oracle::{Element, Matroid};

use crate::Probe;

/// One matroid, asked about sets near a common independent set S.
///
/// A [`Probe`] that holds S is one. An algorithm that has no ground set supplies its own, over the
/// elements that it has stored.
pub trait MaximalSubsets {
    /// Starts from the independent set S − `removed` + `added`, and takes each of `candidates`,
    /// which lie outside it, if it still fits. Returns those taken and the rest, both in order, or
    /// `None` if the run has stopped.
    ///
    /// One independence query for each candidate.
    fn maximal_subset(
        &mut self,
        removed: &[Element],
        added: &[Element],
        candidates: &[Element],
    ) -> Option<(Vec<Element>, Vec<Element>)>;
}

impl<M: Matroid + ?Sized> MaximalSubsets for Probe<'_, M> {
    fn maximal_subset(
        &mut self,
        removed: &[Element],
        added: &[Element],
        candidates: &[Element],
    ) -> Option<(Vec<Element>, Vec<Element>)> {
        let (mut taken, mut rest) = (Vec::new(), Vec::new());
        if !candidates.is_empty() {
            let near = Near::new(self, removed, added, candidates)?;
            for &candidate in candidates {
                near.poll()?;
                if near.probe.try_insert(candidate) { &mut taken } else { &mut rest }
                    .push(candidate);
            }
        }
        Some((taken, rest))
    }
}

/// A probe moved from S to a set near it, so that each question is about one more element. It
/// goes back to S when this is dropped.
pub(super) struct Near<'p, 'm, M: Matroid + ?Sized> {
    pub(super) probe: &'p mut Probe<'m, M>,
    removed: Vec<Element>,
    outsiders: Vec<Element>,
}

impl<'p, 'm, M: Matroid + ?Sized> Near<'p, 'm, M> {
    /// Moves to S − `removed` + `added`. The caller may then insert any of `candidates`.
    ///
    /// `None` if the run has stopped: the step that was to make that set independent may then have
    /// been cut short.
    pub(super) fn new(
        probe: &'p mut Probe<'m, M>,
        removed: &[Element],
        added: &[Element],
        candidates: &[Element],
    ) -> Option<Self> {
        if probe.should_stop() {
            return None;
        }
        let outsiders =
            added.iter().chain(candidates).copied().filter(|&e| !probe.contains(e)).collect();
        removed.iter().for_each(|&element| probe.remove(element));
        added.iter().for_each(|&element| probe.insert(element));
        Some(Self { probe, removed: removed.to_vec(), outsiders })
    }

    /// `None` if the run has stopped.
    pub(super) fn poll(&self) -> Option<()> {
        (!self.probe.should_stop()).then_some(())
    }
}

impl<M: Matroid + ?Sized> Drop for Near<'_, '_, M> {
    fn drop(&mut self) {
        // A second panic from the same oracle would abort the process.
        if std::thread::panicking() {
            return;
        }
        for &element in &self.outsiders {
            if self.probe.contains(element) {
                self.probe.remove(element);
            }
        }
        for &element in &self.removed {
            if !self.probe.contains(element) {
                self.probe.insert(element);
            }
        }
    }
}
