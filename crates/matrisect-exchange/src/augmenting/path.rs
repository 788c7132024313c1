//! Algorithm 5: refining along one valid path.

use matrisect_oracle::{Element, ElementSet, Matroid};

use super::PartialAugmentingSet;
use super::subsets::Near;
use crate::event::Refining;
use crate::{Event, Probe, Run};

/// What the scan from the sinks knows.
struct Scan {
    /// The element after each fresh one on a valid path. A sink has none.
    next: Vec<Option<Element>>,
    /// The part of an even layer that a binary search looks in.
    targets: ElementSet,
}

/// Where a valid path can join the selected elements.
struct Entry {
    layer: usize,
    element: Element,
}

impl PartialAugmentingSet {
    /// RefinePath (Algorithm 5): selects a path of fresh elements that ends in a sink, and returns
    /// `true`. If there is none, the selected elements are a maximal augmenting set, and it returns
    /// `false`, as it also does once the run has stopped.
    ///
    /// O(n log r) queries.
    pub fn refine_path<M: Matroid + ?Sized, N: Matroid + ?Sized>(
        &mut self,
        run: &mut Run<'_>,
        first: &mut Probe<'_, M>,
        second: &mut Probe<'_, N>,
    ) -> bool {
        let size = self.layers.iter().flat_map(|layer| &layer.fresh).max().map_or(0, |e| e + 1);
        let mut scan = Scan { next: vec![None; size], targets: ElementSet::new(size) };
        let entry = (1..=self.depth() + 1).rev().take_while(|_| !run.should_stop()).find_map(|k| {
            self.scan_ba(k, &mut scan, second).or_else(|| self.scan_ab(k - 1, &mut scan, first))
        });
        if run.should_stop() {
            return false;
        }
        let mut elements = Vec::new();
        if let Some(Entry { layer, element }) = entry {
            elements.extend(std::iter::successors(Some(element), |&element| scan.next[element]));
            for (layer, &element) in self.layers[layer..].iter_mut().zip(&elements) {
                layer.select(element);
            }
        }
        let found = !elements.is_empty();
        run.emit_with_sets(
            || Event::Refining(Refining::RefinePath { elements, selected: self.widths() }),
            || self.sets(),
        );
        found
    }

    /// Lines 2 to 11: leads each fresh element of D(2k − 1) on to D(2k), or removes it.
    fn scan_ba<N: Matroid + ?Sized>(
        &mut self,
        k: usize,
        scan: &mut Scan,
        second: &mut Probe<'_, N>,
    ) -> Option<Entry> {
        let selected_before = self.selected(2 * k).len();
        self.refine_ba(k, second);
        if let Some(&newcomer) = self.selected(2 * k).get(selected_before) {
            return scan.next[newcomer].map(|element| Entry { layer: 2 * k + 1, element });
        }
        scan.targets.clear();
        scan.targets.extend(self.fresh(2 * k).iter().copied());
        let near = Near::new(second, self.selected(2 * k), self.selected(2 * k - 1), &[])?;
        let (mut leading_on, mut dead_ends) = (Vec::new(), Vec::new());
        for &element in self.fresh(2 * k - 1) {
            near.poll()?;
            let leads_on = if k > self.depth() {
                near.probe.can_insert(element)
            } else {
                // The first question of the search is the test in line 7.
                scan.next[element] = near.probe.find_removable(element, &scan.targets);
                scan.next[element].is_some()
            };
            if leads_on { &mut leading_on } else { &mut dead_ends }.push(element);
        }
        self.layers[2 * k - 1].fresh = leading_on;
        self.layers[2 * k - 1].removed.extend(dead_ends);
        None
    }

    /// Lines 12 to 20: leads each fresh element of D(2k) on to D(2k + 1), or removes it.
    fn scan_ab<M: Matroid + ?Sized>(
        &mut self,
        k: usize,
        scan: &mut Scan,
        first: &mut Probe<'_, M>,
    ) -> Option<Entry> {
        if !self.is_flat(2 * k) {
            let near = Near::new(first, self.selected(2 * k), self.selected(2 * k + 1), &[])?;
            for &element in self.fresh(2 * k + 1) {
                near.poll()?;
                if near.probe.can_insert(element) {
                    return Some(Entry { layer: 2 * k + 1, element });
                }
            }
        }
        // Line 15. Line 12 has just shown that the first half of RefineAB changes nothing.
        self.shrink_a(k, first)?;
        scan.targets.clear();
        scan.targets.extend(self.fresh(2 * k).iter().copied());
        let near = Near::new(first, self.selected(2 * k), self.selected(2 * k + 1), &[])?;
        for &element in self.fresh(2 * k + 1) {
            near.poll()?;
            while let Some(tail) = near.probe.find_removable(element, &scan.targets) {
                scan.targets.remove(tail);
                scan.next[tail] = Some(element);
                near.poll()?;
            }
        }
        let even = &mut self.layers[2 * k];
        even.removed.extend(even.fresh.extract_if(.., |element| scan.targets.contains(*element)));
        None
    }
}
