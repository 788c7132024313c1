//! Numbers that a 64-bit float cannot hold, as `jq`, JavaScript and Python's `json` read them.

use std::io::{self, Write};

use matrisect_oracle::Split;
use matrisect_solver::{in_minor, spread, whole_shares};
use serde_json::ser::{CompactFormatter, Formatter};

use crate::{Decimal, Matroid, Solution};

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

/// Whether `number` could have been written from a float.
pub(super) fn could_be_float(number: &Decimal) -> bool {
    number.sign().is_eq() || number.leading_place() - number.exponent() <= 17
}

/// Whether `number` has so many digits that a float may have changed them.
pub(super) fn is_long(number: &Decimal) -> bool {
    number.sign().is_ne() && number.leading_place() - number.exponent() >= 15
}

/// More than a float's rounding can have changed `number` by. Nothing, for a small integer.
pub(super) fn float_error(number: &Decimal) -> Decimal {
    match number.to_i128() {
        Some(integer) if integer.unsigned_abs() < EXACT => Decimal::ZERO,
        _ => Decimal::new(3, number.leading_place() - 16),
    }
}

/// The split of an optimum in numbers that a float holds, if its own are not and there is a way.
/// With `is_gapless` it has scale 1 in any case. `None` where its own will do.
pub(super) fn shortened(
    matroids: [&dyn Matroid; 2],
    optimum: &Solution,
    is_gapless: bool,
) -> Option<Split> {
    let (split, keeps_size) = (optimum.split()?, optimum.objective().needs_max_size());
    let (scale, is_gapless) = (split.scale(), is_gapless && split.scale() > 1);
    let is_large = |share: &i128| share.unsigned_abs() >= EXACT;
    let could_be_short = || {
        let shares = split.first().iter();
        let Some((&low, &high)) = shares.clone().min().zip(shares.max()) else { return false };
        let reach = if keeps_size { high / 2 - low / 2 } else { high.max(-low) };
        !is_large(&(reach / scale))
    };
    if !(is_gapless || split.first().iter().chain(split.second()).any(is_large) && could_be_short())
    {
        return None;
    }
    let size = split.first().len();
    let shorten = |matroids: [&dyn Matroid; 2], kept: &[usize]| {
        // Each sum of shares covers its gain, and so does its whole part.
        let sums =
            kept.iter().map(|&it| (split.first()[it] + split.second()[it]).div_euclid(scale));
        let (gains, shares): (Vec<_>, _) =
            (sums.collect(), kept.iter().map(|&it| split.first()[it]));
        let exact_size = keeps_size.then(|| optimum.size() - optimum.forced().len());
        let mut first = whole_shares(matroids, &gains, (scale, shares.collect()), exact_size);
        // Among sets of one size, the same amount on every element changes nothing.
        let ends = first.iter().min().zip(first.iter().max()).filter(|_| keeps_size);
        let middle = ends.map_or(0, |(low, high)| low.midpoint(*high));
        first.iter_mut().for_each(|share| *share -= middle);
        let second: Vec<_> = gains.iter().zip(&first).map(|(gain, share)| gain - share).collect();
        Split::new(1, spread(&first, kept, size), spread(&second, kept, size))
    };
    in_minor(matroids, optimum, shorten).ok()
}
