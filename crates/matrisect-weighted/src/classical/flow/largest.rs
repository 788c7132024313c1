//! A largest flow, and the parts into which its two extreme cuts divide the network.

use matrisect_exchange::Run;
use matrisect_oracle::Element;

use super::bidding::{Epsilons, balance};
use super::matroid::MatroidNetwork;
use super::network::{Edge, Network, ROOTS, SINK, SOURCE};
use super::pricing::{Pricing, Selection};
use super::residual::{BATCH, Residual};
use super::stop::Stopped;
use crate::key::Key;

/// The first sample is generous, since a second one means a second search.
const FIRST_BREADTH: u32 = 2;

/// Where a node lies. No residual edge leads to a later part, so an edge between two parts has the
/// same flow in every largest flow.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    /// The source can send it more.
    Supplied,
    Tight,
    /// It can send the sink more.
    Drained,
}

/// Makes a feasible flow a largest one, and returns each node's part. Where edges are many it
/// works on a sample, and adds those that cross the sample's cuts.
pub(super) fn maximise<'a, K: Key>(
    network: &mut Network<'a, K>,
    graph: &mut Residual<'a, K>,
    run: &Run<'_>,
) -> Result<Vec<Part>, Stopped> {
    fill_greedily(network);
    if let Some(parts) = parts_if_full(network) {
        return Ok(parts);
    }
    let (nodes, mut pricing) = (network.nodes, Pricing::new());
    let (mut core, mut breadth) = (Vec::new(), FIRST_BREADTH);

    pricing.mark(network.edges.iter().map(|_| true));
    loop {
        core.extend(pricing.core(
            nodes,
            &network.edges,
            Selection { epsilon: 0, window: 0, breadth },
        ));
        graph.load(network, core.iter().copied(), false, run)?;
        let mut found = parts(graph);
        if found.is_none() {
            // With the source priced above any path, bidding is the push-relabel method.
            let mut prices = vec![K::default(); nodes];
            prices[SOURCE as usize] = K::narrow(nodes as i128);
            balance(graph, &mut prices, &[], Epsilons::LEAST, run)?;
            graph.store(&mut network.edges);
            if let Some(parts) = parts_if_full(network) {
                return Ok(parts);
            }
            found = parts(graph);
        }
        let parts = found.ok_or(Stopped)?;
        // The edges outside the core have no flow.
        let leads_on = |edge: &Edge| {
            parts[edge.tail as usize] < parts[edge.head as usize] && edge.flow < edge.capacity
        };
        if pricing.mark(network.edges.iter().map(leads_on)).is_none() {
            return Ok(parts);
        }
        breadth = breadth.saturating_mul(2);
    }
}

/// Fills each element edge as far as the edges from the source to its tail and from its head to the
/// sink allow, where there are such.
fn fill_greedily<K: Key>(network: &mut Network<'_, K>) {
    let count = network.free_edges().len();
    let (free, element_edges) = network.edges.split_at_mut(count);
    let served = |edge: &Edge| match (edge.tail, edge.head) {
        (SOURCE, node) | (node, SINK) => Some(node as usize),
        _ => None,
    };
    let mut rooms = vec![0; network.nodes];
    for edge in free.iter() {
        served(edge).into_iter().for_each(|node| rooms[node] = edge.capacity - edge.flow);
    }
    if free.iter().all(|edge| edge.tail != SOURCE || edge.flow == edge.capacity) {
        return;
    }
    for edge in element_edges {
        let [tail, head] = [edge.tail, edge.head].map(|end| end as usize);
        let amount = rooms[tail].min(rooms[head]).min(edge.capacity - edge.flow);
        if amount > 0 {
            edge.flow += amount;
            (rooms[tail], rooms[head]) = (rooms[tail] - amount, rooms[head] - amount);
        }
    }
    for edge in free {
        served(edge).into_iter().for_each(|node| edge.flow = edge.capacity - rooms[node]);
    }
}

/// Coarser parts that take no search, if the source has nothing left.
fn parts_if_full<K: Key>(network: &Network<'_, K>) -> Option<Vec<Part>> {
    let mut open = network.free_edges().iter().filter(|edge| edge.flow < edge.capacity);
    if open.clone().any(|edge| edge.tail == SOURCE) {
        return None;
    }
    let rest = if open.any(|edge| edge.head == SINK) { Part::Drained } else { Part::Tight };
    let mut parts = vec![rest; network.nodes];
    (parts[SOURCE as usize], parts[SINK as usize]) = (Part::Supplied, Part::Drained);
    Some(parts)
}

/// `None` if the source can reach the sink.
fn parts<K: Key>(graph: &Residual<'_, K>) -> Option<Vec<Part>> {
    let mut parts = vec![Part::Tight; graph.nodes()];
    (parts[SOURCE as usize], parts[SINK as usize]) = (Part::Supplied, Part::Drained);
    for root in [SOURCE, SINK] {
        let (part, mut reached, mut scanned) = (parts[root as usize], vec![root], 0);
        while let Some(&node) = reached.get(scanned) {
            if scanned % BATCH == 0 {
                graph.fetch(reached[scanned..].iter().copied(), |_| 0);
            }
            scanned += 1;
            for arc in &graph.arcs[graph.range(node as usize)] {
                let other = &mut parts[arc.head()];
                let is_open = if root == SOURCE { arc.is_open() } else { arc.is_open_back() };
                if is_open && *other != part {
                    if std::mem::replace(other, part) != Part::Tight {
                        return None;
                    }
                    reached.push(arc.head() as u32);
                }
            }
        }
    }
    Some(parts)
}

/// The cover that the cut round the source makes. Matroid `leader`, whose side comes first, is
/// charged with the elements beyond it.
pub(super) fn cover(
    parts: &[Part],
    sides: &[MatroidNetwork<'_>; 2],
    leader: usize,
) -> Vec<Element> {
    let is_covered = |node: u32| (parts[ROOTS + node as usize] == Part::Supplied) == (leader == 1);
    let node_of = sides[0].node_of;
    (0..node_of.len()).filter(|&element| is_covered(node_of[element])).collect()
}

/// Takes the edges between parts out of the network.
pub(super) fn separate<K>(network: &mut Network<'_, K>, parts: &[Part]) -> Vec<Edge> {
    let crosses = |edge: &mut Edge| parts[edge.tail as usize] != parts[edge.head as usize];
    network.edges.extract_if(.., crosses).collect()
}

/// Moves the prices of whole parts by the least that leaves no `crossing` edge a negative reduced
/// cost.
pub(super) fn align<K: Key>(
    network: &Network<'_, K>,
    crossing: &[Edge],
    parts: &[Part],
    prices: &mut [K],
) {
    for part in [Part::Tight, Part::Drained] {
        let later = |edge: &&Edge| parts[edge.tail as usize].max(parts[edge.head as usize]) == part;
        let reduced_costs = crossing.iter().filter(later);
        let Some(least) =
            reduced_costs.map(|edge| edge.reduced_cost(network.segments, prices)).min()
        else {
            continue;
        };
        let moved = prices.iter_mut().zip(parts).filter(|(_, own)| **own == part);
        moved.for_each(|(price, _)| *price += least);
    }
}
