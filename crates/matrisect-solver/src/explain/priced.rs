//! An exchange graph with costs, and with potentials under which no arc costs less than nothing.

use std::collections::BinaryHeap;
use std::hint::black_box;
use std::sync::OnceLock;

use matrisect_oracle::groups::Groups;
use matrisect_oracle::{Element, Error, Marks, checkpoint};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::graph::{ExchangeGraph, Limit, Link, Step};
use super::queue::Queue;
use crate::strong_components;

/// `i64`, or a wider integer where the goals do not fit in one of those.
pub(super) trait Cost:
    Clone + Ord + Signed + ToPrimitive + TryFrom<i128> + TryFrom<BigInt> + Into<BigInt>
{
    /// A number that is known to fit.
    fn narrow<T>(number: T) -> Self
    where
        Self: TryFrom<T>,
    {
        Self::try_from(number).ok().expect("the width was chosen for it")
    }

    fn widen(self) -> BigInt {
        self.into()
    }

    /// For two numbers that are not negative.
    fn highest_differing_bit(&self, other: &Self) -> Option<usize> {
        (self.to_i128()? ^ other.to_i128()?).checked_ilog2().map(|bit| bit as usize)
    }
}

impl Cost for i64 {}

impl Cost for i128 {}

impl Cost for BigInt {
    fn highest_differing_bit(&self, other: &Self) -> Option<usize> {
        ((self ^ other).bits() as usize).checked_sub(1)
    }
}

#[derive(Debug)]
pub(super) struct Priced<C> {
    pub(super) graph: ExchangeGraph,
    /// Per label of an arc.
    costs: Vec<C>,
    /// No arc's cost plus the potential of its tail is below the potential of its head.
    potentials: Vec<C>,
    entering: OnceLock<Groups<Link>>,
}

/// Dijkstra's method under the reduced costs, with tables that many searches share.
struct Search<C> {
    /// The number of searches so far.
    round: u32,
    /// Per node: the round that labelled it, the true cost of the way there, and its number of
    /// elements. An arc that is no improvement then costs one look, and none at the potentials.
    labels: Vec<(u32, C, u32)>,
    /// Per labelled node: the node before it, and the label of the arc from there.
    before: Vec<Link>,
    queue: Queue<C>,
}

impl<C: Cost> Search<C> {
    fn new(nodes: usize) -> Self {
        let (labels, before) = (vec![(0, C::zero(), 0); nodes], vec![Link::default(); nodes]);
        Self { round: 0, labels, before, queue: Queue::new() }
    }
}

impl<C: Cost> Priced<C> {
    /// Corrects `potentials`, which may be any guess. Each round is one pass of Dijkstra's method,
    /// as in Dinitz and Itzhak, *Hybrid Bellman–Ford–Dijkstra Algorithm*, 2017, so potentials from
    /// a certificate take a single look at each arc.
    pub(super) fn new(
        graph: ExchangeGraph,
        costs: Vec<C>,
        potentials: Vec<C>,
    ) -> Result<Self, Error> {
        let nodes = graph.nodes;
        let mut priced = Self { graph, costs, potentials, entering: OnceLock::new() };
        let (mut pending, mut is_pending) = (Vec::from_iter(0..nodes as u32), vec![true; nodes]);
        let (mut is_scanned, mut queue) = (Marks::new(nodes), BinaryHeap::new());
        let mut falls = vec![C::zero(); nodes];
        for _ in 0..=nodes {
            if pending.is_empty() {
                return Ok(priced);
            }
            is_scanned.clear();
            let mut round = std::mem::take(&mut pending).into_iter();
            while let Some(tail) = round.next().or_else(|| queue.pop().map(|(_, node)| node)) {
                let tail = tail as usize;
                if !std::mem::take(&mut is_pending[tail]) {
                    continue;
                }
                // The nodes that a round begins with may be scanned once more.
                if !falls[tail].is_zero() && round.len() == 0 {
                    is_scanned.insert(tail);
                }
                falls[tail] = C::zero();
                checkpoint(1 + priced.graph.leaving[tail].len());
                for link in &priced.graph.leaving[tail] {
                    let (head, slack) = (link.other as usize, priced.slack(tail, link));
                    if !slack.is_negative() {
                        continue;
                    }
                    priced.potentials[head] = priced.potentials[head].clone() + slack.clone();
                    falls[head] = falls[head].clone() - slack;
                    let was_pending = std::mem::replace(&mut is_pending[head], true);
                    match is_scanned.contains(head) {
                        false => queue.push((falls[head].clone(), link.other)),
                        true => pending.extend((!was_pending).then_some(link.other)),
                    }
                }
            }
        }
        Err(Error::Inconsistent { symptom: "an exchange improves a best set" })
    }

    /// The reduced cost of an arc.
    #[inline]
    fn slack(&self, tail: usize, &Link { other, label }: &Link) -> C {
        let rise = self.potentials[tail].clone() - self.potentials[other as usize].clone();
        match self.costs.get(label as usize) {
            Some(cost) => rise + cost.clone(),
            None => rise,
        }
    }

