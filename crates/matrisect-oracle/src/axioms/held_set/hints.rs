//! The check of the two hints from which the engine starts.

use super::{Checked, Trial};
use crate::Element;
use crate::axioms::{extend_greedily, with, without};

const ROUNDS: usize = 8;

impl Trial<'_> {
    /// Gives up some elements and inserts others, in turn.
    pub(super) fn start_hints(&mut self) -> Checked {
        let most = self.sampler.size / ROUNDS + 1;
        let mut kept: Vec<_> = (0..self.sampler.size).collect();
        for _ in 0..ROUNDS {
            let dropped = self.sampler.some(without(&kept, &self.set), 2 * most);
            kept = without(&kept, &dropped);
            let mut found = self.marker();
            self.calls.push(format!("coloops_without({dropped:?})"));
            self.held.coloops_without(&dropped, &mut found);
            self.check_hint(&found, "lies in a circuit", |trial, element| {
                !kept.contains(&element) || trial.is_coloop(element, &kept)
            })?;

            let size_before = self.set.len();
            for element in self.sampler.some(without(&kept, &self.set), most) {
                if self.is_free(element) {
                    self.insert(element);
                }
            }
            let (latest, mut found) = (&self.set[size_before..], self.marker());
            self.calls.push(format!("spanned_since({latest:?})"));
            self.held.spanned_since(latest, &mut found);
            self.check_hint(&found, "is free", |trial, element| !trial.is_free(element))?;
        }
        Ok(())
    }

    fn is_coloop(&self, element: Element, among: &[Element]) -> bool {
        let base = extend_greedily(self.matroid, Vec::new(), &without(among, &[element]));
        self.matroid.is_independent(&with(&base, element))
    }

    /// Checks that each element of `found` is held or `fits`.
    fn check_hint(
        &mut self,
        found: &[Element],
        fault: &str,
        fits: impl Fn(&Self, Element) -> bool,
    ) -> Checked {
        let found = self.appended(found)?;
        if let Some(stray) = found.iter().find(|&&element| element >= self.sampler.size) {
            return self.fail(format!("gave {stray}, which is not an element"));
        }
        match without(found, &self.set).into_iter().find(|&element| !fits(self, element)) {
            Some(wrong) => self.fail(format!("gave {wrong}, which {fault}")),
            None => Ok(()),
        }
    }
}
