//! Keeping the levels true as lower bounds.

use std::collections::BinaryHeap;

use matrisect_oracle::{ElementSet, checkpoint};

use super::classes::Classes;
use super::{Level, Levels, NOWHERE, Terrain};
use crate::concrete::pebbles::{Digraph, Meeting};

/// The steps spent on lowering single nodes before any classes are merged instead, and the further
/// steps for each class that this would merge.
const LEAST_LOWERING: usize = 32;
const LOWERING_PER_CLASS: usize = 8;
/// The cost of finding all levels anew, for each node and target.
const REBUILDING_STEPS: usize = 16;

impl Levels {
    /// The levels in `slot`, found anew if there are none or that pays.
    pub(crate) fn current<'l>(
        slot: &'l mut Option<Self>,
        terrain: &impl Terrain,
        meeting: &mut Meeting,
    ) -> &'l mut Self {
        slot.take_if(|levels| levels.is_worn(terrain.arcs().graph.nodes()));
        slot.get_or_insert_with(|| Self::new(terrain, meeting))
    }

    /// The true levels: each target, lowest first, claims what reaches it.
    fn new(terrain: &impl Terrain, meeting: &mut Meeting) -> Self {
        let (arcs, claimed) = (terrain.arcs(), &mut meeting.behind);
        let listed: Vec<_> =
            (0..terrain.targets() as u32).map(|target| terrain.level(target)).collect();
        let targets = listed.iter().copied().zip(0..).filter(|&(level, _)| level != NOWHERE);
        let (targets, mut classes) = (targets.collect(), Classes::new(arcs.graph.nodes()));
        let mut answers = vec![(NOWHERE, 0); arcs.graph.nodes()];
        claimed.start([]);
        arcs.graph.restart();
        for &(level, target) in &targets {
            let known = claimed.entered().len();
            claimed.add_start(terrain.node_of(target));
            while let Some(node) = claimed.pop() {
                answers[node as usize] = (level, target);
                let halves = arcs.behind(node);
                checkpoint(1 + halves.len());
                halves.iter().for_each(|half| _ = claimed.enter(half.other, half.id));
            }
            classes.assign(&claimed.entered()[known..], level);
        }
        let changed = ElementSet::new(listed.len());
        Self { classes, targets, listed, changed, idle: 0, quiet: 0, answers, order: Vec::new() }
    }

    /// Whether it is better to find the levels anew when they are next needed.
    pub(crate) fn is_worn(&self, nodes: usize) -> bool {
        let size = nodes + self.listed.len();
        self.idle.max(self.quiet) > REBUILDING_STEPS * size || self.classes.made() > 4 * size
    }

    /// Takes note that a target may have another level or node.
    #[inline]
    pub(crate) fn touch(&mut self, target: usize) {
        self.changed.insert(target);
        self.answers.clear();
        self.quiet = 0;
    }

    /// Before a path through `nodes` from one of `starts` is reversed: the level to which they
    /// must then be [`lower`](Self::lower)ed, unless they are there already.
    pub(crate) fn level_for_path(
        &mut self,
        terrain: &impl Terrain,
        meeting: &mut Meeting,
        starts: &[u32],
        nodes: &[u32],
    ) -> Option<Level> {
        let level = self.lowest_level(starts);
        if nodes.iter().all(|&node| self.classes.level(node) == level) {
            return None;
        }
        // A stale level would drag down all that reaches the path.
        let began = meeting.steps;
        let (level, _) = self.find(terrain, meeting, starts);
        self.idle += meeting.steps - began;
        Some(level)
    }

    pub(super) fn catch_up(&mut self, terrain: &impl Terrain, meeting: &mut Meeting) {
        for index in 0..self.changed.len() {
            let target = self.changed.as_slice()[index] as u32;
            let level = terrain.level(target);
            let old = std::mem::replace(&mut self.listed[target as usize], level);
            if old != level && old != NOWHERE {
                self.targets.remove(&(old, target));
            }
            if old != level && level != NOWHERE {
                self.targets.insert((level, target));
            }
            if level != NOWHERE {
                self.lower(terrain, meeting, &[terrain.node_of(target)], level);
            }
        }
        self.changed.clear();
    }

    /// Brings `nodes` and all that reaches them down to at most `level`: one by one from the
    /// highest, until it is cheaper to merge the classes that are left.
    pub(crate) fn lower(
        &mut self,
        terrain: &impl Terrain,
        meeting: &mut Meeting,
        nodes: &[u32],
        level: Level,
    ) {
        let (Self { classes, order, idle, .. }, seen) = (self, &mut meeting.behind);
        seen.start(nodes.iter().copied().filter(|&node| classes.level(node) > level));
        terrain.arcs().graph.restart();
        order.clear();
        let first = seen.entered().iter().map(|&node| (classes.level(node), node));
        let mut waiting: BinaryHeap<_> = first.collect();
        let (mut steps, mut allowed, mut counted_to) = (0, LEAST_LOWERING + 4 * nodes.len(), level);
        while let Some((highest, node)) = waiting.pop() {
            let halves = terrain.arcs().behind(node);
            steps += 1 + halves.len();
            while steps > allowed && counted_to < highest {
                (counted_to, allowed) = (classes.above(counted_to), allowed + LOWERING_PER_CLASS);
            }
            if counted_to >= highest {
                classes.merge(level, highest, level);
                break;
            }
            order.push(node);
            for half in halves.iter() {
                let above = classes.level(half.other);
                if above > level && seen.enter(half.other, half.id) {
                    waiting.push((above, half.other));
                }
            }
        }
        classes.assign(order, level);
        checkpoint(steps.min(allowed));
        *idle += steps.min(allowed);
    }
}
