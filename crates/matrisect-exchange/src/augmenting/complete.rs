//! Augmenting sets, and finding one inside a partial augmenting set.

use matrisect_oracle::{Element, Matroid};

use super::{MaximalSubsets, PartialAugmentingSet};
use crate::event::Refining;
use crate::{Event, Probe, Run, Sets};

/// Equally many elements from each distance layer, such that S stays a common independent set when
/// those in it leave and the others enter (Π, Definition 12 and Theorem 14).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AugmentingSet {
    layers: Vec<Vec<Element>>,
}

impl AugmentingSet {
    /// The number of elements in each layer, which is also what S gains.
    pub fn width(&self) -> usize {
        self.layers[0].len()
    }

    /// B(1), A(1), B(2), …, B(ℓ + 1).
    pub fn layers(&self) -> impl Iterator<Item = &[Element]> {
        self.layers.iter().map(Vec::as_slice)
    }

    /// The elements that enter S.
    pub fn added(&self) -> Vec<Element> {
        self.layers().step_by(2).flatten().copied().collect()
    }

    /// The elements that leave S.
    pub fn removed(&self) -> Vec<Element> {
        self.layers().skip(1).step_by(2).flatten().copied().collect()
    }

    /// Moves both probes from S to S ⊕ Π. It asks nothing.
    pub fn augment<M: Matroid + ?Sized, N: Matroid + ?Sized>(
        &self,
        run: &mut Run<'_>,
        first: &mut Probe<'_, M>,
        second: &mut Probe<'_, N>,
    ) {
        let (removed, added) = (self.removed(), self.added());
        first.exchange(&removed, &added);
        second.exchange(&removed, &added);
        run.emit_with_sets(
            || Event::Refining(Refining::AugmentingSet { width: self.width() }),
            || Sets { selected: self.layers.clone(), ..Sets::default() },
        );
    }
}

impl PartialAugmentingSet {
    /// An augmenting set of selected elements that has all of B(ℓ + 1). Going back from there, each
    /// layer keeps the part that the layer after it needs.
    ///
    /// At most one query for each selected element. `None` if the run has stopped.
    pub fn to_augmenting_set(
        &mut self,
        run: &Run<'_>,
        first: &mut impl MaximalSubsets,
        second: &mut impl MaximalSubsets,
    ) -> Option<AugmentingSet> {
        let last = 2 * self.depth() + 1;
        self.refine_ba(self.depth() + 1, second);
        let mut layers = vec![Vec::new(); last];
        layers[last - 1] = self.selected(last).to_vec();
        let width = layers[last - 1].len();
        for layer in (1..last).rev().filter(|_| width > 0) {
            let (selected, after) = (self.selected(layer), &layers[layer]);
            layers[layer - 1] = if selected.len() == width {
                selected.to_vec()
            } else if layer % 2 == 0 {
                first.maximal_subset(selected, after, selected)?.1
            } else {
                second.maximal_subset(after, &[], selected)?.0
            };
            if layers[layer - 1].len() != width {
                run.contradict("the layers of an augmenting set differ in width");
                return None;
            }
        }
        (!run.should_stop()).then_some(AugmentingSet { layers })
    }
}
