//! Algorithms 1 to 4: refining two layers, three layers and all of them.

use matrisect_oracle::{Element, Matroid};

use super::subsets::Near;
use super::{MaximalSubsets, PartialAugmentingSet};
use crate::{Probe, Run};

impl PartialAugmentingSet {
    /// RefineAB (Algorithm 1), for `k` from 0 to ℓ: selects in D(2k + 1) all that the first matroid
    /// lets in for A(k), and removes the rest of A(k). Then |A(k)| = |B(k + 1)|, unless `k` is 0.
    ///
    /// At most |D(2k)| + |D(2k + 1)| queries. With any other `k` it does nothing.
    ///
    /// Lemma 20 overlooks that for `k` = ℓ this can make S + B(ℓ + 1) dependent in the second
    /// matroid, which it never asks. [`refine_ba`](Self::refine_ba) at ℓ + 1 mends that, and each
    /// procedure that relies on it runs that first.
    pub fn refine_ab(&mut self, k: usize, first: &mut impl MaximalSubsets) {
        if k > self.depth() || self.is_flat(2 * k) {
            return;
        }
        let (a, b) = (self.selected(2 * k), self.selected(2 * k + 1));
        let Some((taken, rest)) = first.maximal_subset(a, b, self.fresh(2 * k + 1)) else { return };
        if k == self.depth() {
            self.untested += taken.len();
        }
        self.layers[2 * k + 1].selected.extend(taken);
        self.layers[2 * k + 1].fresh = rest;
        self.shrink_a(k, first);
    }

    /// Lines 3 and 4 of RefineAB, for when nothing fresh fits in B(k + 1).
    pub(super) fn shrink_a(&mut self, k: usize, first: &mut impl MaximalSubsets) -> Option<()> {
        if !self.is_flat(2 * k) {
            let a = self.selected(2 * k);
            let (unmatched, matched) = first.maximal_subset(a, self.selected(2 * k + 1), a)?;
            self.layers[2 * k].selected = matched;
            self.layers[2 * k].removed.extend(unmatched);
        }
        Some(())
    }

    /// RefineBA (Algorithm 2), for `k` from 1 to ℓ + 1: removes from B(k) what the second matroid
    /// cannot exchange into D(2k), and selects there what the rest displaces. Then |B(k)| = |A(k)|,
    /// unless `k` is ℓ + 1.
    ///
    /// At most |D(2k − 1)| + |D(2k)| queries. With any other `k` it does nothing.
    pub fn refine_ba(&mut self, k: usize, second: &mut impl MaximalSubsets) {
        if !(1..=self.depth() + 1).contains(&k) || self.is_flat(2 * k - 1) {
            return;
        }
        let last = k > self.depth();
        let b = self.selected(2 * k - 1);
        let (tested, untested) = b.split_at(if last { b.len() - self.untested } else { 0 });
        let live = self.layers[2 * k].live();
        let Some((kept, dropped)) = second.maximal_subset(&live, tested, untested) else { return };
        self.layers[2 * k - 1].selected = [tested, &kept].concat();
        self.layers[2 * k - 1].removed.extend(dropped);
        if last {
            self.untested = 0;
        }
        self.grow_a(k, second);
    }

    /// Lines 3 and 4 of RefineBA, for when all of B(k) can be exchanged into D(2k).
    fn grow_a(&mut self, k: usize, second: &mut impl MaximalSubsets) -> Option<()> {
        if !self.is_flat(2 * k - 1) {
            let (live, b) = (self.layers[2 * k].live(), self.selected(2 * k - 1));
            let (staying, displaced) = second.maximal_subset(&live, b, self.fresh(2 * k))?;
            self.layers[2 * k].fresh = staying;
            self.layers[2 * k].selected.extend(displaced);
        }
        Some(())
    }

    /// RefineABA (Algorithm 3), for `k` from 0 to ℓ: selects in D(2k + 1) what both neighbouring
    /// layers allow. Then |A(k)| = |B(k + 1)| = |A(k + 1)|, as far as those layers exist.
    ///
    /// At most |D(2k)| + 2 |D(2k + 1)| + 2 |D(2k + 2)| queries. With any other `k` it does nothing.
    pub fn refine_aba<M: Matroid + ?Sized, N: Matroid + ?Sized>(
        &mut self,
        k: usize,
        first: &mut Probe<'_, M>,
        second: &mut Probe<'_, N>,
    ) {
        self.refine_aba_with(k, first, second, |partial, first, second| {
            partial.sort_fresh(k, first, second).map(|()| Vec::new())
        });
    }

