//! Checking a solution file against the weights as they were given.
//!
//! The set and the cover go to [`matrisect_oracle::verify`]. The split is checked here, because a file's
//! numbers may be of any size, and its weights are never rounded.

use std::cmp::Reverse;

use matrisect_oracle::{heaviest_first, hold};
use matrisect_solver::in_minor;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::extras::Demands;
use super::precision::{could_be_float, float_error, is_long};
use super::split::WideSplit;
use super::{BuiltInstance, FileRejection, SolutionFile};
use crate::{
    Collision, Decimal, DecimalWeights, Element, Error, Matroid, Objective, Rejection, Solution,
    Status,
};

impl BuiltInstance {
    /// Checks that the set is feasible, that its size and weight are as stated, and that the
    /// certificate proves its status and its bound, all for the solution's own
    /// [`objective`](SolutionFile::objective), [`at_most`](SolutionFile::at_most) and
    /// [`among`](SolutionFile::among). Of a file that says `Infeasible` it checks the obstacle.
    ///
    /// # Errors
    /// The first claim that fails.
    pub fn verify(&self, file: &SolutionFile) -> Result<(), FileRejection> {
        let (objective, optimal) = (file.objective, file.status == Status::Optimal);
        let mut demands = self.extras.demands.and(&file.among.forced, &file.among.forbidden);
        if let Some(weights) = self.real_weights() {
            let all = weights.forbidding(objective, &demands.forbidden).map_err(Rejection::from)?;
            demands.forbidden = all.into_owned();
        }
        if file.status == Status::Infeasible {
            return Ok(self.verify_obstacle(file, &demands)?);
        }
        if let Some(&[previous, element]) = file.elements.windows(2).find(|two| two[0] > two[1]) {
            return Err(FileRejection::Unordered { element, previous });
        }
        let size_bound = file.bound.as_ref().filter(|_| !objective.is_weighted());
        let set = Solution::new(Objective::MaxSize, Status::Optimal, file.elements.clone())
            .with_at_most(file.at_most)
            .with_forced(demands.forced)
            .with_forbidden(demands.forbidden)
            .with_cover(file.certificate.cover.clone());
        let [first, second] = self.matroids();
        let as_largest = optimal && objective.needs_max_size();
        let status = if as_largest { Status::Optimal } else { Status::Approximate };
        let claim = set.clone().with_status(status).with_bound(size_bound.map(floor));
        crate::verify(first, second, None, &claim)?;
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
            let off = (&stated - &actual).max(&actual - &stated);
            let is_lost =
                is_long(&actual) && could_be_float(&stated) && off <= float_error(&actual);
            return Err(blame(is_lost, FileRejection::WrongWeight { stated, actual }));
        }
        if !objective.is_weighted() {
            return Ok(());
        }
        let is_largest = as_largest
            || objective.needs_max_size() && crate::verify(first, second, None, &set).is_ok();
        let (proved, error) = self.weight_bound(weights, file, &set, is_largest)?;
        let mut claims = optimal.then_some(actual).into_iter().chain(file.bound.clone());
        match claims.find(|claimed| claimed.cmp(&proved) == 0.cmp(&objective.sign())) {
            None => Ok(()),
            Some(claimed) if file.certificate.split.is_some() => {
                let gap = &(&proved - &claimed) * &objective.sign().into();
                let is_own = file.bound.as_ref() == Some(&claimed) && !optimal;
                let is_lost = gap <= error
                    || is_own
                        && is_long(&proved)
                        && could_be_float(&claimed)
                        && gap <= float_error(&claimed);
                Err(blame(is_lost, FileRejection::WeakSplit { proved, claimed }))
            }
            Some(_) => Err(Rejection::MissingCertificate { part: "split" }.into()),
        }
    }

    fn verify_obstacle(&self, file: &SolutionFile, demands: &Demands) -> Result<(), Rejection> {
        let collision = file.obstacle().ok_or(Rejection::NoObstacle)?;
        let elements = collision.elements();
        Error::check_subset("the obstacle", elements, self.size())?;
        let lie_in = |list: &[Element]| elements.iter().all(|it| list.binary_search(it).is_ok());
        let collide = match collision {
            Collision::Circuit { matroid, .. } => {
                self.matroids().get(*matroid).is_some_and(|it| !it.is_independent(elements))
            }
            Collision::OverLimit { .. } => file.at_most.is_some_and(|limit| elements.len() > limit),
            _ => !elements.is_empty() && lie_in(&demands.forbidden),
        };
        (collide && lie_in(&demands.forced)).then_some(()).ok_or(Rejection::NoObstacle)
    }

    /// The best weight that the file's certificate leaves possible under the demands of `set`, and
    /// how much of that the rounding of its shares to floats could explain.
    fn weight_bound(
        &self,
        weights: &DecimalWeights,
        file: &SolutionFile,
        set: &Solution,
        is_largest: bool,
    ) -> Result<(Decimal, Decimal), FileRejection> {
        let mut is_free = vec![true; self.size()];
        set.forced().iter().chain(set.forbidden()).for_each(|&element| is_free[element] = false);
        let (forced, sign) = (weights.total(set.forced()), Decimal::from(file.objective.sign()));
        let Some(split) = &file.certificate.split else {
            let helpful = weights.helpful_total(file.objective, |element| is_free[element]);
            return Ok((&forced + &helpful, Decimal::ZERO));
        };
        let split = &*split.wide();
        check_shares(split, weights, &sign, &is_free)?;
        let exact_size = is_largest.then(|| set.size() - set.forced().len());
        let [first, second] = self.matroids();
        let taken = in_minor([first, second], set, |[first, second], kept| {
            let mut taken = heaviest(first, &split.first, kept, exact_size);
            taken.extend(heaviest(second, &split.second, kept, exact_size));
            taken
        });
        let taken = taken.map_err(Rejection::from)?;

        // Every total is a multiple of the common unit, so the bound goes down to one.
        let (unit, exponent) = common_unit(weights);
        let unscaled = |shares: Decimal, more: u8| {
            let units =
                shares.in_big_units(exponent).div_floor(&(split.scale.in_big_units(0) * &unit));
            Decimal::from_big((units + more) * &unit, exponent)
        };
        let look_rounded =
            taken.iter().any(|it| is_long(it)) && taken.iter().all(|it| could_be_float(it));
        let error: Decimal = match look_rounded {
            true => taken.iter().map(|share| float_error(share)).sum(),
            false => Decimal::ZERO,
        };
        let error = if error.sign().is_gt() { unscaled(error, 1) } else { error };
        Ok((&forced + &(&unscaled(taken.into_iter().cloned().sum(), 0) * &sign), error))
    }
}

