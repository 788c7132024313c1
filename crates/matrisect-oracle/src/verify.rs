//! The verifier: one greedy pass per matroid and certificate.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::axioms::OwnOracleTest;
use crate::floats::BoundingGreedy;
use crate::{Decimal, Element, Error, Matroid, Solution, Status, Weights, heaviest_first};

/// Why [`verify`] did not accept a solution.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// The solution does not fit the problem, or its set is dependent.
    #[error(transparent)]
    Invalid(#[from] Error),
    /// The set is larger than the limit that it was solved under.
    #[error("the set has {size} elements, more than its limit of {limit}")]
    OverLimit {
        /// The size of the set.
        size: usize,
        /// The limit.
        limit: usize,
    },
    /// The stated weight is not the sum over the set.
    #[error("the stated weight is {stated}, but the elements weigh {actual}")]
    WrongWeight {
        /// The stated weight.
        stated: Decimal,
        /// The true one.
        actual: Decimal,
    },
    /// A claim needs a certificate that is not there.
    #[error("there is no {part} to prove the claim")]
    MissingCertificate {
        /// `"cover"` or `"split"`.
        part: &'static str,
    },
    /// The split's scale is not positive, or its lists have the wrong length.
    #[error("the split needs a positive scale and two shares for each element")]
    MalformedSplit,
    /// An element's two shares add up to less than its scaled weight.
    #[error("the shares of element {element} in the split do not cover its weight")]
    Uncovered {
        /// The element.
        element: Element,
    },
    /// The cover leaves room for a larger set than is claimed.
    #[error("the cover proves only that the size is at most {proved}, not {claimed}")]
    WeakCover {
        /// The bound that the cover gives.
        proved: usize,
        /// The bound that is claimed.
        claimed: Decimal,
    },
    /// The split leaves room for a better weight than is claimed.
    #[error("the split leaves a weight of {proved} possible, which is better than {claimed}")]
    WeakSplit {
        /// The bound that the split gives.
        proved: Decimal,
        /// The bound that is claimed.
        claimed: Decimal,
    },
    /// The set lacks an element that it must hold.
    #[error("the set lacks the forced element {element}")]
    LacksForced {
        /// The element.
        element: Element,
    },
    /// The set holds an element that it must avoid.
    #[error("the set holds the forbidden element {element}")]
    HoldsForbidden {
        /// The element.
        element: Element,
    },
    /// The status is `infeasible`, and no obstacle shows that.
    #[error("no obstacle proves that the demands cannot be met")]
    NoObstacle,
}

/// Checks that a solution is feasible, and that its certificate proves its status and its bound.
///
/// Without a certificate only the bounds that hold for any matroids pass: the size of the ground
/// set, and the sum of the positive gains. The claims are about the sets within the solution's own
/// [`at_most`](Solution::at_most), [`forced`](Solution::forced) and
/// [`forbidden`](Solution::forbidden), and without the elements of infinite weight. All arithmetic
/// is exact, for numbers of any size.
///
/// A certificate holds only for matroids, so a user's own oracle is then [tested](crate::axioms) as
/// in solving.
///
/// # Errors
/// The first claim that fails, or [`Error::NotAMatroid`].
pub fn verify<W>(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: Option<&Weights<W>>,
    solution: &Solution<W>,
) -> Result<(), Rejection> {
    verify_certificate(first, second, weights, solution)?;
    let passes = u64::from(solution.cover().is_some()) + u64::from(solution.has_split());
    if passes > 0 {
        let (answer, forbidden) = (solution.elements(), solution.forbidden());
        let (asked, most) = ([passes * first.size() as u64; 2], u64::MAX);
        OwnOracleTest { answer, forbidden, asked, most, seed: 0, should_stop: &|| false }
            .run([first, second])?;
    }
    Ok(())
}

/// Like [`verify`], but takes a user's own oracles to be matroids.
///
/// # Errors
/// The first claim that fails.
pub fn verify_certificate<W>(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: Option<&Weights<W>>,
    solution: &Solution<W>,
) -> Result<(), Rejection> {
    let weights = weights.map(Weights::to_decimal);
    verify_decimal([first, second], weights.as_ref(), solution.clone().typed())
}

fn verify_decimal(
    matroids: [&dyn Matroid; 2],
    weights: Option<&Weights<Decimal>>,
    mut solution: Solution<Decimal>,
) -> Result<(), Rejection> {
    let size = Error::check_sizes(matroids[0].size(), matroids[1].size())?;
    let (list, objective) = ("the solution", solution.objective());
    if solution.status() == Status::Infeasible {
        return Err(Rejection::NoObstacle);
    }
    if let Some(weights) = weights {
        if weights.len() != size {
            return Err(Error::WeightCount { weights: weights.len(), size }.into());
        }
        let forbidden = weights.forbidding(objective, solution.forbidden())?;
        solution = solution.with_forbidden(forbidden);
    }
    let is_fixed = check_demands(&solution, size)?;
    for (oracle, matroid) in matroids.into_iter().zip(["first", "second"]) {
        if !oracle.is_independent(solution.elements()) {
            return Err(Error::Dependent { list, matroid }.into());
        }
    }
    let limit = solution.at_most().unwrap_or(size);
    if solution.size() > limit {
        return Err(Rejection::OverLimit { size: solution.size(), limit });
    }

    let room = limit - solution.forced().len();
    let referee = Referee { matroids, solution: &solution, is_fixed, room };
    let largest = referee.size_bound()?;
    let optimal = solution.status() == Status::Optimal;
    if optimal && objective.needs_max_size() {
        referee.require_size(largest, solution.size().into())?;
    }
    let weight = weights.map(|weights| weights.total(solution.elements()));
    if let Some((stated, actual)) = solution.weight().zip(weight.clone())
        && stated != actual
    {
        return Err(Rejection::WrongWeight { stated, actual });
    }
    if !objective.is_weighted() {
        return solution.bound().map_or(Ok(()), |bound| referee.require_size(largest, bound));
    }

    let weights = weights.ok_or(Error::MissingWeights { objective })?;
    let is_largest = objective.needs_max_size() && largest == solution.size();
    let exact_size = is_largest.then(|| largest - solution.forced().len());
    let proved = &weights.total(solution.forced()) + &referee.weight_bound(weights, exact_size)?;
    let mut claims = weight.filter(|_| optimal).into_iter().chain(solution.bound());
    match claims.find(|claimed| claimed.cmp(&proved) == 0.cmp(&objective.sign())) {
        None => Ok(()),
        Some(claimed) if solution.split().is_some() => {
            Err(Rejection::WeakSplit { proved, claimed })
        }
        Some(_) => Err(Rejection::MissingCertificate { part: "split" }),
    }
}

