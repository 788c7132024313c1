//! The check of a held set against plain independence.

mod hints;

use std::collections::BTreeSet;

use rand::Rng;

use super::{Sampler, Violation, extend_greedily, sorted, with, without};
use crate::{Element, HeldSet, Matroid, hold};

const STEPS: usize = 80;
const SEARCH_STEPS: usize = 16;
const EFFORTS: [usize; 6] = [0, 1, 4, 64, usize::MAX, usize::MAX];

/// Puts one held set through a random sequence of changes, questions and searches, and holds every
/// answer against [`is_independent`](Matroid::is_independent), which it trusts. Every method of
/// [`HeldSet`] is called, always within its stated conditions.
///
/// It asks a few hundred questions per element.
///
/// # Errors
/// The first wrong answer, with the calls that led to it.
pub fn check_held_set(matroid: &dyn Matroid, seed: u64) -> Result<(), Violation> {
    let sampler = Sampler::new(matroid, seed)?;
    let mut trial =
        Trial { matroid, held: hold(matroid), set: Vec::new(), calls: Vec::new(), sampler };
    (0..STEPS).try_for_each(|_| trial.step())?;
    // The hints are for a set that has never lost an element.
    Trial { held: hold(matroid), set: Vec::new(), calls: Vec::new(), ..trial }.start_hints()
}

type Checked = Result<(), Violation>;

struct Trial<'m> {
    matroid: &'m dyn Matroid,
    held: Box<dyn HeldSet + 'm>,
    /// What `held` should hold.
    set: Vec<Element>,
    calls: Vec<String>,
    sampler: Sampler,
}

