//! The general engine. It runs with weights when no classical method applies, and behind a black box
//! hands over to [`black_box`].
//!
//! Each element's weight is split into two dual weights, and each matroid keeps a heaviest set under
//! its own. They always bound the optimum, and [`scaling`] moves them until one set is heaviest in
//! both, which proves it best. A union is first stated on [`copies`] of its elements. The other
//! modules only choose where the scaling starts, and so affect only the time:
//!
//! | Where | The start comes from |
//! |---|---|
//! | there is an earlier split | [`warm`] |
//! | a matroid is a few large blocks | [`lagrangian`] |
//! | there are few distinct weights | [`ties`] |
//! | few of the elements can be chosen | [`core`] |

mod black_box;
mod copies;
mod core;
mod lagrangian;
mod rounding;
mod scaling;
mod shifted;
mod survey;
mod ties;
mod warm;

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, HeldSet, Matroid, Objective, Solution, Weights};

use crate::described::Described;
use crate::weighted_run::{Answer, Problem};
use scaling::Position;
use shifted::Shifted;

/// An optimum of any weighted objective, for any two matroids. Where the problem is a
/// [`Classical`](crate::Classical) one, that method is faster.
///
/// It holds an [`Auction`](matrisect_exchange::Auction) with ε-scaling, and takes shortest paths
/// where the bids stall. It ends when the dual weights can be rounded to whole units with no slack
/// left, and they are then the certificate.
///
/// If a matroid is a black box, it is tuned for few independence questions instead: it takes
/// shortest paths, and [learns the circuits](matrisect_exchange::heaviest_by_learning) on the way.
///
/// - **Guarantee:** exact.
/// - **Cost:** O(n r² log(rW)) questions to the [keyed bases](matrisect_oracle::KeyedBase) at
///   worst, and mostly between n and 100 n.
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
    let matroids = [first, second];
    let problem = Problem::new("engine", matroids, weights, objective)?;
    let mut run = Run::start("engine", first, second, options)?;
    let [Some(one), Some(other)] = matroids.map(|matroid| matroid.native_held_set()) else {
        return black_box::solve(run, problem);
    };
    let answer = match copies::solve(&mut run, problem)? {
        Some(answer) => answer,
        None => solve(&mut run, problem, [one, other])?,
    };
    let sides = [Described::new(first)?, Described::new(second)?];
    problem.finish_described(run, Guarantee::Exact, answer, &sides)
}

/// `held` are empty held sets of the two matroids.
fn solve(
    run: &mut Run<'_>,
    problem: Problem<'_>,
    held: [Box<dyn HeldSet + '_>; 2],
) -> Result<Answer, Error> {
    let shifted = Shifted::new(run, problem, held)?;
    let mut end = None;
    if !shifted.is_decided && !run.should_stop() {
        let start = start(run, &shifted)?;
        end = shifted.scaling.solve(run, problem.matroids, shifted.weight(), start);
    }
    Ok(shifted.into_answer(end))
}

/// The nearest position to the optimum that can be had without bidding on all elements.
fn start(run: &mut Run<'_>, shifted: &Shifted<'_>) -> Result<Position, Error> {
    if let Some(split) = run.warm_split() {
        return Ok(warm::position(shifted, run.warm_start(), split));
    }
    if let Some((set, split)) = lagrangian::relax(run, shifted) {
        return Ok(warm::position(shifted, &set, &split));
    }
    if let Some((set, split)) = ties::descend(run, shifted)? {
        return Ok(warm::position(shifted, &set, &split));
    }
    let on_cores = if shifted.is_dense { core::position(run, shifted) } else { None };
    Ok(on_cores.unwrap_or_else(|| shifted.cold()))
}
