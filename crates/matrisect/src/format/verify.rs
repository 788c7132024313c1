//! Checking a solution file against the weights as they were given.
//!
//! The set and the cover go to [`crate::verify`]. The split is checked here, because a file's
//! numbers may be of any size, and its weights are never rounded.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::solution::WideSplit;
use super::{BuiltInstance, SolutionFile};
use crate::{
    Decimal, DecimalWeights, Element, Error, Matroid, Objective, Rejection, Solution, Status,
};

/// Why [`BuiltInstance::verify`] did not accept a solution file.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FileRejection {
    /// The set or a part of the certificate fails.
    #[error(transparent)]
    Claim(#[from] Rejection),
    /// The elements are not in ascending order.
    #[error("the elements must ascend, but {element} follows {previous}")]
    Unordered {
        /// The element that is out of order.
        element: Element,
        /// The one before it.
        previous: Element,
    },
    /// The stated size is not the number of elements.
    #[error("the stated size is {stated}, but there are {actual} elements")]
    WrongSize {
        /// The stated size.
        stated: usize,
        /// The true one.
        actual: usize,
    },
    /// The stated weight is not the sum over the set.
    #[error("the stated weight is {stated}, but the elements weigh {actual}")]
    WrongWeight {
        /// The stated weight.
        stated: Decimal,
        /// The true one.
        actual: Decimal,
    },
    /// The split leaves room for a better weight than is claimed.
    #[error("the split leaves a weight of {proved} possible, which is better than {claimed}")]
    WeakSplit {
        /// The bound that the split gives.
        proved: Decimal,
        /// The bound that is claimed.
        claimed: Decimal,
    },
}

impl BuiltInstance {
    /// Checks that the set is feasible, that its size and weight are as stated, and that the
    /// certificate proves its status and its bound, all for the solution's own
    /// [`objective`](SolutionFile::objective) and [`at_most`](SolutionFile::at_most).
    ///
    /// # Errors
    /// The first claim that fails.
    pub fn verify(&self, file: &SolutionFile) -> Result<(), FileRejection> {
        let (objective, optimal) = (file.objective, file.status == Status::Optimal);
        if let Some(&[previous, element]) = file.elements.windows(2).find(|two| two[0] > two[1]) {
            return Err(FileRejection::Unordered { element, previous });
        }
        let size_bound = file.bound.as_ref().filter(|_| !objective.is_weighted());
        self.verify_set(file, optimal && objective.needs_max_size(), size_bound.map(floor))?;
        if file.size != file.elements.len() {
            return Err(FileRejection::WrongSize {
                stated: file.size,
                actual: file.elements.len(),
            });
        }

        let Some(weights) = self.weights() else {
            let missing = Rejection::from(Error::MissingWeights { objective });
            return if objective.is_weighted() { Err(missing.into()) } else { Ok(()) };
        };
        let actual = weights.total(&file.elements);
        if let Some(stated) = file.weight.clone().filter(|stated| *stated != actual) {
            return Err(FileRejection::WrongWeight { stated, actual });
        }
        if !objective.is_weighted() {
            return Ok(());
        }
        let proved = self.weight_bound(weights, file)?;
        let mut claims = optimal.then_some(actual).into_iter().chain(file.bound.clone());
        match claims.find(|claimed| claimed.cmp(&proved) == 0.cmp(&objective.sign())) {
            None => Ok(()),
            Some(claimed) if file.certificate.split.is_some() => {
                Err(FileRejection::WeakSplit { proved, claimed })
            }
            Some(_) => Err(Rejection::MissingCertificate { part: "split" }.into()),
        }
    }

    fn verify_set(
        &self,
        file: &SolutionFile,
        as_largest: bool,
        size_bound: Option<i128>,
    ) -> Result<(), Rejection> {
        let status = if as_largest { Status::Optimal } else { Status::Approximate };
        let claim = Solution::new(Objective::MaxSize, status, file.elements.clone())
            .with_at_most(file.at_most)
            .with_cover(file.certificate.cover.clone())
            .with_bound(size_bound);
        let [first, second] = self.matroids();
        crate::verify(first, second, None, &claim)
    }

