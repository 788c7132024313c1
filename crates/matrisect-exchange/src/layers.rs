//! The distance layers of the exchange graph, and the shortest augmenting paths through them.
//!
//! For a common independent set S, the exchange graph has an arc
//!
//! - from s to each *source*, an element that is free in the first matroid;
//! - from x in S to y outside it, if S − x + y is independent in the first matroid;
//! - from y outside S to x in it, if S − x + y is independent in the second;
//! - to t from each *sink*, an element that is free in the second matroid.
//!
//! Layer k holds the elements at distance k from s, so the odd layers lie outside S and the even
//! ones inside. Augmenting along a shortest path brings no element nearer than it was, or than t
//! was if that is less. Each element therefore keeps a lower bound on its distance, its *label*,
//! and is never tried again in a layer that it has once failed to enter.
//!
//! From Cunningham, *Improved Bounds for Matroid Partition and Intersection Algorithms*, 1986, and
//! Chakrabarty, Lee, Sidford, Singla and Wong, *Faster Matroid Intersection*, 2019.
//!
//! ```
//! use matrisect_exchange::layers::{Layers, Reach};
//! use matrisect_exchange::{Options, Run};
//! use matrisect_families::Partition;
//!
//! let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
//! let run = Run::start("example", &workers, &tasks, Options::new())?;
//! let (mut first, mut second) = (run.probe(&workers), run.probe(&tasks));
//! first.insert(0);
//! second.insert(0);
//!
//! let mut layers = Layers::new(run.size());
//! assert_eq!(layers.update(&mut first, &mut second, None), Reach::Sink);
//! assert_eq!([layers.layer(1), layers.layer(2), layers.layer(3)], [[2], [0], [1]]);
//!
//! let path = layers.next_path(&mut first, &mut second).expect("a sink was reached");
//! first.augment(&path);
//! second.augment(&path);
//! assert_eq!(layers.update(&mut first, &mut second, None), Reach::Exhausted);
//! assert_eq!(run.cover_bound(layers.cover()), Some(2));
//! # Ok::<(), matrisect_oracle::Error>(())
//! ```

mod groups;
mod shelves;
mod walk;

use std::collections::VecDeque;

use matrisect_oracle::{Element, ElementSet, Matroid, Rank};

use crate::Probe;
use shelves::Shelves;

/// How a breadth-first search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// The last layer, and no earlier one, holds a sink.
    Sink,
    /// There is no augmenting path, and the cover proves S largest.
    Exhausted,
    /// There is no augmenting path within the limit.
    Limit,
    /// The run should stop. The layers are incomplete.
    Stopped,
}

/// The distance layers of one common independent set, with labels kept as it grows.
///
/// Between two updates S may change only along shortest augmenting paths, one at a time or as an
/// augmenting set. After any other change, start from new `Layers`.
#[derive(Clone, Debug)]
pub struct Layers {
    shelves: Shelves,
    labels: Vec<u32>,
    /// For a member, the tail of the arc by which it was last reached.
    parents: Vec<Option<u32>>,
    /// Spans only grow, so an element that was once no sink is never asked again.
    may_be_sink: Vec<bool>,
    may_be_source: Vec<bool>,
    cover: Vec<Element>,
    bound: Option<usize>,
}

impl Layers {
    /// No layers yet, for probes whose ground set has `size` elements.
    pub fn new(size: usize) -> Self {
        Self {
            shelves: Shelves::new(size),
            labels: vec![1; size],
            parents: vec![None; size],
            may_be_sink: vec![true; size],
            may_be_source: vec![true; size],
            cover: Vec::new(),
            bound: None,
        }
    }

    /// Extends the set that both probes hold greedily, and keeps what each refusal shows: that an
    /// element is no source, or no sink. At most 2n independence queries.
    pub fn after_greedy(
        first: &mut Probe<'_, impl Matroid + ?Sized>,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
    ) -> Self {
        let mut layers = Self::new(first.ground_size());
        for element in 0..first.ground_size() {
            if first.should_stop() {
                break;
            } else if first.contains(element) {
                continue;
            } else if !first.can_insert(element) {
                layers.may_be_source[element] = false;
            } else if second.try_insert(element) {
                first.insert(element);
            } else {
                layers.may_be_sink[element] = false;
            }
        }
        layers
    }

    /// Finds the layers of the set that both probes hold, up to the first with a sink. With
    /// `longest`, it looks only for paths of at most that many arcs, those at s and t included.
    ///
    /// O(n + r log r) independence queries, and one more each time that a label rises by 2.
    pub fn update(
        &mut self,
        first: &mut Probe<'_, impl Matroid + ?Sized>,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
        longest: Option<usize>,
    ) -> Reach {
        self.search(first, second, longest, |first, shelves, waiting| {
            let tails = shelves.view(shelves.count());
            take_passing(waiting, |head| !first.should_stop() && first.has_removable(head, &tails))
        })
    }

    /// Like [`update`](Self::update), in O(n log n) queries however far the labels rise.
    pub fn update_by_rank(
        &mut self,
        first: &mut Probe<'_, impl Rank + ?Sized>,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
        longest: Option<usize>,
    ) -> Reach {
        self.search(first, second, longest, |first, shelves, waiting| {
            let mut layer = Vec::new();
            for &tail in shelves.get(shelves.count()) {
                while !first.should_stop()
                    && let Some(head) = first.find_replacement(tail, waiting)
                {
                    waiting.remove(head);
                    layer.push(head);
                }
            }
            layer
        })
    }

    /// The number of layers. After [`Reach::Sink`] it is odd, and a shortest path has one arc more.
    pub fn count(&self) -> usize {
        self.shelves.count()
    }

