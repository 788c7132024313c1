//! Decimal weights, brought to the integers that the algorithms work with.

mod decimal;
mod text;

use num_traits::ToPrimitive;

pub use decimal::Decimal;
pub use text::ParseDecimalError;

use crate::{Element, Error, Solution, Status, Weights};

/// Decimal or `f64` weights, as whole numbers of one common unit, a power of ten.
///
/// Solve with [`units`](Self::units), and read the result back with [`total`](Self::total),
/// [`bound`](Self::bound) and [`status`](Self::status). Nothing is rounded unless the largest
/// weight would be more than [`Weights::limit`] units: about 10³⁰ for a thousand elements and 10²⁴
/// for a million. The unit is then the finest that fits, and each weight goes to the nearest one.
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
        let leading = |value: &Decimal| value.exponent() + value.digits().len() as i32;
        let widest = values.iter().filter(|value| value.sign().is_ne()).map(leading).max();
        let mut exponent = (widest.unwrap_or(0) - limit.ilog10() as i32 - 1).max(too_fine + 1);
        loop {
            let nearest = |value: &Decimal| {
                value.in_units(exponent).or_else(|| value.in_big_units(exponent).to_i128())
            };
            let units = values.iter().map(nearest).collect::<Option<_>>();
            if let Some(Ok(units)) = units.map(Weights::wide) {
                let inexact = |value: &Decimal| value.sign().is_ne() && value.exponent() < exponent;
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

    /// What a number of units, such as [`Solution::weight`], comes to.
    pub fn value_of(&self, units: i128) -> Decimal {
        Decimal::new(units, self.exponent)
    }

    /// The weights as they were given, never rounded.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Decimal> + '_ {
        (0..self.units.as_slice().len()).map(|element| self.weight(element))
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

impl From<Weights> for DecimalWeights {
    fn from(units: Weights) -> Self {
        Self { units, ..Self::default() }
    }
}

impl FromIterator<Decimal> for DecimalWeights {
    fn from_iter<I: IntoIterator<Item = Decimal>>(values: I) -> Self {
        Self::new(values.into_iter().collect())
    }
}
