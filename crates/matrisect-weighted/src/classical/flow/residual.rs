//! The residual graph of some of a network's edges.

use std::hint::black_box;
use std::ops::Range;

use matrisect_exchange::Run;

use super::arc::{Link, ResidualArc};
use super::network::{Edge, Network, Segment};
use super::stop::{Stopped, Watch};
use crate::key::Key;

/// The nodes whose arcs are fetched together: about as many cache misses as can overlap.
pub(super) const BATCH: usize = 32;
/// This many arcs stay in a second-level cache anyway.
const CACHED: usize = 20000;

/// The two are read together, so they share a cache line.
#[derive(Clone, Copy)]
pub(super) struct Node<K> {
    pub(super) price: K,
    /// What flows in, less what flows out.
    pub(super) excess: i64,
}

/// An edge of more than one unit.
#[derive(Clone, Copy)]
struct Bundle {
    /// The arc that adds to the flow, and the arc that takes from it.
    arcs: [u32; 2],
    flow: u32,
    capacity: u32,
    /// Only if its units differ in cost.
    first_segment: Option<u32>,
}

pub(super) struct Residual<'a, K> {
    starts: Vec<u32>,
    pub(super) arcs: Vec<ResidualArc<K>>,
    bundles: Vec<Bundle>,
    segments: &'a [Segment<K>],
    /// Each edge's number, and its forward arc.
    places: Vec<[u32; 2]>,
}

impl<'a, K: Key> Residual<'a, K> {
    pub(super) fn new() -> Self {
        Self { starts: vec![], arcs: vec![], bundles: vec![], segments: &[], places: vec![] }
    }

    /// Becomes the graph of the `chosen` edges, which cost nothing unless `has_costs`.
    pub(super) fn load(
        &mut self,
        network: &Network<'a, K>,
        chosen: impl IntoIterator<Item = u32>,
        has_costs: bool,
        run: &Run<'_>,
    ) -> Result<(), Stopped> {
        let mut watch = Watch::new(run);
        let &Network { nodes, ref edges, segments, .. } = network;
        self.segments = if has_costs { segments } else { &[] };
        self.places.clear();
        self.bundles.clear();
        self.starts.clear();
        self.starts.resize(nodes + 1, 0);
        if run.should_stop() {
            return Err(Stopped);
        }
        for index in chosen {
            let edge = &edges[index as usize];
            self.starts[edge.tail as usize + 1] += 1;
            self.starts[edge.head as usize + 1] += 1;
            self.places.push([index, 0]);
        }
        // Shifted by one, so that filling turns each cursor into the next node's start.
        self.starts.iter_mut().fold(0, |total, start| total + std::mem::replace(start, total));
        self.arcs.resize(2 * self.places.len(), ResidualArc::default());
        for place in 0..self.places.len() {
            let edge = &edges[self.places[place][0] as usize];
            let arcs = [edge.tail, edge.head].map(|end| {
                self.starts[end as usize + 1] += 1;
                self.starts[end as usize + 1] - 1
            });
            self.places[place][1] = arcs[0];
            self.link(edge, arcs);
            watch.spend(2)?;
        }
        Ok(())
    }

    #[inline]
    fn link(&mut self, edge: &Edge, arcs: [u32; 2]) {
        let &Edge { flow, capacity, .. } = edge;
        let first_segment = edge.first_segment().filter(|_| !self.segments.is_empty());
        let cost = first_segment.map_or(K::default(), |first| self.segments[first].cost);
        let mut links = [arcs[1], arcs[0]].map(|twin| Link::Twin(twin as usize));
        if capacity > 1 {
            let is_convex =
                first_segment.is_some() && cost != edge.cost(self.segments, capacity - 1);
            let first_segment = first_segment.filter(|_| is_convex).map(|first| first as u32);
            links = [Link::Bundle { number: self.bundles.len(), is_convex }; 2];
            self.bundles.push(Bundle { arcs, flow, capacity, first_segment });
        }
        let [mut forth, mut back] =
            [ResidualArc::new(cost, links[0]), ResidualArc::new(-cost, links[1])];
        forth.aim(edge.head as usize, [flow < capacity, flow > 0]);
        back.aim(edge.tail as usize, [flow > 0, flow < capacity]);
        (self.arcs[arcs[0] as usize], self.arcs[arcs[1] as usize]) = (forth, back);
        if let Link::Bundle { number, is_convex: true } = links[0] {
            self.update_arcs(number);
        }
    }

    /// Writes the flow back, and returns by how much that changes its cost.
    pub(super) fn store(&self, edges: &mut [Edge]) -> u128 {
        let mut change = 0_i128;
        for &[index, forward] in &self.places {
            let (edge, arc) = (&mut edges[index as usize], &self.arcs[forward as usize]);
            let flow = match arc.link() {
                Link::Twin(_) => arc.is_open_back().into(),
                Link::Bundle { number, .. } => self.bundles[number].flow,
            };
            let before = std::mem::replace(&mut edge.flow, flow);
            if before != flow && !self.segments.is_empty() && edge.first_segment().is_some() {
                let cost = |unit| edge.cost(self.segments, unit).into();
                change +=
                    (before..flow).map(cost).sum::<i128>() - (flow..before).map(cost).sum::<i128>();
            }
        }
        change.unsigned_abs()
    }

