//! The exchange graph of one answer within the core, under that answer's split.
//!
//! A member leads to the elements that can replace it in the first matroid, and any other element
//! to the members that it can replace in the second. Free elements go through a *hub* for each
//! side, which stands for all the members at once. Where sets of any size count, the two hubs are
//! one node, so that a cycle through it can change the size. An arc costs the share that it gives
//! up, which is never negative.

use std::borrow::Cow;
use std::sync::Arc;

use matrisect_oracle::{ElementSet, HeldSet, Marks, Structure, hold};

use super::frozen::Frozen;
use super::prices::{OUTSIDE, Prices};
use crate::{Element, Matroid};

/// The arcs that are remembered before they are all forgotten.
const MOST_REMEMBERED: usize = 1 << 22;

/// A set that has been given as an answer, in the numbers of the whole ground set.
#[derive(Debug, Default)]
pub(super) struct Answer {
    /// Without the elements that every answer must hold.
    pub(super) members: Vec<Element>,
    /// What it has moved from first shares to second shares since the optimum.
    pub(super) moves: Vec<(Element, i128)>,
    pub(super) hub_moves: [i128; 2],
    /// How much worse it is than the optimum.
    pub(super) gap: i128,
}

/// The nodes are the elements of the core, by their numbers there, and then the hubs.
pub(super) struct Graph<'g> {
    pub(super) prices: &'g Prices,
    pub(super) frozen: &'g Frozen,
    /// Whether the arcs into frozen elements are left out.
    skips_frozen: bool,
    pub(super) should_stop: &'g dyn Fn() -> bool,
    held: [Box<dyn HeldSet + 'g>; 2],
    loaded: Option<Arc<Answer>>,
    pub(super) members: ElementSet,
    pub(super) hubs: [usize; 2],
    /// Per node: its two shares.
    pub(super) shares: Vec<[i128; 2]>,
    /// The nodes that the part at hand forces or forbids.
    pub(super) fixed: Marks,
    /// Per node that `is_listed`: where its heads lie in `heads`.
    lists: Vec<(usize, usize)>,
    is_listed: Marks,
    heads: Vec<usize>,
    /// The circuits and cocircuits that have been listed.
    pub(super) searches: u64,
    places: Option<Places<'g>>,
}

/// The second matroid as blocks with one place each, where an element can replace only the member
/// that has its place.
struct Places<'g> {
    block_of: Cow<'g, [u32]>,
    /// Per block: its member, or [`OUTSIDE`].
    holders: Vec<u32>,
}

impl<'g> Places<'g> {
    fn of(matroid: &'g dyn Matroid) -> Option<Self> {
        match matroid.structure().filter(|structure| structure.fits(matroid.size()))? {
            Structure::Blocks { block_of, capacities }
                if capacities.iter().all(|&room| room <= 1) =>
            {
                Some(Self { block_of, holders: vec![OUTSIDE; capacities.len()] })
            }
            _ => None,
        }
    }

    #[inline]
    fn holder(&mut self, node: usize) -> &mut u32 {
        &mut self.holders[self.block_of[node] as usize]
    }
}

