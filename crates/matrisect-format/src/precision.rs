//! Numbers that a 64-bit float cannot hold, as `jq`, JavaScript and Python's `json` read them.

use std::io::{self, Write};

use matrisect_solver::gapless_split;
use serde_json::ser::{CompactFormatter, Formatter};

use crate::{Decimal, DecimalSplit, Matroid, Rejection, Solution, Status, Weights};

/// Every integer below this is a float.
const EXACT: u128 = 1 << 53;

/// Writes long numbers as strings.
pub(super) struct Quoting;

impl Formatter for Quoting {
    fn write_i64<W: Write + ?Sized>(&mut self, out: &mut W, value: i64) -> io::Result<()> {
        if u128::from(value.unsigned_abs()) < EXACT {
            return CompactFormatter.write_i64(out, value);
        }
        write!(out, "\"{value}\"")
    }

    fn write_i128<W: Write + ?Sized>(&mut self, out: &mut W, value: i128) -> io::Result<()> {
        write!(out, "\"{value}\"")
    }

    /// Only decimals are written this way.
    fn write_raw_fragment<W: Write + ?Sized>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        if text.len() <= 15 && !text.contains('e') {
            return out.write_all(text.as_bytes());
        }
        write!(out, "\"{text}\"")
    }
}

/// Whether `claim` fails by no more than the rounding of its numbers to floats explains.
pub(super) fn is_lost_in_floats(
    rejection: &Rejection,
    weights: Option<&Weights<Decimal>>,
    claim: &Solution<Decimal>,
) -> bool {
    let distance = |a: &Decimal, b: &Decimal| (a - b).max(b - a);
    let is_rounding_of = |stated: &Decimal, exact: &Decimal| {
        is_long(exact) && could_be_float(stated) && distance(stated, exact) <= float_error(exact)
    };
    match (rejection, claim.split().zip(weights)) {
        (Rejection::WrongWeight { stated, actual }, _) => is_rounding_of(stated, actual),
        (&Rejection::Uncovered { element }, Some((split, weights))) => {
            let [first, second] = [0, 1].map(|side| split.share(side, element));
            let needed =
                &(&split.scale() * &claim.objective().sign().into()) * &weights.get(element);
            let mut numbers = split.shares(0).chain(split.shares(1)).chain([split.scale()]);
            distance(&(&first + &second), &needed) <= &float_error(&first) + &float_error(&second)
                && numbers.all(|number| could_be_float(&number))
        }
        (Rejection::WeakSplit { proved, claimed }, Some((split, _))) => {
            // The set's own shares stand for those that the bound is the sum of.
            let shares = |&element: &usize| [0, 1].map(|side| split.share(side, element));
            let shares: Vec<_> = claim.elements().iter().flat_map(shares).collect();
            let look_rounded = shares.iter().any(is_long) && shares.iter().all(could_be_float);
            let scaled_gap = &distance(proved, claimed) * &split.scale();
            look_rounded && scaled_gap <= shares.iter().map(float_error).sum()
                || claim.status() != Status::Optimal && is_rounding_of(claimed, proved)
        }
        _ => false,
    }
}

/// Whether `number` could have been written from a float.
fn could_be_float(number: &Decimal) -> bool {
    number.sign().is_eq() || number.leading_place() - number.exponent() <= 17
}

/// Whether `number` has so many digits that a float may have changed them.
fn is_long(number: &Decimal) -> bool {
    number.sign().is_ne() && number.leading_place() - number.exponent() >= 15
}

/// More than a float's rounding can have changed `number` by. Nothing, for a small integer.
fn float_error(number: &Decimal) -> Decimal {
    match number.to_i128() {
        Some(integer) if integer.unsigned_abs() < EXACT => Decimal::ZERO,
        _ => Decimal::new(3, number.leading_place() - 16),
    }
}

/// The split of an optimum in numbers that a float holds, if its own are not and there is a way.
pub(super) fn shortened(
    matroids: [&dyn Matroid; 2],
    optimum: &Solution<Decimal>,
) -> Option<DecimalSplit> {
    let (split, _) = optimum.split()?.in_units()?;
    let is_large = |share: &i128| share.unsigned_abs() >= EXACT;
    split.first().iter().chain(split.second()).find(|share| is_large(share))?;
    let (low, high) = split.first().iter().min().zip(split.first().iter().max())?;
    let reach =
        if optimum.objective().needs_max_size() { high / 2 - low / 2 } else { (*high).max(-low) };
    let could_be_short = !is_large(&(reach / split.scale()));
    could_be_short.then(|| gapless_split(matroids, optimum).ok()?)?
}
