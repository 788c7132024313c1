//! Numbers as people write them: decimal commas, grouped thousands, currencies, percentages, times.

use std::fmt::Write;

use crate::options::DecimalMark;

impl DecimalMark {
    /// The decimal mark, and the mark that may then group thousands.
    fn marks(self) -> (char, char) {
        if self == Self::Point { ('.', ',') } else { (',', '.') }
    }
}

pub(crate) const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];

/// Appends the number in `cell` to `plain` as JSON would write it, and says whether it is one.
pub(crate) fn respell(cell: &str, decimal: DecimalMark, plain: &mut String) -> bool {
    let (mark, grouping) = decimal.marks();
    // Accountants put a debt in brackets. Without a currency, `(1,2)` is more likely a name.
    let debt = cell.strip_suffix(')').filter(|_| cell.contains(CURRENCIES));
    let debt = debt.and_then(|it| it.trim_start_matches(CURRENCIES).trim().strip_prefix('('));
    let unsigned = debt.or(cell.strip_prefix(['-', '\u{2212}']));
    let rest = unsigned.or(cell.strip_prefix('+')).unwrap_or(cell);
    let rest = rest.strip_prefix(CURRENCIES).or(rest.strip_suffix(CURRENCIES)).unwrap_or(rest);
    let (mantissa, exponent) = match (rest.strip_suffix('%'), rest.trim().split_once(['e', 'E'])) {
        (Some(percent), _) => (percent.trim(), Some("-2")),
        (None, Some((mantissa, exponent))) => (mantissa, Some(exponent)),
        (None, None) => (rest.trim(), None),
    };
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped = || {
        let mut groups = whole.split([grouping, ' ', '\u{a0}', '\u{202f}', '\'', '\u{2019}']);
        let leads =
            |group: &str| (1..4).contains(&group.len()) && !group.starts_with('0') && digits(group);
        groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3 && digits(group))
    };
    let power = exponent.map(|exponent| exponent.strip_prefix(['+', '-']).unwrap_or(exponent));
    let seconds = seconds(whole).filter(|_| exponent.is_none());
    if whole.len() + fraction.len() == 0
        || !(digits(fraction) && (digits(whole) || seconds.is_some() || is_grouped()))
        || power.is_some_and(|power| power.is_empty() || !digits(power))
    {
        return false;
    }
    plain.extend(unsigned.map(|_| '-'));
    match (seconds, whole.trim_start_matches('0')) {
        (Some(seconds), _) => _ = write!(plain, "{seconds}"),
        (None, "") => plain.push('0'),
        (None, whole) => plain.extend(whole.chars().filter(char::is_ascii_digit)),
    }
    if !fraction.is_empty() {
        plain.extend([".", fraction]);
    }
    if let Some(exponent) = exponent {
        plain.extend(["e", exponent]);
    }
    true
}

/// The seconds in `m:ss` or `h:mm:ss`.
fn seconds(clock: &str) -> Option<u64> {
    let (first, rest) = clock.split_once(':')?;
    let is_digits = clock.bytes().all(|byte| byte == b':' || byte.is_ascii_digit());
    let first: u32 = first.parse().ok().filter(|_| is_digits && rest.len() <= 5)?;
    rest.split(':').try_fold(u64::from(first), |total, part| {
        let part: u64 = part.parse().ok().filter(|&value| value < 60 && part.len() == 2)?;
        Some(60 * total + part)
    })
}

/// Whether `cell` is a number with either decimal mark.
pub(crate) fn is_number(cell: &str) -> bool {
    let mut plain = String::new();
    plain_parts(cell).is_some()
        || respell(cell, DecimalMark::Point, &mut plain)
        || respell(cell, DecimalMark::Comma, &mut plain)
}

/// A quick sign that `cell` is no word.
#[inline]
pub(crate) fn ends_with_digit(cell: &str) -> bool {
    cell.as_bytes().last().is_some_and(u8::is_ascii_digit)
}