    /// The elements at `distance` from s, less those that a search for a path has used up since
    /// the update. Empty at 0 and past the last layer.
    pub fn layer(&self, distance: usize) -> &[Element] {
        self.shelves.get(distance)
    }

    /// The size of each layer, from the sources on.
    pub fn sizes(&self) -> impl Iterator<Item = usize> + '_ {
        (1..=self.count()).map(|distance| self.layer(distance).len())
    }

    /// A lower bound on the distance of `element` from s, which is exact if it is in a layer.
    pub fn label(&self, element: Element) -> usize {
        self.labels[element] as usize
    }

    /// The best cover that any update has seen: all that lay beyond a layer of members. Its bound
    /// is at most the size of S at that time plus the size of that layer, so after 2ℓ layers
    /// without a sink it proves that S has ℓ / (ℓ + 1) of the optimum.
    pub fn cover(&self) -> &[Element] {
        &self.cover
    }

    /// `follow` takes from the waiting non-members those with an arc from the last layer.
    fn search<'m, M: Matroid + ?Sized>(
        &mut self,
        first: &mut Probe<'m, M>,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
        longest: Option<usize>,
        mut follow: impl FnMut(&mut Probe<'m, M>, &Shelves, &mut ElementSet) -> Vec<Element>,
    ) -> Reach {
        self.shelves.clear();
        let mut due = self.sort_by_label(first.members()).into_iter();
        // The members, then the others, whose label has come up but that are in no layer yet.
        let mut waiting = [(); 2].map(|()| ElementSet::new(self.labels.len()));
        let reach = loop {
            let distance = self.count() + 1;
            let outside = distance % 2 == 1;
            if outside && longest.is_some_and(|arcs| distance >= arcs) {
                break Reach::Limit;
            }
            let waiting = &mut waiting[distance % 2];
            waiting.extend(due.next().unwrap_or_default());
            let layer = if distance == 1 {
                take_passing(waiting, |element| {
                    self.may_be_source[element] && !first.should_stop() && first.can_insert(element)
                })
            } else if outside {
                follow(first, &self.shelves, waiting)
            } else {
                self.reach_members(second, waiting)
            };
            let has_sink = outside && layer.iter().any(|&element| self.is_sink(second, element));
            if first.should_stop() {
                return Reach::Stopped;
            }
            if layer.is_empty() {
                break Reach::Exhausted;
            }
            layer.iter().for_each(|&element| self.labels[element] = distance as u32);
            self.shelves.push(layer);
            if has_sink {
                break Reach::Sink;
            }
        };
        // Distances past t may shrink, so no label goes further than the next layer of its parity.
        for next in [self.count() + 1, self.count() + 2] {
            waiting[next % 2].iter().for_each(|element| self.labels[element] = next as u32);
        }
        self.note_cover(first.members().len(), reach);
        reach
    }

    /// The elements with label 1, 2, and so on. One that has changed sides is a step further.
    fn sort_by_label(&mut self, members: &ElementSet) -> Vec<Vec<Element>> {
        let mut due: Vec<Vec<Element>> = Vec::new();
        for (element, label) in self.labels.iter_mut().enumerate() {
            *label += u32::from(members.contains(element) != label.is_multiple_of(2));
            if due.len() < *label as usize {
                due.resize_with(*label as usize, Vec::new);
            }
            due[*label as usize - 1].push(element);
        }
        due
    }

    /// Takes from the `waiting` members those with an arc from the last layer.
    fn reach_members(
        &mut self,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
        waiting: &mut ElementSet,
    ) -> Vec<Element> {
        // Most arcs outlive an augmentation, and one query confirms what a search would find.
        let last = self.count();
        let mut layer = take_passing(waiting, |head| {
            self.parent_in(last, head).is_some_and(|tail| {
                !second.should_stop() && second.has_removable(tail, [head].as_slice())
            })
        });
        // The tails take turns, so that the members' parents differ and many paths are disjoint.
        let mut tails: VecDeque<_> = self.layer(last).iter().copied().collect();
        while let Some(tail) = tails.pop_front().filter(|_| !second.should_stop()) {
            if let Some(head) = second.find_removable(tail, waiting) {
                waiting.remove(head);
                layer.push(head);
                self.parents[head] = Some(tail as u32);
                tails.push_back(tail);
            }
        }
        layer
    }

    fn parent_in(&self, distance: usize, member: Element) -> Option<Element> {
        let parent = self.parents[member]? as Element;
        self.shelves.view(distance).position(parent).map(|_| parent)
    }

    fn is_sink(&mut self, second: &mut Probe<'_, impl Matroid + ?Sized>, element: Element) -> bool {
        if second.should_stop() {
            return false;
        }
        self.may_be_sink[element] = self.may_be_sink[element] && second.can_insert(element);
        self.may_be_sink[element]
    }

    /// Up to a layer of members, the second matroid spans everything by the members there. Beyond
    /// it, the first spans everything by that layer and the members beyond.
    fn note_cover(&mut self, size: usize, reach: Reach) {
        let cuts = (2..=self.count()).step_by(2).map(|cut| (self.layer(cut).len(), cut));
        let closed = (reach == Reach::Exhausted).then_some((0, self.count()));
        let Some((gap, cut)) = cuts.chain(closed).min() else { return };
        if self.bound.is_none_or(|bound| size + gap < bound) {
            self.bound = Some(size + gap);
            self.cover = (0..self.labels.len()).filter(|&e| self.label(e) > cut).collect();
        }
    }
}

fn take_passing(waiting: &mut ElementSet, mut passes: impl FnMut(Element) -> bool) -> Vec<Element> {
    let passing: Vec<_> = waiting.iter().filter(|&element| passes(element)).collect();
    for &element in &passing {
        waiting.remove(element);
    }
    passing
}
