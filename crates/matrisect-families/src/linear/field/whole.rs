//! Integers of any size that allocate only past 64 bits.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::linear::input::BadEntry;

/// `Big` only for what does not fit `Small`, so that equal numbers compare equal.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Whole {
    Small(i64),
    Big(BigInt),
}

use Whole::{Big, Small};

impl Default for Whole {
    fn default() -> Self {
        Small(0)
    }
}

impl From<BigInt> for Whole {
    fn from(number: BigInt) -> Self {
        i64::try_from(&number).map_or(Big(number), Small)
    }
}

impl Whole {
    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(number) => Cow::Owned((*number).into()),
            Big(number) => Cow::Borrowed(number),
        }
    }

    /// The length of the absolute value.
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Small(number) => u64::from(u64::BITS - number.unsigned_abs().leading_zeros()),
            Big(number) => number.bits(),
        }
    }

    /// Modulo a prime below 2^63.
    pub(crate) fn residue(&self, prime: u64) -> u64 {
        match self {
            Small(number) => number.rem_euclid(prime as i64) as u64,
            Big(number) => u64::try_from(number.mod_floor(&prime.into())).unwrap_or(0),
        }
    }

    pub(crate) fn negated(&self) -> Self {
        match self {
            &Small(number) if number != i64::MIN => Small(-number),
            _ => (-self.big().into_owned()).into(),
        }
    }
}

/// Multiplies a column by the least common multiple of its denominators.
pub(crate) fn clear_denominators(
    entries: &[BigRational],
    values: &mut Vec<Whole>,
) -> Result<(), BadEntry> {
    let mut multiple = BigInt::one();
    for (at, entry) in entries.iter().enumerate() {
        if entry.denom().is_zero() {
            return Err((at, "the denominator is zero".into()));
        }
        // One step of Euclid's first, since the binary gcd is slow on numbers of unequal length.
        let rest = &multiple % entry.denom();
        if !rest.is_zero() {
            multiple *= entry.denom() / rest.gcd(entry.denom());
        }
    }
    let cleared = entries.iter().map(|entry| &multiple / entry.denom() * entry.numer());
    values.extend(cleared.map(Whole::from));
    Ok(())
}
