//! The heaviest edge that can replace a held one.
//!
//! The outside edges are tried by falling key. One whose circuit gets listed on the way is *parked*
//! on the edges of that circuit until one of them leaves, so the queue keeps only the edges with
//! large circuits, which have a good chance of holding any given edge. An edge on the fringe is in
//! few of those, and a search back from it, at the same pace, finds the only ones to try.

use std::collections::BTreeSet;

use matrisect_oracle::{Element, ElementSet, checkpoint};

use super::KeyedGame;
use crate::concrete::pebbles::levels::{Level, NOWHERE, level_of};
use crate::concrete::pebbles::{Arcs, Met, Orientation, Trail, only};
use crate::concrete::sparsity::blocks::Blocks;
use crate::concrete::sparsity::probe::Verdict;

/// The most entries in the lists of parked edges, for each edge of the graph. It bounds
/// their memory: past it they are begun anew.
const ENTRIES_PER_EDGE: usize = 32;
/// The steps that the search back gets for each edge tried, besides those of the trial.
const STEPS_PER_TRIAL: usize = 16;

pub(super) struct Candidates {
    queue: BTreeSet<(Level, u32)>,
    /// Per edge: its level in `queue`.
    queued: Vec<Level>,
    changed: ElementSet,
    /// Per edge: how often it was parked or released, so odd while it is parked.
    turns: Vec<u32>,
    /// Per held edge: the edges parked on it, each with its turn.
    parked: Vec<Vec<[u32; 2]>>,
    entries: usize,
    upstream: Trail,
    /// The tight sets that this question has found not to have its edge.
    cleared: Blocks,
}

impl Candidates {
    #[inline]
    pub(super) fn touch(&mut self, edge: Element) {
        self.changed.insert(edge);
    }

    /// Queues the edges whose circuits change as `held` leaves.
    pub(super) fn release(&mut self, held: Element) {
        self.entries -= self.parked[held].len();
        for [edge, turn] in std::mem::take(&mut self.parked[held]) {
            if self.turns[edge as usize] == turn {
                self.turns[edge as usize] = turn.wrapping_add(1);
                self.touch(edge as usize);
            }
        }
    }

    fn park(&mut self, edge: Element, circuit: impl Iterator<Item = Element>) {
        if self.is_full() {
            return;
        }
        self.turns[edge] += 1;
        self.touch(edge);
        for held in circuit {
            self.parked[held].push([edge as u32, self.turns[edge]]);
            self.entries += 1;
        }
    }

    fn is_full(&self) -> bool {
        self.entries > ENTRIES_PER_EDGE * self.turns.len()
    }

    fn drop_stale(&mut self, held: Element) {
        self.entries -= self.parked[held].len();
        self.parked[held].retain(|&[edge, turn]| self.turns[edge as usize] == turn);
        self.entries += self.parked[held].len();
    }

    /// Goes on with the search back, and says whether it has ended.
    fn search_back(&mut self, graph: &Orientation, mut steps: usize) -> bool {
        while steps > 0
            && let Some(halves) = self.upstream.pop().map(|vertex| graph.incoming(vertex))
        {
            steps = steps.saturating_sub(1 + halves.len());
            halves.iter().for_each(|half| _ = self.upstream.enter(half.other, half.id));
        }
        self.upstream.peek().is_none()
    }
}

