//! The laminar family of supervertices: how cycles contract into them, and how they expand again.

use matrisect_exchange::Run;
use matrisect_oracle::Element;

use super::entering::Entering;
use super::heaps::Heaps;
use crate::key::Key;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Waiting,
    OnPath,
    Done,
}

/// A vertex, or a cycle of supervertices. Cycles are numbered after the vertices, as they arise.
#[derive(Clone, Copy)]
struct Supervertex<K> {
    /// The reduced cost of the arc that it chose.
    dual: K,
    /// The greatest depth of a vertex in it, counting only it and the supervertices inside it.
    greatest_depth: K,
    /// Where the supervertex is entered: at its arc's head, or else at a vertex of the greatest
    /// depth.
    entry: u32,
    deepest: u32,
    arc: Option<u32>,
    outer: Option<u32>,
    /// Its vertices, by what their cheapest entering arcs still cost.
    heap: Option<u32>,
    state: State,
}

pub(super) struct Outcome<K> {
    pub(super) elements: Vec<Element>,
    pub(super) depths: Vec<K>,
    /// The depth of every vertex that no chosen arc enters. No vertex is deeper.
    pub(super) root_depth: K,
    /// Per vertex: whether no chosen arc enters its outermost supervertex.
    pub(super) in_source: Vec<bool>,
}

pub(super) struct Contraction<'a, K, F> {
    supervertices: Vec<Supervertex<K>>,
    /// Union-find: for each supervertex, itself or one around it.
    around: Vec<u32>,
    entering: Entering<'a, K, F>,
    heaps: Heaps<K>,
}

#[inline]
fn outermost(around: &mut [u32], mut current: u32) -> u32 {
    loop {
        let next = around[current as usize];
        if next == current {
            return current;
        }
        around[current as usize] = around[next as usize];
        current = around[next as usize];
    }
}

impl<'a, K: Key, F: Fn(u32) -> K> Contraction<'a, K, F> {
    /// The cheapest branching, among the largest if `any_cost`. `None` if the run is stopped.
    pub(super) fn contract(
        run: &Run<'_>,
        entering: Entering<'a, K, F>,
        vertices: usize,
        any_cost: bool,
    ) -> Option<Outcome<K>> {
        let (mut heaps, mut supervertices) =
            (Heaps::new(vertices), Vec::with_capacity(2 * vertices));
        for vertex in 0..vertices as u32 {
            *heaps.key(vertex) = entering.current[vertex as usize].cost;
            supervertices.push(Supervertex::new(
                vertex,
                K::default(),
                entering.has_arcs(vertex).then_some(vertex),
            ));
        }
        let mut all =
            Self { supervertices, around: (0..vertices as u32).collect(), entering, heaps };
        let (mut path, mut steps) = (Vec::new(), 0_u32);
        for start in 0..vertices as u32 {
            let mut current = start;
            while all.supervertices[current as usize].state == State::Waiting {
                steps += 1;
                if steps % 1024 == 1 && run.should_stop() {
                    return None;
                }
                all.supervertices[current as usize].state = State::OnPath;
                path.push(current);
                let Some(from) = all.choose_arc(current, any_cost) else { break };
                current = match all.supervertices[from as usize].state {
                    State::OnPath => all.contract_cycle(&mut path, from),
                    _ => from,
                };
            }
            path.drain(..)
                .for_each(|current| all.supervertices[current as usize].state = State::Done);
        }
        Some(all.expand(vertices, any_cost))
    }

    /// Takes the cheapest arc into `current`, and returns the supervertex that it comes from.
    /// `None` if there is none, or if holding a root is cheaper and allowed.
    fn choose_arc(&mut self, current: u32, any_cost: bool) -> Option<u32> {
        let record = &mut self.supervertices[current as usize];
        loop {
            let head = record.heap?;
            let arc = self.entering.current[head as usize];
            let from = outermost(&mut self.around, arc.tail);
            if from != current {
                let reduced_cost = *self.heaps.key(head);
                debug_assert!(
                    reduced_cost >= K::default() || current == head,
                    "no reduced cost is negative"
                );
                if !any_cost && record.greatest_depth + reduced_cost >= K::default() {
                    return None;
                }
                *self.heaps.key(head) = K::default();
                record.greatest_depth += reduced_cost;
                (record.dual, record.entry, record.arc) = (reduced_cost, head, Some(arc.element));
                return Some(from);
            }
            record.heap = self.heaps.pop(head);
            let is_outside = |tail| outermost(&mut self.around, tail) != current;
            if let Some(next) = self.entering.next_cheapest(head, is_outside) {
                *self.heaps.key(head) += next.cost - arc.cost;
                record.heap = self.heaps.meld(record.heap, Some(head));
            }
        }
    }

    /// Makes one supervertex of the end of `path`, from `first` on.
    fn contract_cycle(&mut self, path: &mut Vec<u32>, first: u32) -> u32 {
        let number = self.supervertices.len() as u32;
        let Supervertex { deepest, greatest_depth, .. } = self.supervertices[first as usize];
        let mut cycle = Supervertex::new(deepest, greatest_depth, None);
        while let Some(member) = path.pop() {
            let record = &mut self.supervertices[member as usize];
            (record.outer, self.around[member as usize]) = (Some(number), number);
            cycle.heap = self.heaps.meld(cycle.heap, record.heap);
            if record.greatest_depth > cycle.greatest_depth {
                cycle = Supervertex::new(record.deepest, record.greatest_depth, cycle.heap);
            }
            if member == first {
                break;
            }
        }
        self.supervertices.push(cycle);
        self.around.push(number);
        number
    }

    /// From the outside in, each supervertex's arc replaces those of the supervertices around its
    /// entry.
    fn expand(mut self, vertices: usize, any_cost: bool) -> Outcome<K> {
        let depths = self.supervertices.iter().map(|record| record.greatest_depth);
        let root_depth = depths.max().filter(|_| any_cost).unwrap_or_default();
        let count = self.supervertices.len();
        let (mut depths, mut in_source) = (vec![K::default(); count], vec![false; count]);
        let (mut elements, mut replaced) = (Vec::with_capacity(vertices), vec![false; count]);
        for number in (0..count).rev() {
            let current = &mut self.supervertices[number];
            if current.arc.is_none() {
                current.dual = root_depth - current.greatest_depth;
            }
            let Supervertex { dual, entry, arc, outer, .. } = *current;
            (depths[number], in_source[number]) = match outer {
                Some(outer) => (depths[outer as usize] + dual, in_source[outer as usize]),
                None => (dual, arc.is_none()),
            };
            if !replaced[number] {
                elements.extend(arc.map(|element| element as usize));
                let mut inner = Some(entry);
                while let Some(current) = inner.filter(|&current| current as usize != number) {
                    replaced[current as usize] = true;
                    inner = self.supervertices[current as usize].outer;
                }
            }
        }
        Outcome { elements, depths, root_depth, in_source }
    }
}

impl<K: Key> Supervertex<K> {
    fn new(deepest: u32, greatest_depth: K, heap: Option<u32>) -> Self {
        let (dual, state) = (K::default(), State::Waiting);
        Self { dual, greatest_depth, entry: deepest, deepest, arc: None, outer: None, heap, state }
    }
}
