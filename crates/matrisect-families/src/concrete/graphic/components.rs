//! Union-find over vertices.

use crate::support::groups::touch;

/// The connected components of a growing graph.
pub(super) struct Components {
    /// A vertex's parent, or at a root minus the size of its component.
    entries: Vec<i32>,
}

impl Components {
    pub(super) fn new(vertices: usize) -> Self {
        Self { entries: vec![-1; vertices] }
    }

    #[inline]
    pub(super) fn root(&mut self, vertex: u32) -> usize {
        let mut vertex = vertex as usize;
        while let Ok(parent) = usize::try_from(self.entries[vertex]) {
            let Ok(grandparent) = usize::try_from(self.entries[parent]) else {
                return parent;
            };
            self.entries[vertex] = grandparent as i32;
            vertex = grandparent;
        }
        vertex
    }

    #[inline]
    pub(super) fn are_apart(&mut self, [u, v]: [u32; 2]) -> bool {
        self.root(u) != self.root(v)
    }

    /// Loads what the first two steps from the ends of these few edges will need.
    #[inline]
    pub(super) fn prefetch(&self, edges: impl Iterator<Item = [u32; 2]> + Clone) {
        touch(edges.clone().map(|[end, _]| end as usize));
        let entries = edges.flatten().map(|end| self.entries[end as usize]);
        touch(entries.clone().map(|entry| entry as usize));
        touch(entries.map(|entry| self.entries[entry.max(0) as usize] as usize));
    }

    /// Adds an edge, and says whether it joined two components.
    #[inline]
    pub(super) fn join(&mut self, [u, v]: [u32; 2]) -> bool {
        let (u, v) = (self.root(u), self.root(v));
        if u != v {
            let (large, small) = if self.entries[u] <= self.entries[v] { (u, v) } else { (v, u) };
            self.entries[large] += self.entries[small];
            self.entries[small] = large as i32;
        }
        u != v
    }

    /// Adds edges, and counts those that joined two components.
    pub(super) fn join_all(&mut self, edges: impl Iterator<Item = [u32; 2]>) -> usize {
        edges.filter(|&ends| self.join(ends)).count()
    }
}
