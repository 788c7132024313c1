//! The exchange graph by brute force, and the instances to build it on.

use std::collections::VecDeque;

use matrisect_exchange::{Probe, Run};
use matrisect_oracle::{Element, Rank};
use matrisect_testkit::long_paths::{corridors, linear_corridors};
use matrisect_testkit::small::Case;
use matrisect_testkit::workloads::{matching_banded, staircase};

pub(crate) type Pair = [Box<dyn Rank>; 2];
pub(crate) type Probes<'m> = [Probe<'m, dyn Rank + 'm>; 2];

/// Partition, graphic and linear matroids: random, or with long paths.
pub(crate) fn instance(seed: u64) -> Pair {
    let workload = match seed % 6 {
        0 => corridors([1, 2, 5], 3, seed),
        1 => return linear_corridors([1, 2, 4], 3, seed),
        2 if seed % 12 == 2 => staircase(36, seed),
        2 => matching_banded(40, seed),
        _ => {
            let case = Case::random(seed, 40);
            return [case.first, case.second];
        }
    };
    workload.build().map(|matroid| matroid as _)
}

/// Probes that hold the greedy set, or for some seeds only the start of it.
pub(crate) fn start<'m>(run: &Run<'_>, pair: &'m Pair, seed: u64) -> Probes<'m> {
    let [mut first, mut second] = pair.each_ref().map(|matroid| run.probe(&**matroid));
    for element in 0..run.size() / if seed.is_multiple_of(5) { 4 } else { 1 } {
        if first.can_insert(element) && second.try_insert(element) {
            first.insert(element);
        }
    }
    [first, second]
}

pub(crate) struct Graph {
    pub(crate) sources: Vec<Element>,
    pub(crate) sinks: Vec<Element>,
    /// A sink has no arc but the one to t, and a source none but the one from s.
    pub(crate) heads: Vec<Vec<Element>>,
}

impl Graph {
    pub(crate) fn new(pair: &Pair, set: &[Element]) -> Self {
        let allows = |side: usize, removed: Option<Element>, added: Element| {
            let kept = set.iter().copied().filter(|&member| Some(member) != removed);
            pair[side].is_independent(&kept.chain([added]).collect::<Vec<_>>())
        };
        let outside = || (0..pair[0].size()).filter(|element| !set.contains(element));
        let [sources, sinks] =
            [0, 1].map(|side| Vec::from_iter(outside().filter(|&e| allows(side, None, e))));
        let mut heads = vec![Vec::new(); pair[0].size()];
        for (other, &member) in outside().flat_map(|other| set.iter().map(move |m| (other, m))) {
            if !sources.contains(&other) && allows(0, Some(member), other) {
                heads[member].push(other);
            }
            if !sinks.contains(&other) && allows(1, Some(member), other) {
                heads[other].push(member);
            }
        }
        Self { sources, sinks, heads }
    }

    pub(crate) fn distances(&self) -> Vec<Option<usize>> {
        let mut distances = vec![None; self.heads.len()];
        let mut queue: VecDeque<_> = self.sources.iter().map(|&source| (source, 1)).collect();
        while let Some((tail, distance)) = queue.pop_front() {
            if distances[tail].is_none() {
                distances[tail] = Some(distance);
                queue.extend(self.heads[tail].iter().map(|&head| (head, distance + 1)));
            }
        }
        distances
    }

    /// The number of elements on a shortest augmenting path.
    pub(crate) fn shortest(&self) -> Option<usize> {
        let distances = self.distances();
        self.sinks.iter().filter_map(|&sink| distances[sink]).min()
    }

    pub(crate) fn assert_chordless(&self, path: &[Element]) {
        for (index, element) in path.iter().enumerate() {
            assert_eq!(self.sources.contains(element), index == 0, "{path:?}");
            assert_eq!(self.sinks.contains(element), index == path.len() - 1, "{path:?}");
            for (step, later) in path[index + 1..].iter().enumerate() {
                assert_eq!(self.heads[*element].contains(later), step == 0, "{path:?}");
            }
        }
    }
}

pub(crate) fn bound(pair: &Pair, cover: &[Element]) -> usize {
    let rest: Vec<_> = (0..pair[0].size()).filter(|element| !cover.contains(element)).collect();
    pair[0].rank(cover) + pair[1].rank(&rest)
}
