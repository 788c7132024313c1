//! A whole even layer from rank questions, without finding an arc.

use matrisect_oracle::{Element, ElementSet, Rank};

use crate::Probe;

impl<M: Rank + ?Sized> Probe<'_, M> {
    /// Each x of S that one of `spanned`, which S spans, can replace: those for which
    /// S − x + `spanned` keeps the rank of S. This is Lemma 18 of Terao, *Deterministic
    /// (2/3 − ε)-Approximation of Matroid Intersection using Nearly-Linear Independence-Oracle
    /// Queries*, 2024.
    ///
    /// One rank query for each element of S, until the run stops. A native held set answers them
    /// all from one search.
    pub fn find_all_removable(&mut self, spanned: &[Element]) -> Vec<Element> {
        let mut found = Vec::new();
        if self.native {
            self.held.begin_search();
            for &element in spanned.iter().take_while(|_| !self.meter.should_stop()) {
                if !self.held.contains(element) && !self.held.can_insert(element) {
                    self.held.search_circuit(element, usize::MAX, &mut found);
                }
            }
        }
        let mut in_circuits = ElementSet::new(found.iter().max().map_or(0, |last| last + 1));
        in_circuits.extend(found);
        let mut set = self.members().as_slice().to_vec();
        let size = set.len();
        set.retain(|&element| {
            if self.meter.should_stop() {
                false
            } else if self.native {
                self.meter.tally(|asked| asked.rank += 1);
                in_circuits.contains(element)
            } else {
                self.rank_after(&[element], spanned) >= size
            }
        });
        set
    }
}
