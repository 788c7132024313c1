//! The held set of a sparsity matroid: a [`Span`] for "is it free?", a pebble game that is brought
//! up to date only for circuits and cocircuits, and the tight sets that either has come across.

use fixedbitset::FixedBitSet;
use matrisect_oracle::{Element, HeldSet, Marks};

use super::blocks::Blocks;
use super::game::Board;
use super::lifted::Lifted;
use super::probe::{Probe, Verdict};
use super::rules::Rules;
use super::span::Span;
use crate::support::held::{can_exchange_by_circuit, insert_free, questions_by_search};

/// A cocircuit tests each edge at some vertices, and this is the least cost for each vertex. It
/// grows with the square root of the tight set, since each test searches that from both ends.
const COCIRCUIT_STEPS: usize = 16;
/// So many vertices are looked through for an edge's replacements, however small its tight set seems.
const FRINGE: usize = 16;

pub(super) struct SparseGraph<'m> {
    rules: &'m Rules,
    board: Board<'m>,
    held: FixedBitSet,
    /// Held edges that the board lacks.
    unplaced: Vec<Element>,
    /// `None` once the span has shrunk. Until it is rebuilt, the board stands in for it.
    span: Option<Span<'m>>,
    steps_without_span: usize,
    /// Good for as long as the span does not shrink.
    blocks: Blocks,
    /// Good for as long as the span does not grow.
    known_free: Marks,
    /// The tight sets all of whose edges this search has reported.
    blocks_reported: Blocks,
    lifted: Option<Lifted<'m>>,
    /// The edges that this search has listed again since it last lifted any.
    relisted: usize,
    circuit: Vec<Element>,
    circuits_reported: Marks,
    cocircuits_reported: Marks,
    /// The tight sets while one edge is lifted out.
    blocks_without: Blocks,
    in_component: Marks,
}

impl<'m> SparseGraph<'m> {
    pub(super) fn new(rules: &'m Rules) -> Self {
        let edges = rules.ends.len();
        Self {
            rules,
            board: Board::new(rules),
            held: FixedBitSet::with_capacity(edges),
            unplaced: Vec::new(),
            span: Some(Span::new(rules, &rules.empty)),
            steps_without_span: 0,
            blocks: rules.no_blocks(),
            known_free: Marks::new(edges),
            blocks_reported: rules.no_blocks(),
            lifted: None,
            relisted: 0,
            circuit: Vec::new(),
            circuits_reported: Marks::new(edges),
            cocircuits_reported: Marks::new(edges),
            blocks_without: rules.no_blocks(),
            in_component: Marks::new(rules.vertices()),
        }
    }

    /// The board, and which edges are held.
    pub(super) fn into_position(mut self) -> (Probe<'m>, FixedBitSet) {
        self.catch_up();
        (self.board.probe, self.held)
    }

    fn catch_up(&mut self) {
        self.unplaced.drain(..).for_each(|edge| self.board.place(edge));
    }

    fn spans(&mut self, ends: [u32; 2]) -> bool {
        if let Some(span) = &mut self.span {
            return span.spans(ends, &mut self.blocks);
        }
        self.catch_up();
        let began = self.board.probe.meeting.steps;
        let spans = self.board.spans(ends, &mut self.blocks);
        self.steps_without_span += self.board.probe.meeting.steps - began;
        if self.steps_without_span > 4 * self.rules.ends.len() {
            self.span = Some(Span::new(self.rules, &self.board.probe.graph));
        }
        spans
    }

    fn forget_span(&mut self) {
        self.blocks.clear();
        (self.span, self.steps_without_span) = (None, 0);
    }

    /// Sets `circuit` to that of an edge between `ends`, perhaps without some reported edges.
    fn list_circuit(&mut self, ends: [u32; 2]) {
        let Self { board, lifted, circuit, blocks_reported, .. } = self;
        let may_lift = self.relisted > self.rules.ends.len() / 4;
        if let Some(past) = lifted {
            let Some(apart) = past.circuit(ends, circuit) else { return };
            blocks_reported.record(apart);
            if !may_lift || circuit.len() < past.edges {
                return;
            }
        }
        circuit.clear();
        let nearby = if may_lift { 0 } else { self.rules.vertices() };
        let verdict = board.probe.look_further(ends, nearby);
        if verdict == Verdict::Tight || (verdict == Verdict::Unknown && !board.gather(ends)) {
            blocks_reported.record(board.probe.tight_set());
            circuit.extend(board.probe.circuit());
            if may_lift && verdict == Verdict::Unknown {
                (*lifted, self.relisted) = (Some(Lifted::new(&board.probe)), 0);
            }
        }
        board.probe.undo();
    }

    fn put(&mut self, edge: Element) {
        if !self.held.put(edge) {
            self.board.place(edge);
        }
    }

    fn lift(&mut self, edge: Element) {
        if self.held.contains(edge) {
            self.held.remove(edge);
            self.board.probe.graph.unlink(edge);
        }
    }

