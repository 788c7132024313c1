//! One refinement of cost scaling: pushes and relabels that keep the flow ε-optimal until no node
//! has an excess. A relabel is a *bid*, as in Bertsekas's auction: it looks at the second-best arc
//! too.

use std::cmp::Reverse;
use std::collections::binary_heap::PeekMut;
use std::collections::{BinaryHeap, VecDeque};

use matrisect_exchange::Run;

use super::distances::Distances;
use super::network::ROOTS;
use super::range::{ceiling, power, span};
use super::residual::{BATCH, Node, Residual};
use super::stop::{Stopped, Watch};
use crate::key::Key;

/// A node with more arcs than this keeps its offers in a heap, where scanning for each would be
/// quadratic. Fewer fill only a few cache lines.
const NARROW: usize = 32;
/// What a bid costs beyond its scan, in arcs: about one cache miss.
const BID_WORK: usize = 12;
/// The passes' worth of bidding between two global price updates, so that those take a minor share.
const UPDATE_PERIOD: usize = 2;
/// The updates after which ε is taken to be too small for the prices to get anywhere. A guess.
const UPDATES_BEFORE_LARGER_EPSILON: usize = 16;

/// Powers of two, by their exponents.
#[derive(Clone, Copy)]
pub(super) struct Epsilons {
    /// The ε to begin with.
    pub(super) first: u32,
    /// The ε to which it may grow in a price war.
    pub(super) largest: u32,
    /// The most that a bid adds for want of a second choice.
    pub(super) reach: u32,
}

impl Epsilons {
    /// For a graph without costs.
    pub(super) const LEAST: Self = Self { first: 0, largest: 0, reach: 4 };
}

struct Bidding<'a, 'r, K> {
    graph: &'a mut Residual<'r, K>,
    nodes: Vec<Node<K>>,
    bidders: VecDeque<u32>,
    /// The offers of each wide node that has bid. Prices only rise, so an offer that is out of date
    /// is too low, and is put right when it comes to the top.
    heaps: Vec<BinaryHeap<Reverse<(K, u32)>>>,
    heap_of: Vec<Option<u32>>,
    epsilons: Epsilons,
    epsilon: K,
    work: usize,
}

/// Fills every arc whose reduced cost is below −ε, pushes each excess to a deficit or a root,
/// and pulls what is still missing from the roots. `excess` lists what the flow had to begin with,
/// if anything. Returns the last ε.
pub(super) fn balance<K: Key>(
    graph: &mut Residual<'_, K>,
    prices: &mut [K],
    excess: &[i64],
    epsilons: Epsilons,
    run: &Run<'_>,
) -> Result<u32, Stopped> {
    let excess = excess.iter().copied().chain(std::iter::repeat(0));
    let nodes = prices.iter().zip(excess).map(|(&price, excess)| Node { price, excess }).collect();
    let (bidders, heaps, heap_of) = (VecDeque::new(), Vec::new(), Vec::new());
    let epsilon = power(epsilons.first);
    let mut bidding = Bidding { graph, nodes, bidders, heaps, heap_of, epsilons, epsilon, work: 0 };
    bidding.fill_violated(prices, run)?;
    bidding.drain(run)?;
    if bidding.nodes[ROOTS..].iter().any(|node| node.excess < 0) {
        bidding.mirror();
        bidding.drain(run)?;
        bidding.mirror();
    }

    debug_assert!(
        bidding.nodes[ROOTS..].iter().all(|node| node.excess == 0),
        "the flow is balanced"
    );
    prices.iter_mut().zip(&bidding.nodes).for_each(|(price, node)| *price = node.price);
    Ok(bidding.epsilons.first)
}

