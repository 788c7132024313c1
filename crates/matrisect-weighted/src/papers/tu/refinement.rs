//! One scale: from a 2ε-solution to an ε-solution (Section 3).

use std::cmp::Reverse;
use std::collections::VecDeque;

use matrisect_exchange::event::Weighted;
use matrisect_exchange::shortest_paths::{Basis, BasisGraph, OrderedSet};
use matrisect_exchange::{Event, Parameter, Run};
use matrisect_oracle::{Element, Error};

use super::padded::{EpsilonSolution, Padded};

/// The largest share that a scale may leave. A scale moves a share by at most (4r + 1)ε, so for
/// matroids and weights within their limit all of them together stay below this.
const LARGEST_SHARE: u128 = 1 << 124;

/// Theorem 2.3. `None` if the run is stopped first.
pub(super) fn refine(
    run: &mut Run<'_>,
    padded: &Padded<'_>,
    coarse: &EpsilonSolution,
) -> Result<Option<EpsilonSolution>, Error> {
    let rank = padded.rank;
    let three_quarters = (rank as u128).pow(3).isqrt().isqrt() as usize;
    let raises = run.parameter(Parameter::Adjustments).unwrap_or(three_quarters).min(rank);
    let buffer_size = run.parameter(Parameter::BufferSize).unwrap_or(rank.isqrt());

    let mut partial = PartialSolution::new(run, padded, coarse);
    partial.adjust_weights(run, raises);
    while !run.should_stop() && partial.unmatched().next().is_some() {
        partial.augment(run, buffer_size)?;
    }
    if partial.shares.iter().flatten().any(|share| share.unsigned_abs() > LARGEST_SHARE) {
        return Err(Error::Overflow);
    }
    Ok((!run.should_stop()).then(|| partial.into_solution()))
}

/// An ε-partial-solution: shares as in an ε-solution, and the heaviest basis of each matroid.
pub(super) struct PartialSolution<'p, 'm> {
    padded: &'p Padded<'m>,
    pub(super) epsilon: i128,
    pub(super) shares: [Vec<i128>; 2],
    pub(super) bases: [Basis<'m>; 2],
}

impl<'p, 'm> PartialSolution<'p, 'm> {
    /// Keeps the first shares, and finds both bases greedily (Lemma 2.2).
    pub(super) fn new(run: &Run<'_>, padded: &'p Padded<'m>, coarse: &EpsilonSolution) -> Self {
        let epsilon = coarse.epsilon / 2;
        let first = coarse.shares[0].clone();
        let second = padded.weights.iter().zip(&first).map(|(all, part)| all - part + epsilon);
        let shares = [first.clone(), second.collect()];
        // Ties go to the old basis, so that the new ones start out close together.
        let mut is_new = vec![true; padded.weights.len()];
        coarse.basis.iter().for_each(|&element| is_new[element] = false);
        let bases = [0, 1].map(|side| {
            let mut order = padded.elements.clone();
            order.sort_by_key(|&element| (Reverse(shares[side][element]), is_new[element]));
            Basis::greedy(run, padded.matroids[side], padded.padding, padded.rank, order)
        });
        if !run.should_stop() && bases.iter().any(|basis| basis.members().len() < padded.rank) {
            run.contradict("a maximal independent set is smaller than a common independent set");
        }
        Self { padded, epsilon, shares, bases }
    }

    /// S₁ − S₂.
    pub(super) fn unmatched(&self) -> impl Iterator<Item = Element> {
        self.bases[0].members().iter().filter(|&element| !self.bases[1].contains(element))
    }

    /// Lemma 3.1: each element of S₁ − S₂ in turn gives up ε of its first share and gains ε in its
    /// second, until it leaves S₁, enters S₂ or has gained `raises` (k) times.
    ///
    /// Only the elements that a share has just passed can change places with it, so only they are
    /// searched.
    pub(super) fn adjust_weights(&mut self, run: &mut Run<'_>, raises: usize) {
        let mut waiting: VecDeque<_> = self.unmatched().collect();
        let Self { padded, epsilon, shares: [first, second], bases } = self;
        let size = padded.weights.len();
        let outside = padded.elements.iter().copied().filter(|&e| !bases[0].contains(e));
        let mut outside_first = OrderedSet::new(size, outside.map(|e| (e, Reverse(first[e]))));
        let mut in_second =
            OrderedSet::new(size, bases[1].members().iter().map(|e| (e, second[e])));
        let mut raised = vec![0; size];
        let (mut steps, mut exchanges) = (0, 0);
        while let Some(bidder) = waiting.pop_front().filter(|_| !run.should_stop()) {
            if !bases[0].contains(bidder) || bases[1].contains(bidder) || raised[bidder] == raises {
                continue;
            }
            steps += 1;
            let rival = if first[bidder] + second[bidder] > padded.weights[bidder] {
                let before = Reverse(first[bidder]);
                first[bidder] -= *epsilon;
                let after = Reverse(first[bidder]);
                let rival = bases[0].find_replacement(bidder, &outside_first.range(before..after));
                rival.inspect(|&rival| {
                    bases[0].exchange(&[bidder], &[rival]);
                    outside_first.remove(rival);
                    outside_first.insert(bidder, after);
                })
            } else {
                let before = second[bidder];
                second[bidder] += *epsilon;
                raised[bidder] += 1;
                let passed = before..second[bidder];
                let rival = bases[1].find_removable(bidder, &in_second.range(passed));
                rival.inspect(|&rival| {
                    bases[1].exchange(&[rival], &[bidder]);
                    in_second.remove(rival);
                    in_second.insert(bidder, second[bidder]);
                })
            };
            exchanges += u64::from(rival.is_some());
            match rival {
                Some(rival) => waiting.push_back(rival),
                None => waiting.push_front(bidder),
            }
        }
        let unmatched = self.unmatched().count();
        run.emit(|| Event::Weighted(Weighted::Adjustment { steps, exchanges, unmatched }));
    }

    /// Lemmas 3.3 and 3.4: one shortest path, which puts one more element in both bases.
    ///
    /// Distances are capped at that of the sink, so that no search goes further and no large
    /// number stands for an unreached element. The sink's distance is also taken off all of them,
    /// which changes no basis's rank among the others.
    pub(super) fn augment(&mut self, run: &mut Run<'_>, buffer_size: usize) -> Result<(), Error> {
        let shares = self.shares.each_ref().map(Vec::as_slice);
        let mut graph = BasisGraph::new(&mut self.bases, shares, &self.padded.elements);
        let tree = graph.tree_to_sink(run, buffer_size)?;
        if run.should_stop() {
            return Ok(());
        }
        let Some((sink, depth)) = tree.sink().and_then(|sink| Some((sink, tree.distance(sink)?)))
        else {
            run.contradict("no path joins two bases, although there is a common one");
            return Ok(());
        };
        for &element in &self.padded.elements {
            let shift = tree.distance(element).map_or(0, |distance| depth - distance);
            self.shares[0][element] -= shift;
            self.shares[1][element] += shift;
        }
        tree.augment(&mut self.bases);
        run.emit_path(&tree.path(sink));
        Ok(())
    }

    pub(super) fn into_solution(self) -> EpsilonSolution {
        let basis = self.bases[0].members().as_slice().to_vec();
        EpsilonSolution { epsilon: self.epsilon, shares: self.shares, basis }
    }
}
