//! The phase invariants of Definition 17, checked from scratch.

use std::collections::BTreeSet;

use matrisect_oracle::{Element, GreedyRank, Matroid, Rank};

use super::PartialAugmentingSet;

/// A phase invariant that does not hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("layer {layer} breaks the invariant that {condition}")]
#[non_exhaustive]
pub struct Violation {
    /// The layer at which it fails. The sources are layer 1.
    pub layer: usize,
    /// The condition that fails, in the paper's symbols.
    pub condition: &'static str,
}

impl PartialAugmentingSet {
    /// Checks the phase invariants (Definition 17) for the common independent set `set`, which is
    /// S. It asks the matroids directly, O(n + r ℓ) questions that no run counts.
    ///
    /// What [`refine_ab`](Self::refine_ab) has just selected in the last layer need not fit the
    /// second matroid yet.
    ///
    /// # Errors
    /// The first condition that fails.
    pub fn check_invariants(
        &self,
        first: &dyn Matroid,
        second: &dyn Matroid,
        set: &[Element],
    ) -> Result<(), Violation> {
        let set: BTreeSet<_> = set.iter().copied().collect();
        let size = first.size().min(second.size());
        let near = |removed: &[Element], added: &[Element]| -> Vec<Element> {
            let removed: BTreeSet<_> = removed.iter().copied().collect();
            set.difference(&removed).chain(added).copied().collect()
        };
        let require = |layer, condition, holds: bool| {
            if holds { Ok(()) } else { Err(Violation { layer, condition }) }
        };
        require(0, "S lies in the ground set", set.last().is_none_or(|&element| element < size))?;
        for (index, layer) in self.layers.iter().enumerate() {
            let mut elements = layer.fresh.iter().chain(&layer.selected).chain(&layer.removed);
            let placed = elements.all(|e| *e < size && set.contains(e) == (index % 2 == 0));
            require(index, "even layers lie in S and odd layers in the rest", placed)?;
        }
        let last = 2 * self.depth() + 1;
        for layer in 1..last {
            let narrows = self.selected(layer).len() >= self.selected(layer + 1).len();
            require(layer, "|B(1)| ≥ |A(1)| ≥ … ≥ |B(ℓ + 1)|", narrows)?;
        }
        let (first, second) = (GreedyRank::new(first), GreedyRank::new(second));
        for layer in (1..=last).step_by(2) {
            let [before, odd, after] = [0, 1, 2].map(|step| &self.layers[layer - 1 + step]);
            let fits = first.is_independent(&near(&before.selected, &odd.selected));
            require(layer, "S − A(k) + B(k + 1) is independent in the first matroid", fits)?;
            if layer == last {
                let tested = &odd.selected[..odd.selected.len() - self.untested];
                let fits = second.is_independent(&near(&[], tested));
                require(layer, "S + B(ℓ + 1) is independent in the second matroid", fits)?;
            } else {
                let spans = second.rank(&near(&after.selected, &odd.selected)) == set.len();
                require(layer, "rank₂(S − A(k) + B(k)) = rank₂(S)", spans)?;
            }

            // Invariant (c), in the form that note 11 gives it.
            let with = first.rank(&near(&before.selected, &odd.live()));
            let gone = [before.selected.as_slice(), &before.removed].concat();
            let useless = first.rank(&near(&gone, &odd.live())) + before.removed.len() == with;
            let condition = "R(2k) are coloops of S − A(k) + B(k + 1) + F(2k + 1)";
            require(layer - 1, condition, useless)?;

            // Invariant (d).
            let without = near(&after.live(), &odd.selected);
            let with = [without.as_slice(), &odd.removed].concat();
            let useless = second.rank(&with) == second.rank(&without);
            require(layer, "S − A(k) − F(2k) + B(k) spans R(2k − 1)", useless)?;
        }
        Ok(())
    }
}
