//! How each objective becomes an auction for the heaviest set of any size.

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Error, HeldSet, Matroid, Queries, Status, Structure};

use super::bidding::{Position, Rules};
use super::pricing::WIDE;
use crate::weighted_run::Problem;

/// How many circuits of each matroid are sampled.
const SAMPLED_CIRCUITS: usize = 16;
/// A matroid with circuits of this length bids about as cheaply as blocks.
const SHORT_CIRCUIT: usize = 2;
/// The first step is the gap between a bidder's two best choices, over about this.
const STEPS_PER_GAP: i128 = 64;
/// How many weights are sampled.
const SAMPLED_WEIGHTS: usize = 256;
/// The most elements, for each one chosen, of an instance that counts as sparse.
const MOST_SPARSE_CHOICES: usize = 32;

pub(super) struct Opening<'a> {
    pub(super) problem: Problem<'a>,
    pub(super) rules: Rules,
    /// Added to every gain when only the largest sets qualify, to make each of them heavier than
    /// any smaller set.
    pub(super) bonus: i128,
    pub(super) largest: Option<Largest>,
    /// Whether all largest sets weigh the same, so that the opening keys prove any of them best.
    pub(super) is_decided: bool,
    pub(super) is_graph: [bool; 2],
    /// Whether most worths start in a graph.
    pub(super) graph_bids: bool,
    /// Whether they start in a matroid whose bids are [dear](Bids::Dear).
    pub(super) bids_are_dear: bool,
    /// Whether few of the elements can be chosen.
    pub(super) is_dense: bool,
    /// The median worth, and the range of the middle half of the worths.
    pub(super) typical_worth: i128,
    pub(super) typical_gap: i128,
    surveys: [Survey; 2],
}

/// A largest set and its cover, unless the run was stopped.
pub(super) struct Largest {
    pub(super) elements: Vec<Element>,
    pub(super) cover: Vec<Element>,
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
                let options =
                    if certificate { options.certificate(true) } else { options.unproved() };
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

impl<'a> Opening<'a> {
    pub(super) fn new(
        run: &mut Run<'_>,
        problem: Problem<'a>,
        held: [Box<dyn HeldSet + '_>; 2],
    ) -> Result<Self, Error> {
        let size = run.size();
        let surveys = held.map(|held| Survey::new(run, held));
        let structures = problem.matroids.map(|matroid| matroid.structure());
        let is_graph = structures.each_ref().map(|it| matches!(it, Some(Structure::Graph { .. })));
        let bids = [0, 1].map(|side| Bids::of(structures[side].as_ref(), &surveys[side]));
        drop(structures);
        // Where bids cost alike the lower rank leads: each bidder too many bids its whole worth away.
        let cost = |side: usize| {
            let Survey { rank, circuit_lengths, .. } = surveys[side];
            (bids[side], if bids[side] == Bids::InBlocks { 0 } else { rank }, circuit_lengths)
        };
        let leader = usize::from(cost(1) < cost(0));
        let weights = problem.weights.as_slice();
        let any = weights.first().copied().unwrap_or(0);
        let (low, high) = weights
            .iter()
            .fold((any, any), |(low, high), &weight| (low.min(weight), high.max(weight)));
        let (least, most) = if problem.objective.sign() > 0 { (low, high) } else { (-high, -low) };

        let mut rank = surveys[0].rank.min(surveys[1].rank);
        let (mut largest, mut bonus, mut spread) = (None, 0, most.max(0));
        if problem.objective.needs_max_size() || (least == most && most > 0) {
            let found = Largest::find(
                run,
                problem.matroids,
                leader,
                [0, 1].map(|side| surveys[side].rank),
            )?;
            (rank, spread) = (found.elements.len(), most - least);
            if problem.objective.needs_max_size() {
                bonus = rank as i128 * spread + 1 - least;
            }
            largest = Some(found);
        }
        let scale = (rank as i128 + 2) & !1;
        let choices = size / (rank + 1) + 1;
        let [low, middle, high] = quartiles(problem, bonus);
        let typical_gap = if high > low { high - low } else { spread.min(middle) } * scale;
        let first_step = (typical_gap / (STEPS_PER_GAP * choices as i128)).max(1);
        let largest_worth = (most + bonus) * scale;
        let main_owner =
            largest.as_ref().map_or(leader, |it| usize::from(2 * it.cover.len() < size));
        Ok(Self {
            problem,
            is_graph,
            graph_bids: is_graph[main_owner],
            bids_are_dear: bids[main_owner] == Bids::Dear,
            rules: Rules { leader, scale, first_step, largest_worth },
            bonus,
            is_decided: largest.is_some() && least == most,
            largest,
            is_dense: choices > MOST_SPARSE_CHOICES,
            typical_worth: middle * scale,
            typical_gap,
            surveys,
        })
    }

    pub(super) fn ranks(&self) -> [usize; 2] {
        self.surveys.each_ref().map(|survey| survey.rank)
    }

    pub(super) fn needs_max_size(&self) -> bool {
        self.problem.objective.needs_max_size()
    }

    pub(super) fn worth(&self) -> impl Fn(Element) -> i128 + Copy + use<'a> {
        let (weights, scale) = (self.problem.weights.as_slice(), self.rules.scale);
        let (factor, bonus) = (self.problem.objective.sign() * scale, self.bonus * scale);
        move |element| weights[element] * factor + bonus
    }

