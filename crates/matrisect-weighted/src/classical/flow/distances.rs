//! The global price update (Goldberg, *An Efficient Implementation of a Scaling Minimum-Cost Flow
//! Algorithm*, 1997). It moves at once the prices that bids would raise by one ε at a time.

use matrisect_exchange::Run;

use super::network::ROOTS;
use super::range::ceiling;
use super::residual::{BATCH, Node, Residual};
use super::stop::{Stopped, Watch, no_flow};
use crate::key::Key;

/// Greater distances count as this one, and take more than one update.
const FAR: u32 = u32::MAX - 1;

/// Dijkstra's search in multiples of ε, with a radix heap.
#[derive(Default)]
pub(super) struct Distances {
    distances: Vec<u32>,
    /// Distances with their nodes, by the highest bit in which they differ from `radius`.
    buckets: Vec<Vec<[u32; 2]>>,
    radius: u32,
    /// Nodes at the radius, whose arcs have been fetched.
    batch: Vec<u32>,
}

impl Distances {
    /// Raises each price by its node's distance to a deficit or a root, but by no more than that of
    /// the farthest excess. Every excess then has a path of negative reduced costs, and none is
    /// below minus 2^`epsilon`.
    pub(super) fn raise<K: Key>(
        &mut self,
        graph: &Residual<'_, K>,
        nodes: &mut [Node<K>],
        epsilon: u32,
        run: &Run<'_>,
    ) -> Result<(), Stopped> {
        self.radius = 0;
        self.buckets.resize(u32::BITS as usize + 1, Vec::new());
        self.buckets.iter_mut().for_each(Vec::clear);
        self.batch.clear();
        self.distances.clear();
        self.distances.resize(graph.nodes(), u32::MAX);
        let targets = (0..graph.nodes()).filter(|&node| node < ROOTS || nodes[node].excess < 0);
        targets.for_each(|node| self.reach(node as u32, 0));
        let mut waiting = nodes[ROOTS..].iter().filter(|node| node.excess > 0).count();
        let mut watch = Watch::new(run);
        while let Some(node) = self.nearest(graph, nodes) {
            waiting -= usize::from(node >= ROOTS && nodes[node].excess > 0);
            if waiting == 0 {
                break;
            }
            let range = graph.range(node);
            watch.spend(range.len())?;
            for (arc, index) in graph.arcs[range.clone()].iter().zip(range) {
                // The source is at distance 0.
                let known = self.distances[arc.way_back()];
                if known > self.radius {
                    let reduced_cost =
                        graph.back_cost(index) + nodes[node].price - nodes[arc.head()].price;
                    let length = ((reduced_cost >> epsilon).into() + 1).max(0);
                    let distance = (length + i128::from(self.radius)).min(FAR.into()) as u32;
                    if distance < known {
                        self.reach(arc.head() as u32, distance);
                    }
                }
            }
        }
        if waiting > 0 {
            return Err(no_flow(run));
        }
        for (Node { price, .. }, &distance) in nodes.iter_mut().zip(&self.distances) {
            let most = ((ceiling::<K>() - *price) >> epsilon).max(K::default());
            *price += K::narrow(distance.min(self.radius).into()).min(most) << epsilon;
        }
        Ok(())
    }

    #[inline]
    fn reach(&mut self, node: u32, distance: u32) {
        self.distances[node as usize] = distance;
        let bucket = u32::BITS - (distance ^ self.radius).leading_zeros();
        self.buckets[bucket as usize].push([distance, node]);
    }

    #[inline]
    fn nearest<K: Key>(&mut self, graph: &Residual<'_, K>, nodes: &[Node<K>]) -> Option<usize> {
        loop {
            if let Some(node) = self.batch.pop() {
                return Some(node as usize);
            }
            if !self.buckets[0].is_empty() {
                let rest = self.buckets[0].len().saturating_sub(BATCH);
                self.batch.extend(self.buckets[0].drain(rest..).map(|[_, node]| node));
                graph.fetch(self.batch.iter().copied(), |arc| {
                    nodes[arc.way_back()].excess ^ i64::from(self.distances[arc.way_back()])
                });
                continue;
            }
            let lowest = self.buckets.iter().position(|bucket| !bucket.is_empty())?;
            let mut bucket = std::mem::take(&mut self.buckets[lowest]);
            bucket.retain(|&[distance, node]| distance == self.distances[node as usize]);
            self.radius = bucket.iter().map(|entry| entry[0]).min().unwrap_or(self.radius);
            bucket.drain(..).for_each(|[distance, node]| self.reach(node, distance));
            self.buckets[lowest] = bucket;
        }
    }
}
