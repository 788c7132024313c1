//! A set that is the heaviest of its size, the weight splitting that proves it, and the step from
//! one size to the next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use matrisect_exchange::{Probe, Run};
use matrisect_oracle::{Element, HeldSet, Split};

use crate::weighted_run::{Answer, Problem};

/// A common independent set S, and two shares that add up to each element's gain.
///
/// In either matroid, no exchange brings in a larger share than it takes out. First shares are at
/// least the level on S, and at most the level on free elements. Second shares are never negative,
/// and are zero on free elements.
///
/// The level is the gain of the latest path, and no share moves further than it does. So all
/// values stay within about n times the largest weight, whatever the oracles answer.
pub(super) struct Splitting<'m> {
    probes: [Probe<'m>; 2],
    /// Held sets that list the arcs of a matroid. Without one, each arc is a question.
    listers: [Option<Box<dyn HeldSet + 'm>>; 2],
    shares: [Vec<i128>; 2],
    level: i128,
    /// Spans only grow, so an element found spanned is not asked about again.
    spanned: [Vec<bool>; 2],
    /// All elements by height, as of the last search.
    by_height: [Vec<Element>; 2],
    /// What the last search did not reach, if it found no path at all.
    cover: Option<Vec<Element>>,
}

/// A way to reach `head`. The order is that of the search: by distance, then by number of arcs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    distance: i128,
    arcs: usize,
    head: Element,
    /// `None` for the source s.
    tail: Option<Element>,
    /// The place of `head` among the tail's possible heads, if the arc is still to be tested.
    untested: Option<usize>,
}

/// The state of one run of Dijkstra's algorithm.
struct Search {
    /// The possible heads of each matroid's arcs, lowest first: the elements outside S, and S.
    heads: [Vec<Element>; 2],
    queue: BinaryHeap<Reverse<Step>>,
    /// The best listed arc into each element so far.
    listed: Vec<Option<(i128, usize)>>,
    reached: Vec<Option<Step>>,
}

