//! The rationals, with each column a list of integers over one denominator.
//!
//! Every update ends by dividing the column by its greatest common divisor. By Cramer's rule its
//! numbers then divide minors of the matrix, however many pivots came before.

use std::mem::take;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Field, Unpacked, Whole, is_zero};
use crate::linear::input::BadEntry;

#[derive(Clone, Copy)]
pub(crate) struct Rationals;

impl Field for Rationals {
    const ONE: Whole = Whole::Small(1);
    const SPARSE_COST: u64 = 1;

    fn negate(&self, value: &Whole) -> Whole {
        value.times(&Whole::Small(-1))
    }

    fn solve_for(&self, values: &mut [Whole], scale: &mut Whole, at: usize) {
        let pivot = std::mem::replace(&mut values[at], self.negate(scale));
        *scale = self.negate(&pivot);
    }

    fn substitute(
        &self,
        (sums, scale): (&mut [Whole], &mut Whole),
        row: usize,
        (of, by): (&[Whole], &Whole),
    ) {
        let mut factor = take(&mut sums[row]);
        if *by == Whole::Small(-1) {
            factor = self.negate(&factor);
        } else if *by != Self::ONE {
            let nonzeros = sums.iter_mut().chain([&mut *scale]).filter(|sum| !is_zero(*sum));
            nonzeros.for_each(|sum| *sum = sum.times(by));
        }
        for (sum, value) in sums.iter_mut().zip(of).filter(|(_, value)| !is_zero(*value)) {
            *sum = take(sum).plus(factor.times(value));
        }
        simplify(sums, scale);
    }

    fn steps(scale: &Whole) -> usize {
        (4 + scale.bits() as usize / 64).saturating_pow(2)
    }
}

impl Unpacked for Rationals {
    type Entry = Whole;
}

/// Divides a column by its greatest common divisor.
// The first few values nearly always settle the divisor, so each is divided at once, and those
// before it are corrected if it has to shrink.
fn simplify(values: &mut [Whole], scale: &mut Whole) {
    let mut divisor = std::mem::replace(scale, Rationals::ONE);
    for at in 0..values.len() {
        if divisor == Rationals::ONE {
            break;
        }
        if is_zero(&values[at]) {
            continue;
        }
        let (mut quotient, rest) = values[at].div_rem(&divisor);
        if !is_zero(&rest) {
            let smaller = divisor.gcd(&rest);
            let excess = divisor.div_rem(&smaller).0;
            let divided = values[..at].iter_mut().chain([&mut *scale]);
            divided.for_each(|value| *value = value.times(&excess));
            quotient = values[at].div_rem(&smaller).0;
            divisor = smaller;
        }
        values[at] = quotient;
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