    /// Reads the arcs of the first [`BATCH`] of `nodes` and then what lies `beyond` them. No branch
    /// waits for a read, so the cache misses overlap, which they cannot in the real work.
    #[inline]
    pub(super) fn fetch(
        &self,
        nodes: impl Iterator<Item = u32>,
        beyond: impl Fn(&ResidualArc<K>) -> i64,
    ) {
        let Some(last) = self.arcs.len().checked_sub(1).filter(|&last| last > CACHED) else {
            return;
        };
        let (mut ranges, mut seen) = ([[0; 2]; BATCH], 0);
        let fill = |(range, node): (&mut [u32; 2], u32)| {
            *range = [self.starts[node as usize], self.starts[node as usize + 1]];
        };
        let count = ranges.iter_mut().zip(nodes).map(fill).count();
        for &[start, end] in &ranges[..count] {
            let end = (end.saturating_sub(1) as usize).min(last);
            for skip in [0, 4, 8] {
                seen ^= self.arcs[(start as usize + skip).min(end)].head() as i64;
            }
        }
        for &[start, end] in &ranges[..count] {
            for arc in &self.arcs[start as usize..end.min(start + 16) as usize] {
                seen ^= beyond(arc);
            }
        }
        black_box(seen);
    }

    pub(super) fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    /// The steps of one pass over the graph.
    pub(super) fn size(&self) -> usize {
        self.starts.len() + self.arcs.len()
    }

    /// The arcs that leave `node`.
    #[inline]
    pub(super) fn range(&self, node: usize) -> Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    #[inline]
    pub(super) fn twin(&self, arc: usize) -> usize {
        match self.arcs[arc].link() {
            Link::Twin(twin) => twin,
            Link::Bundle { number, .. } => {
                let [up, down] = self.bundles[number].arcs;
                (up ^ down) as usize ^ arc
            }
        }
    }

    /// What the next unit in the other direction costs.
    #[inline]
    pub(super) fn back_cost(&self, arc: usize) -> K {
        match self.arcs[arc].is_convex() {
            false => -self.arcs[arc].cost,
            true => self.arcs[self.twin(arc)].cost,
        }
    }

    /// How many units, up to `most`, can cross `arc` at no more than `dearest` each. The next
    /// unit must be one of them.
    #[inline(always)]
    pub(super) fn room_within(&self, arc: usize, most: i64, dearest: K) -> u32 {
        let Link::Bundle { number, .. } = self.arcs[arc].link() else { return 1 };
        let Bundle { arcs, flow, capacity, first_segment } = self.bundles[number];
        let adds = arc == arcs[0] as usize;
        let most = most.min(if adds { capacity - flow } else { flow }.into()) as usize;
        (match first_segment.map(|first| self.segments.split_at((first + flow) as usize)) {
            None => most,
            Some((_, unused)) if adds => {
                unused[..most].partition_point(|segment| segment.cost <= dearest)
            }
            Some((used, _)) => {
                most - used[used.len() - most..].partition_point(|segment| -segment.cost > dearest)
            }
        }) as u32
    }

    /// Sends `amount` units along `arc`, which leaves `tail`.
    #[inline(always)]
    pub(super) fn push(&mut self, tail: usize, arc: usize, amount: u32) {
        match self.arcs[arc].link() {
            Link::Twin(twin) => {
                // The twin is not read, so nothing waits for it.
                let head = self.arcs[arc].head();
                self.arcs[arc].aim(head, [false, true]);
                self.arcs[twin].aim(tail, [true, false]);
            }
            Link::Bundle { number, .. } => {
                let Bundle { arcs, flow, .. } = &mut self.bundles[number];
                *flow = if arc == arcs[0] as usize { *flow + amount } else { *flow - amount };
                self.update_arcs(number);
            }
        }
    }

    /// Turns every edge round. To push a unit along an arc is then to pull it in the real graph.
    pub(super) fn mirror(&mut self) {
        for arc in &mut self.arcs {
            arc.cost = -arc.cost;
            arc.aim(arc.head(), [arc.is_open_back(), arc.is_open()]);
        }
        for number in 0..self.bundles.len() {
            self.bundles[number].arcs.reverse();
            if self.bundles[number].first_segment.is_some() {
                self.update_arcs(number);
            }
        }
    }

    fn update_arcs(&mut self, bundle: usize) {
        let Bundle { arcs, flow, capacity, first_segment } = self.bundles[bundle];
        let [up, down] = arcs.map(|arc| arc as usize);
        let (has_room, has_flow) = (flow < capacity, flow > 0);
        for (arc, open) in [(up, [has_room, has_flow]), (down, [has_flow, has_room])] {
            let arc = &mut self.arcs[arc];
            arc.aim(arc.head(), open);
        }
        if let Some(first) = first_segment {
            let next = (first + flow) as usize;
            self.arcs[up].cost = self.segments[next - usize::from(!has_room)].cost;
            self.arcs[down].cost = -self.segments[next - usize::from(has_flow)].cost;
        }
    }
}