impl Trial<'_> {
    fn step(&mut self) -> Checked {
        let size = self.sampler.size;
        let most = [1, 1, 2, 3, size / 4, size][self.sampler.rng.random_range(0..6)];
        match self.sampler.rng.random_range(0..12) {
            0 | 1 => self.offer(size, true),
            2 => self.offer(most, true),
            3 => self.offer(most, false),
            4 => {
                for element in self.sampler.some(self.set.clone(), most) {
                    self.calls.push(format!("remove({element})"));
                    self.held.remove(element);
                    self.set.retain(|&kept| kept != element);
                }
                Ok(())
            }
            5 => {
                let removed = self.sampler.some(self.set.clone(), most);
                let offered = self.sampler.some(self.outside(), 2 * most);
                self.exchange_for(extend_greedily(
                    self.matroid,
                    without(&self.set, &removed),
                    &offered,
                ))
            }
            6 | 7 => self.exchange_within_span(most),
            8 => (0..4).try_for_each(|_| {
                let removed = self.sampler.some(self.set.clone(), most);
                let added = self.sampler.some(self.outside(), most.min(3));
                self.can_exchange(&removed, &added)
            }),
            9 | 10 => self.circuit_and_cocircuit(),
            _ => self.search(),
        }?;
        let members: BTreeSet<_> = self.set.iter().copied().collect();
        let wrong = (0..size).find(|&e| self.held.contains(e) != members.contains(&e));
        wrong.map_or(Ok(()), |element| {
            let truth = members.contains(&element);
            self.expect(format!("contains({element})"), !truth, truth)
        })
    }

    fn outside(&self) -> Vec<Element> {
        let mut outside = vec![true; self.sampler.size];
        self.set.iter().for_each(|&element| outside[element] = false);
        (0..outside.len()).filter(|&element| outside[element]).collect()
    }

    fn is_free(&self, element: Element) -> bool {
        self.matroid.is_independent(&with(&self.set, element))
    }

    fn spanned(&self) -> Vec<Element> {
        self.outside().into_iter().filter(|&element| !self.is_free(element)).collect()
    }

    fn swaps(&self, held: Element, spanned: Element) -> bool {
        self.matroid.is_independent(&with(&without(&self.set, &[held]), spanned))
    }

    fn true_circuit(&self, spanned: Element) -> Vec<Element> {
        self.set.iter().copied().filter(|&held| self.swaps(held, spanned)).collect()
    }

    fn true_cocircuit(&self, held: Element, spanned: &[Element]) -> Vec<Element> {
        spanned.iter().copied().filter(|&element| self.swaps(held, element)).collect()
    }

    fn pick(&mut self, elements: &[Element]) -> Option<Element> {
        elements.get(self.sampler.rng.random_range(0..elements.len().max(1))).copied()
    }

    fn fail<T>(&mut self, fault: String) -> Result<T, Violation> {
        let (calls, held) = (std::mem::take(&mut self.calls), sorted(self.set.clone()));
        Err(Violation::WrongHeldSet { calls, held, fault })
    }

    fn expect(&mut self, call: String, answer: bool, truth: bool) -> Checked {
        self.calls.push(call);
        if answer == truth { Ok(()) } else { self.fail(format!("gave {answer}")) }
    }

    /// Asks whether up to `most` elements are free, and takes some of them if `inserting`.
    fn offer(&mut self, most: usize, inserting: bool) -> Checked {
        for element in self.sampler.some(self.outside(), most) {
            let free = self.is_free(element);
            match self.sampler.rng.random_range(0..if inserting { 6 } else { 1 }) {
                0 | 1 => {
                    let answer = self.held.can_insert(element);
                    self.expect(format!("can_insert({element})"), answer, free)?;
                    if free && inserting && self.sampler.rng.random() {
                        self.insert(element);
                    }
                }
                2 if free => self.insert(element),
                _ => {
                    let answer = self.held.try_insert(element);
                    self.expect(format!("try_insert({element})"), answer, free)?;
                    self.set.extend(free.then_some(element));
                }
            }
        }
        Ok(())
    }

    fn insert(&mut self, element: Element) {
        self.calls.push(format!("insert({element})"));
        self.held.insert(element);
        self.set.push(element);
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> Checked {
        let truth = self.matroid.is_independent(&[&without(&self.set, removed), added].concat());
        let answer = self.held.can_exchange(removed, added);
        self.expect(format!("can_exchange({removed:?}, {added:?})"), answer, truth)
    }

    fn exchange_for(&mut self, target: Vec<Element>) -> Checked {
        let removed = self.sampler.shuffled(without(&self.set, &target));
        let added = self.sampler.shuffled(without(&target, &self.set));
        if self.sampler.rng.random_ratio(1, 3) {
            self.can_exchange(&removed, &added)?;
        }
        self.calls.push(format!("exchange({removed:?}, {added:?})"));
        self.held.exchange(&removed, &added);
        self.set = target;
        Ok(())
    }

    /// The exchange that solvers make: for another base of the same span.
    fn exchange_within_span(&mut self, most: usize) -> Checked {
        let mut order = self.sampler.shuffled(self.spanned());
        order.truncate(most);
        order.extend(self.sampler.shuffled(self.set.clone()));
        self.exchange_for(extend_greedily(self.matroid, Vec::new(), &order))
    }

    fn circuit_and_cocircuit(&mut self) -> Checked {
        let spanned = self.spanned();
        for _ in 0..3 {
            let mut found = self.marker();
            let circuit = self.sampler.rng.random();
            let pool = if circuit { spanned.clone() } else { self.set.clone() };
            let Some(element) = self.pick(&pool) else { continue };
            let truth = if circuit {
                self.calls.push(format!("circuit({element})"));
                self.held.circuit(element, &mut found);
                self.true_circuit(element)
            } else {
                self.calls.push(format!("cocircuit({element})"));
                self.held.cocircuit(element, &mut found);
                self.true_cocircuit(element, &spanned)
            };
            self.compare(&found, &truth, &[], &mut BTreeSet::new())?;
        }
        Ok(())
    }

    fn search(&mut self) -> Checked {
        let (held, spanned) = (self.set.clone(), self.spanned());
        let free = without(&self.outside(), &spanned);
        let mut reported = [BTreeSet::new(), BTreeSet::new()];
        self.calls.push("begin_search()".into());
        self.held.begin_search();
        for _ in 0..self.sampler.rng.random_range(1..=SEARCH_STEPS) {
            let kind = self.sampler.rng.random_range(0..5) / 2;
            if kind == 2 {
                self.offer(6, true)?;
                continue;
            }
            let Some(element) = self.pick([&spanned, &held][kind]) else { continue };
            if self.sampler.rng.random() {
                self.calls.push(format!("prefetch([{element}])"));
                self.held.prefetch(&[element]);
            }
            let effort = EFFORTS[self.sampler.rng.random_range(0..EFFORTS.len())];
            let mut found = self.marker();
            let (answered, truth, optional) = if kind == 0 {
                self.calls.push(format!("search_circuit({element}, {effort})"));
                let answered = self.held.search_circuit(element, effort, &mut found);
                (answered, self.true_circuit(element), &[][..])
            } else {
                self.calls.push(format!("search_cocircuit({element}, {effort})"));
                let answered = self.held.search_cocircuit(element, effort, &mut found);
                (answered, self.true_cocircuit(element, &spanned), &free[..])
            };
            if answered {
                self.compare(&found, &truth, optional, &mut reported[kind])?;
            } else if effort == usize::MAX {
                return self.fail("gave up with unlimited effort".into());
            } else if found != self.marker() {
                return self.fail("gave up, but changed the list".into());
            }
        }
        Ok(())
    }

    /// A list that is not empty, to see that answers are appended.
    fn marker(&self) -> Vec<Element> {
        vec![self.sampler.size]
    }

    /// What an answer added to the marker.
    fn appended<'f>(&mut self, found: &'f [Element]) -> Result<&'f [Element], Violation> {
        match found.strip_prefix(self.marker().as_slice()) {
            Some(added) => Ok(added),
            None => self.fail("changed what was already in the list".into()),
        }
    }

    /// Checks that `found` lies within `truth` and `optional`, and has all of `truth` that was not
    /// `reported` before.
    fn compare(
        &mut self,
        found: &[Element],
        truth: &[Element],
        optional: &[Element],
        reported: &mut BTreeSet<Element>,
    ) -> Checked {
        let found = sorted(self.appended(found)?.to_vec());
        reported.extend(&found);
        let fault = if let Some(pair) = found.windows(2).find(|pair| pair[0] == pair[1]) {
            format!("has {} twice", pair[0])
        } else if let Some(extra) = without(&without(&found, truth), optional).first() {
            format!("should not have {extra}")
        } else if let Some(missing) = truth.iter().find(|element| !reported.contains(element)) {
            format!("lacks {missing}")
        } else {
            return Ok(());
        };
        self.fail(format!("gave {found:?}, which {fault}"))
    }
}
