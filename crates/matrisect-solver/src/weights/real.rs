//! Weights of any number type and any size, infinite ones included.

use std::borrow::Cow;

use super::{Decimal, DecimalWeights, Number, Real, Scaled};
use crate::{Element, Error, Matroid, Objective, Rejection, Solution, Status, Weights};

/// One weight per element, of any [`Number`] type, for
/// [`Solver::real_weights`](crate::Solver::real_weights).
///
/// An infinite cost forbids its element. A huge one that stands for "never" leaves the other weights
/// exact, and the answer is optimal whenever it can avoid such elements. Otherwise weights that are
/// too far apart are rounded, and the status is `Approximate`.
///
/// ```
/// use matrisect::{Objective, Partition, RealWeights, Solver, Status};
///
/// let (workers, tasks) = (Partition::new([0, 0, 0, 1, 1, 1]), Partition::new([0, 1, 2, 0, 1, 2]));
/// let costs = RealWeights::new([0.1, 0.4, f64::MAX, f64::INFINITY, 0.2, 0.7])?;
/// let solver = Solver::new().real_weights(&costs).objective(Objective::MinWeightMaxSize);
/// let cheapest = solver.solve(&workers, &tasks)?;
/// assert_eq!((cheapest.elements(), cheapest.status()), (&[0, 4][..], Status::Optimal));
/// assert_eq!(cheapest.total(), Some(0.3));
/// costs.verify(&workers, &tasks, &cheapest)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RealWeights {
    finite: DecimalWeights,
    /// The infinite weights' elements, ascending, each with its sign.
    infinite: Vec<(Element, i8)>,
}

/// How a solve in ever coarser units ended.
pub(crate) struct Refined<'w> {
    /// The solver's own answer for `scaled`.
    pub(crate) solution: Solution,
    pub(crate) scaled: Scaled<'w>,
    /// A set from a finer unit whose true weight is better.
    better: Option<Vec<Element>>,
}

impl RealWeights {
    /// Takes each weight exactly.
    ///
    /// # Errors
    /// If one is NaN. The error names the element.
    pub fn new(values: impl IntoIterator<Item = impl Number>) -> Result<Self, Error> {
        let (values, mut infinite) = (values.into_iter(), Vec::new());
        let mut finite = Vec::with_capacity(values.size_hint().0);
        for (element, value) in values.enumerate() {
            finite.push(match value.to_real() {
                Some(Real::Finite(value)) => value,
                Some(infinity) => {
                    infinite.push((element, if infinity == Real::Infinity { 1 } else { -1 }));
                    Decimal::ZERO
                }
                None => return Err(Error::InvalidWeight { element, reason: "not a number" }),
            });
        }
        Ok(Self::from_parts(finite, infinite))
    }

    /// `finite` has zero at each of the `infinite` elements.
    pub fn from_parts(finite: Vec<Decimal>, infinite: Vec<(Element, i8)>) -> Self {
        Self { finite: DecimalWeights::new(finite), infinite }
    }