fn blame(is_lost: bool, rejection: FileRejection) -> FileRejection {
    if is_lost { FileRejection::PrecisionLost(Box::new(rejection)) } else { rejection }
}

fn check_shares(
    split: &WideSplit,
    weights: &DecimalWeights,
    sign: &Decimal,
    is_free: &[bool],
) -> Result<(), FileRejection> {
    let (WideSplit { scale, first, second }, size) = (split, is_free.len());
    let numbers = || first.iter().chain(second).chain([scale]);
    let whole = numbers().all(Decimal::is_integer);
    if !whole || scale.sign().is_le() || first.len() != size || second.len() != size {
        return Err(Rejection::MalformedSplit.into());
    }
    let factor = scale * sign;
    for (element, weight) in weights.iter().enumerate().filter(|&(element, _)| is_free[element]) {
        let (shares, needed) = (&first[element] + &second[element], &factor * &weight);
        if shares < needed {
            let error = &float_error(&first[element]) + &float_error(&second[element]);
            let is_lost = &shares + &error >= needed && numbers().all(could_be_float);
            return Err(blame(is_lost, Rejection::Uncovered { element }.into()));
        }
    }
    Ok(())
}

/// The shares of a heaviest independent set, of `exact_size` elements or else of any size, in a
/// minor on the `kept` elements.
fn heaviest<'s>(
    matroid: &dyn Matroid,
    shares: &'s [Decimal],
    kept: &[Element],
    exact_size: Option<usize>,
) -> Vec<&'s Decimal> {
    let share = |number: Element| &shares[kept[number]];
    let useful = (0..kept.len()).filter(|&it| exact_size.is_some() || share(it).sign().is_gt());
    let mut order: Vec<_> = useful.collect();
    match (0..kept.len()).map(|number| share(number).to_i128()).collect::<Option<Vec<_>>>() {
        Some(keys) => order = heaviest_first(&keys, order).collect(),
        None => order.sort_by_key(|&number| Reverse(share(number))),
    }
    let mut held = hold(matroid);
    let taken = order.into_iter().filter(|&number| held.try_insert(number));
    taken.take(exact_size.unwrap_or(usize::MAX)).map(share).collect()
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
