//! The held set of a union: a split of the set, with what is known about who can still find room.
//!
//! An element is *loose* if a chain of displacements leads from it to a part with room, and *stuck*
//! otherwise. Outside the set, that is free and spanned. An insertion leaves the stuck elements
//! stuck, a removal leaves the loose ones loose, and an exchange within the span changes neither.

use matrisect_oracle::{Element, HeldSet, Marks, Matroid};

use super::shares::Shares;
use crate::held::{Few, Step, can_exchange_by_circuit, insert_free};

pub(super) struct Partitioned<'m> {
    shares: Shares<'m>,
    stuck: Marks,
    /// One more than the number of insertions so far.
    time: u64,
    /// Per element: the last time at which it was seen to be loose.
    loose_at: Vec<u64>,
    /// The elements that successful searches have entered since the last insertion or sweep.
    debt: usize,
    /// The chain to a part with room that the last search found, until anything changes.
    plan: Few,
    leaving: Marks,
    search: Search,
}

struct Search {
    began_at: u64,
    /// The held elements whose displacers it has looked up.
    steps_back: usize,
    circuits_reported: Marks,
    cocircuits_reported: Marks,
}

impl<'m> Partitioned<'m> {
    pub(super) fn new(parts: &'m [impl Matroid], size: usize) -> Self {
        let marks = || Marks::new(size);
        Self {
            shares: Shares::new(parts, size),
            stuck: marks(),
            time: 1,
            loose_at: vec![0; size],
            debt: 0,
            plan: Few::new(),
            leaving: marks(),
            search: Search {
                began_at: 1,
                steps_back: 0,
                circuits_reported: marks(),
                cocircuits_reported: marks(),
            },
        }
    }

    pub(super) fn split(&self) -> Vec<Vec<Element>> {
        self.shares.split()
    }

    /// Whether `element` is loose, or was so at some time from `since` on.
    fn is_loose(&mut self, element: Element, since: u64) -> bool {
        if self.loose_at[element] >= since {
            return true;
        }
        if self.stuck.contains(element) {
            return false;
        }
        if self.debt > self.shares.size() && self.shares.all_native {
            self.sweep();
            return !self.stuck.contains(element);
        }
        self.find_chain(element, true)
    }

    /// Searches from `start` for room, or if `trusting` for an element known to be loose, and
    /// leaves the chain in `plan`.
    fn find_chain(&mut self, start: Element, trusting: bool) -> bool {
        let Self { shares, stuck, loose_at, time, plan, .. } = self;
        plan.clear();
        if shares.room_for(start).is_some() {
            plan.push(start);
        } else {
            shares.end_search();
            let end = shares.explore(start, |shares, element| {
                if stuck.contains(element) {
                    return Step::Skip;
                }
                let known = trusting && loose_at[element] == *time;
                Step::stop_if(known || shares.room_for(element).is_some())
            });
            shares.end_search();
            match end {
                Some(end) => {
                    plan.extend(shares.chain(end));
                    self.debt += shares.entered.len();
                }
                None => shares.entered.iter().for_each(|&element| _ = stuck.insert(element)),
            }
        }
        plan.iter().for_each(|&element| loose_at[element] = *time);
        !plan.is_empty()
    }

    /// Settles every element by one search back from those for which there is room.
    fn sweep(&mut self) {
        let Self { shares, stuck, .. } = self;
        let mut loose: Vec<_> = (0..shares.size())
            .map(|element| !stuck.contains(element) && shares.room_for(element).is_some())
            .collect();
        let mut pending: Vec<_> = (0..loose.len()).filter(|&element| loose[element]).collect();
        let mut found = Vec::new();
        shares.end_search();
        while let Some(element) = pending.pop() {
            shares.displacers(element, &mut found);
            pending.extend(found.drain(..).filter(|&by| !std::mem::replace(&mut loose[by], true)));
        }
        shares.end_search();
        for (element, loose) in loose.into_iter().enumerate() {
            if loose {
                self.loose_at[element] = self.time;
            } else {
                stuck.insert(element);
            }
        }
        self.debt = 0;
    }

    /// The part with room at the end of the plan, if that starts at `element` and has one.
    fn planned_room(&mut self, element: Element) -> Option<usize> {
        let end = *self.plan.first().filter(|_| self.plan.last() == Some(&element))?;
        self.shares.room_for(end)
    }
}

impl HeldSet for Partitioned<'_> {
    fn contains(&self, element: Element) -> bool {
        self.shares.owner(element).is_some()
    }

    fn can_insert(&mut self, element: Element) -> bool {
        self.is_loose(element, self.time)
    }

    fn insert(&mut self, element: Element) {
        self.try_insert(element);
    }

    fn try_insert(&mut self, element: Element) -> bool {
        if self.stuck.contains(element) || self.contains(element) {
            return false;
        }
        let room = self.planned_room(element).or_else(|| {
            self.find_chain(element, false);
            self.planned_room(element)
        });
        if room.is_some() {
            self.shares.shift(&std::mem::take(&mut self.plan), room);
            self.time += 1;
            self.debt = 0;
        }
        room.is_some()
    }

    fn remove(&mut self, element: Element) {
        self.plan.clear();
        self.shares.shift(&[element], None);
        if self.stuck.contains(element) {
            self.stuck.clear();
        }
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        let spanned = insert_free(self, added);
        self.plan.clear();
        self.leaving.clear();
        removed.iter().for_each(|&element| _ = self.leaving.insert(element));
        // Some element to be removed is in each circuit, and any such will do.
        for element in spanned {
            self.shares.end_search();
            let judge = |_: &mut Shares<'_>, at| Step::stop_if(self.leaving.contains(at));
            if let Some(end) = self.shares.explore(element, judge) {
                let chain: Few = self.shares.chain(end).collect();
                self.shares.shift(&chain, None);
            }
        }
        for &element in removed {
            if self.contains(element) {
                self.remove(element);
            }
        }
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        can_exchange_by_circuit(self, removed, added)
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        self.begin_search();
        self.search_circuit(spanned, usize::MAX, found);
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        self.begin_search();
        self.search_cocircuit(held, usize::MAX, found);
    }

    fn begin_search(&mut self) {
        self.shares.end_search();
        self.search.began_at = self.time;
        self.search.steps_back = 0;
        self.search.circuits_reported.clear();
        self.search.cocircuits_reported.clear();
    }

    fn search_circuit(&mut self, spanned: Element, _: usize, found: &mut Vec<Element>) -> bool {
        let reported = &mut self.search.circuits_reported;
        self.shares.explore(spanned, |_, element| Step::enter_if(reported.insert(element)));
        found.extend(&self.shares.entered[1..]);
        true
    }

    fn search_cocircuit(&mut self, held: Element, _: usize, found: &mut Vec<Element>) -> bool {
        let mut pending = vec![held];
        while let Some(element) = pending.pop() {
            if !self.search.cocircuits_reported.insert(element)
                || self.is_loose(element, self.search.began_at)
            {
                continue;
            }
            if !self.contains(element) {
                found.push(element);
                continue;
            }
            // Each test for looseness restarts the searches of the parts. A long search does
            // better to settle all of them at once.
            self.search.steps_back += 1;
            if self.search.steps_back == 64 + self.shares.size() / 16 && self.shares.all_native {
                self.sweep();
            }
            self.shares.displacers(element, &mut pending);
        }
        true
    }
}
