//! Reading the field and columns of a `linear` matroid.

use matrisect_families::linear::{BigInt, BigRational};
use num_traits::ToPrimitive;
use serde::Deserialize;

use super::json::{self, Naturals, Value};
use super::matrix::{Cells, Integers, Matrix, Shape};
use crate::{Decimal, FormatError, MAX_CELLS, ParseDecimalError};

/// The most digits above or below the bar of a fraction. The quotient of two decimals can need
/// this many once it is written in lowest terms.
const FRACTION_DIGITS: usize = 4 * Decimal::MAX_DIGITS;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Sparse<'t> {
    rows: Naturals,
    #[serde(borrow)]
    values: Value<'t>,
}

pub(super) fn matrix(
    field: Value<'_>,
    [given_tolerance, given_precision]: [Option<Value<'_>>; 2],
    columns: Vec<Value<'_>>,
) -> Result<Matrix, FormatError> {
    let mut cells = no_cells(field).map_err(|error| error.within("field"))?;
    if let Some(given) = given_tolerance {
        let Cells::Reals { tolerance, .. } = &mut cells else {
            let cause = "only the real field has a tolerance; the others are exact";
            return Err(FormatError::in_entry("tolerance", cause));
        };
        *tolerance = Some(real(given).map_err(|error| error.within("tolerance"))?);
    }
    if let Some(given) = given_precision {
        let Cells::Reals { tolerance: None, precision, .. } = &mut cells else {
            let cause = "only the real field has a precision, in place of a tolerance";
            return Err(FormatError::in_entry("precision", cause));
        };
        *precision = Some(real(given).map_err(|error| error.within("precision"))?);
    }
    let mut end = 0;
    let shapes = json::items("columns", columns, |column| {
        let (count, rows) = match column.text().as_bytes()[0] {
            b'[' => (extend(&mut cells, column)?, None),
            b'{' => {
                let Sparse { rows, values } = column.read()?;
                (extend(&mut cells, values).map_err(|error| error.within("values"))?, Some(rows.0))
            }
            _ => return Err(column.expected("a list, or an object with `rows` and `values`")),
        };
        end += count;
        if end > MAX_CELLS {
            return Err(FormatError::in_entry("", format!("past the limit of {MAX_CELLS} cells")));
        }
        Ok(Shape { cells: end - count..end, rows })
    })?;
    Ok(Matrix { shapes, cells })
}

fn no_cells(field: Value<'_>) -> Result<Cells, FormatError> {
    let prime = if field.is_number() {
        field.decimal(Decimal::MAX_DIGITS)?.to_i128().filter(|prime| (2..1 << 63).contains(prime))
    } else {
        match field.string().as_deref() {
            Ok("rational") => return Ok(Cells::Integers { prime: None, values: Integers::new() }),
            Ok("real") => {
                return Ok(Cells::Reals { tolerance: None, precision: None, values: Vec::new() });
            }
            _ => None,
        }
    };
    let prime =
        prime.ok_or_else(|| field.expected("a prime below 2^63, \"rational\" or \"real\""))?;
    Ok(Cells::Integers { prime: Some(prime as u64), values: Integers::new() })
}

/// Adds the entries of `list`, and counts them.
fn extend(cells: &mut Cells, list: Value<'_>) -> Result<usize, FormatError> {
    if let Cells::Integers { values, .. } = cells
        && let Ok(integers) = serde_json::from_str::<Vec<i64>>(list.text())
    {
        integers.iter().for_each(|&integer| values.push(integer));
        return Ok(integers.len());
    }
    Ok(json::items("", list.read::<Vec<_>>()?, |value| push(cells, value))?.len())
}

fn push(cells: &mut Cells, value: Value<'_>) -> Result<(), FormatError> {
    match cells {
        Cells::Integers { prime: Some(prime), values } => values.push(residue(value, *prime)?),
        Cells::Integers { prime: None, values } => {
            let next = fraction(value)?;
            match next.numer().to_i64().filter(|_| next.is_integer()) {
                Some(integer) => values.push(integer),
                None => {
                    let earlier = values.iter().map(|integer| BigInt::from(integer).into());
                    *cells = Cells::Fractions(earlier.chain([next]).collect());
                }
            }
        }
        Cells::Fractions(values) => values.push(fraction(value)?),
        Cells::Reals { values, .. } => values.push(real(value)?),
    }
    Ok(())
}

/// An integer of any size, as a 64-bit one that is congruent to it.
fn residue(value: Value<'_>, prime: u64) -> Result<i64, FormatError> {
    let number = if value.is_number() { Some(value.decimal(Decimal::MAX_DIGITS)?) } else { None };
    let residue = number.filter(Decimal::is_integer).and_then(|integer| match integer.to_i128() {
        Some(integer) => (integer % i128::from(prime)).to_i64(),
        None => (integer.in_big_units(0) % prime).to_i64(),
    });
    residue.ok_or_else(|| value.expected("an integer, since the field is a prime"))
}

/// A number, or a string that holds a number or two with `/` between them.
fn fraction(value: Value<'_>) -> Result<BigRational, FormatError> {
    let malformed = || value.expected("a number, or a fraction such as \"2/3\"");
    let fault = |cause: String| FormatError::in_entry("", format!("the entry is {cause}"));
    let too_long = || fault(format!("past the limit of {FRACTION_DIGITS} digits"));
    let [above, below] = if value.is_number() {
        [value.decimal(Decimal::MAX_DIGITS)?, 1.into()]
    } else {
        let text = value.string().map_err(|_| malformed())?;
        let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
        let part = |text: &str| match Decimal::parse(text.trim(), FRACTION_DIGITS) {
            Err(ParseDecimalError::Malformed) => Err(malformed()),
            Err(ParseDecimalError::TooManyDigits) => Err(too_long()),
            parsed => parsed.map_err(|error| fault(error.to_string())),
        };
        [part(above)?, part(below)?]
    };
    if below == Decimal::ZERO {
        return Err(FormatError::in_entry("", "the denominator is zero"));
    }
    let exponent = above.exponent().min(below.exponent());
    let fraction = BigRational::new(above.in_big_units(exponent), below.in_big_units(exponent));
    // A digit takes more than three bits, so few numbers need to be spelled out.
    let is_long = |part: &BigInt| {
        part.bits() > 3 * FRACTION_DIGITS as u64
            && part.magnitude().to_string().len() > FRACTION_DIGITS
    };
    let is_long = is_long(fraction.numer()) || is_long(fraction.denom());
    if is_long { Err(too_long()) } else { Ok(fraction) }
}

fn real(value: Value<'_>) -> Result<f64, FormatError> {
    if !value.is_number() {
        return Err(value.expected("a number (fractions need the rational field)"));
    }
    let nearest: f64 = value.text().parse().map_err(|_| value.expected("a number"))?;
    let is_lost = nearest == 0.0 && value.decimal(Decimal::MAX_DIGITS)? != Decimal::ZERO;
    let wanted = "a number in the range of 64-bit floats (the rational field has more)";
    if nearest.is_infinite() || is_lost { Err(value.expected(wanted)) } else { Ok(nearest) }
}
