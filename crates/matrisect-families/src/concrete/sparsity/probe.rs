//! Gathering pebbles on trial: the circuit of an edge, or the proof that it is free.
//!
//! A rigid graph has only l pebbles, and they may lie far from a small circuit. But l paths leave
//! every tight set, so a search that runs long may pretend to find a pebble where it stands. If a
//! later search then runs out of vertices, it has found the smallest tight set all the same.

use matrisect_oracle::checkpoint;

use super::rules::Rules;
use crate::concrete::pebbles::{Arcs, Goals, Meeting, Met, Orientation};

/// The steps of each search in the first trial, and the factor between trials.
const FIRST_EFFORT: usize = 24;
const EFFORT_GROWTH: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Free,
    /// [`Probe::circuit`] lists the edges of the circuit.
    Tight,
    Unknown,
}

pub(super) struct Probe<'m> {
    pub(super) rules: &'m Rules,
    pub(super) graph: Orientation,
    pub(super) meeting: Meeting,
    /// The arcs that are reversed on trial, each by the half that it left by.
    reversed: Vec<u32>,
}

impl<'m> Probe<'m> {
    pub(super) fn new(rules: &'m Rules, graph: Orientation) -> Self {
        Self { rules, graph, meeting: Meeting::new(rules.vertices()), reversed: Vec::new() }
    }

    /// Takes back what was done on trial.
    pub(super) fn undo(&mut self) {
        while let Some(half) = self.reversed.pop() {
            self.graph.reverse(half ^ 1);
        }
    }

    /// Leaves the pebbles where the trial has brought them.
    pub(super) fn keep(&mut self) {
        self.reversed.clear();
    }

    /// The vertices of the tight set that the last search ran out in.
    pub(super) fn tight_set(&self) -> &[u32] {
        self.meeting.ahead.entered()
    }

    /// The edges of that set, until the trial is undone.
    pub(super) fn circuit(&self) -> impl Iterator<Item = usize> {
        self.tight_set().iter().flat_map(|&at| self.graph.outgoing(at)).map(|half| half.edge())
    }

    /// Gathers on `ends` with growing effort, while the next trial would take at most `limit`
    /// steps. A trial that stays `Unknown` is undone.
    pub(super) fn look_further(&mut self, ends: [u32; 2], limit: usize) -> Verdict {
        let (began, mut effort) = (self.meeting.steps, FIRST_EFFORT);
        loop {
            let verdict = self.look_nearby(ends, effort);
            if verdict != Verdict::Unknown {
                return verdict;
            }
            self.undo();
            if EFFORT_GROWTH * (self.meeting.steps - began).max(effort) > limit {
                return verdict;
            }
            effort *= EFFORT_GROWTH;
        }
    }

    /// Gathers on `ends` with searches of at most `effort` steps each.
    fn look_nearby(&mut self, ends: [u32; 2], effort: usize) -> Verdict {
        let mut verdict = Verdict::Free;
        for left in (0..self.rules.lacking(&self.graph, ends)).rev() {
            let Some((end, is_pebble)) = self.nearest_pebble(ends, effort) else {
                return Verdict::Tight;
            };
            if !is_pebble {
                verdict = Verdict::Unknown;
            }
            if ends.contains(&end) {
                break;
            } else if left > 0 {
                let known = self.reversed.len();
                self.reversed
                    .extend(self.meeting.ahead.way_back(&self.graph, end).map(|(half, _)| half));
                self.reverse_from(known);
            }
        }
        verdict
    }

    /// The nearest vertex with a pebble, or else the furthest that `effort` reaches.
    fn nearest_pebble(&mut self, ends: [u32; 2], effort: usize) -> Option<(u32, bool)> {
        let (graph, trail, mut steps) = (&self.graph, &mut self.meeting.ahead, 0);
        trail.start(ends);
        let found = loop {
            let Some(halves) = trail.pop().map(|vertex| graph.outgoing(vertex)) else { break None };
            if steps > effort {
                break trail.entered().last().map(|&furthest| (furthest, false));
            }
            steps += 1 + halves.len();
            let mut new = halves.iter().filter(|half| trail.enter(half.other, half.id));
            if let Some(half) = new.find(|half| self.rules.has_pebble(graph, half.other)) {
                break Some((half.other, true));
            }
        };
        self.meeting.steps += steps;
        checkpoint(steps);
        found
    }

    /// Gathers l true pebbles on `ends`, searching back from those at `stores` as well.
    pub(super) fn gather(&mut self, ends: [u32; 2], stores: &[u32]) {
        (1..self.rules.lacking(&self.graph, ends)).for_each(|_| _ = self.fetch(ends, stores));
    }

    /// Brings one true pebble from elsewhere to one of `ends`, if there is any in reach.
    pub(super) fn fetch(&mut self, ends: [u32; 2], stores: &[u32]) -> bool {
        let (graph, rules, known) = (&self.graph, self.rules, self.reversed.len());
        let is_goal = |vertex| !ends.contains(&vertex) && rules.has_pebble(graph, vertex);
        let stores = stores.iter().copied().filter(|&vertex| is_goal(vertex));
        let goals = Goals { known: stores, are_all: false, is_goal };
        let Met::At(vertex) = self.meeting.search(Arcs::of(graph), &ends, goals, |_| true) else {
            return false;
        };
        self.meeting.path(graph, vertex, &mut self.reversed);
        self.reverse_from(known);
        true
    }

    fn reverse_from(&mut self, known: usize) {
        self.reversed[known..].iter().for_each(|&half| self.graph.reverse(half));
    }
}
