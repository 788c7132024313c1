//! The one exit: every answer gets its weight, its bound and its status here.

use matrisect_oracle::DecimalSplit;

use crate::{Decimal, Solution, Status, Weights};

/// States a solution in the user's own units.
///
/// A method's run has had both matroids accept the set, and has worked out from the certificate a
/// `bound` on what the elements that are not forced can add. That was for whole weights, which may
/// have been rounded. So the set is weighed again as the user gave the weights, and stays `Optimal`
/// only if it meets the bound exactly.
pub(crate) fn conclude(
    weights: Option<&Weights<Decimal>>,
    solution: Solution,
    bound: Option<Decimal>,
    split: Option<DecimalSplit>,
) -> Solution<Decimal> {
    let value = |set: &[usize]| match weights.filter(|_| solution.objective().is_weighted()) {
        Some(weights) => weights.total(set),
        None => set.len().into(),
    };
    let bound = bound.map(|bound| &bound + &value(solution.forced()));
    let status = match solution.status() {
        Status::Optimal if bound != Some(value(solution.elements())) => Status::Approximate,
        status => status,
    };
    let weight = weights.map(|weights| weights.total(solution.elements()));
    let solution = solution.typed::<Decimal>().with_status(status);
    solution.with_weight(weight).with_bound(bound).with_split(split)
}

/// Like [`conclude`], with the solution's own bound and split, in units of 10^`exponent`.
pub(crate) fn conclude_in_units(
    weights: Option<&Weights<Decimal>>,
    solution: Solution,
    exponent: i32,
) -> Solution<Decimal> {
    let bound = solution.bound().map(|bound| Decimal::new(bound, exponent));
    let split = solution.split().map(|split| DecimalSplit::of_units(split.clone(), exponent));
    conclude(weights, solution, bound, split)
}