impl<'m> Splitting<'m> {
    /// The empty set, with all the gain in the first shares.
    pub(super) fn new(
        run: &Run<'_>,
        problem: &Problem<'m>,
        listers: [Option<Box<dyn HeldSet + 'm>>; 2],
    ) -> Self {
        let size = run.size();
        let gains: Vec<_> = (0..size).map(|element| problem.gain(element)).collect();
        Self {
            probes: problem.matroids.map(|matroid| run.probe(matroid)),
            listers,
            level: gains.iter().copied().fold(0, i128::max),
            shares: [gains, vec![0; size]],
            spanned: [vec![false; size], vec![false; size]],
            by_height: [(0..size).collect(), (0..size).collect()],
            cover: None,
        }
    }

    pub(super) fn members(&self) -> &[Element] {
        self.probes[0].members().as_slice()
    }

    pub(super) fn into_answer(self) -> Answer {
        let elements = self.members().to_vec();
        let [first, second] = self.shares;
        Answer { elements, cover: self.cover, split: Some(Split::new(1, first, second)) }
    }

    /// Moves to the heaviest set with one more element, and returns the path that leads to it.
    /// `None` if there is no larger set, if `only_gains` is set and it would be no heavier, or if
    /// the run is stopped.
    pub(super) fn augment(&mut self, run: &mut Run<'_>, only_gains: bool) -> Option<Vec<Element>> {
        let (reached, sink) = self.search(run, only_gains.then_some(self.level));
        if run.should_stop() {
            return None;
        }
        let Some(sink) = sink else {
            if only_gains {
                self.shift(&reached, self.level);
            } else {
                self.cover = Some((0..run.size()).filter(|&e| reached[e].is_none()).collect());
            }
            return None;
        };
        self.shift(&reached, sink.distance);
        let back = |step: &Step| reached[step.tail?];
        let mut path: Vec<_> = std::iter::successors(Some(sink), back).map(|s| s.head).collect();
        path.reverse();
        let (removed, added): (Vec<_>, Vec<_>) =
            path.iter().partition(|&&element| self.probes[0].contains(element));
        self.probes.iter_mut().for_each(|probe| probe.exchange(&removed, &added));
        if run.should_stop() && self.probes.iter().any(|probe| !probe.contains(sink.head)) {
            return None;
        }
        self.listers.iter_mut().flatten().for_each(|held| held.exchange(&removed, &added));
        run.emit_path(&path);
        Some(path)
    }

    /// Lowers the level by `depth`, and moves weight from the first share to the second on all
    /// that is nearer than that. The arcs of shortest paths then have length zero.
    fn shift(&mut self, reached: &[Option<Step>], depth: i128) {
        self.level -= depth;
        for step in reached.iter().flatten() {
            self.shares[0][step.head] -= depth - step.distance;
            self.shares[1][step.head] += depth - step.distance;
        }
    }

    /// Dijkstra's algorithm, up to the first element that is free in the second matroid or up to
    /// the distance `limit`. A pair is tested only once it would be the next arc taken.
    fn search(&mut self, run: &Run<'_>, limit: Option<i128>) -> (Vec<Option<Step>>, Option<Step>) {
        let mut search = Search {
            heads: [0, 1].map(|side| self.possible_heads(side)),
            queue: BinaryHeap::new(),
            listed: vec![None; run.size()],
            reached: vec![None; run.size()],
        };
        self.offer_first(&mut search, None);
        while let Some(Reverse(step)) = search.queue.pop() {
            if limit.is_some_and(|limit| step.distance >= limit) || run.should_stop() {
                break;
            }
            if let Some(place) = step.untested {
                self.offer(&mut search, step.tail, place + 1);
            }
            if search.reached[step.head].is_some()
                || (step.untested.is_some() && !self.is_arc(step.tail, step.head))
            {
                continue;
            }
            search.reached[step.head] = Some(step);
            if !self.probes[1].contains(step.head) && self.is_free(1, step.head) {
                return (search.reached, Some(step));
            }
            if !self.offer_listed(run, &mut search, step) {
                self.offer_first(&mut search, Some(step.head));
            }
        }
        (search.reached, None)
    }

    /// The matroid whose arcs leave `tail`.
    fn side_of(&self, tail: Option<Element>) -> usize {
        usize::from(tail.is_some_and(|tail| !self.probes[0].contains(tail)))
    }

    /// An arc is as long as its head is higher than its tail, and none leads down.
    fn height(&self, side: usize, vertex: Option<Element>) -> i128 {
        let share = vertex.map_or(self.level, |element| self.shares[side][element]);
        if side == 0 { -share } else { share }
    }

    fn possible_heads(&mut self, side: usize) -> Vec<Element> {
        let mut order = std::mem::take(&mut self.by_height[side]);
        order.sort_by_key(|&element| self.height(side, Some(element)));
        let heads = order.iter().copied().filter(|&e| self.probes[0].contains(e) == (side == 1));
        let heads = heads.collect();
        self.by_height[side] = order;
        heads
    }

    fn step(&self, search: &Search, tail: Option<Element>, head: Element) -> Step {
        let side = self.side_of(tail);
        let before = tail.and_then(|tail| search.reached[tail]);
        let (distance, arcs) = before.map_or((0, 0), |step| (step.distance, step.arcs));
        let length = self.height(side, Some(head)) - self.height(side, tail);
        Step { distance: distance + length, arcs: arcs + 1, head, tail, untested: None }
    }

    /// Queues the shortest pair out of `tail` that could be an arc.
    fn offer_first(&self, search: &mut Search, tail: Option<Element>) {
        let side = self.side_of(tail);
        let is_lower = |&head: &Element| self.height(side, Some(head)) < self.height(side, tail);
        self.offer(search, tail, search.heads[side].partition_point(is_lower));
    }

    /// Queues the pair of `tail` and its first unreached head from place `from` on.
    fn offer(&self, search: &mut Search, tail: Option<Element>, from: usize) {
        let heads = &search.heads[self.side_of(tail)];
        if let Some(place) = (from..heads.len()).find(|&at| search.reached[heads[at]].is_none()) {
            let step = Step { untested: Some(place), ..self.step(search, tail, heads[place]) };
            search.queue.push(Reverse(step));
        }
    }

    /// Queues all arcs out of the element just reached, if its matroid can list them.
    fn offer_listed(&mut self, run: &Run<'_>, search: &mut Search, arrival: Step) -> bool {
        let (tail, mut heads) = (arrival.head, Vec::new());
        let side = self.side_of(Some(tail));
        match &mut self.listers[side] {
            None => return false,
            Some(held) if side == 0 => held.cocircuit(tail, &mut heads),
            Some(held) => held.circuit(tail, &mut heads),
        }
        run.tally(|asked| asked.searches += 1);
        for head in heads {
            let step = self.step(search, Some(tail), head);
            let label = (step.distance, step.arcs);
            if step.distance < arrival.distance || self.side_of(Some(head)) == side {
                run.contradict("a listed exchange is one that earlier answers rule out");
            } else if search.listed[head].is_none_or(|best| label < best) {
                search.listed[head] = Some(label);
                search.queue.push(Reverse(step));
            }
        }
        true
    }

    fn is_arc(&mut self, tail: Option<Element>, head: Element) -> bool {
        match tail {
            None => self.is_free(0, head),
            Some(tail) if self.probes[0].contains(tail) => {
                self.probes[0].can_exchange(&[tail], &[head])
            }
            Some(tail) => self.probes[1].can_exchange(&[head], &[tail]),
        }
    }

    fn is_free(&mut self, side: usize, element: Element) -> bool {
        let spanned = &mut self.spanned[side][element];
        *spanned = *spanned || !self.probes[side].can_insert(element);
        !*spanned
    }
}