    /// Per element, whether it lies on a cycle that costs nothing.
    pub(super) fn can_change(&self) -> Vec<bool> {
        let graph = &self.graph;
        let components = strong_components(graph.nodes, |tail| {
            let tight =
                graph.leaving[tail].iter().filter(move |link| self.slack(tail, link).is_zero());
            tight.map(|link| link.other as usize)
        });
        let can_change = |element: usize| {
            let [tail, other] = graph.arc(element);
            !graph.is_fixed[element]
                && components[tail as usize] == components[other as usize]
                && self.slack(tail as usize, &Link { other, label: element as u32 }).is_zero()
        };
        (0..graph.is_fixed.len()).map(can_change).collect()
    }

    fn entering(&self) -> &Groups<Link> {
        self.entering.get_or_init(|| self.graph.entering())
    }

    /// Shows `settled` the nodes by rising distance from `source`, or to it, until it returns
    /// `false`. Nodes at `radius` or farther are left out.
    fn search(
        &self,
        search: &mut Search<C>,
        (source, is_forwards): (u32, bool),
        radius: Option<&C>,
        mut settled: impl FnMut(u32, &C) -> bool,
    ) {
        let Search { round, labels, before, queue } = search;
        let links = if is_forwards { &self.graph.leaving } else { self.entering() };
        let reduced = |cost: &C, node: u32| {
            let [from, to] = if is_forwards { [source, node] } else { [node, source] };
            cost.clone() + self.potentials[from as usize].clone()
                - self.potentials[to as usize].clone()
        };
        *round += 1;
        queue.clear();
        labels[source as usize] = (*round, C::zero(), 0);
        // Most arcs cost nothing more, and their heads need not wait in the queue.
        let mut next = vec![(C::zero(), 0, source)];
        while let Some((distance, changes, node)) = next.pop().or_else(|| queue.pop()) {
            let (_, cost, fewest) = labels[node as usize].clone();
            if changes != fewest || distance != reduced(&cost, node) {
                continue;
            } else if !settled(node, &distance) {
                return;
            }
            checkpoint(1 + links[node as usize].len());
            // Read with no branch between, so that the cache misses overlap.
            let heads = links[node as usize].iter().map(|link| link.other as usize);
            black_box(heads.fold(0, |seen, head| seen ^ labels[head].0));
            for &Link { other, label } in &links[node as usize] {
                let is_element = (label as usize) < self.graph.is_fixed.len();
                let own = self.costs.get(label as usize).cloned().unwrap_or_else(C::zero);
                let further = (*round, cost.clone() + own, changes + u32::from(is_element));
                let known = &mut labels[other as usize];
                if known.0 == *round && *known <= further {
                    continue;
                }
                let entry = (reduced(&further.1, other), further.2, other);
                if radius.is_none_or(|radius| entry.0 < *radius) {
                    (*known, before[other as usize]) = (further, Link { other: node, label });
                    match entry.0 == distance && !is_element {
                        true => next.push(entry),
                        false => queue.push(entry),
                    }
                }
            }
        }
    }

    /// The cost of a cheapest cycle through `element`, and its elements from that one on. Of those
    /// cycles it has the fewest elements, so it has no shortcut, and its exchanges go together.
    pub(super) fn cheapest_cycle(&self, element: Element) -> Option<(C, Vec<Element>)> {
        if self.graph.is_fixed[element] {
            return None;
        }
        let ([tail, head], mut length) = (self.graph.arc(element), None);
        let mut search = Search::new(self.graph.nodes);
        self.search(&mut search, (head, true), None, |node, distance| {
            length = (node == tail).then(|| distance.clone());
            node != tail
        });
        let cost =
            length? + self.slack(tail as usize, &Link { other: head, label: element as u32 });
        let (mut cycle, mut node) = (vec![element], tail);
        while node != head {
            let Link { other, label } = search.before[node as usize];
            cycle.extend(Some(label as usize).filter(|&label| label < self.graph.is_fixed.len()));
            node = other;
        }
        cycle[1..].reverse();
        Some((cost, cycle))
    }

    /// What each limit gains if it alone is loosened by one: the most by which a cycle through its
    /// barred step costs less than nothing. The steps of the groups within one group share a search.
    pub(super) fn gains(&self) -> Vec<(Limit, C)> {
        let graph = &self.graph;
        let mut barred = Vec::new();
        for (step, label) in graph.steps.iter().zip(graph.is_fixed.len() as u32..) {
            let Step { limit, ends: [tail, other], load, excess } = *step;
            let most_gain = -self.slack(tail as usize, &Link { other, label });
            if excess.is_some() && (limit.is_most || load > 0) && most_gain.is_positive() {
                // A group's parent has the lower number.
                barred.push(((tail.min(other), other < tail), tail.max(other), limit, most_gain));
            }
        }
        barred.sort_by_key(|&(source, target, ..)| (source, target));
        let (mut gains, mut search) = (Vec::new(), Search::new(graph.nodes));
        for siblings in barred.chunk_by(|one, other| one.0 == other.0) {
            let (radius, mut left) = (siblings.iter().map(|step| &step.3).max(), siblings.len());
            self.search(&mut search, siblings[0].0, radius, |node, distance| {
                if let Ok(found) = siblings.binary_search_by_key(&node, |step| step.1) {
                    let (_, _, limit, most_gain) = &siblings[found];
                    let gain = most_gain.clone() - distance.clone();
                    gains.extend(gain.is_positive().then_some((*limit, gain)));
                    left -= 1;
                }
                left > 0
            });
        }
        gains
    }
}
