//! The engine that is tuned for time on native held sets: an auction with a shrinking step.

mod opening;

use matrisect_exchange::{Auction, Guarantee, Options, Run};
use matrisect_oracle::{Element, Error, Matroid, Objective, Solution, Split, Weights};

use crate::weighted_run::{Answer, Problem};
use opening::Opening;

/// The factor between the steps of two rounds.
const STEP_RATIO: i128 = 8;
/// The work per element after which the first round takes its step to be too small.
const SPARSE_PATIENCE: u64 = 48;
/// The same where few elements are chosen, and most need never be looked at.
const DENSE_PATIENCE: u64 = 3;
/// The work that one matroid gets before the other has its turn, on a sparse instance.
const FIRST_TURN: u64 = 256;

/// The fastest way to an optimum of any weighted objective when both matroids have native held
/// sets.
///
/// Each round of an [`Auction`] takes the elements with too much slack out of the set, and lets
/// both matroids bid with a smaller step than before. It ends when the total slack is less than
/// one unit of weight, and the keys are then the certificate.
///
/// It also runs on a black box, but there it asks far more questions than the named algorithms,
/// and polls the stop signal only between whole searches.
///
/// - **Guarantee:** exact.
/// - **Cost:** O(log(rW)) rounds. A round can take O(r²) bids, and mostly takes a few times r.
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_oracle::{Objective, Weights};
/// use matrisect_weighted::{Options, engine};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1, 1]), Partition::new([0, 1, 0, 1]));
/// let costs = Weights::from([1, 2, 2, 9]);
/// let cheapest = engine(&workers, &tasks, &costs, Objective::MinWeightMaxSize, Options::new())?;
/// assert_eq!((cheapest.elements(), cheapest.weight()), (&[1, 2][..], Some(4)));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
///
/// # Errors
/// If the matroids, weights or options are invalid, the objective is `max-size`, or the oracles
/// contradict themselves.
pub fn engine(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: &Weights,
    objective: Objective,
    options: Options<'_>,
) -> Result<Solution, Error> {
    let problem = Problem::new("engine", [first, second], weights, objective)?;
    let mut run = Run::start("engine", first, second, options)?;
    let opening = Opening::new(&mut run, problem)?;
    let mut answer = Answer::default();
    let mut keys = opening.keys();
    if !opening.is_decided && !run.should_stop() {
        let mut auction = Auction::new(problem.matroids, opening.worth(), keys, &[]);
        answer.elements = hold_rounds(&mut run, &mut auction, &opening);
        keys = auction.into_keys();
    }
    let [mut first, second] = keys;
    first.iter_mut().for_each(|share| *share -= opening.bonus * opening.scale);
    answer.split = Some(Split::new(opening.scale, first, second));
    if let Some(largest) = opening.largest {
        if answer.elements.len() < largest.elements.len() {
            answer.elements = largest.elements;
        }
        answer.cover = Some(largest.cover);
    }
    problem.finish(run, Guarantee::Exact, answer)
}

/// The optimum, or the best set at hand if the run is stopped.
fn hold_rounds(
    run: &mut Run<'_>,
    auction: &mut Auction<'_, impl Fn(Element) -> i128>,
    opening: &Opening<'_>,
) -> Vec<Element> {
    let size = run.size() as u64 + 1;
    let mut step = opening.first_step;
    let patience = if opening.is_sparse { SPARSE_PATIENCE } else { DENSE_PATIENCE };
    // A price war shows as slow progress, and a larger step ends it.
    while !take_turns(run, auction, opening, step, patience * size) && !run.should_stop() {
        step = (step * STEP_RATIO).min(opening.largest_worth.max(1));
    }
    // No key rises by more than about r (step + the step before) in a round, on matroids.
    let most_work = size.saturating_pow(3).saturating_mul(16 * STEP_RATIO as u64);
    let mut best = auction.elements();
    while !run.should_stop() {
        run.emit_phase(best.len());
        if auction.slacks().fold(0, i128::saturating_add) < opening.scale {
            break;
        }
        step = (auction.slacks().max().unwrap_or(0).min(step) / STEP_RATIO).max(1);
        auction.release(step);
        if take_turns(run, auction, opening, step, most_work) {
            best = auction.elements();
        } else if !run.should_stop() {
            run.contradict("the bidding does not end");
        }
    }
    best
}

/// Lets the two matroids bid in turn until neither has a bidder, unless that takes more than
/// `effort` steps of work.
///
/// The last bidders of one side wander until they meet one of the other. When both move, each
/// leaves a trail of falling prices that leads the other to it. They can also undo each other's
/// bids, so the turns grow longer while the set does not grow.
fn take_turns(
    run: &Run<'_>,
    auction: &mut Auction<'_, impl Fn(Element) -> i128>,
    opening: &Opening<'_>,
    step: i128,
    mut effort: u64,
) -> bool {
    let (leader, first_turn) =
        (opening.leader, if opening.takes_turns { FIRST_TURN } else { effort });
    let mut turn = first_turn;
    while effort > 0 && !run.should_stop() {
        let size_before = auction.size();
        if [leader, 1 - leader].map(|side| auction.settle(run, side, step, turn.min(effort)))
            == [true; 2]
        {
            return true;
        }
        effort = effort.saturating_sub(turn);
        turn = if auction.size() > size_before { first_turn } else { turn.saturating_mul(2) };
    }
    false
}
