//! The keyed base of a sparsity matroid.
//!
//! A small circuit is listed by a [`Probe`]. The large ones mostly run through one rigid core, so l
//! pebbles are pinned there, at the *root*. What an edge reaches then makes a tight set with the
//! root, and the lightest edge in reach, which [`Levels`] keep, is a lower bound on the lightest in
//! its circuit. Searches from both ends check that the bound is met.

mod replacement;

use fixedbitset::FixedBitSet;
use matrisect_oracle::{Element, HeldSet, KeyedBase};

use super::held::SparseGraph;
use super::probe::{Probe, Verdict};
use super::rules::Rules;
use crate::concrete::pebbles::levels::{FREE, Level, Levels, NOWHERE, Terrain, level_of};
use crate::concrete::pebbles::{Arcs, Digraph, Goals, Met, Orientation, only};
use crate::support::fill::Fill;
use replacement::Candidates;

/// The steps, for each vertex, spent on costly questions before the root is moved. Moving it
/// discards the levels, which cost several passes over the graph.
const STEPS_BEFORE_NEW_ROOT: usize = 64;

pub(super) struct KeyedGame<'m> {
    probe: Probe<'m>,
    held: FixedBitSet,
    fill: Fill,
    root: Root,
    root_changes: usize,
    levels: Option<Levels>,
    candidates: Option<Candidates>,
    /// A running mean of the steps that a question takes by way of the root.
    far_steps: usize,
    /// The steps spent on costly questions since the root was moved.
    regret: usize,
    halves: Vec<u32>,
}

/// Up to two vertices, each with the most edges that may leave it.
#[derive(Default)]
struct Root(Vec<(u32, usize)>);

impl Root {
    /// Whether `vertex` has a pebble that is not pinned.
    #[inline]
    fn spares(&self, rules: &Rules, graph: &Orientation, vertex: u32) -> bool {
        let pinned = |&(at, most): &(u32, usize)| at == vertex && graph.outgoing(at).len() >= most;
        rules.has_pebble(graph, vertex) && !self.0.iter().any(pinned)
    }

    fn vertices(&self) -> impl Iterator<Item = u32> {
        self.0.iter().map(|&(vertex, _)| vertex)
    }
}

/// The targets are the edges, each at its tail, and then the pebbles of each vertex.
struct View<'a> {
    rules: &'a Rules,
    graph: &'a Orientation,
    held: &'a FixedBitSet,
    root: &'a Root,
    keys: &'a [i128],
}

/// The [`View`] of a game, borrowing only the fields that it needs.
macro_rules! view {
    ($game:ident, $keys:ident) => {{
        let (rules, graph) = ($game.probe.rules, &$game.probe.graph);
        View { rules, graph, held: &$game.held, root: &$game.root, keys: $keys }
    }};
}

impl Terrain for View<'_> {
    #[inline]
    fn arcs(&self) -> Arcs<impl Digraph> {
        Arcs::of(self.graph)
    }

    fn targets(&self) -> usize {
        self.keys.len() + self.graph.nodes()
    }

    #[inline]
    fn targets_at(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let pebble = self.rules.has_pebble(self.graph, vertex);
        let edges = self.graph.outgoing(vertex).iter().map(|half| half.id / 2);
        edges.chain(pebble.then_some(self.keys.len() as u32 + vertex))
    }

    fn node_of(&self, target: u32) -> u32 {
        let vertex = target.checked_sub(self.keys.len() as u32);
        vertex.unwrap_or_else(|| self.graph.tail(target as usize))
    }

    fn level(&self, target: u32) -> Level {
        match self.keys.get(target as usize) {
            Some(&key) if self.held.contains(target as usize) => level_of(key),
            None if self.root.spares(self.rules, self.graph, self.node_of(target)) => FREE,
            _ => NOWHERE,
        }
    }
}

impl<'m> KeyedGame<'m> {
    pub(super) fn new(rules: &'m Rules, keys: &[i128], fill: Fill) -> Self {
        let mut game = SparseGraph::new(rules);
        fill.greedy_order(keys).for_each(|edge| _ = game.try_insert(edge));
        let (probe, held) = game.into_position();
        Self {
            probe,
            held,
            fill,
            root: Root::default(),
            root_changes: 0,
            levels: None,
            candidates: None,
            far_steps: 16 * rules.vertices().isqrt(),
            regret: usize::MAX / 2,
            halves: Vec::new(),
        }
    }

    /// Probes with growing effort, for as long as that is cheaper than going by the root.
    fn look_nearby(&mut self, ends: [u32; 2]) -> Verdict {
        self.probe.look_further(ends, (self.far_steps / 8).min(2 * self.probe.graph.nodes()))
    }

    /// Ends a question that went by the root since the step `began`. If that was costly
    /// and found `ends` to be spanned, they may become the root.
    fn end_far_trial(&mut self, ends: [u32; 2], began: usize, spanned: bool) {
        let steps = self.probe.meeting.steps - began;
        self.far_steps = (15 * self.far_steps + steps) / 16;
        let vertices = self.probe.graph.nodes();
        if spanned && steps > vertices / 2 {
            self.regret += steps;
            if self.regret > STEPS_BEFORE_NEW_ROOT * vertices {
                self.root = Root(ends.map(|at| (at, self.probe.graph.outgoing(at).len())).into());
                (self.levels, self.regret) = (None, 0);
                self.root_changes += 1;
                self.probe.keep();
            }
        }
        self.probe.undo();
    }

