//! The shortest cycle through one node, by Dijkstra's method.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use matrisect_oracle::Marks;

use super::graph::{Answer, Graph};
use crate::Error;

/// A length and then a number of arcs. A cycle that is least in both has no chord of the same
/// length, so its exchanges can all be made together.
type Label = (i128, u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Length {
    Exactly(i128),
    /// `i128::MAX` if there is no cycle.
    AtLeast(i128),
}

/// A waiting node, after the least length of a cycle through it and its number of arcs. Three words
/// are moved and compared faster than a tuple that is aligned to 16 bytes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64, u64, u64);

impl Entry {
    fn new((least, arcs): Label, node: usize) -> Self {
        Self((least >> 64) as u64, least as u64, u64::from(arcs) << 32 | node as u64)
    }

    fn open(self) -> (Label, usize) {
        (
            (i128::from(self.0) << 64 | i128::from(self.1), (self.2 >> 32) as u32),
            self.2 as u32 as usize,
        )
    }
}

pub(super) struct Search {
    source: usize,
    /// Per node that `is_labelled`: its label, and the node before it.
    labels: Vec<(Label, u32)>,
    is_labelled: Marks,
    /// Per labelled node: whether its arcs have been followed under its present label.
    is_scanned: Vec<bool>,
    queue: BinaryHeap<Reverse<Entry>>,
    settled: Vec<usize>,
    /// The shortest cycle so far, and its last node.
    cycle: (Label, u32),
}

impl Search {
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            source: 0,
            labels: vec![((0, 0), 0); nodes],
            is_labelled: Marks::new(nodes),
            is_scanned: vec![false; nodes],
            queue: BinaryHeap::new(),
            settled: Vec::new(),
            cycle: ((0, 0), 0),
        }
    }

    /// Looks for a cycle through `source` that is no longer than `most`. One that is no longer than
    /// `needed` is sure to be found. Past that the search does as much work again, and `spare` more.
    ///
    /// With `floors` it only measures. No cycle through a node is shorter than its floor, so the node
    /// waits until the search gets that far, and most never have their turn.
    pub(super) fn run(
        &mut self,
        graph: &mut Graph<'_>,
        source: usize,
        [needed, most]: [i128; 2],
        spare: usize,
        floors: Option<&[i128]>,
    ) -> Result<Length, Error> {
        self.source = source;
        self.is_labelled.clear();
        self.settled.clear();
        self.queue.clear();
        self.queue.push(Reverse(Entry::new((0, 0), source)));
        (self.labels[source], self.is_scanned[source]) = (((0, 0), 0), false);
        self.cycle = ((most, u32::MAX), 0);
        let (mut budget, mut is_negative) = (None, false);
        while let Some(((least, arcs), tail)) = self.queue.pop().map(|Reverse(entry)| entry.open())
        {
            if (least, arcs + 1) >= self.cycle.0 {
                break;
            }
            if std::mem::replace(&mut self.is_scanned[tail], true) {
                continue;
            }
            if least > needed
                && self.settled.len() >= *budget.get_or_insert(2 * self.settled.len() + spare)
            {
                return Ok(Length::AtLeast(least));
            }
            self.settled.push(tail);
            let (length, arcs) = self.labels[tail].0;
            graph.arcs(tail, floors.is_some(), |head, cost| {
                is_negative |= cost < 0;
                let label = (length + cost, arcs + 1);
                if head == source {
                    self.cycle = self.cycle.min((label, tail as u32));
                    return;
                }
                let key = (label.0.max(least).max(floors.map_or(0, |all| all[head])), label.1);
                if key < self.cycle.0
                    && (self.is_labelled.insert(head) || label < self.labels[head].0)
                {
                    (self.labels[head], self.is_scanned[head]) = ((label, tail as u32), false);
                    self.queue.push(Reverse(Entry::new(key, head)));
                }
            });
            if is_negative {
                return Err(Error::Inconsistent { symptom: "an exchange improves a best set" });
            }
        }
        Ok(match self.cycle.0 {
            (_, u32::MAX) => Length::AtLeast(most),
            (length, _) => Length::Exactly(length),
        })
    }

    /// The nodes of the cycle that was found, from its last back to the source.
    pub(super) fn cycle(&self) -> impl Iterator<Item = usize> {
        let before = |&node: &usize| (node != self.source).then(|| self.labels[node].1 as usize);
        std::iter::successors(Some(self.cycle.1 as usize), before)
    }

    /// The answer that the cycle leads to from `parent`. Each node that is nearer than the cycle is
    /// long moves the difference from its first share to its second, which makes the cycle tight and
    /// leaves no cost negative.
    pub(super) fn follow(&self, graph: &Graph<'_>, parent: &Answer) -> Answer {
        let (core, length) = (&graph.prices.core, self.cycle.0.0);
        let mut members = graph.members.clone();
        for node in self.cycle().filter(|&node| node < core.len()) {
            if !members.remove(node) {
                members.insert(node);
            }
        }
        let (mut moves, mut hub_moves) = (parent.moves.clone(), parent.hub_moves);
        for &node in &self.settled {
            match (core.get(node), length - self.labels[node].0.0) {
                (_, 0) => {}
                (Some(&element), amount) => moves.push((element, amount)),
                (None, amount) => hub_moves[node - core.len()] += amount,
            }
        }
        moves.sort_by_key(|&(element, _)| element);
        moves.dedup_by(|later, kept| {
            let is_same = later.0 == kept.0;
            kept.1 += if is_same { later.1 } else { 0 };
            is_same
        });
        let members = members.iter().map(|node| core[node]).collect();
        Answer { members, moves, hub_moves, gap: parent.gap + length }
    }
}
