//! Exact prices for a flow that is cheapest or nearly so.

use std::collections::VecDeque;

use matrisect_exchange::Run;

use super::range::ceiling;
use super::residual::{BATCH, Residual};
use super::stop::{Stopped, Watch};
use crate::key::Key;

/// The depth of a node whose price is bound to rise again, so that it need not be scanned yet.
const OUTDATED: u32 = u32::MAX;

/// When to give up.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub(super) passes: usize,
    pub(super) cycles: usize,
}

impl Effort {
    pub(super) const ANY: Self = Self { passes: usize::MAX, cycles: usize::MAX };
}

/// A node of the forest of last raises, which is kept as one ring in preorder.
#[derive(Clone, Copy)]
struct Link {
    previous: u32,
    next: u32,
    depth: u32,
    /// The arc along which its price was raised.
    entry: u32,
}

/// Bellman and Ford's method with Tarjan's subtree disassembly, which sees a negative cycle as soon
/// as it closes.
struct Correction<'a, 'r, K> {
    graph: &'a mut Residual<'r, K>,
    prices: &'a mut [K],
    /// The last one heads the ring.
    links: Vec<Link>,
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    work: usize,
    cycles: usize,
}

/// Raises `prices` and cancels negative cycles until no reduced cost is negative. Returns whether
/// `effort` was enough. The flow stays balanced either way.
pub(super) fn correct<K: Key>(
    graph: &mut Residual<'_, K>,
    prices: &mut [K],
    effort: Effort,
    run: &Run<'_>,
) -> Result<bool, Stopped> {
    let (nodes, most_work) = (graph.nodes(), graph.size().saturating_mul(effort.passes));
    let (links, queue, is_queued) = (Vec::new(), VecDeque::new(), vec![false; nodes]);
    let mut state = Correction { graph, prices, links, queue, is_queued, work: 0, cycles: 0 };
    state.restart();
    let (mut watch, mut scans) = (Watch::new(run), 0);
    while !state.queue.is_empty() {
        while let Some(node) = state.queue.pop_front() {
            if scans % BATCH == 0 {
                state.graph.fetch(state.queue.iter().copied(), |arc| {
                    state.prices[arc.way()].into() as i64
                });
            }
            scans += 1;
            let before = state.work;
            state.scan(node as usize);
            watch.spend(state.work - before)?;
            if state.work > most_work || state.cycles > effort.cycles {
                return Ok(false);
            }
        }
        // A cancelled cycle may have cut the path that was to raise these.
        (0..nodes).for_each(|node| state.revive(node));
        state.work += nodes;
    }
    debug_assert!((0..nodes).all(|node| {
        let mut open = state.graph.arcs[state.graph.range(node)].iter().filter(|arc| arc.is_open());
        open.all(|arc| arc.cost + state.prices[arc.head()] >= state.prices[node])
    }));
    Ok(true)
}

impl<K: Key> Correction<'_, '_, K> {
    fn restart(&mut self) {
        let head = self.graph.nodes() as u32;
        self.links.clear();
        self.links.resize(head as usize, Link { previous: 0, next: 0, depth: OUTDATED, entry: 0 });
        self.links.push(Link { previous: head, next: head, depth: 0, entry: 0 });
        (0..head as usize).for_each(|node| self.revive(node));
    }

    #[inline]
    fn scan(&mut self, node: usize) {
        self.is_queued[node] = false;
        if self.links[node].depth == OUTDATED {
            return;
        }
        let (range, price) = (self.graph.range(node), self.prices[node]);
        if price > ceiling() {
            // Only cancelled cycles let prices drift so far, so this is no endless loop.
            self.prices.fill(K::default());
            return self.restart();
        }
        self.work += range.len() + 1;
        for index in range {
            let arc = self.graph.arcs[index];
            let head = arc.head();
            if arc.is_open() && self.prices[head] < price - arc.cost {
                self.uproot(head);
                if self.links[node].depth == OUTDATED {
                    return self.cancel(node, index);
                }
                self.prices[head] = price - arc.cost;
                self.attach(head, node, index);
            }
        }
    }

    /// Takes `node` and all below it out of the forest.
    #[inline]
    fn uproot(&mut self, node: usize) {
        let Link { previous, mut next, depth, .. } = self.links[node];
        if depth == OUTDATED {
            return;
        }
        self.links[node].depth = OUTDATED;
        while self.links[next as usize].depth > depth {
            self.links[next as usize].depth = OUTDATED;
            next = self.links[next as usize].next;
        }
        self.links[previous as usize].next = next;
        self.links[next as usize].previous = previous;
    }

    #[inline]
    fn attach(&mut self, node: usize, parent: usize, entry: usize) {
        let Link { next, depth, .. } = self.links[parent];
        self.links[node] =
            Link { previous: parent as u32, next, depth: depth + 1, entry: entry as u32 };
        self.links[parent].next = node as u32;
        self.links[next as usize].previous = node as u32;
        if !std::mem::replace(&mut self.is_queued[node], true) {
            self.queue.push_back(node as u32);
        }
    }

    /// Makes an outdated node the top of a tree.
    #[inline]
    fn revive(&mut self, node: usize) {
        if self.links[node].depth == OUTDATED {
            self.attach(node, self.graph.nodes(), 0);
        }
    }

    /// Sends all that it can round the cycle that the arc `closing` from `node` makes.
    fn cancel(&mut self, mut node: usize, closing: usize) {
        let (top, mut cycle) = (self.graph.arcs[closing].head(), vec![closing]);
        while node != top {
            let entry = self.links[node].entry as usize;
            cycle.push(entry);
            node = self.graph.arcs[self.graph.twin(entry)].head();
        }
        let room = |&arc: &usize| self.graph.room_within(arc, i64::MAX, self.graph.arcs[arc].cost);
        let amount = cycle.iter().map(room).min().unwrap_or(0);
        for &arc in &cycle {
            let tail = self.graph.arcs[self.graph.twin(arc)].head();
            self.graph.push(tail, arc, amount);
            self.revive(tail);
        }
        self.cycles += 1;
    }
}
