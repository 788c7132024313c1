//! Which edges are free, in a pebble game that forgets the edges themselves.
//!
//! Any tight graph on the same vertices spans the same edges. So each tight set that a search runs
//! out in is redrawn with all arcs leading to two of its vertices, and costs next to nothing from
//! then on (Jacobs and Hendrickson, *An Algorithm for Two-Dimensional Rigidity Percolation: The
//! Pebble Game*, 1997).

use matrisect_oracle::checkpoint;

use super::blocks::Blocks;
use super::rules::Rules;
use crate::concrete::pebbles::Orientation;

#[derive(Clone, Copy)]
struct Vertex {
    /// Where its arcs begin in `heads`, and how many there are.
    first: u32,
    arcs: u32,
    degree: u32,
    /// The last search to enter it.
    search: u32,
}

/// A vertex that a search has entered, by the arc at `slot` of the entry at `before`.
#[derive(Clone, Copy)]
struct Entry {
    vertex: u32,
    before: u32,
    slot: u32,
}

const START: u32 = u32::MAX;

pub(super) struct Span<'m> {
    rules: &'m Rules,
    vertices: Vec<Vertex>,
    heads: Vec<u32>,
    searches: u32,
    entries: Vec<Entry>,
    tight: Vec<u32>,
}

impl<'m> Span<'m> {
    /// The span of the edges that are present in `graph`.
    pub(super) fn new(rules: &'m Rules, graph: &Orientation) -> Self {
        let mut heads = Vec::new();
        let vertex = |at: u32| {
            let (first, outgoing) = (heads.len(), graph.outgoing(at));
            let degree = outgoing.len() + graph.incoming(at).len();
            heads.extend(outgoing.iter().map(|half| half.other));
            heads.resize(first + rules.k.min(degree + graph.absent(at).len()), 0);
            let [first, arcs, degree] = [first, outgoing.len(), degree].map(|count| count as u32);
            Vertex { first, arcs, degree, search: 0 }
        };
        let vertices = (0..graph.nodes() as u32).map(vertex).collect();
        Self { rules, vertices, heads, searches: 0, entries: Vec::new(), tight: Vec::new() }
    }

    /// Whether a tight set has both `ends`. What it learns goes into `blocks`.
    pub(super) fn spans(&mut self, ends: [u32; 2], blocks: &mut Blocks) -> bool {
        if self.rules.forbids(ends) || blocks.encloses(ends) {
            return true;
        }
        let lacking = self.rules.lacking_of(ends, |at| self.vertices[at as usize].arcs as usize);
        if self.hangs_loose(ends) || (0..lacking).all(|_| self.fetch(ends)) {
            return false;
        }
        self.tight.clear();
        self.tight.extend(self.entries.iter().map(|entry| entry.vertex));
        blocks.record(&self.tight);
        if self.tight.len() > 2 && self.rules.k.div_ceil(2) <= self.rules.most_between {
            self.redraw(ends);
        }
        true
    }

    /// Adds an edge that is free.
    pub(super) fn add(&mut self, [u, v]: [u32; 2]) {
        if !self.has_pebble(u) && !self.has_pebble(v) && !self.fetch([u, v]) {
            return;
        }
        let [tail, head] = if self.has_pebble(u) { [u, v] } else { [v, u] };
        self.push_arc(tail, head);
        [u, v].into_iter().for_each(|end| self.vertices[end as usize].degree += 1);
    }

    #[inline]
    fn has_pebble(&self, vertex: u32) -> bool {
        (self.vertices[vertex as usize].arcs as usize) < self.rules.k
    }

    #[inline]
    fn slots(&self, vertex: u32) -> std::ops::Range<usize> {
        let Vertex { first, arcs, .. } = self.vertices[vertex as usize];
        first as usize..(first + arcs) as usize
    }

    fn push_arc(&mut self, tail: u32, head: u32) {
        let slot = self.slots(tail).end;
        if slot
            < self.vertices.get(tail as usize + 1).map_or(self.heads.len(), |next| next.first as _)
        {
            self.heads[slot] = head;
            self.vertices[tail as usize].arcs += 1;
        }
    }

    /// A vertex with fewer than k edges is in no tight set of three or more.
    fn hangs_loose(&self, [u, v]: [u32; 2]) -> bool {
        let is_loose = |end: u32| (self.vertices[end as usize].degree as usize) < self.rules.k;
        let arcs = |tail, head| {
            self.heads[self.slots(tail)].iter().filter(|&&other| other == head).count()
        };
        let most = self.rules.most_between;
        u != v
            && (is_loose(u) || is_loose(v))
            && (most >= self.rules.k || arcs(u, v) + arcs(v, u) < most)
    }

    /// Brings the nearest pebble to one of `ends`. If there is none, `entries` are all in reach.
    fn fetch(&mut self, ends: [u32; 2]) -> bool {
        checkpoint(1 + self.entries.len());
        if self.searches == u32::MAX {
            self.vertices.iter_mut().for_each(|vertex| vertex.search = 0);
            self.searches = 0;
        }
        self.searches += 1;
        self.entries.clear();
        ends.into_iter()
            .for_each(|vertex| _ = self.enter(Entry { vertex, before: START, slot: 0 }));
        let mut before = 0;
        while let Some(entry) = self.entries.get(before) {
            for slot in self.slots(entry.vertex) {
                let next =
                    Entry { vertex: self.heads[slot], before: before as u32, slot: slot as u32 };
                if self.enter(next) && self.has_pebble(next.vertex) {
                    self.reverse_path(next);
                    return true;
                }
            }
            before += 1;
        }
        false
    }

    #[inline]
    fn enter(&mut self, entry: Entry) -> bool {
        let search = &mut self.vertices[entry.vertex as usize].search;
        let new = std::mem::replace(search, self.searches) != self.searches;
        if new {
            self.entries.push(entry);
        }
        new
    }

    fn reverse_path(&mut self, mut entry: Entry) {
        let mut before = self.entries[entry.before as usize];
        self.push_arc(entry.vertex, before.vertex);
        while before.before != START {
            let earlier = self.entries[before.before as usize];
            self.heads[entry.slot as usize] = earlier.vertex;
            (entry, before) = (before, earlier);
        }
        self.heads[entry.slot as usize] = self.heads[self.slots(before.vertex).end - 1];
        self.vertices[before.vertex as usize].arcs -= 1;
    }

    /// Turns the arcs of the tight set to `ends`, and those of each end to the other.
    fn redraw(&mut self, ends @ [u, v]: [u32; 2]) {
        for &vertex in &self.tight {
            let heads =
                if ends.contains(&vertex) { [if vertex == u { v } else { u }; 2] } else { ends };
            self.slots(vertex).for_each(|slot| self.heads[slot] = heads[slot % 2]);
        }
    }
}
