//! The lightest edge on a tree path, from whichever structure suits the changes of late.
//!
//! An auction raises keys for a long time, and then lowers them without asking about paths. The
//! incremental tree is several times faster than the link-cut tree, but a key that falls ends it.

use fixedbitset::FixedBitSet;
use matrisect_oracle::Element;

use super::Graphic;
use super::forest::Forest;
use super::link_cut::{LinkCut, Slot};
use super::path_minimum::IncrementalTree;

/// Building either structure costs about one question for this many vertices.
const VERTICES_PER_QUESTION: usize = 16;

pub(super) struct Paths<'m> {
    graph: &'m Graphic,
    kept: Kept,
    /// A swap whose entering edge may be about to get its key.
    pending: Option<[Element; 2]>,
    /// Since a key last fell.
    questions: usize,
    /// Since the last question.
    changes: usize,
    /// Whether the latest incremental tree was ended before it had paid for itself.
    is_restless: bool,
}

enum Kept {
    Nothing,
    Incremental(IncrementalTree),
    Dynamic(Dynamic),
}

impl<'m> Paths<'m> {
    pub(super) fn new(graph: &'m Graphic) -> Self {
        let kept = Kept::Nothing;
        Self { graph, kept, pending: None, questions: 0, changes: 0, is_restless: false }
    }

    fn break_even(&self) -> usize {
        self.graph.vertices / VERTICES_PER_QUESTION + 4
    }

    #[inline]
    pub(super) fn lightest(
        &mut self,
        tree: &FixedBitSet,
        outside: Element,
        keys: &[i128],
    ) -> Option<(Element, i128)> {
        self.flush(keys);
        (self.questions, self.changes) = (self.questions + 1, 0);
        let is_calm = self.questions > self.break_even();
        match self.kept {
            Kept::Nothing if self.is_restless => {
                self.kept = Kept::Dynamic(Dynamic::new(self.graph, tree, keys));
            }
            Kept::Nothing => self.start_incremental(tree, keys),
            Kept::Dynamic(_) if is_calm => self.start_incremental(tree, keys),
            _ => {}
        }
        let ends = self.graph.ends(outside);
        match &mut self.kept {
            Kept::Incremental(incremental) => incremental.lightest(ends),
            Kept::Dynamic(dynamic) => dynamic.lightest(ends),
            Kept::Nothing => None,
        }
    }

    #[cold]
    fn start_incremental(&mut self, tree: &FixedBitSet, keys: &[i128]) {
        (self.kept, self.questions) = (Kept::Nothing, 0);
        self.kept = Kept::Incremental(IncrementalTree::new(self.graph, tree.ones(), keys));
    }

    pub(super) fn swap(&mut self, leaving: Element, entering: Element, keys: &[i128]) {
        self.flush(keys);
        self.pending = Some([leaving, entering]);
    }

    #[inline]
    pub(super) fn key_changed(&mut self, edge: Element, in_tree: bool, keys: &[i128]) {
        let is_entering = self.pending.is_some_and(|[_, entering]| entering == edge);
        self.flush(keys);
        if in_tree && !is_entering {
            self.replace([edge; 2], keys);
        }
    }

    #[inline]
    fn flush(&mut self, keys: &[i128]) {
        if let Some(swap) = self.pending.take() {
            self.replace(swap, keys);
        }
    }

    fn replace(&mut self, [leaving, entering]: [Element; 2], keys: &[i128]) {
        let (ends, key, break_even) =
            (self.graph.ends(entering), keys[entering], self.break_even());
        self.changes += 1;
        match &mut self.kept {
            Kept::Incremental(incremental) => {
                if !incremental.replace(leaving, (entering, key), ends) {
                    self.is_restless = self.questions < break_even;
                    (self.kept, self.questions) = (Kept::Nothing, 0);
                }
            }
            Kept::Dynamic(_) if self.changes > break_even => self.kept = Kept::Nothing,
            Kept::Dynamic(dynamic) => {
                if key < dynamic.replace(leaving, (entering, key), ends) {
                    self.questions = 0;
                }
            }
            Kept::Nothing => {}
        }
    }
}

struct Dynamic {
    tree: LinkCut,
    slot_of: Vec<Slot>,
    edge_in: Vec<u32>,
}

impl Dynamic {
    #[cold]
    fn new(graph: &Graphic, edges: &FixedBitSet, keys: &[i128]) -> Self {
        let mut tree = LinkCut::new(graph.vertices);
        let (mut slot_of, mut edge_in) = (vec![0; keys.len()], vec![0; graph.vertices]);
        for (child, parent, edge) in Forest::new(graph, edges.clone()).links() {
            tree.hang(child, parent, child, keys[edge as usize]);
            (slot_of[edge as usize], edge_in[child as usize]) = (child, edge);
        }
        Self { tree, slot_of, edge_in }
    }

    fn lightest(&mut self, ends: [u32; 2]) -> Option<(Element, i128)> {
        let (slot, key) = self.tree.lightest(ends)?;
        Some((self.edge_in[slot as usize] as usize, key))
    }

    /// Returns the key that `leaving` had.
    fn replace(
        &mut self,
        leaving: Element,
        (entering, key): (Element, i128),
        ends: [u32; 2],
    ) -> i128 {
        let slot = self.slot_of[leaving];
        let old_key = self.tree.key(slot);
        if leaving == entering {
            self.tree.set_key(slot, key);
        } else {
            self.tree.replace(slot, ends, key);
            (self.slot_of[entering], self.edge_in[slot as usize]) = (slot, entering as u32);
        }
        old_key
    }
}
