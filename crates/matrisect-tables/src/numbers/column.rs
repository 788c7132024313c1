//! The weights of a table, which share one decimal mark and one unit.

use std::fmt::Display;
use std::str::FromStr;

use super::spelling::{CURRENCIES, ends_with_digit, is_infinite, is_missing, plain_parts, respell};
use crate::error::ReadError;
use crate::message::{Setting, quoted};
use crate::options::DecimalMark::{self, Comma, Point};
use crate::options::{Options, Separator, Value};
use crate::rules::sense::Sense;

/// A type for weights. It is given digits with perhaps a minus sign, a point and an exponent.
pub trait Number: FromStr<Err: Display> + Display {}

impl<N: FromStr<Err: Display> + Display> Number for N {}

/// Whether a weight forbids its item: it was stated to, or it is infinitely bad.
#[inline]
pub(crate) fn forbids(cell: &str, options: &Options, sense: Sense) -> Result<bool, ReadError> {
    if options.values.is_empty() && ends_with_digit(cell) {
        return Ok(false);
    } else if let Some(meaning) = options.meaning(cell) {
        return Ok(*meaning == Value::Forbidden);
    } else if !is_infinite(cell) {
        return Ok(false);
    } else if cell.starts_with(['-', '\u{2212}']) == (sense == Sense::Large) {
        return Ok(true);
    }
    let better = if sense == Sense::Large { "larger" } else { "smaller" };
    let cause = format!("{} is infinitely good, since a {better} weight is better", quoted(cell));
    Err(ReadError::new(cause).naming("; to say what it means, pass ", Setting::Value(cell.into())))
}

/// A cell that a message may point to, and its line.
type Witness = Option<(u64, String)>;

/// Collects the numbers of a table. Whether `1,234` is small or large is settled at the end, by the
/// numbers that can be read in only one way.
pub(crate) struct Numbers<'o, N> {
    options: &'o Options,
    values: Vec<N>,
    /// What some of `values` become if the comma is the decimal mark.
    with_comma: Vec<(usize, N)>,
    /// Per decimal mark, the first cell that needs it.
    needs: [Witness; 2],
    /// The first cell with a point, and with a comma, that may be either kind of mark.
    doubtful: [Witness; 2],
    /// Whether the numbers other than 0 have a per cent sign.
    are_percent: Option<bool>,
    currency: Option<char>,
    plain: [String; 2],
}

impl<'o, N: Number> Numbers<'o, N> {
    pub(crate) fn new(options: &'o Options) -> Self {
        Self {
            options,
            values: Vec::new(),
            with_comma: Vec::new(),
            needs: [None, None],
            doubtful: [None, None],
            are_percent: None,
            currency: None,
            plain: Default::default(),
        }
    }

    /// Adds `cell`, or says what is wrong with it. One that `is_stored` as a number has a point,
    /// whatever the others have.
    #[inline]
    pub(crate) fn push(&mut self, cell: &str, is_stored: bool, line: u64) -> Result<(), ReadError> {
        let stated = self.options.decimal;
        let is_point = is_stored || stated.map_or(self.needs[0].is_some(), |mark| mark == Point);
        let is_plain = plain_parts(cell).is_some_and(|[_, fraction]| fraction == 0 || is_point);
        if (!is_plain || !self.options.values.is_empty())
            && let Some(Value::Number(plain)) = self.options.meaning(cell)
        {
            self.values.push(value(cell, plain)?);
            return Ok(());
        }
        let value = if is_plain { value(cell, cell)? } else { self.respelled(cell, line)? };
        self.values.push(value);
        let is_percent = !is_plain && cell.ends_with('%');
        if self.are_percent != Some(is_percent)
            && !is_stored
            && cell != "0"
            && self.are_percent.replace(is_percent).is_some()
        {
            let cause = "some numbers have a per cent sign and some have none";
            return Err(ReadError::new(format!("{}: {cause}", quoted(cell))));
        }
        Ok(())
    }

    fn respelled(&mut self, cell: &str, line: u64) -> Result<N, ReadError> {
        let fits = [Point, Comma].map(|mark| {
            let plain = &mut self.plain[mark as usize];
            plain.clear();
            self.options.decimal.is_none_or(|stated| stated == mark) && respell(cell, mark, plain)
        });
        let witness = match fits {
            [false, false] => return Err(no_number(cell)),
            [true, true] if self.plain[0] == self.plain[1] => &mut None,
            [true, true] => {
                self.with_comma.push((self.values.len(), value(cell, &self.plain[1])?));
                &mut self.doubtful[usize::from(cell.contains(','))]
            }
            [point, _] => &mut self.needs[usize::from(!point)],
        };
        witness.get_or_insert_with(|| (line, quoted(cell)));
        if let Some(sign) = cell.chars().find(|letter| CURRENCIES.contains(letter))
            && *self.currency.get_or_insert(sign) != sign
        {
            let cause = format!("{} is in another currency than those above", quoted(cell));
            return Err(ReadError::new(cause));
        }
        value(cell, &self.plain[usize::from(!fits[0])])
    }

    pub(crate) fn are_percent(&self) -> bool {
        self.are_percent == Some(true)
    }

    /// The numbers, and the decimal mark that they had.
    pub(crate) fn finish(
        mut self,
        separator: Option<Separator>,
    ) -> Result<(Vec<N>, DecimalMark), ReadError> {
        let mark = self.options.decimal.map_or_else(|| self.decimal_mark(separator), Ok)?;
        if mark == Comma {
            self.with_comma.into_iter().for_each(|(index, value)| self.values[index] = value);
        }
        Ok((self.values, mark))
    }

    fn decimal_mark(&self, separator: Option<Separator>) -> Result<DecimalMark, ReadError> {
        // Spreadsheets write semicolons where the comma is the decimal mark.
        let is_continental = separator == Some(Separator::Semicolon);
        let (line, cell) = match (&self.needs, &self.doubtful) {
            ([Some(point), Some(comma)], _) => {
                let ((above, first), (line, second)) = (point.min(comma), point.max(comma));
                let cause = format!(
                    "{second} has another decimal mark than {first} on line {above}; \
                     use one of them throughout"
                );
                return Err(ReadError::at(*line, cause));
            }
            ([Some(_), None], _) | ([None, None], [None, None]) => return Ok(Point),
            ([None, Some(_)], _) => return Ok(Comma),
            (_, [None, Some(_)]) if is_continental => return Ok(Comma),
            (_, [Some(_), None]) if !is_continental => return Ok(Point),
            (_, [_, Some(doubtful)] | [Some(doubtful), None]) => doubtful,
        };
        let cause = format!("{cell} could have decimals or grouped thousands");
        Err(ReadError::at(*line, cause).pass([Point, Comma].map(Setting::Decimal)))
    }
}

/// The value of `cell`, which is spelled `plain` in JSON, unless it is past a limit.
fn value<N: Number>(cell: &str, plain: &str) -> Result<N, ReadError> {
    plain.parse().map_err(|error| ReadError::new(format!("{} is {error}", quoted(cell))))
}

fn no_number(cell: &str) -> ReadError {
    let cause = ReadError::new(match cell {
        "" => "the number is missing".into(),
        _ => format!("{} is not a number", quoted(cell)),
    });
    match cell {
        _ if is_missing(cell) => cause.naming("; to say what that means, pass ", Setting::Missing),
        _ if cell.contains(char::is_numeric) => cause,
        _ => cause.naming("; to say what it means, pass ", Setting::Value(cell.into())),
    }
}