impl<K: Key> Bidding<'_, '_, K> {
    fn fill_violated(&mut self, prices: &[K], run: &Run<'_>) -> Result<(), Stopped> {
        let mut watch = Watch::new(run);
        // Found without a branch, so that the cache misses overlap.
        let mut violated = vec![(0, 0); 4 * BATCH];
        let mut count = 0;
        for (node, &price) in prices.iter().enumerate() {
            let (bar, range) = (price - self.epsilon, self.graph.range(node));
            watch.spend(range.len())?;
            if violated.len() < count + range.len() {
                violated.resize(count + range.len(), (0, 0));
            }
            for (arc, index) in self.graph.arcs[range.clone()].iter().zip(range) {
                violated[count] = (node as u32, index as u32);
                count += usize::from((arc.is_open()) & (arc.cost + prices[arc.way()] < bar));
            }
            if count < 2 * BATCH && node + 1 < prices.len() {
                continue;
            }
            for &(node, index) in &violated[..std::mem::take(&mut count)] {
                let (node, index) = (node as usize, index as usize);
                let head = self.graph.arcs[index].head();
                let dearest = prices[node] - self.epsilon - prices[head];
                let amount = self.graph.room_within(index, i64::MAX, dearest);
                self.graph.push(node, index, amount);
                self.nodes[node].excess -= i64::from(amount);
                self.nodes[head].excess += i64::from(amount);
            }
        }
        Ok(())
    }

    fn mirror(&mut self) {
        self.graph.mirror();
        for Node { price, excess } in &mut self.nodes {
            (*price, *excess) = (-*price, -*excess);
        }
    }

    fn drain(&mut self, run: &Run<'_>) -> Result<(), Stopped> {
        let nodes = ROOTS as u32..self.graph.nodes() as u32;
        self.bidders.extend(nodes.filter(|&node| self.nodes[node as usize].excess > 0));
        self.forget_offers();
        let (mut watch, mut distances) = (Watch::new(run), Distances::default());
        let (mut since_update, mut updates) = (0, 0);
        while !self.bidders.is_empty() {
            self.graph.fetch(self.bidders.iter().copied(), |arc| self.nodes[arc.way()].excess);
            for _ in 0..BATCH.min(self.bidders.len()) {
                let Some(node) = self.bidders.pop_front() else { break };
                self.discharge(node as usize);
                if self.nodes[node as usize].excess > 0 {
                    self.bidders.push_back(node);
                }
            }
            let work = std::mem::take(&mut self.work);
            watch.spend(work)?;
            since_update += work;
            if since_update > UPDATE_PERIOD * self.graph.size() && !self.bidders.is_empty() {
                (since_update, updates) = (0, updates + 1);
                if updates % UPDATES_BEFORE_LARGER_EPSILON == 0 {
                    let Epsilons { first, largest, .. } = self.epsilons;
                    self.epsilons.first = first.midpoint(largest).max(first + 3).min(largest);
                    self.epsilon = power(self.epsilons.first);
                }
                distances.raise(self.graph, &mut self.nodes, self.epsilons.first, run)?;
                self.forget_offers();
            }
        }
        Ok(())
    }

    /// Sends the excess of `node` the cheapest ways, and raises its price to ε above the
    /// cheapest way that is left.
    #[inline]
    fn discharge(&mut self, node: usize) {
        let range = self.graph.range(node);
        self.work += BID_WORK;
        if range.len() > NARROW {
            return self.discharge_wide(node);
        }
        while self.goes_on(node) {
            self.work += range.len();
            let none = no_offer::<K>();
            let (mut best, mut second, mut chosen) = (none, none, 0);
            for (arc, index) in self.graph.arcs[range.clone()].iter().zip(range.clone()) {
                let offer = arc.cost + self.nodes[arc.way()].price;
                let offer = if arc.is_open() { offer } else { none };
                second = second.min(best.max(offer));
                chosen = if offer < best { index } else { chosen };
                best = best.min(offer);
            }
            if best == none {
                return;
            }
            self.bid(node, chosen, best, second);
        }
    }

