//! Incremental path minimum: the lightest edge on a tree path, while keys only rise.
//!
//! Kruskal's union-find without path compression answers that question, since two vertices meet
//! at the link that first joined them. Linking by random priority keeps it shallow, and a heavier
//! edge can be stitched in afterwards: Ding, Gu and Sun, *New Algorithms for Incremental Minimum
//! Spanning Trees and Temporal Graph Applications*, 2025.
//!
//! - **Invariant:** the links of at least any key join what the tree edges of at least that key do.
//! - **Bound:** the depth, expected to be logarithmic, for a question and for each link stitched in.

use matrisect_oracle::{Element, heaviest_first};

use super::Graphic;

/// A key, made distinct: of equal ones, the later is the heavier.
type Level = (i128, u64);

#[derive(Clone, Copy)]
struct Link {
    key: i128,
    stamp: u64,
    parent: u32,
    edge: u32,
}

impl Link {
    fn root(vertex: u32) -> Self {
        Self { key: i128::MIN, stamp: 0, parent: vertex, edge: 0 }
    }

    #[inline]
    fn level(&self) -> Level {
        (self.key, self.stamp)
    }
}

pub(super) struct IncrementalTree {
    links: Vec<Link>,
    latest_stamp: u64,
}

/// A fixed shuffle of the vertex numbers.
#[inline]
fn priority(vertex: u32) -> u32 {
    let mixed = vertex.wrapping_mul(0x9E37_79B1);
    (mixed ^ (mixed >> 15)).wrapping_mul(0x85EB_CA6B)
}

impl IncrementalTree {
    pub(super) fn new(
        graph: &Graphic,
        edges: impl Iterator<Item = Element>,
        keys: &[i128],
    ) -> Self {
        let mut links: Vec<_> = (0..graph.vertices as u32).map(Link::root).collect();
        let mut shortcuts: Vec<_> = (0..graph.vertices as u32).collect();
        let latest_stamp = graph.vertices as u64;
        for (edge, stamp) in heaviest_first(keys, edges).zip((1..=latest_stamp).rev()) {
            let [u, v] = graph.ends(edge).map(|mut vertex| {
                while shortcuts[vertex as usize] != vertex {
                    shortcuts[vertex as usize] = shortcuts[shortcuts[vertex as usize] as usize];
                    vertex = shortcuts[vertex as usize];
                }
                vertex
            });
            let (child, parent) = if priority(u) < priority(v) { (u, v) } else { (v, u) };
            shortcuts[child as usize] = parent;
            links[child as usize] = Link { key: keys[edge], stamp, parent, edge: edge as u32 };
        }
        Self { links, latest_stamp }
    }

    /// The lightest edge between two vertices of one tree, with its key.
    #[inline]
    pub(super) fn lightest(&mut self, ends: [u32; 2]) -> Option<(Element, i128)> {
        let child = self.joining(ends)?;
        let link = self.links[child as usize];
        Some((link.edge as usize, link.key))
    }

    /// Puts `entering` in the place of `leaving`, which may be itself. Returns `false`, and changes
    /// nothing, unless `leaving` is the lightest edge between `ends` and `key` is no lighter.
    pub(super) fn replace(
        &mut self,
        leaving: Element,
        (entering, key): (Element, i128),
        mut ends: [u32; 2],
    ) -> bool {
        let Some(child) = self.joining(ends) else { return false };
        let old = &mut self.links[child as usize];
        if old.edge as usize != leaving || key < old.key {
            return false;
        }
        if leaving == entering && key == old.key {
            return true;
        }
        *old = Link::root(child);
        self.latest_stamp += 1;
        let mut link = Link { key, stamp: self.latest_stamp, parent: 0, edge: entering as u32 };
        // Each link that gives way is stitched in further up.
        while link.stamp > 0 {
            let [u, v] = ends.map(|end| self.top(end, link.level()));
            let (child, parent) = if priority(u) < priority(v) { (u, v) } else { (v, u) };
            link = std::mem::replace(&mut self.links[child as usize], Link { parent, ..link });
            ends = [parent, link.parent];
        }
        true
    }

    /// The vertex whose link first joined `u` and `v`.
    #[inline]
    fn joining(&mut self, [mut u, mut v]: [u32; 2]) -> Option<u32> {
        while u != v {
            if self.links[u as usize].level() < self.links[v as usize].level() {
                std::mem::swap(&mut u, &mut v);
            }
            match self.parent(u) {
                parent if parent == v => return Some(u),
                parent if parent == u => break,
                parent => u = parent,
            }
        }
        None
    }

    /// The highest vertex that heavier links than `level` lead to.
    #[inline]
    fn top(&mut self, mut vertex: u32, level: Level) -> u32 {
        while self.links[vertex as usize].level() > level {
            vertex = self.parent(vertex);
        }
        vertex
    }

    /// Skips the parents whose own links have become heavier, so that levels fall on the way up.
    #[inline]
    fn parent(&mut self, vertex: u32) -> u32 {
        let link = self.links[vertex as usize];
        let mut parent = link.parent;
        while self.links[parent as usize].level() > link.level() {
            parent = self.links[parent as usize].parent;
        }
        self.links[vertex as usize].parent = parent;
        parent
    }
}