    fn replaces(&mut self, spanned: Element, held: Element) -> bool {
        self.catch_up();
        let ends = self.rules.ends[spanned];
        self.contains(held) && !self.rules.forbids(ends) && self.board.encircles(ends, held)
    }

    /// Roughly the size of the largest tight set that is known around `edge`.
    fn known_block(&self, edge: Element) -> usize {
        let [u, v] = self.rules.ends[edge];
        self.blocks.size_at(u).min(self.blocks.size_at(v))
    }

    /// Reports the cocircuit of `held` from the vertices that reach it, unless they are too many.
    fn search_upstream(
        &mut self,
        held: Element,
        affordable: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        let block = self.known_block(held);
        let most = (affordable / (1 + block.isqrt() / 8)).min(FRINGE.max(block / 4));
        let Some(edges) = self.board.upstream_edges(held, most) else { return false };
        for edge in edges {
            if !self.cocircuits_reported.contains(edge)
                && !self.contains(edge)
                && !self.can_insert(edge)
                && self.replaces(edge, held)
            {
                self.cocircuits_reported.insert(edge);
                found.push(edge);
            }
        }
        true
    }

    /// Reports it from the whole tight set around `held`, unless that is too large.
    fn search_block(&mut self, held: Element, affordable: usize, found: &mut Vec<Element>) -> bool {
        let is_too_large = |block: usize| block.saturating_mul(block.isqrt()) > affordable;
        if is_too_large(self.known_block(held)) {
            return false;
        }
        // This records the whole block, of which only a part may have been known.
        let candidates = self.spanned_around(self.rules.ends[held]);
        if is_too_large(self.known_block(held)) {
            return false;
        }
        self.lift(held);
        self.blocks_without.clear();
        for edge in candidates {
            if !self.board.spans(self.rules.ends[edge], &mut self.blocks_without) {
                self.cocircuits_reported.insert(edge);
                found.push(edge);
            }
        }
        self.put(held);
        true
    }

    /// The unreported spanned edges in the largest tight set around `ends`.
    fn spanned_around(&mut self, ends: [u32; 2]) -> Vec<Element> {
        if self.board.gather(ends) {
            return Vec::new();
        }
        let component = self.board.component(&mut self.in_component);
        self.blocks.record(&component);
        let absent = component.iter().flat_map(|&vertex| self.board.probe.graph.absent(vertex));
        let within = absent.filter(|half| self.in_component.contains(half.other as usize));
        let edges = within.filter(|half| half.id % 2 == 0).map(|half| half.edge());
        edges.filter(|&edge| !self.cocircuits_reported.contains(edge)).collect()
    }
}

impl HeldSet for SparseGraph<'_> {
    fn contains(&self, edge: Element) -> bool {
        self.held.contains(edge)
    }

    fn can_insert(&mut self, edge: Element) -> bool {
        let free = self.known_free.contains(edge) || !self.spans(self.rules.ends[edge]);
        if free {
            self.known_free.insert(edge);
        }
        free
    }

    fn insert(&mut self, edge: Element) {
        self.known_free.clear();
        if !self.held.put(edge) {
            self.span.iter_mut().for_each(|span| span.add(self.rules.ends[edge]));
            self.unplaced.push(edge);
        }
    }

    fn remove(&mut self, edge: Element) {
        self.forget_span();
        self.catch_up();
        self.lift(edge);
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        let spanned = insert_free(self, added);
        if removed.is_empty() {
            return;
        }
        self.catch_up();
        removed.iter().for_each(|&edge| self.lift(edge));
        spanned.iter().for_each(|&edge| self.put(edge));
        if spanned.len() != removed.len() {
            self.forget_span();
        }
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        match (removed, added) {
            (&[held], &[edge]) => self.can_insert(edge) || self.replaces(edge, held),
            _ => can_exchange_by_circuit(self, removed, added),
        }
    }

    questions_by_search!(circuits);

    fn begin_search(&mut self) {
        self.catch_up();
        (self.lifted, self.relisted) = (None, 0);
        self.blocks_reported.clear();
        self.circuits_reported.clear();
        self.cocircuits_reported.clear();
    }

    fn search_circuit(&mut self, spanned: Element, _: usize, found: &mut Vec<Element>) -> bool {
        let ends = self.rules.ends[spanned];
        if !self.rules.forbids(ends) && !self.blocks_reported.encloses(ends) {
            self.list_circuit(ends);
            let known = found.len();
            found.extend(self.circuit.iter().filter(|&&edge| self.circuits_reported.insert(edge)));
            self.relisted += self.circuit.len() - (found.len() - known);
        }
        true
    }

    fn search_cocircuit(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool {
        let affordable = effort / COCIRCUIT_STEPS;
        !self.spans(self.rules.ends[held])
            || self.search_upstream(held, affordable, found)
            || self.search_block(held, affordable, found)
    }
}
