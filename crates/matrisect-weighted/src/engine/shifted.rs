//! Every objective as a heaviest set of any size, under shifted weights.
//!
//! Costs are negated. Where only the largest sets qualify, a *big M* on every weight makes each of
//! them heavier than any smaller set. Then all weights are scaled, so that ε can be a fraction of
//! a unit.

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Error, HeldSet, Matroid, Split, Status};

use super::scaling::{Position, Scaling};
use super::survey::{BidCost, Survey};
use crate::weighted_run::{Answer, Problem};

/// The first ε is the usual gap between a bidder's two best choices, over this. Few bids then take
/// slack, and the later rounds have little to do. A guess: four times the ε costs the same.
const EPSILONS_PER_GAP: i128 = 64;
/// The largest ε is the range of the weights without their outliers, over this. With a larger one
/// they all look alike, so the bids get no faster, and there are only more rounds to undo it.
const EPSILONS_PER_RANGE: i128 = 8;
/// How many weights are sampled for their percentiles, which need only be roughly right.
const SAMPLED_WEIGHTS: usize = 256;
/// The most elements, for each one chosen, of an instance that counts as sparse. A first core has
/// up to seven, so from here on it is a small part of the whole.
const MOST_SPARSE_CHOICES: usize = 32;

pub(super) struct Shifted<'a> {
    pub(super) problem: Problem<'a>,
    pub(super) scaling: Scaling,
    /// In units of weight. Zero if sets of any size qualify.
    pub(super) big_m: i128,
    pub(super) largest: Option<Largest>,
    /// Whether all largest sets weigh the same, so that the cover proves any of them best.
    pub(super) is_decided: bool,
    /// Whether few of the elements can be chosen.
    pub(super) is_dense: bool,
    /// The range of the middle half of the shifted weights.
    pub(super) typical_gap: i128,
    /// More than any two common independent sets differ by, in units of weight.
    total_range: i128,
    surveys: [Survey; 2],
}

/// A largest set and its cover, unless the run was stopped.
pub(super) struct Largest {
    pub(super) elements: Vec<Element>,
    cover: Vec<Element>,
}

impl Largest {
    /// If the set is a base of the leader, the cover gives every element to the leader.
    fn find(
        run: &mut Run<'_>,
        [first, second]: [&dyn Matroid; 2],
        leader: usize,
        ranks: [usize; 2],
    ) -> Result<Self, Error> {
        let warm_start = run.warm_start();
        let mut search = |start: &[Element], certificate| {
            run.nest(start, |options| {
                let options = if certificate { options } else { options.unproved() };
                matrisect_unweighted::engine(first, second, options)
            })
        };
        let mut solution = search(warm_start, ranks[leader] > ranks[1 - leader])?;
        let cover = if solution.size() >= ranks[leader] {
            (0..if leader == 0 { first.size() } else { 0 }).collect()
        } else {
            if solution.cover().is_none() && solution.status() != Status::Interrupted {
                solution = search(solution.elements(), true)?;
            }
            solution.cover().unwrap_or_default().to_vec()
        };
        Ok(Self { elements: solution.elements().to_vec(), cover })
    }
}