impl KeyedGame<'_> {
    fn current_candidates(&mut self, keys: &[i128]) -> Candidates {
        let (rules, edges) = (self.probe.rules, keys.len());
        let level = |edge: Element, turn: u32| {
            let waits = !self.held.contains(edge) && turn.is_multiple_of(2);
            let counts = waits && self.fill.wants(keys[edge]) && !rules.forbids(rules.ends[edge]);
            if counts { level_of(keys[edge]) } else { NOWHERE }
        };
        let mut candidates =
            self.candidates.take().filter(|candidates| !candidates.is_full()).unwrap_or_else(
                || {
                    let queued: Vec<_> = (0..edges).map(|edge| level(edge, 0)).collect();
                    Candidates {
                        queue: queued
                            .iter()
                            .copied()
                            .zip(0..)
                            .filter(|&(level, _)| level != NOWHERE)
                            .collect(),
                        queued,
                        changed: ElementSet::new(edges),
                        turns: vec![0; edges],
                        parked: vec![Vec::new(); edges],
                        entries: 0,
                        upstream: Trail::new(rules.vertices()),
                        cleared: rules.no_blocks(),
                    }
                },
            );
        for edge in candidates.changed.iter() {
            let new = level(edge, candidates.turns[edge]);
            let old = std::mem::replace(&mut candidates.queued[edge], new);
            if old != new && old != NOWHERE {
                candidates.queue.remove(&(old, edge as u32));
            }
            if old != new && new != NOWHERE {
                candidates.queue.insert((new, edge as u32));
            }
        }
        candidates.changed.clear();
        candidates
    }

    pub(super) fn heaviest_replacement(&mut self, held: Element, keys: &[i128]) -> Option<Element> {
        let mut candidates = self.current_candidates(keys);
        candidates.drop_stale(held);
        let parked = candidates.parked[held].iter().map(|&[edge, _]| edge as usize);
        let parked = parked.max_by_key(|&edge| keys[edge]);
        let floor = parked.map(|edge| level_of(keys[edge]));
        let queued = self.heaviest_queued(&mut candidates, held, floor, level_of(keys[held]));
        self.candidates = Some(candidates);
        queued.or(parked)
    }

    /// The heaviest replacement in the queue that is above `floor`. None is above `ceiling`.
    fn heaviest_queued(
        &mut self,
        candidates: &mut Candidates,
        held: Element,
        floor: Option<Level>,
        ceiling: Level,
    ) -> Option<Element> {
        candidates.cleared.clear();
        candidates.upstream.start([self.probe.graph.tail(held)]);
        let (mut tried, mut steps) = ((ceiling, u32::MAX), 4 * STEPS_PER_TRIAL);
        let mut root_changes = self.root_changes;
        loop {
            let next = *candidates
                .queue
                .range(..tried)
                .next_back()
                .filter(|&&(level, _)| Some(level) > floor)?;
            // A new root turns arcs round.
            if std::mem::replace(&mut root_changes, self.root_changes) != self.root_changes {
                candidates.upstream.start([self.probe.graph.tail(held)]);
            }
            if candidates.search_back(&self.probe.graph, steps) {
                break;
            }
            let began = self.probe.meeting.steps;
            if self.replaces(candidates, next.1 as usize, held) {
                return Some(next.1 as usize);
            }
            (tried, steps) = (next, STEPS_PER_TRIAL + self.probe.meeting.steps - began);
            checkpoint(STEPS_PER_TRIAL);
        }
        let around =
            candidates.upstream.entered().iter().flat_map(|&at| self.probe.graph.absent(at));
        let entries = around.map(|half| (candidates.queued[half.edge()], half.id / 2));
        let mut left: Vec<_> =
            entries.filter(|&entry| entry < tried && Some(entry.0) > floor).collect();
        left.sort_unstable();
        left.dedup();
        left.into_iter()
            .rev()
            .map(|(_, edge)| edge as usize)
            .find(|&edge| self.replaces(candidates, edge, held))
    }

    /// Whether `held` is in the circuit of `outside`.
    fn replaces(&mut self, candidates: &mut Candidates, outside: Element, held: Element) -> bool {
        let ends = self.probe.rules.ends[outside];
        if candidates.cleared.encloses(ends) {
            return false;
        }
        let (verdict, began) = (self.look_nearby(ends), self.probe.meeting.steps);
        let met = (verdict == Verdict::Unknown).then(|| {
            self.probe.gather(ends, &super::Few::from_iter(self.root.vertices()));
            let graph = &self.probe.graph;
            self.probe.meeting.search(Arcs::of(graph), &ends, only(graph.tail(held)), |_| true)
        });
        let listed = verdict == Verdict::Tight || met == Some(Met::NothingAhead);
        let mut replaces = matches!(met, Some(Met::At(_)));
        if listed {
            replaces = self.probe.meeting.ahead.has_seen(self.probe.graph.tail(held));
            candidates.park(outside, self.probe.circuit());
            if !replaces {
                candidates.cleared.record(self.probe.tight_set());
            }
        }
        if met.is_some() {
            self.end_far_trial(ends, began, true);
        }
        self.probe.undo();
        replaces
    }
}
