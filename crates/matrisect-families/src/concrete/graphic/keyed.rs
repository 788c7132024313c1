//! The keyed base of a graphic matroid: a maximum spanning forest.

use fixedbitset::FixedBitSet;
use matrisect_oracle::{Element, KeyedBase, checkpoint, heaviest_first};

use super::Graphic;
use super::components::Components;
use super::paths::Paths;
use super::replacement::ReplacementSearch;

pub(super) struct KeyedForest<'m> {
    graph: &'m Graphic,
    tree: FixedBitSet,
    paths: Paths<'m>,
    /// Built at the first cocircuit question.
    search: Option<ReplacementSearch>,
    /// The changes since the last such question.
    unused_updates: usize,
}

impl<'m> KeyedForest<'m> {
    pub(super) fn new(graph: &'m Graphic, keys: &[i128]) -> Self {
        let mut components = Components::new(graph.vertices);
        let mut tree = FixedBitSet::with_capacity(keys.len());
        for edges in Vec::from_iter(heaviest_first(keys, 0..keys.len())).chunks(64) {
            checkpoint(edges.len());
            components.prefetch(edges.iter().map(|&edge| graph.ends(edge)));
            tree.extend(edges.iter().copied().filter(|&edge| components.join(graph.ends(edge))));
        }
        Self { graph, tree, paths: Paths::new(graph), search: None, unused_updates: 0 }
    }

    fn search_cut(
        &mut self,
        held: Element,
        keys: &[i128],
        least: i128,
        visit: impl FnMut(Element) -> Option<i128>,
    ) {
        let search =
            self.search.get_or_insert_with(|| ReplacementSearch::new(self.graph, &self.tree, keys));
        self.unused_updates = 0;
        search.search((held, self.graph.ends(held)), keys, least, visit);
    }

    #[inline]
    fn update_search(&mut self, edge: Element, keys: &[i128]) {
        self.unused_updates += 1;
        // Building it anew costs about one update for each edge.
        self.search.take_if(|_| self.unused_updates > keys.len() / 2);
        if let Some(search) = &mut self.search {
            search.update((edge, self.graph.ends(edge)), self.tree.contains(edge), keys[edge]);
        }
    }
}

impl KeyedBase for KeyedForest<'_> {
    fn contains(&self, edge: Element) -> bool {
        self.tree.contains(edge)
    }

    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)> {
        self.paths.lightest(&self.tree, outside, keys)
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        keys: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        let known = found.len();
        self.search_cut(held, keys, i128::MIN, |edge| {
            found.push(edge);
            None
        });
        found.len() == known
    }

    fn visit_cocircuit(
        &mut self,
        held: Element,
        floor: i128,
        keys: &[i128],
        visit: &mut dyn FnMut(Element) -> i128,
    ) -> bool {
        self.search_cut(held, keys, floor.saturating_add(1), |edge| visit(edge).checked_add(1));
        true
    }

    fn swap(&mut self, held: Element, outside: Element, keys: &[i128]) {
        self.tree.remove(held);
        self.tree.insert(outside);
        self.update_search(held, keys);
        self.update_search(outside, keys);
        self.paths.swap(held, outside, keys);
    }

    fn key_changed(&mut self, edge: Element, keys: &[i128]) {
        self.update_search(edge, keys);
        self.paths.key_changed(edge, self.tree.contains(edge), keys);
    }
}
