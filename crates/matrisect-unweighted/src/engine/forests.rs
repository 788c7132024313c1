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
const ON_PATH: u8 = 8;

/// The steps that a scan may take before it is put off, and their growth when only such scans are
/// left. The first covers a small block or a short cut, and four wastes a third at most.
const FIRST_EFFORT: usize = 64;
const EFFORT_GROWTH: usize = 4;
/// Below this depth a root is checked at one level in so many, which costs little beside the scans.
const LEVELS_BETWEEN_CHECKS: usize = 8;

#[derive(Clone, Copy)]
struct Node {
    element: u32,
    root: u32,
    is_chosen: bool,
}

/// One batch of scans.
#[derive(Default)]
struct Scans {
    nodes: Vec<Node>,
    /// Where each node's neighbours end in `found`.
    ends: Vec<usize>,
    found: Vec<Element>,
}

/// The growing edge of one forest.
#[derive(Default)]
struct Front {
    level: Vec<Node>,
    postponed: Vec<Node>,
    effort: usize,
    depth: usize,
}

pub(super) struct Forests {
    flags: Vec<u8>,
    /// Per element: its parent and its root, in the forest that reached it first.
    origins: Vec<[u32; 2]>,
    fronts: [Front; 2],
    next_level: Vec<Node>,
    scans: Scans,
    /// Where each half of each path starts its way back to its root.
    walkers: Vec<u32>,
    /// Per matroid, the paths' ends that are free in the other one. Its own are inserted at once.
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
            scans: Scans::default(),
            walkers: Vec::new(),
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
            // On a tie the sinks go first, which gives a base of both matroids the empty cover.
            let side = usize::from(self.cost_of_level(1) <= self.cost_of_level(0));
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
            (front.effort, front.depth) = (FIRST_EFFORT, 0);
            for &root in &state.free[side] {
                self.flags[root as usize] |= REACHED[side];
                self.origins[root as usize] = [root; 2];
                front.level.push(Node { element: root, root, is_chosen: false });
            }
            self.work += front.level.len();
            state.held[side].begin_search();
        }
    }

    /// Scans one level of one forest. Each batch goes through three short loops, so that the cache
    /// misses of its elements overlap.
    fn grow(&mut self, run: &Run<'_>, state: &mut State<'_>, side: usize) {
        let mut level = std::mem::take(&mut self.fronts[side].level);
        let mut scans = std::mem::take(&mut self.scans);
        for batch in level.chunks(BATCH).take_while(|_| !run.should_stop()) {
            self.select(state, side, batch, &mut scans);
            self.scan(state, side, &mut scans);
            let mut start = 0;
            for (&node, &end) in scans.nodes.iter().zip(&scans.ends) {
                for &neighbor in &scans.found[start..end] {
                    self.reach(state, side, node, neighbor);
                }
                start = end;
            }
        }
        level.clear();
        self.fronts[side].depth += 1;
        self.fronts[side].level = std::mem::replace(&mut self.next_level, level);
        self.scans = scans;
    }

    /// Picks the nodes that are still worth scanning.
    fn select(&mut self, state: &mut State<'_>, side: usize, batch: &[Node], scans: &mut Scans) {
        scans.nodes.clear();
        let unmet = |node: &&Node| self.flags[node.element as usize] & BOTH != BOTH;
        scans.nodes.extend(batch.iter().filter(unmet));
        // A root that others' paths have come to span is worth dropping early, but deep in a
        // search the question would cost as much as the scan.
        let depth = self.fronts[side].depth;
        if depth > LEVELS_BETWEEN_CHECKS && !depth.is_multiple_of(LEVELS_BETWEEN_CHECKS) {
            return scans.nodes.retain(|node| self.flags[node.root as usize] & FINISHED == 0);
        }
        let mut checked = None;
        scans.nodes.retain(|node| {
            // A tree's nodes lie together, so one question serves many.
            let free = checked == Some(node.root) || self.still_free(state, side, node.root);
            checked = free.then_some(node.root);
            free
        });
    }

    fn scan(&mut self, state: &mut State<'_>, side: usize, scans: &mut Scans) {
        let Scans { nodes, ends, found } = scans;
        ends.clear();
        found.clear();
        // Most levels lie wholly inside the set or wholly outside it.
        let Some(first) = nodes.first() else { return };
        found.extend(nodes.iter().map(|node| node.element as usize));
        state.held[if first.is_chosen { side } else { 1 - side }].prefetch(found);
        found.clear();
        let front = &mut self.fronts[side];
        for &node in nodes.iter() {
            let element = node.element as usize;
            let scanned = if node.is_chosen {
                state.held[side].search_cocircuit(element, front.effort, found)
            } else {
                state.held[1 - side].search_circuit(element, front.effort, found)
            };
            if !scanned {
                front.postponed.push(node);
            }
            ends.push(found.len());
        }
        state.queries.searches += nodes.len() as u64;
        self.work += nodes.len() + found.len();
    }

    #[inline]
    fn reach(&mut self, state: &mut State<'_>, side: usize, from: Node, element: Element) {
        let flags = self.flags[element];
        self.flags[element] = flags | REACHED[side];
        if flags & BOTH == 0 {
            self.origins[element] = [from.element, from.root];
            self.next_level.push(Node {
                element: element as u32,
                root: from.root,
                is_chosen: !from.is_chosen,
            });
        } else if flags & REACHED[side] == 0 {
            let other_root = self.origins[element][1];
            if self.still_free(state, side, from.root)
                && self.still_free(state, 1 - side, other_root)
            {
                self.take_half(state, side, from.element, from.root);
                self.take_half(state, 1 - side, element as u32, other_root);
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

    /// Books the part of a path from `element` back to `root`.
    fn take_half(&mut self, state: &mut State<'_>, side: usize, element: u32, root: u32) {
        self.flags[root as usize] |= FINISHED;
        state.held[side].insert(root as usize);
        self.added[1 - side].push(root as usize);
        self.walkers.push(element);
    }

    fn augment(&mut self, state: &mut State<'_>) {
        // All the paths are walked in step, so that their cache misses overlap.
        while !self.walkers.is_empty() {
            for walker in &mut self.walkers {
                self.flags[*walker as usize] |= ON_PATH;
                *walker = self.origins[*walker as usize][0];
            }
            self.walkers.retain(|&walker| self.flags[walker as usize] & ON_PATH == 0);
        }
        // In ascending order, the held sets read their tables from front to back.
        let inner = (0..self.flags.len())
            .filter(|&element| self.flags[element] & (ON_PATH | FINISHED) == ON_PATH);
        let (removed, entering): (Vec<_>, Vec<_>) =
            inner.partition(|&element| state.chosen[element]);
        for (held, added) in state.held.iter_mut().zip(&mut self.added) {
            added.extend(&entering);
            held.exchange(&removed, added);
            added.drain(..).for_each(|element| state.chosen[element] = true);
        }
        removed.into_iter().for_each(|element| state.chosen[element] = false);
    }
}
