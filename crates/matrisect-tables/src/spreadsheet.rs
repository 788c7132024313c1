//! CSV that a spreadsheet shows unchanged, and that reads back with the same names.

use std::io::{self, Write};

use crate::numbers::plain_parts;

/// A cell to be written.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Field<'a> {
    /// Text, which gets an apostrophe in front if a spreadsheet would run it or convert it.
    Text(&'a str),
    /// A number, which a spreadsheet is to take as one.
    Number(&'a str),
    /// A cell that is copied from a table: a number if it is plainly one, and otherwise text.
    Copied(&'a str),
}

/// Writes one row of CSV, with its line end.
///
/// # Errors
/// If `out` fails.
pub fn write_row<'a>(
    out: &mut dyn Write,
    fields: impl IntoIterator<Item = Field<'a>>,
) -> io::Result<()> {
    let mut line = String::new();
    for (column, field) in fields.into_iter().enumerate() {
        line.extend((column > 0).then_some(','));
        match field {
            Field::Number(text) => line += text,
            Field::Copied(text) if is_plain_number(text) => line += text,
            Field::Copied(text) if is_plain_number(&text.replace(',', ".")) => {
                line.extend(["\"", text, "\""]);
            }
            Field::Text(text) | Field::Copied(text) => {
                let guard = if needs_guard(text) { "'" } else { "" };
                if needs_quotes(text) {
                    line.extend(["\"", guard, &text.replace('"', "\"\""), "\""]);
                } else {
                    line.extend([guard, text]);
                }
            }
        }
    }
    line.push('\n');
    out.write_all(line.as_bytes())
}

/// Whether a spreadsheet keeps the text's value. It drops the zeros of `007`, and all digits of a
/// long id after the 15th. `12e3` is more likely a code than a number.
fn is_plain_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_code = digits.contains(['e', 'E']) && !digits.contains(['.', '+', '-']);
    plain_parts(digits).is_some_and(|[whole, fraction]| {
        (whole == 1 || !digits.starts_with('0')) && (whole <= 15 || fraction > 0) && !is_code
    }) && !digits.starts_with('-')
}

/// Whether some reader would split the text, or take it for a comment, a rule or a mark of the file.
fn needs_quotes(text: &str) -> bool {
    text.contains([',', ';', '|', '"', '\t', '\n', '\r', '\x1a', '\u{feff}'])
        || text.starts_with(['%', '/', ':', '`', '<', '{'])
}

/// Text that has apostrophes in front gets one more, so that the reader can always take one off.
fn needs_guard(text: &str) -> bool {
    would_be_changed(text.trim_start_matches('\''))
}

/// Whether a cell starts with the apostrophe that [`write_row`] puts in front.
pub(crate) fn is_guarded(cell: &str) -> bool {
    cell.starts_with('\'') && needs_guard(cell)
}

/// Whether a spreadsheet would run this text as a formula, or turn it into a number, a date or a
/// truth value that shows differently.
fn would_be_changed(text: &str) -> bool {
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    let is_digit = |letter: char| letter.is_ascii_digit();
    if text.len() < 12 && text.chars().all(is_digit) && (text == "0" || !text.starts_with('0')) {
        return false;
    }
    let lower = text.to_lowercase();
    let belongs_in_value = |word: &str| {
        ["", "e", "t", "z", "a", "p", "am", "pm"].contains(&word)
            || word.len() > 2 && MONTHS.split(' ').any(|month| month.starts_with(word))
    };
    let mut words = lower.split(|letter: char| !letter.is_alphabetic());
    let starts_like_value =
        words.clone().next().is_some_and(|word| word.is_empty() || word.len() > 2);
    text.starts_with(['=', '+', '-', '@', '#', '\t', '\r', '＝', '＋', '－', '＠'])
        || ["true", "false"].contains(&&*lower)
        || text.contains(is_digit)
            && !text.ends_with('\'')
            && starts_like_value
            && words.all(belongs_in_value)
}

#[cfg(test)]
mod tests {
    use super::would_be_changed;

    #[test]
    fn marks_only_what_a_spreadsheet_would_change() {
        let changed = "=A1|+1|-x|@SUM(1)|007|1.50|1e5|3/4|1-2|2024-01-31|SEPT2|Mar 1|5 May|10:30|\
                       9 pm|50%|$5|(3)|TRUE|123456789012345678|#N/A";
        changed.split('|').for_each(|text| assert!(would_be_changed(text), "{text}"));
        let kept = "Ana|NA|7|0|2024|May|e5|t1|a1|3rd floor|w12|O'Neil|a=b|Zoë";
        kept.split('|').for_each(|text| assert!(!would_be_changed(text), "{text}"));
    }
}