    /// RefineABA with `scan` in place of lines 2 to 7, for an odd layer that is not listed because
    /// it is read from a stream.
    ///
    /// `scan` returns elements of D(2k + 1) to select, which are neither selected nor removed, or
    /// `None` if it was cut short. They must be a maximal set X for which S − A(k) + B(k + 1) + X
    /// is independent in the first matroid, and S − A(k + 1) − F(2k + 2) + B(k + 1) + X in the
    /// second. It is not called when A(k) leaves no room.
    pub fn refine_aba_with<F: MaximalSubsets, S: MaximalSubsets>(
        &mut self,
        k: usize,
        first: &mut F,
        second: &mut S,
        scan: impl FnOnce(&mut Self, &mut F, &mut S) -> Option<Vec<Element>>,
    ) {
        if k > self.depth() {
            return;
        }
        self.refine_ba(k + 1, second);
        if self.is_flat(2 * k) {
            return;
        }
        let Some(selected) = scan(self, first, second) else { return };
        self.layers[2 * k + 1].selected.extend(selected);
        // Lines 8 and 9. By the proof of Lemma 26, the first half of each changes nothing.
        self.grow_a(k + 1, second);
        self.shrink_a(k, first);
    }

    /// Lines 2 to 7 of RefineABA.
    fn sort_fresh<M: Matroid + ?Sized, N: Matroid + ?Sized>(
        &mut self,
        k: usize,
        first: &mut Probe<'_, M>,
        second: &mut Probe<'_, N>,
    ) -> Option<()> {
        let (a, live) = (self.selected(2 * k), self.layers[2 * k + 2].live());
        let mut odd = self.layers[2 * k + 1].clone();
        let fresh = std::mem::take(&mut odd.fresh);
        let before = Near::new(first, a, &odd.selected, &fresh)?;
        let after = Near::new(second, &live, &odd.selected, &fresh)?;
        for element in fresh {
            before.poll()?;
            let full = k > 0 && odd.selected.len() >= a.len();
            if full || !before.probe.can_insert(element) {
                odd.fresh.push(element);
            } else if after.probe.try_insert(element) {
                before.probe.insert(element);
                odd.selected.push(element);
            } else {
                odd.removed.push(element);
            }
        }
        self.layers[2 * k + 1] = odd;
        Some(())
    }

    /// Refine (Algorithm 4): RefineABA from the sinks back to the sources. At least
    /// [`gap`](Self::gap) elements of S change their type (Lemma 28), so a gap above p can outlast
    /// only 2 |S| / p calls.
    ///
    /// At most 3n queries.
    pub fn refine<M: Matroid + ?Sized, N: Matroid + ?Sized>(
        &mut self,
        run: &mut Run<'_>,
        first: &mut Probe<'_, M>,
        second: &mut Probe<'_, N>,
    ) {
        for k in (0..=self.depth()).rev() {
            if run.should_stop() {
                return;
            }
            self.refine_aba(k, first, second);
        }
        self.emit(run);
    }

    /// The older Refine, on two layers at a time: RefineAB and RefineBA from the sources to the
    /// sinks, and then the sources filled up again. The types that change may all be outside S, so
    /// a gap above p can outlast O(n / p) calls (Remarks 23 and 24).
    ///
    /// At most 3n queries.
    pub fn refine_pairs(
        &mut self,
        run: &mut Run<'_>,
        first: &mut impl MaximalSubsets,
        second: &mut impl MaximalSubsets,
    ) {
        for k in 0..=self.depth() {
            if run.should_stop() {
                return;
            }
            self.refine_ab(k, first);
            self.refine_ba(k + 1, second);
        }
        self.refine_ab(0, first);
        self.emit(run);
    }

    /// Calls `refine` until the [`gap`](Self::gap) is at most `gap`, and at least once: line 2 of
    /// Algorithm 6. A call that leaves a wider gap and changes no type ends the run as
    /// inconsistent.
    pub fn refine_until(
        &mut self,
        run: &mut Run<'_>,
        gap: usize,
        mut refine: impl FnMut(&mut Self, &mut Run<'_>),
    ) {
        while !run.should_stop() {
            let before = self.type_changes();
            refine(self, run);
            if self.gap() <= gap || run.should_stop() {
                return;
            }
            if self.type_changes() == before {
                run.contradict("refining makes no progress");
            }
        }
    }

    fn type_changes(&self) -> usize {
        self.layers.iter().map(|layer| layer.selected.len() + 2 * layer.removed.len()).sum()
    }
}
