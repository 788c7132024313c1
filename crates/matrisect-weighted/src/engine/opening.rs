//! How each objective becomes an auction for the heaviest set of any size.

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Error, Matroid, Queries, Status, hold};

use crate::weighted_run::Problem;

/// How many circuits of each matroid are sampled.
const SAMPLED_CIRCUITS: usize = 16;
/// The most elements, for each one chosen, of an instance that counts as sparse.
const MOST_SPARSE_CHOICES: usize = 32;

pub(super) struct Opening<'a> {
    problem: Problem<'a>,
    /// The matroid that bids first, and so does most of the bidding.
    pub(super) leader: usize,
    /// More than the size of any common independent set, so that a slack of 1 on each of its
    /// elements is less than a unit of weight.
    pub(super) scale: i128,
    /// Added to every gain when only the largest sets qualify, to make each of them heavier than
    /// any smaller set.
    pub(super) bonus: i128,
    pub(super) largest: Option<Largest>,
    /// Whether all largest sets weigh the same, so that the opening keys prove any of them best.
    pub(super) is_decided: bool,
    pub(super) is_sparse: bool,
    /// Whether the matroids should take short turns. With many choices for each bidder, a change of
    /// direction puts too many keys out of date, and bids cost too much in a matroid with far longer
    /// circuits.
    pub(super) takes_turns: bool,
    /// The part of every worth that starts in the other matroid, so that both have bidders.
    shared: i128,
    pub(super) largest_worth: i128,
    pub(super) first_step: i128,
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
                matrisect_unweighted::engine(first, second, options.certificate(certificate))
            })
        };
        let mut solution = search(warm_start, ranks[leader] > ranks[1 - leader])?;
        let cover = if solution.size() >= ranks[leader] {
            (0..if leader == 0 { first.size() } else { 0 }).collect()
        } else {
            if solution.cover().is_none() && solution.status() == Status::Optimal {
                solution = search(solution.elements(), true)?;
            }
            solution.cover().unwrap_or_default().to_vec()
        };
        Ok(Self { elements: solution.elements().to_vec(), cover })
    }
}

impl<'a> Opening<'a> {
    pub(super) fn new(run: &mut Run<'_>, problem: Problem<'a>) -> Result<Self, Error> {
        let size = run.size();
        let surveys = problem.matroids.map(|matroid| Survey::new(run, matroid));
        // Long circuits mean long cocircuits, and a bid lists a cocircuit.
        let leader = usize::from(surveys[1].circuit_lengths < surveys[0].circuit_lengths);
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
        let scale = rank as i128 + 1;
        let [lead, other] = [&surveys[leader], &surveys[1 - leader]];
        let choices = size / (rank + 1) + 1;
        let is_sparse = choices <= MOST_SPARSE_CHOICES;
        let takes_turns = is_sparse && other.circuit_lengths <= 3 * lead.circuit_lengths;
        let is_even = takes_turns
            && problem.objective.needs_max_size()
            && [lead.rank, other.rank] == [rank; 2];
        let shared = if is_even { (least + bonus) * scale / 2 } else { 0 };
        // About the gap between a bidder's two best choices, were the weights evenly spread.
        let first_step =
            (spread * scale / (if is_sparse { 8 } else { 4 } * choices) as i128).max(1);
        Ok(Self {
            problem,
            leader,
            scale,
            bonus,
            is_decided: largest.is_some() && least == most,
            largest,
            shared,
            is_sparse,
            takes_turns,
            largest_worth: (most + bonus) * scale,
            first_step,
        })
    }

    pub(super) fn worth(&self) -> impl Fn(Element) -> i128 + use<'a> {
        let weights = self.problem.weights.as_slice();
        let (factor, bonus) = (self.problem.objective.sign() * self.scale, self.bonus * self.scale);
        move |element| weights[element] * factor + bonus
    }

    /// Each element's whole worth, in one matroid. Splitting by the cover leaves only bidders that
    /// can all win, so that nobody has to bid the bonus away step by step.
    pub(super) fn keys(&self) -> [Vec<i128>; 2] {
        let (size, worth) = (self.problem.weights.as_slice().len(), self.worth());
        let mut keys = [vec![self.shared; size], vec![self.shared; size]];
        let mut cover = self.largest.as_ref().map(|largest| largest.cover.iter().peekable());
        for (element, worth) in (0..size).map(worth).enumerate() {
            let outside = cover.as_mut().map(|cover| cover.next_if_eq(&&element).is_none());
            let side = outside.map_or(self.leader, usize::from);
            keys[side][element] = worth.max(0) - self.shared;
        }
        keys
    }
}

/// What one greedy pass shows of a matroid.
struct Survey {
    rank: usize,
    circuit_lengths: usize,
}

impl Survey {
    fn new(run: &Run<'_>, matroid: &dyn Matroid) -> Self {
        let (mut held, size) = (hold(matroid), run.size());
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
        Self { rank, circuit_lengths: found.len() }
    }
}
