//! The two matroids as one network with a feasible flow.

use matrisect_oracle::{Element, checkpoint};

use super::matroid::MatroidNetwork;
use crate::Lists;
use crate::key::Key;

pub(super) const SOURCE: u32 = 0;
pub(super) const SINK: u32 = 1;
/// The nodes below this number are roots: they give or take any amount at a fixed price.
pub(super) const ROOTS: usize = 2;
/// The `first_segment` of an edge that is part of a matroid's structure, and costs nothing.
const FREE: u32 = u32::MAX;

/// An element, as one unit of a convex-cost edge.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Segment<K> {
    head: u32,
    pub(super) cost: K,
    element: u32,
}

/// An arc of a matroid's network, or an *element edge*: all the elements between two nodes. These
/// are its segments, from the cheapest to the dearest, and the flow uses the first ones.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) tail: u32,
    pub(super) head: u32,
    pub(super) capacity: u32,
    pub(super) flow: u32,
    first_segment: u32,
}

impl Edge {
    #[inline]
    pub(super) fn first_segment(&self) -> Option<usize> {
        (self.first_segment != FREE).then_some(self.first_segment as usize)
    }

    /// The cost of the unit that comes after `before` others.
    #[inline]
    pub(super) fn cost<K: Key>(&self, segments: &[Segment<K>], before: u32) -> K {
        self.first_segment().map_or(K::default(), |first| segments[first + before as usize].cost)
    }

    /// The least that one more or one less unit costs, net of the prices. The flow is cheapest if
    /// no reduced cost is negative.
    #[inline(always)]
    pub(super) fn reduced_cost<K: Key>(&self, segments: &[Segment<K>], prices: &[K]) -> K {
        let rise = prices[self.head as usize] - prices[self.tail as usize];
        let more = || self.cost(segments, self.flow) + rise;
        let less = || -(self.cost(segments, self.flow - 1) + rise);
        match self.flow {
            0 => more(),
            flow if flow == self.capacity => less(),
            _ => more().min(less()),
        }
    }
}

/// Flow runs from the source through the first side's network, over the elements, and backwards
/// through the second side's.
pub(super) struct Network<'a, K> {
    pub(super) nodes: usize,
    /// Each has a positive capacity and two different ends.
    pub(super) edges: Vec<Edge>,
    pub(super) segments: &'a [Segment<K>],
    /// The number of each side's node 0.
    pub(super) offsets: [u32; 2],
    /// If not, flow returns to the source, so that its amount is free.
    pub(super) has_sink: bool,
}

/// The elements that have a `cost`, by their node on the first side.
pub(super) fn segments<K: Key>(
    sides: &[MatroidNetwork<'_>; 2],
    cost: impl Fn(Element) -> Option<K>,
) -> Lists<Segment<K>> {
    let ends = sides[0].node_of.iter().zip(sides[1].node_of).zip(0..);
    let segments = ends.filter_map(|((&tail, &head), element)| {
        Some((tail, Segment { head, cost: cost(element as usize)?, element }))
    });
    Lists::new(sides[0].nodes(), segments)
}

impl<'a, K: Key> Network<'a, K> {
    /// The network without flow.
    pub(super) fn new(
        sides: &[MatroidNetwork<'_>; 2],
        has_sink: bool,
        lists: &'a mut Lists<Segment<K>>,
    ) -> Self {
        let offsets = [ROOTS, ROOTS + sides[0].nodes()].map(|offset| offset as u32);
        let most = sides[0].arc_count() + sides[1].arc_count() + lists.items().len();
        let mut edges = Vec::with_capacity(most);
        let free =
            |tail, head, capacity| Edge { tail, head, capacity, flow: 0, first_segment: FREE };
        let sink = if has_sink { SINK } else { SOURCE };
        edges.extend(sides[0].arcs(SOURCE, offsets[0]).map(|(a, b, most)| free(a, b, most)));
        edges.extend(sides[1].arcs(sink, offsets[1]).map(|(a, b, most)| free(b, a, most)));

        let mut last_tail = vec![SOURCE; sides[1].nodes()];
        for (list, tail) in (offsets[0]..offsets[1]).enumerate() {
            let range = lists.range(list);
            let mut first_segment = range.start as u32;
            checkpoint(4 * range.len() + 1);
            let segments = &mut lists.items_mut()[range];
            let repeats = |segment: &Segment<K>| {
                std::mem::replace(&mut last_tail[segment.head as usize], tail) == tail
            };
            if segments.iter().any(repeats) {
                segments.sort_unstable();
            }
            for parallel in segments.chunk_by(|a, b| a.head == b.head) {
                let (head, capacity) = (offsets[1] + parallel[0].head, parallel.len() as u32);
                edges.push(Edge { tail, head, capacity, flow: 0, first_segment });
                first_segment += capacity;
            }
        }
        Self {
            nodes: offsets[1] as usize + sides[1].nodes(),
            edges,
            segments: lists.items(),
            offsets,
            has_sink,
        }
    }

    /// The edges that are no element edges. They come first.
    pub(super) fn free_edges(&self) -> &[Edge] {
        &self.edges[..self.edges.partition_point(|edge| edge.first_segment().is_none())]
    }

    /// The elements that the flow uses.
    pub(super) fn elements(&self) -> Vec<Element> {
        let used =
            self.edges.iter().filter(|edge| edge.flow > 0).filter_map(|edge| {
                Some(&self.segments[edge.first_segment()?..][..edge.flow as usize])
            });
        used.flatten().map(|segment| segment.element as usize).collect()
    }

    /// Gives each element edge a unit for each of its elements that `is_held`. The other edges are
    /// left as they are, so the flow is out of balance.
    pub(super) fn load(&mut self, is_held: &[bool]) {
        for edge in &mut self.edges {
            let Some(first) = edge.first_segment() else { continue };
            let parallel = &self.segments[first..][..edge.capacity as usize];
            edge.flow =
                parallel.iter().filter(|segment| is_held[segment.element as usize]).count() as u32;
        }
    }
}