    /// The best weight that the file's certificate leaves possible.
    pub(super) fn weight_bound(
        &self,
        weights: &DecimalWeights,
        file: &SolutionFile,
    ) -> Result<Decimal, Rejection> {
        let Some(split) = &file.certificate.split else {
            return Ok(loosest_bound(weights, file.objective));
        };
        let sign = Decimal::from(file.objective.sign());
        check_shares(split, weights, &sign)?;
        let is_largest =
            file.objective.needs_max_size() && self.verify_set(file, true, None).is_ok();
        let exact_size = is_largest.then_some(file.elements.len());
        let [first, second] = self.matroids();
        let shares = &heaviest(first, &split.first, exact_size, None)
            + &heaviest(second, &split.second, exact_size, file.at_most);

        // Every total is a multiple of the common unit, so the bound goes down to one.
        let (unit, exponent) = common_unit(weights);
        let units = shares.in_big_units(exponent).div_floor(&(split.scale.in_big_units(0) * &unit));
        Ok(&Decimal::from_big(units * unit, exponent) * &sign)
    }
}

/// The bound that needs no certificate: the total of all the weights that help.
pub(super) fn loosest_bound(weights: &DecimalWeights, objective: Objective) -> Decimal {
    let helps = objective.sign().cmp(&0);
    if weights.is_rounded() {
        return weights.iter().filter(|weight| weight.sign() == helps).sum();
    }
    weights
        .value_of(weights.units().as_slice().iter().filter(|&units| units.cmp(&0) == helps).sum())
}

fn check_shares(
    split: &WideSplit,
    weights: &DecimalWeights,
    sign: &Decimal,
) -> Result<(), Rejection> {
    let WideSplit { scale, first, second } = split;
    let size = weights.iter().len();
    let whole = first.iter().chain(second).chain([scale]).all(Decimal::is_integer);
    if !whole || scale.sign().is_le() || first.len() != size || second.len() != size {
        return Err(Rejection::MalformedSplit);
    }
    let factor = scale * sign;
    let uncovered = |(e, weight): &(Element, Decimal)| &first[*e] + &second[*e] < &factor * weight;
    let found = weights.iter().enumerate().find(uncovered);
    found.map_or(Ok(()), |(element, _)| Err(Rejection::Uncovered { element }))
}

/// The greatest total of `shares` over the independent sets of `exact_size` elements, or else of
/// any size up to `limit`.
fn heaviest(
    matroid: &dyn Matroid,
    shares: &[Decimal],
    exact_size: Option<usize>,
    limit: Option<usize>,
) -> Decimal {
    let useful = |(share, _): &(Decimal, _)| exact_size.is_some() || share.sign().is_gt();
    let mut order: Vec<_> = shares.iter().cloned().zip(0..).filter(useful).collect();
    order.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    let mut held = matrisect_oracle::hold(matroid);
    let taken = order.into_iter().filter(|&(_, element)| held.try_insert(element));
    taken.take(exact_size.or(limit).unwrap_or(usize::MAX)).map(|(share, _)| share).sum()
}

/// The largest number that divides 1 and every weight, as a coefficient and a power of ten.
fn common_unit(weights: &DecimalWeights) -> (BigInt, i32) {
    let exponent = weights.iter().map(|weight| weight.exponent()).min().unwrap_or(0).min(0);
    let mut unit = Decimal::from(1).in_big_units(exponent);
    for weight in weights.iter().filter(|weight| !weight.is_integer()) {
        if unit.is_one() {
            break;
        }
        let rest = weight.in_big_units(exponent) % &unit;
        if !rest.is_zero() {
            unit = unit.gcd(&rest);
        }
    }
    (unit, exponent)
}

/// Rounded down, and held within the range of sizes.
fn floor(value: &Decimal) -> i128 {
    let value = value.clone().clamp((-1).into(), usize::MAX.into());
    let nearest = Decimal::from_big(value.in_big_units(0), 0);
    nearest.to_i128().unwrap_or(0) - i128::from(nearest > value)
}
