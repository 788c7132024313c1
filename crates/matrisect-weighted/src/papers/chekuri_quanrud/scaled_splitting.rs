//! The loops of Figures 2 and 3.

use std::cmp::Reverse;

use matrisect_exchange::event::Weighted;
use matrisect_exchange::shortest_paths::{InducedGraph, InducedLayers};
use matrisect_exchange::{Event, Run, Sets};
use matrisect_oracle::{Element, Matroid, Split};

use super::plan::{Plan, Scale};
use crate::weighted_run::Answer;

/// The set I, the shares w₁ and w₂, and the excess.
pub(super) struct ScaledSplitting<'a> {
    plan: &'a Plan,
    weights: &'a [i128],
    pub(super) graph: InducedGraph<'a>,
    pub(super) excess: Vec<i128>,
    /// 2ⁱ − (j − 1)δᵢ. A search starts at this first share and never comes below it, which is all
    /// that the restriction to N_(i,j) asks.
    pub(super) level: i128,
    /// The elements that no scale has come down to yet, heaviest last.
    waiting: Vec<Element>,
    pub(super) in_play: Vec<Element>,
    /// The sizes of I and of the layers, if the last shift ended where a new arc appears.
    before_new_arc: Option<(usize, usize)>,
}

impl<'a> ScaledSplitting<'a> {
    pub(super) fn new(
        run: &Run<'_>,
        [first, second]: [&'a dyn Matroid; 2],
        weights: &'a [i128],
        plan: &'a Plan,
    ) -> Self {
        let rounded = weights.iter().map(|&weight| plan.rounded(weight)).collect();
        let mut waiting: Vec<_> = (0..weights.len()).filter(|&e| weights[e] > 0).collect();
        waiting.sort_by_key(|&element| (weights[element], Reverse(element)));
        Self {
            plan,
            weights,
            graph: InducedGraph::new(run, first, second, rounded),
            excess: vec![0; weights.len()],
            level: 0,
            waiting,
            in_play: Vec::new(),
            before_new_arc: None,
        }
    }

    pub(super) fn begin_scale(&mut self, run: &mut Run<'_>, scale: &Scale) {
        run.emit(|| Event::Weighted(Weighted::Scale { exponent: scale.exponent }));
        (self.level, self.before_new_arc) = (scale.start, None);
        while let Some(element) = self.waiting.pop_if(|e| self.graph.shares()[0][*e] > scale.end) {
            self.in_play.push(element);
        }
        self.freeze(run, scale);
    }

    /// Section 4.3: takes the elements that are too heavy out of play, and moves their shares at
    /// once by all that the level has yet to fall.
    ///
    /// The text raises w₁ on a contracted element. But it is an arc of the second matroid that
    /// leads to one, so it is w₂ that has to keep ahead.
    fn freeze(&mut self, run: &mut Run<'_>, scale: &Scale) {
        let drift = scale.start - self.plan.last_level();
        let (mut contracted, mut deleted) = (0, 0);
        for element in self.in_play.extract_if(.., |e| self.plan.is_frozen(self.weights[*e], scale))
        {
            if self.graph.members().contains(element) {
                self.graph.shares_mut()[1][element] += drift;
                contracted += 1;
            } else {
                self.graph.shares_mut()[0][element] -= drift;
                deleted += 1;
            }
        }
        if contracted + deleted > 0 {
            run.emit(|| Event::Weighted(Weighted::Freeze { contracted, deleted }));
        }
    }

    /// Iteration (i, j), and with it all that follow and would have the same layers.
    pub(super) fn iterate(&mut self, run: &mut Run<'_>, scale: &Scale) {
        let found = self.augment(run);
        let layers = found.as_slice();
        let sizes = (self.graph.members().len(), layers.iter().map(Vec::len).sum());
        if !run.should_stop() && self.before_new_arc.take().is_some_and(|before| before >= sizes) {
            run.contradict("an exchange that was possible no longer is, though nothing changed");
        }
        let cut = self.lightest_layer(layers);
        let leavers: Vec<_> = (self.in_play.iter().copied())
            .filter(|&element| self.excess[element] > 0 && !self.graph.members().contains(element))
            .collect();
        let repeats = cut.is_none() && leavers.is_empty();
        let fall = if repeats {
            self.graph.slack(run, &found, self.level - scale.end)
        } else {
            scale.step
        };
        if run.should_stop() {
            return;
        }
        self.before_new_arc = repeats.then_some(sizes);
        self.level -= fall;

        let [first, second] = self.graph.shares_mut();
        let shifted = layers[..cut.unwrap_or(layers.len())].concat();
        for &element in &shifted {
            first[element] -= fall;
            second[element] += fall;
        }
        if !shifted.is_empty() {
            run.emit_with_sets(
                || Event::Weighted(Weighted::Shift { elements: shifted.len() }),
                || Sets::of_layers(&layers[..cut.unwrap_or(layers.len())]),
            );
        }
        if let Some(cut) = cut {
            for &element in &layers[cut] {
                second[element] += fall;
                self.excess[element] += fall;
            }
            run.emit_with_sets(
                || {
                    Event::Weighted(Weighted::Excess {
                        layer: cut + 1,
                        elements: layers[cut].len(),
                    })
                },
                || Sets::of_layers(&layers[..=cut]),
            );
        }
        for element in leavers {
            first[element] -= std::mem::take(&mut self.excess[element]);
        }
    }

    /// Augments in batches until the first 2ℓ layers hold no sink, and returns those layers. By
    /// Lemma 2.4 that takes at most ℓ batches, and the rest of the paper's ℓ would do nothing.
    fn augment(&mut self, run: &mut Run<'_>) -> InducedLayers {
        loop {
            let layers = self.graph.layers(run, &self.in_play, self.level, self.plan.depth);
            if !layers.has_sink() {
                return layers;
            }
            if self.graph.batch_augment(run, &layers) == 0 && !run.should_stop() {
                run.contradict("the layers reach a sink, but no path leads through them");
            }
        }
    }

    /// The index of the lightest layer in I (m*). `None` if that is an empty one past the last.
    fn lightest_layer(&self, layers: &[Vec<Element>]) -> Option<usize> {
        let weight = |&index: &usize| layers[index].iter().map(|&e| self.weights[e]).sum::<i128>();
        let even = (layers.len() == self.plan.depth).then_some((1..layers.len()).step_by(2));
        even?.min_by_key(weight)
    }

    /// The set with its splitting, as in the proof of Lemma 4.1: what the last level leaves of a
    /// first share outside I is dropped, and the scale is lowered until every weight is covered.
    pub(super) fn into_answer(self) -> Answer {
        let members = self.graph.members();
        let [mut first, second] = self.graph.shares().map(<[i128]>::to_vec);
        let mut scale = 1 << self.plan.fraction_bits;
        for (element, &weight) in self.weights.iter().enumerate().filter(|(_, w)| **w > 0) {
            if first[element] <= self.plan.last_level() && !members.contains(element) {
                first[element] = 0;
            }
            scale = ((first[element] + second[element]) / weight).min(scale);
        }
        let split = Some(Split::new(scale, first, second));
        Answer { elements: members.as_slice().to_vec(), cover: None, split }
    }
}
