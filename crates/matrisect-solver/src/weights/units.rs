//! Decimal weights in one common unit.

use super::{Decimal, ParseDecimalError};
use crate::{Element, Error, Solution, Status, Weights};

/// Decimal or `f64` weights, as whole numbers of one common unit, a power of ten.
///
/// Solve with [`units`](Self::units), and read the result back with [`total`](Self::total),
/// [`bound`](Self::bound) and [`status`](Self::status). Nothing is rounded unless the largest
/// weight would be more than [`Weights::limit`] units: about 10³⁰ for a thousand elements and 10²⁴
/// for a million. The unit is then the finest that fits, and each weight goes to the nearest one,
/// and no answer for them is called optimal. [`RealWeights`](crate::RealWeights) stay exact where
/// the largest weights can be avoided.
///
/// ```
/// use matrisect::{DecimalWeights, Solver, Uniform};
///
/// let prices = DecimalWeights::from_f64([0.1, 0.05, 0.2])?;
/// let pairs = Uniform::new(3, 2);
/// let solution = Solver::new().weights(prices.units()).solve(&pairs, &pairs)?;
/// assert_eq!(prices.total(solution.elements()).to_f64(), 0.3);
/// assert!(!prices.is_rounded());
/// # Ok::<(), matrisect::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DecimalWeights {
    units: Weights,
    /// The unit is ten to this power.
    exponent: i32,
    /// The true values of the weights that were rounded, by ascending element.
    rounded: Vec<(Element, Decimal)>,
}

impl DecimalWeights {
    /// Brings one weight per element to a common unit.
    pub fn new(values: Vec<Decimal>) -> Self {
        let finest = values.iter().map(Decimal::exponent).min().unwrap_or(0).min(0);
        let exact = values.iter().map(|value| value.in_units(finest));
        let mut units = Vec::with_capacity(values.len());
        units.extend(exact.map_while(|units| units));
        match Weights::wide(units) {
            Ok(units) if units.as_slice().len() == values.len() => {
                Self { units, exponent: finest, rounded: Vec::new() }
            }
            _ => Self::coarsened(values, finest),
        }
    }

    /// Takes each value as the shortest decimal that reads back as the same `f64`, so 0.1 is one
    /// tenth. That differs from the binary value by at most half a unit in its last place.
    ///
    /// # Errors
    /// If a value is NaN or infinite. The error names the element.
    pub fn from_f64(values: impl AsRef<[f64]>) -> Result<Self, Error> {
        Self::checked(values.as_ref().iter().map(|&value| value.try_into()))
    }

    /// Reads each weight exactly from its text.
    ///
    /// # Errors
    /// If a text is not a finite number within [`Decimal`]'s limits. The error names the element.
    pub fn parse(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        Self::checked(texts.into_iter().map(|text| text.as_ref().parse()))
    }

    fn checked(
        values: impl Iterator<Item = Result<Decimal, ParseDecimalError>>,
    ) -> Result<Self, Error> {
        let named = values.enumerate().map(|(element, value)| {
            value.map_err(|error| Error::InvalidWeight { element, reason: error.reason() })
        });
        named.collect()
    }

    /// The values in the finest unit, above 10^`too_fine`, at which the largest fits.
    fn coarsened(values: Vec<Decimal>, too_fine: i32) -> Self {
        let limit = Weights::limit(values.len());
        let sized = values.iter().filter(|value| value.sign().is_ne());
        let widest = sized.map(Decimal::leading_place).max();
        let mut exponent = (widest.unwrap_or(0) - limit.ilog10() as i32 - 1).max(too_fine + 1);
        loop {
            let units = values.iter().map(|it| it.nearest_units(exponent)).collect::<Option<_>>();
            if let Some(Ok(units)) = units.map(Weights::wide) {
                let inexact = |value: &Decimal| value.is_finer_than(exponent);
                let finer = values.iter().any(inexact).then(|| {
                    let units = values.iter().map(|value| value.in_units(too_fine));
                    clamped(units.collect(), |element| values[element].sign() as i128)
                });
                let units = units.with_finer(finer);
                let rounded = values.into_iter().enumerate().filter(|(_, value)| inexact(value));
                return Self { units, exponent, rounded: rounded.collect() };
            }
            exponent += 1;
        }
    }

    /// The weights as whole numbers of the [`unit`](Self::unit), for a solver.
    pub fn units(&self) -> &Weights {
        &self.units
    }

    /// The common unit. It is 1 for weights that are 64-bit integers.
    pub fn unit(&self) -> Decimal {
        self.value_of(1)
    }

    /// Whole weights, which stay marked if they were rounded.
    pub(super) fn marked(units: Weights) -> Self {
        Self { units, ..Self::default() }
    }

    /// The unit is ten to this power.
    pub(crate) fn exponent(&self) -> i32 {
        self.exponent
    }

