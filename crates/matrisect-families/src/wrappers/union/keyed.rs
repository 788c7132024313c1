//! The keyed base of a union of any matroids with held sets.
//!
//! An element's circuit is what it reaches by displacements, and its cocircuit what reaches it. As
//! in a flow, [`Levels`] keep the lowest target in reach, so that a question lists a few circuits
//! and cocircuits of the parts and not all of them.

use std::cell::RefCell;

use matrisect_oracle::{Element, HeldSet, KeyedBase};

use super::held::Partitioned;
use super::shares::Shares;
use crate::concrete::pebbles::levels::{FREE, Level, Levels, NOWHERE, Terrain, level_of};
use crate::concrete::pebbles::{Arcs, Digraph, Half, Meeting, Met, only};
use crate::support::fill::Fill;

pub(super) struct KeyedShares<'m> {
    shares: RefCell<Shares<'m>>,
    fill: Fill,
    /// Downstream and upstream, each while it is in use.
    levels: [Option<Levels>; 2],
    meeting: Meeting,
    /// The steps spent on listing cocircuits since an insertion made the upstream levels void.
    listed: usize,
}

/// The graph of displacements. A half is named after the element that it starts from.
impl Digraph for &RefCell<Shares<'_>> {
    type Halves = Vec<Half>;

    fn nodes(self) -> usize {
        self.borrow().size()
    }

    fn restart(self) {
        self.borrow_mut().end_search();
    }

    fn at(self, node: u32, incoming: bool) -> Vec<Half> {
        let mut shares = self.borrow_mut();
        let others = shares.neighbours(node as usize, incoming).iter();
        others.map(|&other| Half { id: node, other: other as u32 }).collect()
    }

    fn origin(self, half: u32) -> u32 {
        half
    }
}

/// The targets are the elements, and then the room that each finds in another part.
struct View<'a, 'm> {
    shares: &'a RefCell<Shares<'m>>,
    keys: &'a [i128],
    fill: Fill,
    upstream: bool,
}

impl Terrain for View<'_, '_> {
    fn arcs(&self) -> Arcs<impl Digraph> {
        Arcs { graph: self.shares, upstream: self.upstream }
    }

    fn targets(&self) -> usize {
        self.keys.len() * if self.upstream || self.fill == Fill::Base { 1 } else { 2 }
    }

    /// Room is lost without notice, as the span of a part grows.
    fn targets_at(&self, node: u32) -> impl Iterator<Item = u32> {
        let room =
            Some(self.keys.len() as u32 + node).filter(|&room| (room as usize) < self.targets());
        std::iter::once(node).chain(room.filter(|&room| self.level(room) == FREE))
    }

    fn node_of(&self, target: u32) -> u32 {
        target % self.keys.len() as u32
    }

    fn level(&self, target: u32) -> Level {
        let (mut shares, element) = (self.shares.borrow_mut(), self.node_of(target) as usize);
        match (self.keys.get(target as usize), self.upstream, shares.owner(element).is_some()) {
            (None, ..) if shares.room_for(element).is_some() => FREE,
            (Some(&key), false, true) => level_of(key),
            (Some(&key), true, false) if self.fill.wants(key) => level_of(!key),
            _ => NOWHERE,
        }
    }
}

impl<'m> KeyedShares<'m> {
    /// `None` if a part is a black box, whose cocircuits cost too many questions.
    pub(super) fn new(mut held: Partitioned<'m>, keys: &[i128], fill: Fill) -> Option<Self> {
        held.is_native().then_some(())?;
        fill.greedy_order(keys).for_each(|element| held.insert(element));
        let (shares, meeting) = (RefCell::new(held.into_shares()), Meeting::new(keys.len()));
        Some(Self { shares, fill, levels: [None, None], meeting, listed: 0 })
    }

    fn lowest(&mut self, upstream: bool, element: Element, keys: &[i128]) -> Option<usize> {
        let view = View { shares: &self.shares, keys, fill: self.fill, upstream };
        let levels =
            Levels::current(&mut self.levels[usize::from(upstream)], &view, &mut self.meeting);
        levels
            .lowest(&view, &mut self.meeting, &[element as u32])
            .map(|(_, target)| target as usize)
    }

    /// Appends all the elements outside the set that reach `held`.
    fn list_cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        let (shares, trail) = (self.shares.get_mut(), &mut self.meeting.behind);
        shares.end_search();
        trail.start([held as u32]);
        while let Some(element) = trail.pop() {
            let displacers = shares.neighbours(element as usize, true);
            displacers.iter().for_each(|&other| trail.add_start(other as u32));
        }
        self.listed += trail.entered().len();
        let entered = trail.entered().iter().map(|&element| element as usize);
        found.extend(entered.filter(|&element| shares.owner(element).is_none()));
    }

    /// A chain of displacements without a shortcut, from its end back to its start.
    fn chain(&mut self, from: Element, to: Element) -> Option<Vec<u32>> {
        let (graph, meeting) = (&self.shares, &mut self.meeting);
        let Met::At(node) =
            meeting.search(Arcs::of(graph), &[from as u32], only(to as u32), |_| true)
        else {
            return None;
        };
        let mut chain = vec![node];
        if meeting.behind.has_seen(node) {
            chain.extend(meeting.behind.way_back(graph, node).map(|(_, next)| next));
            chain.reverse();
        }
        chain.extend(meeting.ahead.way_back(graph, node).map(|(_, before)| before));
        Some(chain)
    }
}

impl KeyedBase for KeyedShares<'_> {
    fn contains(&self, element: Element) -> bool {
        self.shares.borrow().owner(element).is_some()
    }

    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)> {
        let target = self.lowest(false, outside, keys)?;
        Some(keys.get(target).map_or((outside, 0), |&key| (target, key)))
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        keys: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        if self.levels[1].is_none() && self.listed < 2 * keys.len() {
            self.list_cocircuit(held, found);
            return true;
        }
        let heaviest = self.lowest(true, held, keys);
        found.extend(heaviest);
        heaviest.is_none()
    }

    fn swap(&mut self, held: Element, outside: Element, keys: &[i128]) {
        let mut end = Some(held);
        if held == outside {
            end = self.lowest(false, outside, keys).and_then(|room| room.checked_sub(keys.len()));
            // Elements that lose their room gain arcs, which nothing reports.
            (self.levels[1], self.listed) = (None, 0);
        }
        let Some(chain) = end.and_then(|end| self.chain(outside, end)) else { return };
        for (upstream, start) in [(false, outside as u32), (true, chain[0])] {
            let view = View { shares: &self.shares, keys, fill: self.fill, upstream };
            let levels = &mut self.levels[usize::from(upstream)];
            levels.take_if(|levels| levels.is_worn(keys.len()));
            if let Some(levels) = levels
                && let Some(level) =
                    levels.level_for_path(&view, &mut self.meeting, &[start], &chain)
            {
                levels.lower(&view, &mut self.meeting, &chain, level);
            }
        }
        let (shares, chain) =
            (self.shares.get_mut(), Vec::from_iter(chain.iter().map(|&node| node as usize)));
        let room = if held == outside { shares.room_for(chain[0]) } else { None };
        shares.shift(&chain, room);
        self.key_changed(held, keys);
        self.key_changed(outside, keys);
    }

    fn key_changed(&mut self, element: Element, _: &[i128]) {
        self.levels.iter_mut().flatten().for_each(|levels| levels.touch(element));
    }
}