/// Which elements are forced or forbidden, once the set is known to obey that.
fn check_demands(solution: &Solution<Decimal>, size: usize) -> Result<Vec<bool>, Rejection> {
    let is_chosen = Error::check_subset("the solution", solution.elements(), size)?;
    let mut is_fixed = Error::check_subset("forced", solution.forced(), size)?;
    Error::check_subset("forbidden", solution.forbidden(), size)?;
    if let Some(&element) = solution.forced().iter().find(|&&element| !is_chosen[element]) {
        return Err(Rejection::LacksForced { element });
    }
    for &element in solution.forbidden() {
        if is_chosen[element] {
            return Err(Rejection::HoldsForbidden { element });
        }
        is_fixed[element] = true;
    }
    Ok(is_fixed)
}

/// Judges the certificate in the minor that the forced and forbidden elements leave.
struct Referee<'a> {
    matroids: [&'a dyn Matroid; 2],
    solution: &'a Solution<Decimal>,
    is_fixed: Vec<bool>,
    /// The rank to which the minor of the second matroid is truncated.
    room: usize,
}

impl Referee<'_> {
    /// The elements of the minor.
    fn free(&self) -> impl Iterator<Item = Element> {
        (0..self.is_fixed.len()).filter(|&element| !self.is_fixed[element])
    }

    fn size_bound(&self) -> Result<usize, Rejection> {
        let forced = self.solution.forced().len();
        let Some(cover) = self.solution.cover() else {
            return Ok(forced + self.room.min(self.free().count()));
        };
        let covered = Error::check_subset("the cover", cover, self.is_fixed.len())?;
        let inside = self.greedy(0, self.free().filter(|&element| covered[element])).count();
        let outside = self.greedy(1, self.free().filter(|&element| !covered[element])).count();
        Ok(forced + self.room.min(inside + outside))
    }

    fn require_size(&self, proved: usize, claimed: Decimal) -> Result<(), Rejection> {
        match self.solution.cover() {
            _ if Decimal::from(proved) <= claimed => Ok(()),
            Some(_) => Err(Rejection::WeakCover { proved, claimed }),
            None => Err(Rejection::MissingCertificate { part: "cover" }),
        }
    }

    /// The best weight that the split leaves possible in the minor, among the sets of `exact_size`
    /// elements or else of any size.
    fn weight_bound(
        &self,
        weights: &Weights<Decimal>,
        exact_size: Option<usize>,
    ) -> Result<Decimal, Rejection> {
        let objective = self.solution.objective();
        let Some(split) = self.solution.split() else {
            return Ok(weights.best_total(objective, self.free()));
        };
        if !split.fits(weights.len()) {
            return Err(Rejection::MalformedSplit);
        }
        let sign = Decimal::from(objective.sign());
        let is_short =
            |&element: &Element| split.compare(element, &(&weights.get(element) * &sign)).is_lt();
        if let Some(element) = self.free().find(is_short) {
            return Err(Rejection::Uncovered { element });
        }

        let mut sum = Decimal::ZERO;
        for (side, limit) in [usize::MAX, self.room].into_iter().enumerate() {
            let keys = split.keys(side);
            let useful = self.free().filter(|&element| exact_size.is_some() || keys[element] > 0);
            let heaviest = self.greedy(side, heaviest_first(&keys, useful));
            for element in heaviest.take(exact_size.unwrap_or(limit)) {
                sum = &sum + &split.share(side, element);
            }
        }
        // Every total is a multiple of the common unit, so the bound goes down to one.
        let (unit, exponent) = common_unit(weights);
        let multiple =
            sum.in_big_units(exponent).div_floor(&(split.scale().in_big_units(0) * &unit));
        Ok(&Decimal::from_big(multiple * unit, exponent) * &sign)
    }

    /// The elements of `order`, all free, that greedy takes in the minor of one matroid.
    fn greedy(
        &self,
        side: usize,
        order: impl Iterator<Item = Element>,
    ) -> impl Iterator<Item = Element> {
        let mut greedy = BoundingGreedy::new(self.matroids[side]);
        self.solution.forced().iter().for_each(|&element| greedy.take(element));
        order.filter(move |&element| greedy.offer(element))
    }
}

/// The largest number that divides 1 and every weight, as a coefficient and a power of ten.
fn common_unit(weights: &Weights<Decimal>) -> (BigInt, i32) {
    let all = || (0..weights.len()).map(|element| weights.get(element));
    let exponent = all().map(|weight| weight.exponent()).fold(0, i32::min);
    let mut unit = Decimal::from(1).in_big_units(exponent);
    for weight in all().filter(|weight| !weight.is_integer()) {
        if unit.is_one() {
            break;
        }
        unit = unit.gcd(&(weight.in_big_units(exponent) % &unit));
    }
    (unit, exponent)
}
