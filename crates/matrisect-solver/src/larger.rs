//! A largest of the heaviest sets, in one run.
//!
//! The best weight is a concave function of the size, with whole values. So where it falls it falls
//! by at least 1 for each element, and a bonus of one half on every element only breaks ties. In
//! whole numbers, that is the weights 2w + 1.

use matrisect_oracle::Split;

use crate::{Solution, Status, Weights};

/// The weights are below half the limit.
pub(crate) fn doubled(weights: &Weights) -> Weights {
    let doubled = weights.as_slice().iter().map(|weight| 2 * weight + 1).collect();
    Weights::wide(doubled).expect("there is room")
}

/// A warm start's split for the doubled weights. `None` if it does not fit.
pub(crate) fn doubled_split(split: &Split) -> Option<Split> {
    let double = |shares: &[i128]| shares.iter().map(|s| s.checked_mul(2)).collect::<Option<_>>();
    Some(Split::new(split.scale(), double(split.first())?, double(split.second())?))
}

/// A solution for the doubled weights as one for the given ones. An optimum's split has scale 1.
pub(crate) fn halved(solution: Solution) -> Solution {
    let (is_optimal, size) = (solution.status() == Status::Optimal, solution.size() as i128);
    let bound = solution.bound().map(|bound| if is_optimal { bound - size } else { bound + 1 } / 2);
    // Rounding down keeps each matroid's order, and takes the bonus from whichever share is odd.
    let half = |shares: &[i128]| shares.iter().map(|share| share.div_euclid(2)).collect();
    let split = solution.split().map(|split| match is_optimal {
        true => Split::new(1, half(split.first()), half(split.second())),
        false => Split::new(2 * split.scale(), split.first().into(), split.second().into()),
    });
    solution.with_bound(bound).with_split(split)
}