    fn lightest_listed(&self, keys: &[i128]) -> Option<Element> {
        self.probe.circuit().min_by_key(|&edge| keys[edge])
    }

    /// The lightest edge in the circuit of `outside`, which is itself if it is free.
    fn lightest_by_root(&mut self, outside: Element, keys: &[i128]) -> Option<Element> {
        let (rules, began) = (self.probe.rules, self.probe.meeting.steps);
        let (ends, view, meeting) =
            (rules.ends[outside], view!(self, keys), &mut self.probe.meeting);
        let levels = Levels::current(&mut self.levels, &view, meeting);
        let (bound, target) = levels.lowest(&view, meeting, &ends)?;
        let is_tied = levels.is_tied(bound);
        let pebble = (bound == FREE).then(|| view.node_of(target));
        let stores: Few = self.root.vertices().chain(pebble).collect();
        self.probe.gather(ends, &stores);

        let (view, graph) = (view!(self, keys), &self.probe.graph);
        let light = |vertex| {
            let mut edges = graph.outgoing(vertex).iter().map(|half| half.edge());
            edges.find(|&edge| level_of(keys[edge]) == bound)
        };
        let nearest = view.node_of(target);
        let is_goal = |vertex| match bound {
            FREE => !ends.contains(&vertex) && rules.has_pebble(graph, vertex),
            _ => vertex == nearest || (is_tied && light(vertex).is_some()),
        };
        let known = std::iter::once(nearest).chain(stores).filter(|&at| is_goal(at));
        let goals = Goals { known, are_all: false, is_goal };
        let met = self.probe.meeting.search(Arcs::of(graph), &ends, goals, |_| true);
        let lightest = match met {
            Met::At(_) if bound == FREE => Some(outside),
            Met::At(_) if !is_tied => Some(target as usize),
            Met::At(vertex) => light(self.probe.meeting.goal(graph, vertex)),
            _ => self.lightest_listed(keys),
        };
        self.end_far_trial(ends, began, lightest != Some(outside));
        lightest
    }

    /// Finds the path to the pebble that `outside` will take, and returns its two ends.
    fn plan_swap(&mut self, held: Element, outside: Element) -> Option<[u32; 2]> {
        let Probe { rules, graph, meeting, .. } = &mut self.probe;
        let graph = &*graph;
        let (ends, arcs) = (rules.ends[outside], Arcs::of(graph));
        let met = if held == outside {
            let is_goal = |vertex| self.root.spares(rules, graph, vertex);
            let goals = Goals { known: std::iter::empty(), are_all: false, is_goal };
            meeting.search(arcs, &ends, goals, |_| true)
        } else {
            meeting.search(arcs, &ends, only(graph.tail(held)), |_| true)
        };
        let Met::At(vertex) = met else { return None };
        self.halves.clear();
        Some([meeting.path(graph, vertex, &mut self.halves), meeting.goal(graph, vertex)])
    }
}

type Few = smallvec::SmallVec<[u32; 16]>;

impl KeyedBase for KeyedGame<'_> {
    fn contains(&self, edge: Element) -> bool {
        self.held.contains(edge)
    }

    fn lightest_in_circuit(&mut self, outside: Element, keys: &[i128]) -> Option<(Element, i128)> {
        let ends =
            Some(self.probe.rules.ends[outside]).filter(|&ends| !self.probe.rules.forbids(ends))?;
        let lightest = match self.look_nearby(ends) {
            Verdict::Free => Some(outside),
            Verdict::Tight => self.lightest_listed(keys),
            Verdict::Unknown => self.lightest_by_root(outside, keys),
        };
        self.probe.undo();
        lightest.map(|edge| (edge, if edge == outside { 0 } else { keys[edge] }))
    }

    fn heaviest_in_cocircuit(
        &mut self,
        held: Element,
        keys: &[i128],
        found: &mut Vec<Element>,
    ) -> bool {
        let heaviest = self.heaviest_replacement(held, keys);
        found.extend(heaviest);
        heaviest.is_none()
    }

    fn swap(&mut self, held: Element, outside: Element, keys: &[i128]) {
        let Some([start, end]) = self.plan_swap(held, outside) else { return };
        let ends = self.probe.rules.ends[outside];
        self.levels.take_if(|levels| levels.is_worn(self.probe.graph.nodes()));
        let mut fall = None;
        if let Some(levels) = &mut self.levels {
            let path = self.halves.iter().map(|&half| self.probe.graph.far_end(half));
            let (view, path) = (view!(self, keys), Few::from_iter(path.chain([start])));
            let level = levels.level_for_path(&view, &mut self.probe.meeting, &ends, &path);
            fall = level.map(|level| (path, level));
        }
        let graph = &mut self.probe.graph;
        if held != outside {
            graph.unlink(held);
        }
        self.halves.iter().for_each(|&half| graph.reverse(half));
        graph.link(2 * outside as u32 + u32::from(start != ends[0]));
        self.held.remove(held);
        self.held.insert(outside);
        if let Some(levels) = &mut self.levels {
            if let Some((path, level)) = fall {
                levels.lower(&view!(self, keys), &mut self.probe.meeting, &path, level);
            }
            levels.touch(keys.len() + end as usize);
        }
        self.candidates.iter_mut().for_each(|candidates| candidates.release(held));
        self.key_changed(held, keys);
        self.key_changed(outside, keys);
    }

    fn key_changed(&mut self, edge: Element, _: &[i128]) {
        self.levels.iter_mut().for_each(|levels| levels.touch(edge));
        self.candidates.iter_mut().for_each(|candidates| candidates.touch(edge));
    }
}