    /// The place of the last digit of any weight, or of the ones.
    pub fn finest_exponent(&self) -> i32 {
        self.rounded.iter().map(|(_, value)| value.exponent()).fold(self.exponent.min(0), i32::min)
    }

    /// The total of the weights that help `objective`, among the elements that `count`.
    pub fn helpful_total(
        &self,
        objective: crate::Objective,
        count: impl Fn(Element) -> bool,
    ) -> Decimal {
        let helps = |sign: i128, element| sign == objective.sign() && count(element);
        if self.is_rounded() {
            let helpful =
                self.iter().zip(0..).filter(|(it, element)| helps(it.sign() as i128, *element));
            return helpful.map(|(weight, _)| weight).sum();
        }
        let units = self.units.as_slice().iter().zip(0..);
        self.value_of(
            units.filter(|&(it, element)| helps(it.signum(), element)).map(|(it, _)| it).sum(),
        )
    }

    /// What a number of units, such as [`Solution::weight`], comes to.
    pub fn value_of(&self, units: i128) -> Decimal {
        Decimal::new(units, self.exponent)
    }

    /// The weights as they were given, never rounded.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Decimal> + '_ {
        let mut rounded = self.rounded.iter().peekable();
        self.units.as_slice().iter().enumerate().map(move |(element, &units)| {
            let given = rounded.next_if(|&&(next, _)| next == element);
            given.map_or_else(|| self.value_of(units), |(_, value)| value.clone())
        })
    }

    /// The weight of `element`, which is in range, as it was given.
    pub fn weight(&self, element: Element) -> Decimal {
        match self.rounded.binary_search_by_key(&element, |&(rounded, _)| rounded) {
            Ok(index) => self.rounded[index].1.clone(),
            Err(_) => self.value_of(self.units.as_slice()[element]),
        }
    }

    /// The exact sum of the given weights over `elements`, which are distinct and in range.
    pub fn total(&self, elements: &[Element]) -> Decimal {
        if self.is_rounded() {
            elements.iter().map(|&element| self.weight(element)).sum()
        } else {
            self.value_of(self.units.total(elements))
        }
    }

    /// The elements whose weights were rounded, ascending.
    pub fn rounded(&self) -> impl ExactSizeIterator<Item = Element> + '_ {
        self.rounded.iter().map(|&(element, _)| element)
    }

    /// Whether any weight had to be rounded.
    pub fn is_rounded(&self) -> bool {
        !self.rounded.is_empty()
    }

    /// The most by which rounding changes the total of any set: half a unit for each weight that
    /// was rounded.
    pub fn rounding_error(&self) -> Decimal {
        Decimal::new(5 * self.rounded.len() as i128, self.exponent - 1)
    }

    /// The best size or true weight that remains possible, given a solution for
    /// [`units`](Self::units). It allows for the rounding error.
    pub fn bound(&self, solution: &Solution) -> Option<Decimal> {
        let (bound, objective) = (solution.bound()?, solution.objective());
        Some(if objective.is_weighted() {
            &self.value_of(bound) + &(&self.rounding_error() * &objective.sign().into())
        } else {
            bound.into()
        })
    }

    /// The status, for the true weights, of a solution for [`units`](Self::units): an optimum for
    /// rounded weights is only approximate.
    pub fn status(&self, solution: &Solution) -> Status {
        match solution.status() {
            Status::Optimal if self.is_rounded() && solution.objective().is_weighted() => {
                Status::Approximate
            }
            status => status,
        }
    }
}

/// Whether a number of units is one that `size` weights may have.
pub(super) fn fits(units: Option<i128>, size: usize) -> Option<i128> {
    units.filter(|units| units.unsigned_abs() <= Weights::limit(size).unsigned_abs())
}

/// These weights, with each that does not fit cut down to one magnitude times its `sign`: where
/// there is room, one that outweighs any change among the others.
pub(super) fn clamped(units: Vec<Option<i128>>, sign: impl Fn(Element) -> i128) -> Weights {
    let size = units.len();
    let largest = units.iter().filter_map(|&units| fits(units, size)).map(i128::abs).max();
    let most = (2 * size as i128 * largest.unwrap_or(0) + 1).min(Weights::limit(size));
    let cut = |(element, units)| fits(units, size).unwrap_or_else(|| sign(element) * most);
    Weights::wide(units.into_iter().enumerate().map(cut).collect())
        .expect("each is within the limit")
}

impl From<Weights> for DecimalWeights {
    fn from(units: Weights) -> Self {
        Self::marked(units.with_finer(None))
    }
}

impl FromIterator<Decimal> for DecimalWeights {
    fn from_iter<I: IntoIterator<Item = Decimal>>(values: I) -> Self {
        Self::new(values.into_iter().collect())
    }
}
