//! Exact decimal numbers and their arithmetic.

mod number;
mod split;
mod text;

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

pub use number::{Number, Real};
pub use split::DecimalSplit;
pub use text::ParseDecimalError;

/// The powers of ten that fit.
const POWERS: [i128; 39] = {
    let (mut powers, mut index) = ([1; 39], 1);
    while index < powers.len() {
        powers[index] = 10 * powers[index - 1];
        index += 1;
    }
    powers
};

/// An exact decimal number of any length, in which 0.1 + 0.2 is 0.3.
///
/// It parses from text, converts from integers and `f64`, and displays exactly, as a JSON number.
/// The alternate form, `{:#}`, never uses an exponent.
///
/// ```
/// use matrisect_oracle::Decimal;
///
/// let sum = &"0.1".parse::<Decimal>()? + &"2e-1".parse()?;
/// assert_eq!((sum.to_string(), sum.to_f64()), ("0.3".into(), 0.3));
/// # Ok::<(), matrisect_oracle::ParseDecimalError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Decimal(Form);

/// A coefficient times a power of ten. Each number has one form: the coefficient is not a multiple
/// of ten, zero has exponent 0, and what can be short is short.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Short(i64, i32),
    Long(Box<BigInt>, i32),
}

impl Decimal {
    /// Zero.
    pub const ZERO: Self = Self(Form::Short(0, 0));

    /// `coefficient` × 10^`exponent`.
    #[inline]
    pub fn new(coefficient: i128, mut exponent: i32) -> Self {
        let Ok(mut short) = i64::try_from(coefficient) else {
            return Self::from_wide(coefficient, exponent);
        };
        if short == 0 {
            return Self::ZERO;
        }
        while short % 10 == 0 {
            (short, exponent) = (short / 10, exponent + 1);
        }
        Self(Form::Short(short, exponent))
    }

    fn from_wide(mut coefficient: i128, mut exponent: i32) -> Self {
        while coefficient % 2 == 0 && coefficient % 5 == 0 {
            (coefficient, exponent) = (coefficient / 10, exponent + 1);
        }
        Self(match i64::try_from(coefficient) {
            Ok(short) => Form::Short(short, exponent),
            Err(_) => Form::Long(Box::new(coefficient.into()), exponent),
        })
    }

    /// Like [`new`](Self::new), for a coefficient of any size.
    pub fn from_big(mut coefficient: BigInt, mut exponent: i32) -> Self {
        if let Some(narrow) = coefficient.to_i128() {
            return Self::new(narrow, exponent);
        }
        // Hundreds of zeros are common, so they go in large steps first.
        for zeros in [256, 64, 16, 4, 1] {
            while coefficient.trailing_zeros() >= Some(zeros.into())
                && let (quotient, rest) = coefficient.div_rem(&BigInt::from(10).pow(zeros))
                && rest.is_zero()
            {
                (coefficient, exponent) = (quotient, exponent + zeros as i32);
            }
        }
        Self(match coefficient.to_i64() {
            Some(short) => Form::Short(short, exponent),
            None => Form::Long(Box::new(coefficient), exponent),
        })
    }

    /// Whether it is a whole number.
    pub fn is_integer(&self) -> bool {
        self.exponent() >= 0
    }

    /// Its value, if that is a whole number that fits.
    pub fn to_i128(&self) -> Option<i128> {
        self.in_units(0)
    }

    /// The place of its last digit that is not zero.
    pub fn exponent(&self) -> i32 {
        let (Form::Short(_, exponent) | Form::Long(_, exponent)) = self.0;
        exponent
    }

    /// The digits of its magnitude, without zeros at the end.
    fn digits(&self) -> String {
        match &self.0 {
            Form::Short(coefficient, _) => coefficient.unsigned_abs().to_string(),
            Form::Long(coefficient, _) => coefficient.magnitude().to_string(),
        }
    }

    /// The least k with a magnitude below 10^k. It must not be zero.
    pub fn leading_place(&self) -> i32 {
        self.exponent()
            + match &self.0 {
                Form::Short(coefficient, _) => {
                    coefficient.unsigned_abs().max(1).ilog10() as i32 + 1
                }
                Form::Long(coefficient, _) => match coefficient.magnitude().to_u128() {
                    Some(magnitude) => magnitude.ilog10() as i32 + 1,
                    None => self.digits().len() as i32,
                },
            }
    }

    /// Whether it is not a whole number of 10^`exponent`.
    #[inline]
    pub fn is_finer_than(&self, exponent: i32) -> bool {
        self.exponent() < exponent && self.sign().is_ne()
    }

