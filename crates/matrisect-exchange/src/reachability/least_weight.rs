//! The deterministic categorization of section 5.2.

use matrisect_oracle::{Element, ElementSet, Matroid};

use super::Search;
use super::search::Kind;
use crate::event::Reachability;
use crate::{Candidates, Event, Probe, Run};

impl Search {
    /// Keeps h heads of each element as the proof that it is heavy, and replaces those that have
    /// entered F. A member's weight is the number of proofs that it is in. Each new head is one of
    /// least weight, which keeps the whole search to O(n √(r h) log r) queries.
    pub fn categorize_by_weight(
        &mut self,
        run: &mut Run<'_>,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
    ) {
        let tails = (0..self.kinds.len()).filter(|&tail| self.kinds[tail] != Kind::Member);
        let uses = tails.flat_map(|tail| &self.arcs[tail]).copied();
        let mut order = ByWeight::new(self.kinds.len(), &self.unfound, uses);
        let mut arcs = 0;
        for tail in 0..self.kinds.len() {
            let heads = &mut self.arcs[tail];
            if self.kinds[tail] == Kind::Open {
                heads.retain(|&head| self.unfound.contains(head));
            }
            while self.kinds[tail] == Kind::Open && heads.len() < self.heavy_degree {
                if run.should_stop() {
                    return;
                }
                if let Some(head) = second.find_removable(tail, &order.without(heads)) {
                    heads.push(head);
                    order.add_weight(head);
                    arcs += 1;
                } else {
                    self.kinds[tail] = Kind::Listed;
                }
            }
        }
        let (heavy, light) = self.settle();
        run.emit(|| Event::Reachability(Reachability::LeastWeight { heavy, light, arcs }));
    }
}

/// The members outside F, kept in order of weight.
struct ByWeight {
    members: Vec<Element>,
    weights: Vec<u32>,
    places: Vec<Option<usize>>,
}

impl ByWeight {
    fn new(size: usize, unfound: &ElementSet, uses: impl Iterator<Item = Element>) -> Self {
        let (mut weights, mut places) = (vec![0; size], vec![None; size]);
        uses.for_each(|member| weights[member] += 1);
        let mut members = unfound.as_slice().to_vec();
        members.sort_by_key(|&member| weights[member]);
        members.iter().enumerate().for_each(|(place, &member)| places[member] = Some(place));
        Self { members, weights, places }
    }

    /// Changing places with the last member of its old weight keeps the order.
    fn add_weight(&mut self, member: Element) {
        let Some(place) = self.places[member] else { return };
        let weight = self.weights[member];
        let last = self.members.partition_point(|&other| self.weights[other] <= weight) - 1;
        self.places.swap(member, self.members[last]);
        self.members.swap(place, last);
        self.weights[member] += 1;
    }

    fn without(&self, known: &[Element]) -> Without<'_> {
        let mut gaps: Vec<_> = known.iter().filter_map(|&member| self.places[member]).collect();
        gaps.sort_unstable();
        let kept_before = gaps.iter().enumerate().map(|(earlier, gap)| gap - earlier).collect();
        Without { order: self, gaps, kept_before }
    }
}

/// The order with a few members left out, without a copy.
struct Without<'o> {
    order: &'o ByWeight,
    /// The places left out, ascending.
    gaps: Vec<usize>,
    /// The number of candidates before each gap.
    kept_before: Vec<usize>,
}

impl Candidates for Without<'_> {
    fn count(&self) -> usize {
        self.order.members.len() - self.gaps.len()
    }

    fn at(&self, index: usize) -> Element {
        self.order.members[index + self.kept_before.partition_point(|&kept| kept <= index)]
    }

    fn first_index_in(&self, set: &ElementSet) -> Option<usize> {
        let places = set.iter().filter_map(|member| self.order.places[member]);
        places.filter_map(|place| Some(place - self.gaps.binary_search(&place).err()?)).min()
    }
}
