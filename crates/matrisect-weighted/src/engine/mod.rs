//! The general engine. It runs with weights when no classical method applies, and behind a black box
//! hands over to [`frugal`].
//!
//! Each element's weight is split into two keys, and each matroid keeps a heaviest set under its
//! own. The keys always bound the optimum, and an auction ([`bidding`]) moves them until one set is
//! heaviest in both, which proves it best. The other modules only choose where the auction starts:
//!
//! | Where | The start comes from |
//! |---|---|
//! | there is an earlier split | [`warm`] |
//! | a matroid is a few wide limits | [`pricing`] |
//! | there are few distinct weights | [`ties`] |
//! | few of the elements can be chosen | [`shortlist`] |
//! | a graph would have to bid | [`modest`] |

mod bidding;
mod frugal;
mod modest;
mod opening;
mod pricing;
mod rounding;
mod shortlist;
mod ties;
mod warm;

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, Matroid, Objective, Solution, Split, Weights};

use crate::described::Described;
use crate::weighted_run::{Answer, Problem};
use bidding::Position;
use opening::Opening;

/// An optimum of any weighted objective, for any two matroids. Where the problem is a
/// [`Classical`](crate::Classical) one, that method is faster.
///
/// Each round of an [`Auction`](matrisect_exchange::Auction) takes the elements with too much slack
/// out of the set, and lets both matroids bid with a smaller step than before. It ends when the
/// keys can be rounded to whole units with no slack left, and they are then the certificate.
///
/// If a matroid is a black box, it is tuned for few independence questions instead: it takes
/// shortest paths, and [learns the circuits](matrisect_exchange::heaviest_by_learning) on the way.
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
    let matroids = [first, second];
    let problem = Problem::new("engine", matroids, weights, objective)?;
    let mut run = Run::start("engine", first, second, options)?;
    let [Some(one), Some(other)] = matroids.map(|matroid| matroid.native_held_set()) else {
        return frugal::solve(run, problem);
    };
    let opening = Opening::new(&mut run, problem, [one, other])?;
    let mut answer = Answer::default();
    let end = match opening.is_decided || run.should_stop() {
        true => None,
        false => {
            let start = start(&mut run, &opening)?;
            opening.rules.hold(&mut run, matroids, opening.worth(), start)
        }
    };
    let Position { elements, keys: [mut first, second] } = end.unwrap_or_else(|| opening.whole());
    first.iter_mut().for_each(|share| *share -= opening.bonus);
    (answer.elements, answer.split) = (elements, Some(Split::new(1, first, second)));
    if let Some(largest) = opening.largest {
        if answer.elements.len() < largest.elements.len() {
            answer.elements = largest.elements;
        }
        answer.cover = Some(largest.cover);
    }
    let sides = [Described::new(matroids[0])?, Described::new(matroids[1])?];
    problem.finish_described(run, Guarantee::Exact, answer, &sides)
}

/// The nearest position to the optimum that can be had without bidding.
fn start(run: &mut Run<'_>, opening: &Opening<'_>) -> Result<Position, Error> {
    if let Some(split) = run.warm_split() {
        return Ok(warm::position(opening, run.warm_start(), split));
    }
    let mut sides = opening.wide_sides();
    if let Some(priced) = sides.find_map(|side| pricing::position(run, opening, side)) {
        return Ok(priced);
    }
    if let Some((set, split)) = ties::descend(run, opening)? {
        return Ok(warm::position(opening, &set, &split));
    }
    let position = if opening.is_dense {
        shortlist::position(run, opening)
    } else if opening.graph_bids && !opening.is_graph[opening.rules.leader] {
        modest::solve(run, opening).map(|(set, split)| warm::position(opening, &set, &split))
    } else {
        None
    };
    Ok(position.unwrap_or_else(|| opening.cold()))
}
