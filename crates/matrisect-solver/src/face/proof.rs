//! Goals in order with a split for each, and the check of those splits.

use std::cmp::Reverse;

use matrisect_oracle::{DecimalSplit, Rejection, hold};

use super::{Face, Optimum};
use crate::{Decimal, Element, Error, Matroid, Options, Solution, Status, Weights};

/// One of several goals that choose among the largest sets, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearGoal {
    /// One finite weight per element.
    pub weights: Weights<Decimal>,
    /// 1 if a larger total is better, and −1 if a smaller one is.
    pub sign: i128,
    /// Whether the set must be best in it. If not, its best total is only proved, and it has no
    /// bearing on the later goals.
    pub is_binding: bool,
}

/// The best total of a goal among the sets that are best in the binding goals before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GoalProof {
    /// That total.
    pub total: Decimal,
    /// A split whose "heaviest" sets are those that are heaviest under the earlier splits too.
    pub split: DecimalSplit,
}

impl Face<'_> {
    /// The split of an optimum on the whole ground set. An element that one side has settled gets a
    /// share on the other that puts it above or below all the open ones.
    fn whole_split(&self, optimum: &Optimum, goal: &LinearGoal) -> DecimalSplit {
        let scale = optimum.split.scale();
        let scaled = |element| &(&goal.weights.get(element) * &goal.sign.into()) * &scale;
        let penalty = &optimum.penalty * &scale;
        let levels = self.levels(0).zip(0..);
        let first: Vec<_> = levels
            .map(|(level, place)| {
                &optimum.split.share(0, place) - &(&penalty * &(level as usize).into())
            })
            .collect();
        let open = first.iter().zip(&self.open);
        let shares = open.flat_map(|(first, &element)| [first.clone(), &scaled(element) - first]);
        let far =
            &shares.map(|share| (-&share).max(share)).max().unwrap_or_default() + &1_usize.into();
        let settled = |(element, &(side, is_held)): (usize, &(u8, bool))| {
            let other = if is_held { far.clone() } else { -&far };
            if side == 0 { &scaled(element) - &other } else { other }
        };
        let mut whole: Vec<_> = self.settlers.iter().enumerate().map(settled).collect();
        self.open.iter().zip(first).for_each(|(&element, share)| whole[element] = share);
        let second =
            whole.iter().enumerate().map(|(element, first)| &scaled(element) - first).collect();
        // A settled element may have finer digits than the open ones.
        let finest = (0..whole.len()).map(|element| scaled(element).exponent()).fold(0, i32::min);
        let refine = |shares: Vec<Decimal>| {
            shares.iter().map(|own| own * &Decimal::new(1, -finest)).collect()
        };
        DecimalSplit::new(&scale * &Decimal::new(1, -finest), refine(whole), refine(second))
    }
}

/// Among the sets that are as large as a `largest` one, one that is best in `goals`, and a proof for
/// each. After a stop the solution is `Interrupted`, and has proofs for the goals that were settled.
///
/// # Errors
/// If the solution or the weights do not fit the matroids, or those contradict themselves.
pub fn solve_goals(
    [first, second]: [&dyn Matroid; 2],
    largest: Solution<Decimal>,
    goals: &[LinearGoal],
    options: &mut Options<'_>,
) -> Result<(Solution<Decimal>, Vec<GoalProof>), Error> {
    let limited = largest.at_most().map(|limit| matrisect_families::Truncation::new(second, limit));
    let second = limited.as_ref().map_or(second, |limited| limited);
    let (mut face, mut proofs) = (Face::new([&[first], &[second]], &largest)?, Vec::new());
    for goal in goals.iter().take_while(|_| largest.status() == Status::Optimal) {
        if goal.weights.len() != first.size() {
            return Err(Error::WeightCount { weights: goal.weights.len(), size: first.size() });
        }
        let open = goal.weights.rearranged(face.open().iter().copied().map(Some));
        let Some(optimum) = face.optimum(&open, goal.sign, options)? else { break };
        let total = goal.weights.total(&face.set_of(&optimum));
        proofs.push(GoalProof { total, split: face.whole_split(&optimum, goal) });
        if goal.is_binding {
            face.narrow(&optimum)?;
        }
    }
    let is_cut_short = largest.status() == Status::Optimal && proofs.len() < goals.len();
    let status = if is_cut_short { Status::Interrupted } else { largest.status() };
    Ok((largest.with_elements(face.set()).with_status(status), proofs))
}

/// Checks the `proofs` of some first `goals`, for a `solution` that [`verify`](matrisect_oracle::verify)
/// has accepted as a largest set. Each takes one greedy pass over each matroid, in the order of the
/// earlier goals' shares and then of its own.
///
/// # Errors
/// The number of the first goal whose proof fails, and why.
pub fn verify_goals(
    matroids: [&dyn Matroid; 2],
    solution: &Solution<Decimal>,
    goals: &[LinearGoal],
    proofs: &[GoalProof],
) -> Result<(), (usize, Rejection)> {
    let (size, forced) = (matroids[0].size(), solution.forced());
    let is_open = |element: &Element| {
        forced.binary_search(element).is_err()
            && solution.forbidden().binary_search(element).is_err()
    };
    let open: Vec<_> = (0..size).filter(is_open).collect();
    let mut levels = [vec![0; size], vec![0; size]];
    for (index, (goal, GoalProof { total, split })) in goals.iter().zip(proofs).enumerate() {
        let is_whole =
            |side| split.shares(side).len() == size && split.shares(side).all(|s| s.is_integer());
        if goal.weights.len() != size || split.scale().sign().is_le() || !(0..2).all(is_whole) {
            return Err((index, Rejection::MalformedSplit));
        }
        let gain = |weight: &Decimal| weight * &goal.sign.into();
        let is_uncovered = |&&e: &&Element| split.compare(e, &gain(&goal.weights.get(e))).is_lt();
        if let Some(&element) = open.iter().find(is_uncovered) {
            return Err((index, Rejection::Uncovered { element }));
        }
        let mut bound = &gain(&goal.weights.total(forced)) * &split.scale();
        for (side, levels) in levels.iter_mut().enumerate() {
            let (keys, mut held) = (split.keys(side), hold(matroids[side]));
            let mut order: Vec<_> =
                open.iter().map(|&e| (levels[e], Reverse(keys[e]), e)).collect();
            order.sort_unstable();
            forced.iter().for_each(|&element| held.insert(element));
            let heaviest =
                order.iter().map(|&(.., e)| e).filter(|&element| held.try_insert(element));
            let shares =
                heaviest.take(solution.size() - forced.len()).map(|e| split.share(side, e));
            bound = &bound + &shares.sum();
            let ties = order.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).filter(|_| goal.is_binding);
            for (level, tied) in ties.enumerate() {
                tied.iter().for_each(|&(.., element)| levels[element] = level);
            }
        }
        let actual = goal.weights.total(solution.elements());
        if goal.is_binding && actual != *total {
            return Err((index, Rejection::WrongWeight { stated: total.clone(), actual }));
        } else if bound > &gain(total) * &split.scale() {
            return Err((index, Rejection::MissingCertificate { part: "split without a gap" }));
        }
    }
    match solution.status() {
        Status::Optimal if proofs.len() < goals.len() => {
            Err((proofs.len(), Rejection::MissingCertificate { part: "split" }))
        }
        _ => Ok(()),
    }
}