    /// A large excess takes several turns, so that the stop signal is polled in between.
    #[inline]
    fn goes_on(&self, node: usize) -> bool {
        self.nodes[node].excess > 0 && self.work < 1 << 20
    }

    /// Pushes along `arc` while it is within ε of the `second` offer. Returns its next offer.
    #[inline(always)]
    fn bid(&mut self, node: usize, arc: usize, best: K, second: K) -> Option<K> {
        let farthest = (best + power(self.epsilons.reach)).min(ceiling()).max(best);
        let second = second.min(farthest);
        let before = self.graph.arcs[arc];
        let beyond = self.nodes[before.head()].price;
        self.push(node, arc, second + self.epsilon - beyond);
        let after = &self.graph.arcs[arc];
        let next = after.is_open().then(|| after.cost + beyond);
        let price = next.map_or(second, |next| next.min(second)) + self.epsilon;
        self.nodes[node].price = self.nodes[node].price.max(price);
        // The way back is new or cheaper, unless it was open and all its units cost the same.
        if let Some(&Some(heap)) = self.heap_of.get(before.head())
            && (!before.is_open_back() || before.is_convex())
        {
            let twin = self.graph.twin(arc);
            let offer = self.offer(twin);
            self.heaps[heap as usize].push(Reverse((offer, twin as u32)));
        }
        next
    }

    fn discharge_wide(&mut self, node: usize) {
        self.heap_of.resize(self.nodes.len(), None);
        let index = self.heap_of[node].unwrap_or_else(|| {
            let range = self.graph.range(node);
            self.work += range.len();
            let open = range.filter(|&arc| self.graph.arcs[arc].is_open());
            let heap = open.map(|arc| Reverse((self.offer(arc), arc as u32))).collect();
            self.heaps.push(heap);
            self.heaps.len() as u32 - 1
        });
        self.heap_of[node] = Some(index);
        let mut heap = std::mem::take(&mut self.heaps[index as usize]);
        while self.goes_on(node)
            && let Some((best, arc)) = self.best_offer(&mut heap)
        {
            heap.pop();
            let second = self.best_offer(&mut heap).map_or(no_offer(), |(second, _)| second);
            let next = self.bid(node, arc as usize, best, second);
            heap.extend(next.map(|next| Reverse((next, arc))));
        }
        self.heaps[index as usize] = heap;
    }

    /// Brings the top of `heap` up to date.
    #[inline]
    fn best_offer(&mut self, heap: &mut BinaryHeap<Reverse<(K, u32)>>) -> Option<(K, u32)> {
        loop {
            self.work += BID_WORK / 2;
            let mut top = heap.peek_mut()?;
            let Reverse((listed, arc)) = *top;
            if !self.graph.arcs[arc as usize].is_open() {
                PeekMut::pop(top);
                continue;
            }
            let offer = self.offer(arc as usize);
            if offer == listed {
                return Some((offer, arc));
            }
            top.0.0 = offer;
        }
    }

    #[inline]
    fn offer(&self, arc: usize) -> K {
        let arc = &self.graph.arcs[arc];
        arc.cost + self.nodes[arc.head()].price
    }

    fn forget_offers(&mut self) {
        self.heaps.clear();
        self.heap_of.clear();
    }

    #[inline(always)]
    fn push(&mut self, node: usize, arc: usize, dearest: K) {
        let amount = self.graph.room_within(arc, self.nodes[node].excess, dearest);
        self.graph.push(node, arc, amount);
        let (head, amount) = (self.graph.arcs[arc].head(), i64::from(amount));
        self.nodes[node].excess -= amount;
        let excess = &mut self.nodes[head].excess;
        *excess += amount;
        if (1..=amount).contains(excess) && head >= ROOTS {
            self.bidders.push_back(head as u32);
        }
    }
}

/// Above every price plus a cost.
#[inline]
fn no_offer<K: Key>() -> K {
    power(span::<K>() + 6)
}