    /// The matroids whose circuits are long enough for pricing, the one of lower rank first.
    pub(super) fn wide_sides(&self) -> impl Iterator<Item = usize> + '_ {
        let lower = usize::from(self.surveys[1].rank < self.surveys[0].rank);
        let is_wide =
            |&side: &usize| self.surveys[side].circuit_lengths >= WIDE * SAMPLED_CIRCUITS / 2;
        [lower, 1 - lower].into_iter().filter(is_wide)
    }

    /// For each element, the matroid in which its worth starts. Following the cover leaves only
    /// bidders that can all win, so that nobody has to bid the bonus away step by step.
    pub(super) fn owners(&self) -> impl Iterator<Item = usize> + '_ {
        let mut cover = self.largest.as_ref().map(|largest| largest.cover.iter().peekable());
        (0..self.problem.weights.as_slice().len()).map(move |element| {
            let outside = cover.as_mut().map(|cover| cover.next_if_eq(&&element).is_none());
            outside.map_or(self.rules.leader, usize::from)
        })
    }

    /// No set, and each element's gain and bonus in its owner, in units of weight.
    pub(super) fn whole(&self) -> Position {
        let size = self.problem.weights.as_slice().len();
        let mut keys = [vec![0; size], vec![0; size]];
        for (element, owner) in self.owners().enumerate() {
            keys[owner][element] = (self.problem.gain(element) + self.bonus).max(0);
        }
        Position { elements: Vec::new(), keys }
    }

    /// The same in the auction's units.
    pub(super) fn cold(&self) -> Position {
        let mut position = self.whole();
        position.keys.iter_mut().flatten().for_each(|key| *key *= self.rules.scale);
        position
    }
}

/// Of a sample of the gains with their bonus, where those are positive.
fn quartiles(problem: Problem<'_>, bonus: i128) -> [i128; 3] {
    let size = problem.weights.as_slice().len();
    let sampled = (0..size).step_by((size / SAMPLED_WEIGHTS) | 1);
    let mut gains: Vec<_> = sampled.map(|element| problem.gain(element) + bonus).collect();
    gains.retain(|&gain| gain > 0);
    gains.sort_unstable();
    [1, 2, 3].map(|quarter| gains.get(quarter * gains.len() / 4).copied().unwrap_or(1))
}

/// What it costs a matroid to bid, which searches a cocircuit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Bids {
    InBlocks,
    Cheap,
    Dear,
}

impl Bids {
    fn of(structure: Option<&Structure<'_>>, survey: &Survey) -> Self {
        match structure {
            Some(Structure::Blocks { .. }) => Self::InBlocks,
            Some(Structure::Graph { .. }) => Self::Dear,
            _ if survey.has_cheap_cocircuits => Self::Cheap,
            _ if survey.circuit_lengths <= SHORT_CIRCUIT * SAMPLED_CIRCUITS => Self::InBlocks,
            _ => Self::Dear,
        }
    }
}

/// What one greedy pass shows of a matroid.
struct Survey {
    rank: usize,
    circuit_lengths: usize,
    has_cheap_cocircuits: bool,
}

impl Survey {
    fn new(run: &Run<'_>, mut held: Box<dyn HeldSet + '_>) -> Self {
        let size = run.size();
        let elements = (0..size).take_while(|element| element % 64 != 0 || !run.should_stop());
        let rank = elements.filter(|&element| held.try_insert(element)).count();
        let (mut found, mut asked) = (Vec::new(), Queries::default());
        asked.independence = size as u64;
        let sampled = (0..size).rev().step_by(size / (4 * SAMPLED_CIRCUITS) + 1);
        for element in sampled.take_while(|_| !run.should_stop()) {
            if !held.contains(element) && asked.searches < SAMPLED_CIRCUITS as u64 {
                asked.searches += 1;
                held.circuit(element, &mut found);
            }
        }
        run.count(asked);
        Self {
            rank,
            circuit_lengths: found.len(),
            has_cheap_cocircuits: held.has_cheap_cocircuits(),
        }
    }
}
