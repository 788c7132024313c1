//! Numbers as spreadsheets write them: decimal commas, grouped thousands, a currency sign.

use matrisect::{Decimal, DecimalWeights};

use super::records::Separator;
use super::{ReadError, quoted};

/// The mark between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// The decimal mark, and the mark that may then group thousands.
    fn marks(self) -> (char, char) {
        if self == Self::Point { ('.', ',') } else { (',', '.') }
    }
}

const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];

/// Appends the number in `cell` to `plain` as JSON would write it, and says whether it is one.
pub(super) fn respell(cell: &str, decimal: DecimalMark, plain: &mut String) -> bool {
    let (mark, grouping) = decimal.marks();
    let unsigned = cell.strip_prefix(['-', '\u{2212}']);
    let rest = unsigned.or(cell.strip_prefix('+')).unwrap_or(cell);
    let rest = rest.strip_prefix(CURRENCIES).or(rest.strip_suffix(CURRENCIES)).unwrap_or(rest);
    let (mantissa, exponent) = match rest.trim().split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, Some(exponent)),
        None => (rest.trim(), None),
    };
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped = || {
        let mut groups = whole.split([grouping, ' ', '\u{a0}', '\u{202f}', '\'', '\u{2019}']);
        let leads = |it: &str| (1..4).contains(&it.len()) && !it.starts_with('0') && digits(it);
        groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3 && digits(group))
    };
    let power = exponent.map(|exponent| exponent.strip_prefix(['+', '-']).unwrap_or(exponent));
    if whole.len() + fraction.len() == 0
        || !(digits(fraction) && (digits(whole) || is_grouped()))
        || power.is_some_and(|power| power.is_empty() || !digits(power))
    {
        return false;
    }
    plain.extend(unsigned.map(|_| '-'));
    match whole.trim_start_matches('0') {
        "" => plain.push('0'),
        whole => plain.extend(whole.chars().filter(char::is_ascii_digit)),
    }
    if !fraction.is_empty() {
        plain.extend([".", fraction]);
    }
    if let Some(exponent) = exponent {
        plain.extend(["e", exponent]);
    }
    true
}

/// Whether `cell` is a number with either decimal mark.
pub(super) fn is_number(cell: &str) -> bool {
    let mut plain = String::new();
    respell(cell, DecimalMark::Point, &mut plain) || respell(cell, DecimalMark::Comma, &mut plain)
}

/// The value of `cell`, which is spelled `plain` in JSON, unless it is past a limit.
pub(super) fn value(cell: &str, plain: &str) -> Result<Decimal, String> {
    plain.parse().map_err(|error| format!("{} is {error}", quoted(cell)))
}

/// A cell that a message may point to, and its line.
type Witness = Option<(u64, String)>;

/// Collects the numbers of a table. Whether `1,234` is small or large is settled at the end, by the
/// numbers that can be read in only one way.
#[derive(Default)]
pub(super) struct Numbers {
    stated: Option<DecimalMark>,
    values: Vec<Decimal>,
    /// What some of `values` become if the comma is the decimal mark.
    with_comma: Vec<(usize, Decimal)>,
    /// Per decimal mark, the first cell that needs it.
    needs: [Witness; 2],
    /// The first cell with a point, and with a comma, that may be either kind of mark.
    doubtful: [Witness; 2],
    has_small_integer: bool,
    currency: Option<char>,
    plain: [String; 2],
}

impl Numbers {
    pub(super) fn new(stated: Option<DecimalMark>) -> Self {
        Self { stated, ..Self::default() }
    }

    /// Adds `cell`, or says what is wrong with it.
    pub(super) fn push(&mut self, cell: &str, line: u64) -> Result<(), String> {
        if let Ok(integer) = cell.parse::<i64>() {
            self.has_small_integer |= integer.unsigned_abs() < 1000;
            self.values.push(integer.into());
            return Ok(());
        }
        let fits = [DecimalMark::Point, DecimalMark::Comma].map(|mark| {
            let plain = &mut self.plain[mark as usize];
            plain.clear();
            self.stated.is_none_or(|stated| stated == mark) && respell(cell, mark, plain)
        });
        let witness = match fits {
            [false, false] if cell.is_empty() => return Err("the number is missing".into()),
            [false, false] => return Err(format!("{} is not a number", quoted(cell))),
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
            return Err(format!("{} is in another currency than those above", quoted(cell)));
        }
        self.values.push(value(cell, &self.plain[usize::from(!fits[0])])?);
        Ok(())
    }

    /// The numbers, and the decimal mark that they had.
    pub(super) fn finish(
        mut self,
        separator: Separator,
    ) -> Result<(DecimalWeights, DecimalMark), ReadError> {
        let mark = self.stated.map_or_else(|| self.decimal_mark(separator), Ok)?;
        if mark == DecimalMark::Comma {
            self.with_comma.into_iter().for_each(|(index, value)| self.values[index] = value);
        }
        Ok((DecimalWeights::new(self.values), mark))
    }

    fn decimal_mark(&self, separator: Separator) -> Result<DecimalMark, ReadError> {
        use DecimalMark::{Comma, Point};

        // Spreadsheets write semicolons where the comma is the decimal mark.
        let continental = separator == Separator::Semicolon;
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
            (_, [None, Some(_)]) if continental => return Ok(Comma),
            (_, [Some(point), None]) if continental && self.has_small_integer => point,
            (_, [Some(_), None]) => return Ok(Point),
            (_, [_, Some(comma)]) => comma,
        };
        let cause = format!(
            "{cell} could have decimals or grouped thousands; \
             pass --decimal point or --decimal comma"
        );
        Err(ReadError::at(*line, cause))
    }
}