/// Whether `cell` is an infinity, of either sign.
pub(crate) fn is_infinite(cell: &str) -> bool {
    let word = cell.strip_prefix(['+', '-', '\u{2212}']).unwrap_or(cell);
    ["inf", "infinity", "\u{221e}", "1.#inf"].iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// Whether `cell` is blank, or what some program writes where it has no number, such as `NA`.
pub(crate) fn is_missing(cell: &str) -> bool {
    const WORDS: [&str; 15] = [
        "", "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "nan", "-nan", "null", "none", "nil",
        "missing", "\\n", "1.#qnan",
    ];
    WORDS.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

pub(crate) fn is_dash(cell: &str) -> bool {
    matches!(cell.trim_matches(CURRENCIES).trim(), "-" | "--" | "\u{2013}" | "\u{2014}")
}

/// Whether `cell` stands where a number could, and is none: a blank, a dash or an infinity.
pub(crate) fn is_gap(cell: &str) -> bool {
    !ends_with_digit(cell) && (is_missing(cell) || is_dash(cell) || is_infinite(cell))
}

/// Whether `cell` is neither a number nor a gap.
pub(crate) fn is_text(cell: &str) -> bool {
    !is_number(cell) && !is_gap(cell)
}

/// The value of a name such as `2`, `2.0` or `1e+05`, if a float holds it exactly. `007` and `12e3`
/// are codes.
pub(crate) fn whole_value(name: &str) -> Option<i64> {
    let [whole, fraction] = plain_parts(name)?;
    let is_padded = whole > 1 && name.trim_start_matches('-').starts_with('0');
    let is_code = fraction == 0 && name.contains(['e', 'E']) && !name.contains('+');
    let value: f64 = name.parse().ok()?;
    (!is_padded && !is_code && value.fract() == 0.0 && value.abs() < 9e15).then_some(value as i64)
}

/// The digits before and after the point, if `cell` is a number that needs no respelling.
#[inline]
pub(crate) fn plain_parts(cell: &str) -> Option<[usize; 2]> {
    let digits = |bytes: &[u8]| bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let bytes = cell.strip_prefix('-').unwrap_or(cell).as_bytes();
    let whole = digits(bytes);
    let (fraction, rest) = match &bytes[whole..] {
        [b'.', rest @ ..] if digits(rest) > 0 => (digits(rest), &rest[digits(rest)..]),
        rest => (0, rest),
    };
    let ends = match rest {
        [b'e' | b'E', b'+' | b'-', power @ ..] | [b'e' | b'E', power @ ..] => {
            !power.is_empty() && digits(power) == power.len()
        }
        _ => rest.is_empty(),
    };
    (whole > 0 && ends).then_some([whole, fraction])
}

/// Whether the cells are `first`, `first + 1`, and so on.
pub(crate) fn counts_from<'a>(first: usize, cells: impl Iterator<Item = &'a str>) -> bool {
    cells.zip(first..).all(|(cell, count)| cell.parse() == Ok(count))
}

/// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
pub(crate) fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    counts_from(0, cells.clone()) || counts_from(1, cells)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_has_its_value() {
        let value = |cell, mark| {
            let mut plain = String::new();
            respell(cell, mark, &mut plain).then(|| plain.parse::<f64>().unwrap())
        };
        let cells = ["1,234.5", "$ 7", "12.5%", "1:04.20", "1:00:30", "-0:05", "$ (1,200)"];
        let values = [1234.5, 7.0, 0.125, 64.2, 3630.0, -5.0, -1200.0];
        assert_eq!(cells.map(|cell| value(cell, DecimalMark::Point)), values.map(Some));
        assert_eq!(value("2:03,5", DecimalMark::Comma), Some(123.5));
        for cell in ["1:4", "1:60", "1:61:00", "1:02:03:04", "5 km", "1e2%", "12,34.5", "%"] {
            assert_eq!(value(cell, DecimalMark::Point), None, "{cell}");
        }
    }
}
