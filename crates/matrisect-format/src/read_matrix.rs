//! Reading the field and columns of a `linear` matroid.

use matrisect_families::linear::{BigInt, BigRational};
use num_traits::ToPrimitive;

use super::MAX_CELLS;
use super::json::{Cursor, Fields, Parsed};
use super::matrix::{Cells, Integers, Matrix, Shape};
use crate::{Decimal, ParseDecimalError};

/// The most digits above or below the bar of a fraction. The quotient of two decimals can need
/// this many once it is written in lowest terms.
const FRACTION_DIGITS: usize = 4 * Decimal::MAX_DIGITS;

pub(super) fn matrix(fields: &Fields<'_>) -> Parsed<Matrix> {
    let mut cells = no_cells(&mut fields.required("field")?)?;
    if let Some(mut place) = fields.get("tolerance") {
        let Cells::Reals { tolerance, .. } = &mut cells else {
            return Err(place.error("only the real field has a tolerance; the others are exact"));
        };
        *tolerance = Some(real(&mut place)?);
    }
    if let Some(mut place) = fields.get("precision") {
        let Cells::Reals { tolerance: None, precision, .. } = &mut cells else {
            return Err(place.error("only the real field has a precision, in place of a tolerance"));
        };
        *precision = Some(real(&mut place)?);
    }
    let mut count = 0;
    let shapes = fields.required("columns")?.list(|column| {
        let start = count;
        let mut values = |list: &mut Cursor<'_>| {
            list.each(|value| {
                count += 1;
                if count > MAX_CELLS {
                    return Err(value.error(format!("past the limit of {MAX_CELLS} cells")));
                }
                push(&mut cells, value)
            })
        };
        let rows = match column.peek() {
            b'[' => values(column).map(|()| None)?,
            b'{' => {
                let sparse = column.fields()?;
                sparse.allow_only(&["rows", "values"])?;
                values(&mut sparse.required("values")?)?;
                Some(sparse.required("rows")?.naturals()?)
            }
            _ => return Err(column.expected("a list, or an object with `rows` and `values`")),
        };
        Ok(Shape { cells: start..count, rows })
    })?;
    Ok(Matrix { shapes, cells })
}

fn no_cells(field: &mut Cursor<'_>) -> Parsed<Cells> {
    let unusable = *field;
    let prime = if field.is_number() {
        field.decimal()?.to_i128().filter(|prime| (2..1 << 63).contains(prime))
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
        prime.ok_or_else(|| unusable.expected("a prime below 2^63, \"rational\" or \"real\""))?;
    Ok(Cells::Integers { prime: Some(prime as u64), values: Integers::new() })
}

#[inline]
fn push(cells: &mut Cells, value: &mut Cursor<'_>) -> Parsed<()> {
    if let Cells::Integers { values, .. } = cells
        && let Some(integer) = value.short_integer()
    {
        values.push(integer);
        return Ok(());
    }
    push_other(cells, value)
}

fn push_other(cells: &mut Cells, value: &mut Cursor<'_>) -> Parsed<()> {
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
fn residue(value: &mut Cursor<'_>, prime: u64) -> Parsed<i64> {
    let start = *value;
    let number = if value.is_number() { Some(value.decimal()?) } else { None };
    let residue = number.filter(Decimal::is_integer).and_then(|integer| match integer.to_i128() {
        Some(integer) => (integer % i128::from(prime)).to_i64(),
        None => (integer.in_big_units(0) % prime).to_i64(),
    });
    residue.ok_or_else(|| start.expected("an integer, since the field is a prime"))
}

/// A number, or a string that holds a number or two with `/` between them.
fn fraction(value: &mut Cursor<'_>) -> Parsed<BigRational> {
    let start = *value;
    let malformed = || start.expected("a number, or a fraction such as \"2/3\"");
    let too_long =
        || start.error(format!("the entry is past the limit of {FRACTION_DIGITS} digits"));
    let [above, below] = if value.is_number() {
        [value.decimal()?, 1.into()]
    } else {
        let text = value.string().map_err(|_| malformed())?;
        let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
        let part = |text: &str| match Decimal::parse(text.trim(), FRACTION_DIGITS) {
            Err(ParseDecimalError::Malformed) => Err(malformed()),
            Err(ParseDecimalError::TooManyDigits) => Err(too_long()),
            parsed => parsed.map_err(|error| start.error(format!("the entry is {error}"))),
        };
        [part(above)?, part(below)?]
    };
    if below == Decimal::ZERO {
        return Err(start.error("the denominator is zero"));
    }
    let exponent = above.exponent().min(below.exponent());
    let fraction = BigRational::new(above.in_big_units(exponent), below.in_big_units(exponent));
    // A digit takes more than three bits, so few numbers need to be spelled out.
    let is_long = |part: &BigInt| {
        part.bits() > 3 * FRACTION_DIGITS as u64
            && part.magnitude().to_string().len() > FRACTION_DIGITS
    };
    if is_long(fraction.numer()) || is_long(fraction.denom()) {
        Err(too_long())
    } else {
        Ok(fraction)
    }
}

fn real(value: &mut Cursor<'_>) -> Parsed<f64> {
    let start = *value;
    if !value.is_number() {
        return Err(value.expected("a number (fractions need the rational field)"));
    }
    let nearest: f64 = value.skip().parse().map_err(|_| start.expected("a number"))?;
    if nearest.is_infinite() || (nearest == 0.0 && { start }.decimal()? != Decimal::ZERO) {
        return Err(
            start.expected("a number in the range of 64-bit floats (the rational field has more)")
        );
    }
    Ok(nearest)
}
