//! A phase that grows search forests from the sources and from the sinks until they meet.
//!
//! A scan claims every neighbour that its own forest has not reached yet, and an element that both
//! forests reach is never scanned. Order the exchanges by the scans, those from the sources first
//! and those from the sinks in reverse: no arc then leads from an earlier exchange to a later one.
//! The exchange matrix is triangular, so any disjoint paths through the forests can be augmented
//! together. The paths need not be shortest, no arc is tested twice, and scans may come in any
//! order, so that costly ones can wait and are mostly never made.

use matrisect_exchange::Run;
use matrisect_oracle::Element;

use super::state::{BATCH, State};

/// Flags: reached from the sources, or from the sinks.
const REACHED: [u8; 2] = [1, 2];
const BOTH: u8 = 3;
/// Flag on a root whose tree has its path, or can no longer have one.
const FINISHED: u8 = 4;

const FIRST_EFFORT: usize = 64;
const EFFORT_GROWTH: usize = 4;

#[derive(Clone, Copy)]
struct Node {
    element: u32,
    root: u32,
}

/// The growing edge of one forest.
#[derive(Default)]
struct Front {
    level: Vec<Node>,
    postponed: Vec<Node>,
    effort: usize,
}

pub(super) struct Forests {
    flags: Vec<u8>,
    /// Per element: its parent and its root, in the forest that reached it first.
    origins: Vec<[u32; 2]>,
    fronts: [Front; 2],
    next_level: Vec<Node>,
    found: Vec<Element>,
    removed: Vec<Element>,
    /// Per matroid. A path's own free end is inserted at once, and so is not listed.
    added: [Vec<Element>; 2],
    work: usize,
}

impl Forests {
    pub(super) fn new(size: usize) -> Self {
        Self {
            flags: vec![0; size],
            origins: vec![[0; 2]; size],
            fronts: Default::default(),
            next_level: Vec::new(),
            found: Vec::new(),
            removed: Vec::new(),
            added: Default::default(),
            work: 0,
        }
    }

    /// Augments along at least one path, or else returns a cover that proves the set largest.
    /// A stopped run may do neither.
    pub(super) fn phase(&mut self, run: &Run<'_>, state: &mut State<'_>) -> Option<Vec<Element>> {
        let size_before = state.size;
        self.plant(run, state);
        let closed = loop {
            let side = usize::from(self.cost_of_level(1) < self.cost_of_level(0));
            let cost = self.cost_of_level(side);
            let front = &mut self.fronts[side];
            if front.level.is_empty() {
                let worth_more_effort = state.size == size_before || cost < self.work;
                if front.postponed.is_empty() || !worth_more_effort {
                    break side;
                }
                front.effort = front.effort.saturating_mul(EFFORT_GROWTH);
                std::mem::swap(&mut front.level, &mut front.postponed);
            }
            self.grow(run, state, side);
            if run.should_stop() {
                break side;
            }
        };
        if state.size > size_before {
            self.augment(state);
            return None;
        }
        let in_cover =
            |&element: &Element| (self.flags[element] & REACHED[closed] != 0) == (closed == 1);
        (!run.should_stop()).then(|| (0..self.flags.len()).filter(in_cover).collect())
    }

    fn cost_of_level(&self, side: usize) -> usize {
        match &self.fronts[side] {
            front if front.level.is_empty() => {
                front.postponed.len().saturating_mul(front.effort / 4)
            }
            front => front.level.len(),
        }
    }

    /// Makes every free element a root. The set is maximal, so none is free in both matroids.
    fn plant(&mut self, run: &Run<'_>, state: &mut State<'_>) {
        state.drop_spanned(run);
        self.flags.fill(0);
        self.work = self.flags.len() / 16;
        for (side, front) in self.fronts.iter_mut().enumerate() {
            front.level.clear();
            front.postponed.clear();
            front.effort = FIRST_EFFORT;
            for &root in &state.free[side] {
                self.flags[root as usize] |= REACHED[side];
                self.origins[root as usize] = [root; 2];
                front.level.push(Node { element: root, root });
            }
            self.work += front.level.len();
            state.held[side].begin_search();
        }
    }

    /// Scans one level of one forest.
    fn grow(&mut self, run: &Run<'_>, state: &mut State<'_>, side: usize) {
        let mut level = std::mem::take(&mut self.fronts[side].level);
        let mut found = std::mem::take(&mut self.found);
        let effort = self.fronts[side].effort;
        for batch in level.chunks(BATCH).take_while(|_| !run.should_stop()) {
            for &node in batch {
                let element = node.element as usize;
                if self.flags[node.root as usize] & FINISHED != 0
                    || self.flags[element] & BOTH == BOTH
                {
                    continue;
                }
                found.clear();
                state.queries.searches += 1;
                let scanned = if state.chosen[element] {
                    state.held[side].search_cocircuit(element, effort, &mut found)
                } else if self.still_free(state, side, node.root) {
                    state.held[1 - side].search_circuit(element, effort, &mut found)
                } else {
                    true
                };
                if !scanned {
                    self.fronts[side].postponed.push(node);
                }
                self.work += 1 + found.len();
                for &neighbor in &found {
                    self.reach(state, side, node, neighbor);
                }
            }
        }
        level.clear();
        self.fronts[side].level = std::mem::replace(&mut self.next_level, level);
        self.found = found;
    }

    #[inline]
    fn reach(&mut self, state: &mut State<'_>, side: usize, from: Node, element: Element) {
        let flags = self.flags[element];
        self.flags[element] = flags | REACHED[side];
        if flags & BOTH == 0 {
            self.origins[element] = [from.element, from.root];
            self.next_level.push(Node { element: element as u32, root: from.root });
        } else if flags & REACHED[side] == 0 {
            let other_root = self.origins[element][1];
            if self.still_free(state, side, from.root)
                && self.still_free(state, 1 - side, other_root)
            {
                self.take_half(state, side, from.element as usize);
                self.take_half(state, 1 - side, element);
                state.size += 1;
            }
        }
    }

    /// Whether a tree may still have a path: the roots of earlier paths can come to span its own.
    #[inline]
    fn still_free(&mut self, state: &mut State<'_>, side: usize, root: u32) -> bool {
        let flags = &mut self.flags[root as usize];
        if *flags & FINISHED == 0 {
            state.queries.independence += 1;
            if !state.held[side].can_insert(root as usize) {
                *flags |= FINISHED;
            }
        }
        *flags & FINISHED == 0
    }

    /// Books the part of a path from `element` back to its root.
    fn take_half(&mut self, state: &mut State<'_>, side: usize, mut element: Element) {
        loop {
            let parent = self.origins[element][0] as usize;
            if parent == element {
                self.flags[element] |= FINISHED;
                state.held[side].insert(element);
                return self.added[1 - side].push(element);
            }
            if state.chosen[element] {
                self.removed.push(element);
            } else {
                self.added.iter_mut().for_each(|added| added.push(element));
            }
            element = parent;
        }
    }

    fn augment(&mut self, state: &mut State<'_>) {
        for (held, added) in state.held.iter_mut().zip(&mut self.added) {
            held.exchange(&self.removed, added);
            added.drain(..).for_each(|element| state.chosen[element] = true);
        }
        self.removed.drain(..).for_each(|element| state.chosen[element] = false);
    }
}