impl<'g> Graph<'g> {
    pub(super) fn new(
        core: [&'g dyn Matroid; 2],
        prices: &'g Prices,
        frozen: &'g Frozen,
        should_stop: &'g dyn Fn() -> bool,
    ) -> Self {
        let size = prices.core.len();
        Self {
            prices,
            frozen,
            skips_frozen: true,
            should_stop,
            held: core.map(hold),
            loaded: None,
            members: ElementSet::new(size),
            hubs: prices.hubs(),
            shares: prices.core_shares(),
            fixed: Marks::new(size + 2),
            lists: vec![(0, 0); size + 2],
            is_listed: Marks::new(size + 2),
            heads: Vec::new(),
            searches: 0,
            places: Places::of(core[1]),
        }
    }

    pub(super) fn node(&self, element: Element) -> usize {
        self.prices.numbers[element] as usize
    }

    /// Becomes the graph of `answer`, without the `fixed` elements.
    pub(super) fn load(&mut self, answer: &Arc<Answer>, fixed: impl Iterator<Item = Element>) {
        if self.loaded.as_ref().is_none_or(|loaded| !Arc::ptr_eq(loaded, answer)) {
            if let Some(earlier) = self.loaded.replace(Arc::clone(answer)) {
                self.apply_moves(&earlier, -1);
            }
            self.apply_moves(answer, 1);
            self.hold(&answer.members);
            self.forget();
        }
        self.fixed.clear();
        for element in fixed {
            self.fixed.insert(self.node(element));
        }
    }

    fn apply_moves(&mut self, answer: &Answer, sign: i128) {
        let (numbers, size) = (&self.prices.numbers, self.prices.core.len());
        let own = answer.moves.iter().map(|&(element, amount)| (numbers[element] as usize, amount));
        for (node, amount) in own.chain((size..).zip(answer.hub_moves)) {
            self.shares[node][0] -= sign * amount;
            self.shares[node][1] += sign * amount;
        }
    }

    fn hold(&mut self, set: &[Element]) {
        let (wanted, mut added) = (&mut self.fixed, Vec::new());
        wanted.clear();
        for node in set.iter().map(|&element| self.prices.numbers[element] as usize) {
            wanted.insert(node);
            if !self.members.contains(node) {
                added.push(node);
            }
        }
        let removed: Vec<_> = self.members.iter().filter(|&node| !wanted.contains(node)).collect();
        for held in &mut self.held {
            match removed.is_empty() {
                true => added.iter().for_each(|&node| held.insert(node)),
                false => held.exchange(&removed, &added),
            }
        }
        if let Some(places) = &mut self.places {
            removed.iter().for_each(|&node| *places.holder(node) = OUTSIDE);
            added.iter().for_each(|&node| *places.holder(node) = node as u32);
        }
        for node in removed {
            self.members.remove(node);
        }
        self.members.extend(added);
    }

    /// From now on arcs lead into frozen elements too, as a new split needs.
    pub(super) fn include_frozen(&mut self) {
        self.skips_frozen = false;
        self.forget();
    }

    fn forget(&mut self) {
        self.is_listed.clear();
        self.heads.clear();
    }

    /// Calls `visit` with the head and the cost of each arc from `tail` that is not fixed. With
    /// `shortcuts`, an arc may go on through its head to the only member that this leads to.
    #[inline]
    pub(super) fn arcs(
        &mut self,
        tail: usize,
        shortcuts: bool,
        mut visit: impl FnMut(usize, i128),
    ) {
        if !self.is_listed.contains(tail) {
            self.list(tail);
        }
        let (start, end) = self.lists[tail];
        let (own, is_hub) = (self.shares[tail], tail >= self.hubs[0]);
        let is_member = self.members.contains(tail);
        let mut places = self.places.as_mut().filter(|_| shortcuts && is_member);
        for &head in self.heads[start..end].iter().filter(|&&head| !self.fixed.contains(head)) {
            let in_first = is_member || (is_hub && !self.members.contains(head));
            let [first, second] = self.shares[head];
            let cost = if in_first { own[0] - first } else { second - own[1] };
            let places = places.as_mut().filter(|_| head < self.hubs[0]);
            match places.map_or(OUTSIDE, |places| *places.holder(head)) {
                OUTSIDE => visit(head, cost),
                next if self.fixed.contains(next as usize) => {}
                next => visit(next as usize, cost + self.shares[next as usize][1] - second),
            }
        }
    }

    fn list(&mut self, tail: usize) {
        if self.heads.len() > MOST_REMEMBERED {
            self.forget();
        }
        let (start, [first, second]) = (self.heads.len(), &mut self.held);
        let is_member = self.members.contains(tail);
        let is_dead_end = is_member && self.frozen.is_dead_end.get(tail) == Some(&true);
        self.searches += u64::from(!is_dead_end);
        if is_dead_end || (self.should_stop)() {
            // After a stop the search ends soon with no arcs, and its result is dropped.
        } else if is_member {
            first.cocircuit(tail, &mut self.heads);
            self.heads.extend(self.prices.has_room.then_some(self.hubs[0]));
        } else if tail >= self.hubs[0] {
            if tail == self.hubs[0] {
                let others = (0..tail).filter(|&node| !self.members.contains(node));
                self.heads.extend(others.filter(|&node| first.can_insert(node)));
            }
            if tail == self.hubs[1] {
                self.heads.extend(self.members.iter());
            }
        } else if second.can_insert(tail) {
            self.heads.push(self.hubs[1]);
        } else {
            second.circuit(tail, &mut self.heads);
        }
        if self.skips_frozen {
            let element = |head: usize| self.prices.core.get(head);
            let mut end = start;
            for index in start..self.heads.len() {
                self.heads[end] = self.heads[index];
                end += usize::from(
                    element(self.heads[end]).is_none_or(|&head| !self.frozen.is_frozen[head]),
                );
            }
            self.heads.truncate(end);
        }
        self.is_listed.insert(tail);
        self.lists[tail] = (start, self.heads.len());
    }
}