    /// The weights as they were given.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Real> + '_ {
        self.finite.iter().enumerate().map(|(element, value)| self.or_infinity(element, value))
    }

    fn or_infinity(&self, element: Element, value: Decimal) -> Real {
        match self.infinite.binary_search_by_key(&element, |&(infinite, _)| infinite) {
            Ok(index) if self.infinite[index].1 > 0 => Real::Infinity,
            Ok(_) => Real::NegativeInfinity,
            Err(_) => Real::Finite(value),
        }
    }

    /// The weight of `element`. `None` if it is infinite or out of range.
    pub fn weight(&self, element: Element) -> Option<Decimal> {
        let is_infinite = self.infinite.binary_search_by_key(&element, |&(it, _)| it).is_ok();
        (element < self.finite.iter().len() && !is_infinite).then(|| self.finite.weight(element))
    }

    /// The elements whose weights are infinite, ascending.
    pub fn infinite(&self) -> impl ExactSizeIterator<Item = Element> + '_ {
        self.infinite.iter().map(|&(element, _)| element)
    }

    /// The same weights with zero for each infinite one.
    pub fn finite(&self) -> &DecimalWeights {
        &self.finite
    }

    /// The weights of another ground set, whose elements stand for these. `None` weighs nothing.
    ///
    /// # Errors
    /// If an element is out of range.
    #[doc(hidden)]
    pub fn rearranged(
        &self,
        originals: impl IntoIterator<Item = Option<Element>>,
    ) -> Result<Self, Error> {
        let (size, mut stray) = (self.finite.iter().len(), None);
        let weights = Self::new(originals.into_iter().map(|original| match original {
            Some(element) if element < size => {
                self.or_infinity(element, self.finite.weight(element))
            }
            other => {
                stray = stray.or(other);
                Real::Finite(Decimal::ZERO)
            }
        }));
        stray.map_or(weights, |element| Err(Error::OutOfRange { list: "the order", element, size }))
    }

    /// The exact total of `elements`, which are distinct, in range and of finite weight.
    pub fn total(&self, elements: &[Element]) -> Decimal {
        self.finite.total(elements)
    }

    /// The best size or weight that `solution` leaves possible, in the weights' own units.
    pub fn bound(&self, solution: &Solution) -> Option<Decimal> {
        let exponent =
            if solution.objective().is_weighted() { solution.unit_exponent() } else { 0 };
        Some(Decimal::new(solution.bound()?, exponent))
    }

    /// Like [`verify`](crate::verify), for a solution that was found with these weights. What it
    /// accepts holds for the true weights.
    ///
    /// # Errors
    /// The first claim that fails.
    pub fn verify(
        &self,
        first: &dyn Matroid,
        second: &dyn Matroid,
        solution: &Solution,
    ) -> Result<(), Rejection> {
        let objective = solution.objective();
        let forbidden = self.forbidding(objective, solution.forbidden())?.into_owned();
        let scaled = Scaled::new(&self.finite, objective, &forbidden, solution.unit_exponent());
        let scaled = scaled.ok_or(Error::Overflow)?;
        let claim = solution.clone().with_forbidden(forbidden);
        crate::verify(first, second, Some(&scaled.units), &claim)?;
        let is_claimed = solution.status() == Status::Optimal && objective.is_weighted();
        if is_claimed && !scaled.is_exact_for(solution) {
            return Err(Rejection::MissingCertificate { part: "split" });
        }
        Ok(())
    }

    /// Runs `solve` on whole weights, with the elements that it must avoid: `forbidden` and the
    /// infinite ones, ascending. It is called again, in a coarser unit, if its set holds a weight
    /// that was too large for the last.
    pub(crate) fn refine(
        &self,
        objective: Objective,
        forbidden: &[Element],
        mut solve: impl FnMut(&Scaled<'_>, &[Element]) -> Result<Solution, Error>,
    ) -> Result<Refined<'_>, Error> {
        let forbidden = self.forbidding(objective, forbidden)?;
        let scaled = Scaled::finest(&self.finite, objective, &forbidden);
        let mut last = Refined { solution: solve(&scaled, &forbidden)?, scaled, better: None };
        while last.solution.status() != Status::Interrupted
            && let Some(scaled) = last.scaled.coarser(&self.finite, &last.solution, &forbidden)
        {
            let solution = solve(&scaled, &forbidden)?;
            let queries = solution.queries() + last.solution.queries();
            if solution.status() == Status::Interrupted {
                last.solution =
                    last.solution.with_status(Status::Interrupted).with_queries(queries);
                break;
            }
            let earlier = last.better.unwrap_or_else(|| last.solution.elements().to_vec());
            let change = self.total(&earlier).cmp(&self.total(solution.elements()));
            let better = (change as i128 == objective.sign()).then_some(earlier);
            last = Refined { solution: solution.with_queries(queries), scaled, better };
        }
        Ok(last)
    }

    pub(crate) fn conclude(&self, Refined { solution, scaled, better }: Refined<'_>) -> Solution {
        let solution = match better {
            None => solution,
            Some(set) => {
                let status = match solution.status() {
                    Status::Optimal => Status::Approximate,
                    status => status,
                };
                solution
                    .with_weight(scaled.units.total(&set))
                    .with_elements(set)
                    .with_status(status)
            }
        };
        scaled.restate(&self.finite, solution)
    }

    /// `forbidden` and the elements of infinite weight, ascending.
    pub fn forbidding<'f>(
        &self,
        objective: Objective,
        forbidden: &'f [Element],
    ) -> Result<Cow<'f, [Element]>, Error> {
        if self.infinite.is_empty() && forbidden.is_sorted() {
            return Ok(forbidden.into());
        }
        let mut all = forbidden.to_vec();
        all.sort_unstable();
        for &(element, sign) in &self.infinite {
            if all[..forbidden.len()].binary_search(&element).is_ok() {
                continue;
            }
            if objective.is_weighted() && i128::from(sign) == objective.sign() {
                let reason = match sign {
                    1 => "infinite, so there is no heaviest set. To forbid it here, make it -inf",
                    _ => "-inf, so there is no lightest set. To forbid it here, make it inf",
                };
                return Err(Error::InvalidWeight { element, reason });
            }
            all.push(element);
        }
        all.sort();
        Ok(all.into())
    }
}

impl From<DecimalWeights> for RealWeights {
    fn from(finite: DecimalWeights) -> Self {
        Self { finite, infinite: Vec::new() }
    }
}

impl From<Weights> for RealWeights {
    fn from(whole: Weights) -> Self {
        DecimalWeights::marked(whole).into()
    }
}
