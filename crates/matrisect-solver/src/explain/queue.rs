//! The queue of Dijkstra's method.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::priced::Cost;

/// A distance, the number of elements on the way, and a node.
pub(super) type Entry<C> = (C, u32, u32);

/// A radix heap, as in Ahuja, Mehlhorn, Orlin and Tarjan, *Faster Algorithms for the Shortest Path
/// Problem*, 1990. It moves entries in runs, where a binary heap of millions misses the cache.
pub(super) struct Queue<C> {
    /// The distance that was popped last. None that is pushed may be less.
    floor: C,
    /// The entries at that distance.
    nearest: BinaryHeap<Reverse<[u32; 2]>>,
    /// The others, by the highest bit in which they differ from it.
    buckets: Vec<Vec<Entry<C>>>,
}

impl<C: Cost> Queue<C> {
    pub(super) fn new() -> Self {
        Self { floor: C::zero(), nearest: BinaryHeap::new(), buckets: Vec::new() }
    }

    pub(super) fn clear(&mut self) {
        self.floor = C::zero();
        self.nearest.clear();
        self.buckets.iter_mut().for_each(Vec::clear);
    }

    pub(super) fn push(&mut self, entry: Entry<C>) {
        let Some(bit) = entry.0.highest_differing_bit(&self.floor) else {
            return self.nearest.push(Reverse([entry.1, entry.2]));
        };
        if self.buckets.len() <= bit {
            self.buckets.resize_with(bit + 1, Vec::new);
        }
        self.buckets[bit].push(entry);
    }

    pub(super) fn pop(&mut self) -> Option<Entry<C>> {
        if self.nearest.is_empty() {
            let lowest = self.buckets.iter().position(|bucket| !bucket.is_empty())?;
            let mut bucket = std::mem::take(&mut self.buckets[lowest]);
            self.floor = bucket.iter().map(|entry| &entry.0).min()?.clone();
            bucket.drain(..).for_each(|entry| self.push(entry));
            self.buckets[lowest] = bucket;
        }
        self.nearest.pop().map(|Reverse([changes, node])| (self.floor.clone(), changes, node))
    }
}
