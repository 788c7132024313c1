//! The search for a replacement edge: those that can replace a tree edge, heaviest first.
//!
//! A component grows from each end of the tree edge as in Prim's algorithm, over tree edges by
//! falling key. The two take turns, and the first to run out ends the search.
//!
//! - **Invariant:** a component has all that its end reaches by tree edges above its level. In a
//!   heaviest forest an outside edge's cycle has no lighter edge, so one that still leaves the
//!   component when the level reaches its key must cross the cut.
//! - **Bound:** twice the edges at the smaller component, with a heap operation each. That is mostly
//!   far less than its side of the cut, unless many keys tie.

use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use matrisect_oracle::{Element, checkpoint};

use super::Graphic;
use crate::support::groups::Groups;

/// The most vertices of one component that are looked at before the other has its turn. Enough
/// for their cache misses to overlap.
const TURN: usize = 8;
const IN_TREE: u32 = 1 << 31;

/// An edge as one of its ends sees it. All that a search needs is here, since looking it up by
/// edge would be a cache miss each.
#[derive(Clone, Copy, Default)]
struct Half {
    /// `None` if it needs more than 64 bits; the bits are flipped so that only the least does.
    key: Option<std::num::NonZeroU64>,
    /// With `IN_TREE` added for a tree edge.
    edge: u32,
    beyond: u32,
}

impl Half {
    fn new(edge: Element, beyond: u32, in_tree: bool, key: i128) -> Self {
        let key = i64::try_from(key).ok().and_then(|key| ((key ^ i64::MIN) as u64).try_into().ok());
        Self { key, edge: edge as u32 | if in_tree { IN_TREE } else { 0 }, beyond }
    }

    #[inline]
    fn key(self, keys: &[i128]) -> i128 {
        match self.key {
            Some(key) => (key.get() as i64 ^ i64::MIN).into(),
            None => keys[(self.edge & !IN_TREE) as usize],
        }
    }
}

#[derive(Default)]
struct Component {
    level: i128,
    /// Its vertices, in the order in which they were reached.
    vertices: Vec<u32>,
    /// How many of them have had their edges looked at.
    scanned: usize,
    reached: FixedBitSet,
    /// The key, edge and far end of each edge that leaves it. Of equal keys, tree edges come first.
    frontier: BinaryHeap<(i128, u32, u32)>,
    work: usize,
}

pub(super) struct ReplacementSearch {
    /// Per vertex, by rising edge.
    halves: Groups<Half>,
    components: [Component; 2],
    reported: FixedBitSet,
    reported_list: Vec<u32>,
}

impl ReplacementSearch {
    pub(super) fn new(graph: &Graphic, tree: &FixedBitSet, keys: &[i128]) -> Self {
        let halves = graph.ends.as_chunks().0.iter().enumerate().flat_map(|(edge, &[u, v])| {
            let half = |beyond| Half::new(edge, beyond, tree.contains(edge), keys[edge]);
            [(u, half(v)), (v, half(u))]
        });
        let halves = Groups::new(graph.vertices, halves);
        let component = || Component {
            reached: FixedBitSet::with_capacity(graph.vertices),
            ..Component::default()
        };
        Self {
            halves,
            components: [component(), component()],
            reported: FixedBitSet::with_capacity(keys.len()),
            reported_list: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn update(&mut self, (edge, ends): (Element, [u32; 2]), in_tree: bool, key: i128) {
        for (end, beyond) in [(ends[0], ends[1]), (ends[1], ends[0])] {
            let range = self.halves.range(end as usize);
            let incident = &mut self.halves.items_mut()[range];
            let place = incident.partition_point(|half| half.edge & !IN_TREE < edge as u32);
            incident[place] = Half::new(edge, beyond, in_tree, key);
        }
    }

    /// Visits the edges across the cut of `held` whose keys are at least `least`. `visit` may raise
    /// that, or end the search with `None`.
    pub(super) fn search(
        &mut self,
        (held, ends): (Element, [u32; 2]),
        keys: &[i128],
        mut least: i128,
        mut visit: impl FnMut(Element) -> Option<i128>,
    ) {
        self.reported_list.drain(..).for_each(|edge| self.reported.remove(edge as usize));
        for (component, end) in self.components.iter_mut().zip(ends) {
            component.restart(keys[held]);
            component.reach(end, &self.halves);
        }
        loop {
            let side = usize::from(self.components[1].work < self.components[0].work);
            let component = &mut self.components[side];
            if component.scanned < component.vertices.len() {
                let work = component.work;
                component.scan(&self.halves, held as u32 | IN_TREE, keys, least);
                checkpoint(component.work - work);
                continue;
            }
            let Some((key, edge, beyond)) =
                component.frontier.pop().filter(|entry| entry.0 >= least)
            else {
                return;
            };
            component.level = key;
            if edge & IN_TREE != 0 {
                component.reach(beyond, &self.halves);
            } else if !component.reached.contains(beyond as usize)
                && !self.reported.put(edge as usize)
            {
                self.reported_list.push(edge);
                let Some(raised) = visit(edge as usize) else { return };
                least = raised;
            }
        }
    }
}

impl Component {
    fn restart(&mut self, level: i128) {
        self.vertices.drain(..).for_each(|vertex| self.reached.remove(vertex as usize));
        self.frontier.clear();
        (self.level, self.scanned, self.work) = (level, 0, 0);
    }

    #[inline]
    fn reach(&mut self, vertex: u32, halves: &Groups<Half>) {
        if !self.reached.put(vertex as usize) {
            self.vertices.push(vertex);
            halves.prefetch(std::iter::once(vertex as usize));
        }
    }

    fn scan(&mut self, halves: &Groups<Half>, barrier: u32, keys: &[i128], least: i128) {
        for index in self.scanned..self.vertices.len().min(self.scanned + TURN) {
            let incident = &halves[self.vertices[index] as usize];
            (self.scanned, self.work) = (index + 1, self.work + 1 + incident.len());
            for half in incident {
                let key = half.key(keys);
                if key < least || self.reached.contains(half.beyond as usize) {
                    continue;
                }
                if half.edge & IN_TREE != 0 && key >= self.level {
                    if half.edge != barrier {
                        self.reach(half.beyond, halves);
                    }
                } else if key <= self.level {
                    self.frontier.push((key, half.edge, half.beyond));
                }
            }
        }
    }
}