impl<'a> Shifted<'a> {
    /// `held` are empty held sets of the two matroids.
    pub(super) fn new(
        run: &mut Run<'_>,
        problem: Problem<'a>,
        [one, other]: [Box<dyn HeldSet + '_>; 2],
    ) -> Result<Self, Error> {
        let [first, second] = problem.matroids;
        let surveys = [Survey::new(run, first, one), Survey::new(run, second, other)];
        let (leader, ranks) = (Survey::leader(&surveys), [surveys[0].rank, surveys[1].rank]);
        let gains = (0..run.size()).map(|element| problem.gain(element));
        let (least, most) = (gains.clone().min().unwrap_or(0), gains.max().unwrap_or(0));

        let (mut rank, mut range, mut largest) = (ranks[0].min(ranks[1]), most.max(0), None);
        let needs_size = problem.objective.needs_max_size();
        if needs_size || (least == most && most > 0) {
            let found = largest.insert(Largest::find(run, problem.matroids, leader, ranks)?);
            (rank, range) = (found.elements.len(), most - least);
        }
        // Once would do. The second half is what a cold start gives to the follower.
        let total_range = rank as i128 * range + 1;
        let big_m = if needs_size { 2 * total_range - least } else { 0 };
        let scale = (rank as i128 + 2) & !1;
        let choices = run.size() / (rank + 1) + 1;
        let [lowest, low, middle, high, highest] = percentiles(problem, big_m, [2, 25, 50, 75, 98]);
        let usual_range = if needs_size { highest - lowest } else { highest };
        let usual_range = if highest > lowest { usual_range } else { range };
        let typical_gap = if high > low { high - low } else { range.min(middle) } * scale;
        let first_epsilon = (typical_gap / (EPSILONS_PER_GAP * choices as i128)).max(1);
        let scaling = Scaling {
            leader,
            scale,
            first_epsilon,
            largest_epsilon: (usual_range * scale / EPSILONS_PER_RANGE).max(first_epsilon),
            largest_weight: (most + big_m).max(0) * scale,
            size: needs_size.then_some(rank),
        };
        let (is_decided, is_dense) =
            (largest.is_some() && least == most, choices > MOST_SPARSE_CHOICES);
        Ok(Self {
            problem,
            scaling,
            big_m,
            largest,
            is_decided,
            is_dense,
            typical_gap,
            total_range,
            surveys,
        })
    }

    pub(super) fn rank(&self, side: usize) -> usize {
        self.surveys[side].rank
    }

    /// Whether each bid is a search through the matroid.
    pub(super) fn bids_are_searches(&self) -> bool {
        self.surveys[self.scaling.leader].bid_cost == BidCost::Search
    }

    /// Whether listing a circuit can take many passes over a matroid, as in the dual of a pebble game.
    pub(super) fn has_dear_circuits(&self) -> bool {
        self.surveys.iter().any(|survey| survey.has_dear_circuits)
    }

    /// The shifted and scaled weight of each element.
    pub(super) fn weight(&self) -> impl Fn(Element) -> i128 + Copy + use<'a> {
        let (weights, scale) = (self.problem.weights.as_slice(), self.scaling.scale);
        let (factor, big_m) = (self.problem.objective.sign() * scale, self.big_m * scale);
        move |element| weights[element] * factor + big_m
    }

    /// For each element, the matroid that the cover charges it to, or without one the leader.
    fn charged_sides(&self) -> impl Iterator<Item = usize> + '_ {
        let mut cover = self.largest.as_ref().map(|largest| largest.cover.iter().peekable());
        (0..self.problem.weights.as_slice().len()).map(move |element| {
            let outside = cover.as_mut().map(|cover| cover.next_if_eq(&&element).is_none());
            outside.map_or(self.scaling.leader, usize::from)
        })
    }

    /// No set, and the weights in the leader. Where the cover shows that the follower limits the
    /// size, its prices start high, so that no bids are spent on raising them above the others.
    pub(super) fn cold(&self) -> Position {
        let (weight, leader) = (self.weight(), self.scaling.leader);
        let high_price = self.total_range * self.scaling.scale;
        let price = |side| if side == leader { 0 } else { high_price };
        let prices: Vec<_> = self.charged_sides().map(price).collect();
        let profit = |(element, price): (Element, &i128)| (weight(element) - price).max(0);
        let mut keys = [prices.iter().enumerate().map(profit).collect(), prices];
        keys.swap(0, leader);
        Position { elements: Vec::new(), keys }
    }

    /// The answer for where the scaling ended, with keys in units of weight. If it never ran, each
    /// weight goes to the matroid that the cover charges.
    pub(super) fn into_answer(self, end: Option<Position>) -> Answer {
        let Position { mut elements, keys: [mut first, second] } = end.unwrap_or_else(|| {
            let size = self.problem.weights.as_slice().len();
            let mut keys = [vec![0; size], vec![0; size]];
            for (element, side) in self.charged_sides().enumerate() {
                keys[side][element] = (self.problem.gain(element) + self.big_m).max(0);
            }
            Position { elements: Vec::new(), keys }
        });
        first.iter_mut().for_each(|share| *share -= self.big_m);
        let cover = self.largest.map(|largest| {
            if elements.len() < largest.elements.len() {
                elements = largest.elements;
            }
            largest.cover
        });
        Answer { elements, cover, split: Some(Split::new(1, first, second)) }
    }
}

/// Of a sample of the gains with the big M, where those are positive.
fn percentiles(problem: Problem<'_>, big_m: i128, percents: [usize; 5]) -> [i128; 5] {
    let size = problem.weights.as_slice().len();
    let sampled = (0..size).step_by((size / SAMPLED_WEIGHTS) | 1);
    let mut gains: Vec<_> = sampled.map(|element| problem.gain(element) + big_m).collect();
    gains.retain(|&gain| gain > 0);
    gains.sort_unstable();
    percents.map(|percent| gains.get(percent * gains.len() / 100).copied().unwrap_or(1))
}
