//! From the problem to a network, and from its flow and prices to the answer.

use matrisect_exchange::{Options, Run};
use matrisect_oracle::{Element, Solution, Split};
use matrisect_unweighted::Bipartite;

use super::largest;
use super::matroid::{MatroidNetwork, is_sparse, sides};
use super::network::{self, Network, ROOTS, SOURCE};
use super::range::{bits, span};
use super::residual::Residual;
use super::stop::Stopped;
use super::{scaling, start};
use crate::described::Described;
use crate::key::Key;
use crate::weighted_run::{Answer, Problem};

/// The fewest bits below a unit of weight for which 64-bit prices are worth having.
const FEWEST_FRACTION_BITS: u32 = 8;

/// So that 30 bits can number the nodes and the edges.
const MOST_EDGES: usize = (1 << 30) - ROOTS;

/// A pair of matroids that make a flow problem.
pub(crate) struct Networks {
    /// The matroid at the source, whose nodes bid first.
    pub(super) leader: usize,
}

impl Networks {
    pub(crate) fn find(described: &[Option<Described<'_>>; 2]) -> Option<Self> {
        let sides = sides(described, 0)?;
        let edges = sides[0].node_of.len() + sides[0].arc_count() + sides[1].arc_count();
        let [first, second] = sides.map(|side| (side.has_arcs(), side.total_supply()));
        (edges < MOST_EDGES).then_some(Self { leader: usize::from(second < first) })
    }

    pub(crate) fn solve(
        &self,
        run: &mut Run<'_>,
        problem: Problem<'_>,
        described: &[Option<Described<'_>>; 2],
    ) -> Answer {
        let Some(sides) = sides(described, self.leader) else { return Answer::default() };
        solve(run, problem, sides, self.leader)
    }
}

struct Task<'a> {
    problem: Problem<'a>,
    /// The side of matroid `leader` comes first.
    sides: [MatroidNetwork<'a>; 2],
    leader: usize,
    /// The gain of every element, if they have the same, it is positive and any size will do.
    /// Every largest set is then a heaviest one.
    even_gain: Option<i128>,
}

fn solve(
    run: &mut Run<'_>,
    problem: Problem<'_>,
    sides: [MatroidNetwork<'_>; 2],
    leader: usize,
) -> Answer {
    let weights = problem.weights.as_slice();
    let is_even = |&first: &i128| {
        !problem.objective.needs_max_size()
            && first > 0
            && weights.iter().all(|&weight| weight == first)
    };
    let task = Task { problem, sides, leader, even_gain: weights.first().copied().filter(is_even) };
    let matching = task.largest_matching(run);
    let start = matching.as_ref().map_or(run.warm_start(), Solution::elements);
    if let Some((gain, cover)) = task.even_gain.zip(matching.as_ref().and_then(Solution::cover)) {
        return task.even_answer(start.to_vec(), cover, gain);
    }
    let path = bits(problem.largest_magnitude() * task.nodes().min(run.size()) as u128);
    // An ε of one unit of weight over the number of nodes leaves no negative cycle.
    let wanted = bits(task.nodes() as u128);
    match span::<i64>().checked_sub(path) {
        Some(spare) if spare >= wanted.min(FEWEST_FRACTION_BITS) => {
            task.solve::<i64>(run, start, spare.min(wanted))
        }
        _ => task.solve::<i128>(run, start, span::<i128>().saturating_sub(path).min(wanted)),
    }
}

impl Task<'_> {
    fn nodes(&self) -> usize {
        ROOTS + self.sides[0].nodes() + self.sides[1].nodes()
    }

    fn wants_largest(&self) -> bool {
        self.problem.objective.needs_max_size() || self.even_gain.is_some()
    }

    /// A largest set, if one is wanted and it is a matching of a sparse graph.
    fn largest_matching(&self, run: &mut Run<'_>) -> Option<Solution> {
        if !(self.wants_largest() && is_sparse(&self.sides) && run.warm_start().is_empty()) {
            return None;
        }
        let graph = Bipartite::select(self.problem.matroids[0], self.problem.matroids[1])?;
        // If a matroid contradicts its structure, the check of the answer says so.
        let solve = |options: Options<'_>| match self.even_gain {
            Some(_) => graph.solve(options),
            None => graph.solve(options.unproved()),
        };
        run.nest(&[], solve).ok()
    }

    /// Improves on the common independent set `start`. A unit of weight is 2^`unit` in costs and
    /// prices.
    fn solve<K: Key>(&self, run: &mut Run<'_>, start: &[Element], unit: u32) -> Answer {
        let wants_largest = self.wants_largest();
        let mut segments = network::segments(&self.sides, |element| {
            let gain = self.problem.gain(element);
            (wants_largest || gain > 0).then(|| K::narrow(-gain) << unit)
        });
        let mut network = Network::new(&self.sides, wants_largest, &mut segments);
        let (mut graph, offsets) = (Residual::new(), network.offsets);
        if start::route(&mut network, &mut graph, start, run).is_err() {
            return Answer { elements: start.to_vec(), ..Answer::default() };
        }
        let parts = wants_largest.then(|| largest::maximise(&mut network, &mut graph, run));
        let parts = match parts.transpose() {
            Ok(parts) => parts,
            Err(Stopped) => return Answer { elements: network.elements(), ..Answer::default() },
        };
        let cover = parts.as_ref().map(|parts| largest::cover(parts, &self.sides, self.leader));
        if let Some((gain, cover)) = self.even_gain.zip(cover.as_ref()) {
            return self.even_answer(network.elements(), cover, gain);
        }

        let crossing =
            parts.as_ref().map_or(vec![], |parts| largest::separate(&mut network, parts));
        let mut prices = match run.warm_split() {
            None => start::cold_prices(&network, parts.as_deref()),
            Some(split) => start::warm_prices(
                &network,
                &mut graph,
                (&self.sides, self.leader),
                (split, unit),
                run,
            ),
        };
        // If it is stopped, the prices still give a bound.
        let _ = scaling::optimise(&mut network, graph, &mut prices, unit, run);
        if let Some(parts) = &parts {
            largest::align(&network, &crossing, parts, &mut prices);
        }
        network.edges.extend(crossing);
        let elements = network.elements();
        drop(network);
        drop(segments);
        prices.iter_mut().for_each(|price| *price = *price >> unit);
        Answer { elements, cover, split: Some(self.split(&prices, offsets)) }
    }

    /// Each element's shares are the prices at its ends. What it gains beyond them goes to the
    /// leader, which only makes a chosen element heavier there.
    fn split<K: Key>(&self, prices: &[K], offsets: [u32; 2]) -> Split {
        let price =
            |node: u32| -> i128 { (prices[node as usize] - prices[SOURCE as usize]).into() };
        let needs_size = self.problem.objective.needs_max_size();
        let ends = self.sides[0].node_of.iter().zip(self.sides[1].node_of).enumerate();
        let (first, second) = ends
            .map(|(element, (&tail, &head))| match self.problem.gain(element) {
                ..=0 if !needs_size => (0, 0),
                gain => {
                    let second = price(offsets[1] + head);
                    ((gain - second).max(-price(offsets[0] + tail)), second)
                }
            })
            .unzip();
        if self.leader == 0 { Split::new(1, first, second) } else { Split::new(1, second, first) }
    }

    /// Each element's whole `gain` goes to the matroid that the `cover` charges with it.
    fn even_answer(&self, elements: Vec<Element>, cover: &[Element], gain: i128) -> Answer {
        let size = self.sides[0].node_of.len();
        let (mut first, mut second) = (vec![0; size], vec![gain; size]);
        cover.iter().for_each(|&element| (first[element], second[element]) = (gain, 0));
        Answer { elements, cover: None, split: Some(Split::new(1, first, second)) }
    }
}
