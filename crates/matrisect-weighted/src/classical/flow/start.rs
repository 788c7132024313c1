//! The first flow and the first prices, from nothing or from an earlier solution.

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Split};

use super::bidding::{Epsilons, balance};
use super::exact::{Effort, correct};
use super::largest::Part;
use super::matroid::MatroidNetwork;
use super::network::{Network, ROOTS, SINK, SOURCE};
use super::range::span;
use super::residual::Residual;
use super::stop::Stopped;
use crate::key::Key;

/// Routes `set` through both sides, in which it is independent.
pub(super) fn route<'a, K: Key>(
    network: &mut Network<'a, K>,
    graph: &mut Residual<'a, K>,
    set: &[Element],
    run: &Run<'_>,
) -> Result<(), Stopped> {
    if set.is_empty() {
        return Ok(());
    }
    network.load(&members(set, run.size()));
    let mut excess = vec![0; network.nodes];
    for edge in network.edges.iter().filter(|edge| edge.flow > 0) {
        excess[edge.tail as usize] -= i64::from(edge.flow);
        excess[edge.head as usize] += i64::from(edge.flow);
    }
    let free = network.free_edges().len();
    // What a root can give or take directly needs no search, and for blocks that is all.
    for edge in &mut network.edges[..free] {
        let [tail, head] = [edge.tail, edge.head].map(|end| end as usize);
        let wanted = if tail < ROOTS {
            -excess[head]
        } else if head < ROOTS {
            excess[tail]
        } else {
            0
        };
        edge.flow = wanted.clamp(0, edge.capacity.into()) as u32;
        excess[tail] -= i64::from(edge.flow);
        excess[head] += i64::from(edge.flow);
    }
    if excess[ROOTS..].iter().all(|&excess| excess == 0) {
        return Ok(());
    }
    graph.load(network, 0..free as u32, false, run)?;
    let mut prices = vec![K::default(); network.nodes];
    balance(graph, &mut prices, &excess, Epsilons::LEAST, run)?;
    graph.store(&mut network.edges);
    Ok(())
}

fn members(set: &[Element], size: usize) -> Vec<bool> {
    let mut is_member = vec![false; size];
    set.iter().for_each(|&element| is_member[element] = true);
    is_member
}

/// Prices at which each node of the scarcer side just wants its best element.
pub(super) fn cold_prices<K: Key>(network: &Network<'_, K>, parts: Option<&[Part]>) -> Vec<K> {
    let mut prices = vec![None; network.nodes];
    for edge in &network.edges {
        let Some(first) = edge.first_segment() else { continue };
        let (cost, tail) = (network.segments[first].cost, edge.tail as usize);
        if parts.is_some_and(|parts| parts[tail] == Part::Supplied) {
            let price = &mut prices[edge.head as usize];
            *price = (*price).max(Some(-cost));
        } else {
            prices[tail] = Some(cost.min(prices[tail].unwrap_or(cost)));
        }
    }
    let mut prices: Vec<_> = prices.into_iter().map(Option::unwrap_or_default).collect();
    if parts.is_some() {
        price_roots(network, &mut prices);
    }
    prices
}

/// The prices behind the `split` of the warm start. Matroid `leader` has the first of `sides`.
pub(super) fn warm_prices<'a, K: Key>(
    network: &Network<'a, K>,
    graph: &mut Residual<'a, K>,
    (sides, leader): (&[MatroidNetwork<'_>; 2], usize),
    (split, unit): (&Split, u32),
    run: &Run<'_>,
) -> Vec<K> {
    let is_held = members(run.warm_start(), run.size());
    let most = 1 << (span::<K>() - unit);
    let mut known = vec![Some(K::default()); ROOTS];
    for (side, sign) in [(0, -1), (1, 1)] {
        // A node's price lies between its best share outside the set and its least within.
        let shares = if side == leader { split.first() } else { split.second() };
        let mut bounds = vec![(false, None); sides[side].nodes()];
        for ((&node, &share), &held) in sides[side].node_of.iter().zip(shares).zip(&is_held) {
            // Ordered so that the greatest is wanted.
            let bound = (!held, Some(if held { !share } else { share }));
            bounds[node as usize] = bounds[node as usize].max(bound);
        }
        known.extend(bounds.into_iter().map(|(is_outside, bound)| {
            let share = if is_outside { bound? } else { !bound? } / split.scale();
            Some(K::narrow(sign * share.clamp(-most, most)) << unit)
        }));
    }
    let lowest = known.iter().flatten().copied().min().unwrap_or_default();
    let mut prices: Vec<_> = known.into_iter().map(|price| price.unwrap_or(lowest)).collect();
    if network.has_sink {
        price_roots(network, &mut prices);
    }
    // The nodes without elements rise as far as their neighbours need. This is only a guess, so it
    // may be cut short.
    let free = 0..network.free_edges().len() as u32;
    if !free.is_empty() && graph.load(network, free, false, run).is_ok() {
        let _ = correct(graph, &mut prices, Effort { passes: 12, cycles: 0 }, run);
    }
    prices
}

/// Prices the roots of a largest flow like the dearest nodes that they serve.
fn price_roots<K: Key>(network: &Network<'_, K>, prices: &mut [K]) {
    let used = network.free_edges().iter().filter(|edge| edge.flow > 0);
    let supplied = used.clone().filter(|edge| edge.tail == SOURCE);
    let source = supplied.map(|edge| prices[edge.head as usize]).max();
    let sink = used.filter(|edge| edge.head == SINK).map(|edge| prices[edge.tail as usize]).min();
    prices[SOURCE as usize] = source.unwrap_or_default();
    prices[SINK as usize] = sink.unwrap_or_default();
}
