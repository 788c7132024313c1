//! Exact element weights.

use std::marker::PhantomData;
use std::sync::Arc;

use crate::{Decimal, Element, Error, Number, Objective, Real};

/// One exact weight per element. Clones share the numbers.
///
/// `W` is the type in which totals come back, here and in [`Solution::weight`](crate::Solution):
///
/// - `Weights::from` takes 64-bit integers, and totals are `i128`. The algorithms take these.
/// - [`Weights::new`] takes any [`Number`] of any size, and totals are [`Decimal`]. An infinitely
///   bad weight forbids its element.
///
/// ```
/// use matrisect_oracle::Weights;
///
/// assert_eq!(Weights::from([3, 4, 5]).total(&[0, 2]), 8);
/// assert_eq!(Weights::new([0.1, f64::INFINITY, 0.2])?.total(&[0, 2]).to_string(), "0.3");
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights<W = i128> {
    finite: Finite,
    /// The elements of infinite weight, ascending, each with its weight. `finite` has zero there.
    infinite: Arc<[(Element, Real)]>,
    total: PhantomData<W>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Finite {
    /// Whole numbers within the limit, of a unit that is ten to this power and at most 1.
    Units(Arc<Vec<i128>>, i32),
    /// Numbers that no such unit holds.
    Wide(Arc<Vec<Decimal>>),
}

impl Finite {
    fn new(values: Vec<Decimal>) -> Self {
        let exponent = values.iter().map(Decimal::exponent).fold(0, i32::min);
        let range = -Weights::limit(values.len())..=Weights::limit(values.len());
        let fitting =
            |value: &Decimal| value.in_units(exponent).filter(|units| range.contains(units));
        let mut units = Vec::with_capacity(values.len());
        units.extend(values.iter().map_while(fitting));
        match units.len() == values.len() {
            true => Self::Units(units.into(), exponent),
            false => Self::Wide(values.into()),
        }
    }
}

impl<W> Weights<W> {
    fn of(finite: Finite) -> Self {
        Self { finite, infinite: Arc::default(), total: PhantomData }
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        match &self.finite {
            Finite::Units(units, _) => units.len(),
            Finite::Wide(values) => values.len(),
        }
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The same weights with decimal totals.
    pub fn to_decimal(&self) -> Weights<Decimal> {
        Weights { infinite: self.infinite.clone(), ..Weights::of(self.finite.clone()) }
    }
}

impl Weights {
    /// Whole weights that may be wider than 64 bits.
    ///
    /// # Errors
    /// If a magnitude is past [`limit`](Self::limit).
    pub fn wide(values: Vec<i128>) -> Result<Self, Error> {
        let limit = Self::limit(values.len()).unsigned_abs();
        match values.iter().position(|value| value.unsigned_abs() > limit) {
            Some(element) => Err(Error::InvalidWeight { element, reason: "too large" }),
            None => Ok(Self::of(Finite::Units(values.into(), 0))),
        }
    }

    /// The largest magnitude allowed among `size` whole weights, at least 2⁶³. It leaves room in
    /// 128 bits for dual values, which can reach a small multiple of `size`² times a weight.
    pub fn limit(size: usize) -> i128 {
        let size_bits = usize::BITS - size.leading_zeros();
        1 << 120_u32.saturating_sub(2 * size_bits).clamp(63, 100)
    }

    /// The weights, by element.
    #[inline]
    pub fn as_slice(&self) -> &[i128] {
        match &self.finite {
            Finite::Units(units, _) => units,
            Finite::Wide(_) => unreachable!("whole weights are within the limit"),
        }
    }

    /// The sum over `elements`, which are distinct and in range.
    pub fn total(&self, elements: &[Element]) -> i128 {
        let values = self.as_slice();
        elements.iter().map(|&element| values[element]).sum()
    }
}

impl Weights<Decimal> {
    /// Takes each weight exactly. A float counts as the shortest decimal that reads back as it.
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
                    infinite.push((element, infinity));
                    Decimal::ZERO
                }
                None => return Err(Error::InvalidWeight { element, reason: "not a number" }),
            });
        }
        Ok(Self { infinite: infinite.into(), ..Self::of(Finite::new(finite)) })
    }

    /// The weights as they were given.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Real> + '_ {
        (0..self.len()).map(|element| self.real(element))
    }

    fn real(&self, element: Element) -> Real {
        match self.infinite.binary_search_by_key(&element, |&(infinite, _)| infinite) {
            Ok(index) => self.infinite[index].1.clone(),
            Err(_) => Real::Finite(self.get(element)),
        }
    }

    /// The weight of `element`, which is in range, or zero if that is infinite.
    #[inline]
    pub fn get(&self, element: Element) -> Decimal {
        match &self.finite {
            Finite::Units(units, exponent) => Decimal::new(units[element], *exponent),
            Finite::Wide(values) => values[element].clone(),
        }
    }

    /// The elements whose weights are infinite, ascending.
    pub fn infinite(&self) -> impl ExactSizeIterator<Item = Element> + '_ {
        self.infinite.iter().map(|&(element, _)| element)
    }

    /// The finite weights as whole numbers of one unit, and the power of ten that the unit is.
    /// `None` if they span too many digits for [`Weights::limit`].
    pub fn in_units(&self) -> Option<(Weights, i32)> {
        let Finite::Units(units, exponent) = &self.finite else { return None };
        Some((Weights::of(Finite::Units(units.clone(), 0)), *exponent))
    }

    /// The exact sum over `elements`, which are distinct, in range and of finite weight.
    pub fn total(&self, elements: &[Element]) -> Decimal {
        self.sum(elements.iter().copied(), |_| true)
    }

    /// The total of those weights of `elements` that help `objective`. No subset does better.
    pub fn best_total(
        &self,
        objective: Objective,
        elements: impl Iterator<Item = Element>,
    ) -> Decimal {
        self.sum(elements, |sign| sign == objective.sign())
    }

    fn sum(
        &self,
        elements: impl Iterator<Item = Element>,
        counts: impl Fn(i128) -> bool,
    ) -> Decimal {
        match &self.finite {
            Finite::Units(units, exponent) => {
                let terms = elements.map(|element| units[element]);
                Decimal::new(terms.filter(|term| counts(term.signum())).sum(), *exponent)
            }
            Finite::Wide(values) => {
                let terms = elements.map(|element| values[element].clone());
                terms.filter(|term| counts(term.sign() as i128)).sum()
            }
        }
    }

    /// The weights of another ground set, each of whose elements stands for one of these, in range,
    /// or for none, and then weighs nothing.
    pub fn rearranged(&self, originals: impl Iterator<Item = Option<Element>> + Clone) -> Self {
        let is_finite = |element| matches!(self.real(element), Real::Finite(_));
        if let Finite::Units(units, exponent) = &self.finite
            && (self.infinite.is_empty() || originals.clone().flatten().all(is_finite))
            && let units = originals.clone().map(|original| original.map_or(0, |e| units[e]))
            && let Ok(whole) = Weights::wide(units.collect())
            && let Finite::Units(units, _) = whole.finite
        {
            return Self::of(Finite::Units(units, *exponent));
        }
        let zero = Real::Finite(Decimal::ZERO);
        let values = originals.map(|original| original.map_or(zero.clone(), |e| self.real(e)));
        Self::new(values).expect("a weight is never NaN")
    }

    /// Each weight with the other sign.
    #[must_use]
    pub fn negated(&self) -> Self {
        let finite = match &self.finite {
            Finite::Units(units, exponent) => {
                Finite::Units(Arc::new(units.iter().map(|units| -units).collect()), *exponent)
            }
            Finite::Wide(values) => {
                Finite::Wide(Arc::new(values.iter().map(|value| -value).collect()))
            }
        };
        let infinite = self.infinite.iter().map(|(element, weight)| match weight {
            Real::Infinity => (*element, Real::NegativeInfinity),
            _ => (*element, Real::Infinity),
        });
        Self { infinite: infinite.collect(), ..Self::of(finite) }
    }

    /// The elements that a set must avoid, ascending: `forbidden`, and those of infinite weight.
    ///
    /// # Errors
    /// If an element that is not `forbidden` is infinitely good for `objective`.
    pub fn forbidding(
        &self,
        objective: Objective,
        forbidden: &[Element],
    ) -> Result<Vec<Element>, Error> {
        let mut all = forbidden.to_vec();
        all.sort_unstable();
        for &(element, ref weight) in self.infinite.iter() {
            if all[..forbidden.len()].binary_search(&element).is_ok() {
                continue;
            }
            let (sign, reason) = match weight {
                Real::Infinity => {
                    (1, "infinite, so there is no heaviest set. To forbid it here, make it -inf")
                }
                _ => (-1, "-inf, so there is no lightest set. To forbid it here, make it inf"),
            };
            if objective.is_weighted() && sign == objective.sign() {
                return Err(Error::InvalidWeight { element, reason });
            }
            all.push(element);
        }
        all.sort();
        Ok(all)
    }
}

impl From<Weights> for Weights<Decimal> {
    fn from(whole: Weights) -> Self {
        whole.to_decimal()
    }
}

impl Default for Weights {
    fn default() -> Self {
        Self::from_iter([])
    }
}

impl FromIterator<i64> for Weights {
    fn from_iter<I: IntoIterator<Item = i64>>(values: I) -> Self {
        Self::of(Finite::Units(Arc::new(values.into_iter().map(i128::from).collect()), 0))
    }
}

impl<T: AsRef<[i64]>> From<T> for Weights {
    fn from(values: T) -> Self {
        values.as_ref().iter().copied().collect()
    }
}