    /// How it compares with zero.
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Form::Short(coefficient, _) => coefficient.cmp(&0),
            Form::Long(coefficient, _) => coefficient.sign().cmp(&Sign::NoSign),
        }
    }

    /// It over 10^`exponent`, if that is a whole number that fits.
    #[inline]
    pub fn in_units(&self, exponent: i32) -> Option<i128> {
        let coefficient = match &self.0 {
            Form::Short(0, _) => return Some(0),
            Form::Short(coefficient, _) => i128::from(*coefficient),
            Form::Long(coefficient, _) => coefficient.to_i128()?,
        };
        match usize::try_from(self.exponent() - exponent).ok()? {
            shift @ ..=18 if matches!(self.0, Form::Short(..)) => Some(coefficient * POWERS[shift]),
            shift => coefficient.checked_mul(*POWERS.get(shift)?),
        }
    }

    /// It over 10^`exponent`, to the nearest whole number, if that fits; halves go up.
    pub fn nearest_units(&self, exponent: i32) -> Option<i128> {
        match self.0 {
            _ if !self.is_finer_than(exponent) => self.in_units(exponent),
            Form::Short(coefficient, own) => {
                let power = POWERS[(exponent - own).min(21) as usize];
                Some((i128::from(coefficient) + power / 2).div_euclid(power))
            }
            Form::Long(..) => self.in_big_units(exponent).to_i128(),
        }
    }

    /// It over 10^`exponent`, rounded down, if that fits.
    pub fn floor_units(&self, exponent: i32) -> Option<i128> {
        match self.0 {
            _ if !self.is_finer_than(exponent) => self.in_units(exponent),
            Form::Short(coefficient, own) => {
                Some(i128::from(coefficient).div_euclid(POWERS[(exponent - own).min(21) as usize]))
            }
            Form::Long(..) => {
                let nearest = self.nearest_units(exponent)?;
                nearest.checked_sub(i128::from(Self::new(nearest, exponent) > *self))
            }
        }
    }

    /// It over 10^`exponent`, to the nearest whole number; halves go up.
    pub fn in_big_units(&self, exponent: i32) -> BigInt {
        let coefficient = match &self.0 {
            Form::Short(coefficient, _) => BigInt::from(*coefficient),
            Form::Long(coefficient, _) => (**coefficient).clone(),
        };
        let shift = self.exponent() - exponent;
        if shift < 0 && coefficient.bits() < u64::from(shift.unsigned_abs()) {
            return BigInt::ZERO;
        }
        let power = BigInt::from(10).pow(shift.unsigned_abs());
        if shift >= 0 {
            coefficient * power
        } else {
            (coefficient + &power / 2_u32).div_floor(&power)
        }
    }
}

impl Default for Decimal {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Decimal {
            fn from(value: $integer) -> Self {
                Self::new(value as i128, 0)
            }
        }
    )*};
}

from_integers!(i32, i64, i128, u32, u64, usize);

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let exponent = self.exponent().min(other.exponent());
        match self.in_units(exponent).zip(other.in_units(exponent)) {
            Some((left, right)) => left.cmp(&right),
            None => self.in_big_units(exponent).cmp(&other.in_big_units(exponent)),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Decimal {
    type Output = Decimal;

    fn add(self, other: Self) -> Decimal {
        // Zero has exponent 0, which would spell out all the zeros of 1e300.
        if let (Form::Short(0, _), term) | (term, Form::Short(0, _)) = (&self.0, &other.0) {
            return Decimal(term.clone());
        }
        let exponent = self.exponent().min(other.exponent());
        let short = || self.in_units(exponent)?.checked_add(other.in_units(exponent)?);
        short().map(|sum| Decimal::new(sum, exponent)).unwrap_or_else(|| {
            Decimal::from_big(self.in_big_units(exponent) + other.in_big_units(exponent), exponent)
        })
    }
}

impl Mul for &Decimal {
    type Output = Decimal;

    fn mul(self, other: Self) -> Decimal {
        let (left, right) = (self.exponent(), other.exponent());
        match (&self.0, &other.0) {
            (&Form::Short(a, _), &Form::Short(b, _)) => {
                Decimal::new(i128::from(a) * i128::from(b), left + right)
            }
            _ => {
                Decimal::from_big(self.in_big_units(left) * other.in_big_units(right), left + right)
            }
        }
    }
}

impl Neg for &Decimal {
    type Output = Decimal;

    fn neg(self) -> Decimal {
        self * &Decimal::from(-1)
    }
}

impl Sub for &Decimal {
    type Output = Decimal;

    fn sub(self, other: Self) -> Decimal {
        self + &-other
    }
}

impl Sum for Decimal {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| &sum + &term)
    }
}
