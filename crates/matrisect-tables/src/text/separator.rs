//! The separator that the first lines of a text show.
//!
//! It is the mark that splits a header of usual names, or else the most lines. A tie goes to the
//! rarer mark, and runs of spaces count only where no mark does.

use super::records::after_mark;
use crate::error::ReadError;
use crate::message::Setting;
use crate::numbers::is_number;
use crate::options::Separator::{self, Bar, Comma, Semicolon, Space, Tab};
use crate::rules::words;

/// The separator named by a first line such as `sep=;`.
pub(crate) fn hinted(line: &str) -> Option<Separator> {
    Separator::named(line.trim_matches('"').strip_prefix("sep=")?.get(..1)?)
}

/// Whether the comment marks in `start` begin names, as in `#12,weld`. That is so if every row but a
/// header has one, with no space after it, for there would be no table otherwise.
pub(crate) fn marks_start_names(start: &str) -> bool {
    let is_tight = |line: &str| {
        after_mark(line.as_bytes())
            .is_some_and(|rest| rest.first().is_some_and(u8::is_ascii_alphanumeric))
    };
    let mut rows = start.lines().filter(|line| !line.trim().is_empty()).skip(1).peekable();
    rows.peek().is_some() && rows.all(is_tight)
}

/// `may_be_single` says that the table may have only one column, whose names may hold spaces.
pub(crate) fn find(
    start: &str,
    has_comments: bool,
    may_be_single: bool,
) -> Result<Separator, ReadError> {
    let is_row = |line: &&str| {
        !(line.trim().is_empty() || has_comments && after_mark(line.as_bytes()).is_some())
    };
    let lines: Vec<_> = start.lines().filter(is_row).map(without_quoted_marks).collect();
    let splits = |line: &str, mark: Separator| {
        (mark == Space || line.contains(char::from(mark.mark())))
            && cells(line, mark).nth(1).is_some()
    };
    let count = |mark| lines.iter().filter(|line| splits(line, mark)).count();
    let is_even = |mark| {
        lines.windows(2).all(|two| cells(&two[0], mark).count() == cells(&two[1], mark).count())
    };
    let has_header =
        |mark| lines.iter().take(10).any(|line| words::usual_cells(cells(line, mark)) > 1);
    // The last of equals is the largest.
    let marks = [Bar, Comma, Semicolon, Tab].into_iter();
    let best = marks.max_by_key(|&mark| (has_header(mark), count(mark))).unwrap_or(Comma);
    let all_cells = |mark| lines.iter().flat_map(move |line| cells(line, mark));
    let has_only_decimal_commas =
        |mark| all_cells(mark).all(|cell| !cell.contains(',') || is_number(cell.trim()));
    let doubt = |other: Separator| {
        let [one, two] = [best, other].map(Separator::name);
        let cause = ReadError::new(format!("the cells could be separated by {one}s or by {two}s"));
        Err(cause.pass([best, other].map(Setting::Separator)))
    };
    let (rows, split, spaced) = (lines.len(), count(best), count(Space));
    let is_wide = lines.first().is_some_and(|line| cells(line, Space).count() > 2);
    match best {
        _ if split == 0 => Ok(if may_be_single && spaced < rows { Comma } else { Space }),
        // Tabs and spaces are mixed.
        Tab if is_even(Space) && !is_even(Tab) && spaced == rows => Ok(Space),
        _ if has_header(best) => Ok(best),
        _ if 2 * split < rows && spaced > split => Ok(Space),
        Semicolon | Bar if is_even(Comma) && count(Comma) == rows => {
            let is_prose = all_cells(best).any(|cell| cell.contains(", "));
            if is_prose || has_only_decimal_commas(best) { Ok(best) } else { doubt(Comma) }
        }
        Comma if is_even(Space) && is_wide && has_only_decimal_commas(Space) => {
            if split < rows {
                Ok(Space)
            } else {
                doubt(Space)
            }
        }
        _ => Ok(best),
    }
}

fn cells(line: &str, separator: Separator) -> impl Iterator<Item = &str> {
    // Tabs after commas or semicolons only line the columns up.
    let is_padding = separator == Tab
        && line.split('\t').next().is_some_and(|first| first.ends_with([',', ';']));
    let marks = [char::from(separator.mark()), if separator == Space { '\t' } else { '\n' }];
    let cells = line.splitn(if is_padding { 1 } else { usize::MAX }, marks);
    cells.filter(move |cell| separator != Space || !cell.is_empty())
}

/// The line with an underscore for each mark or space between quotes.
fn without_quoted_marks(line: &str) -> String {
    if !line.contains('"') {
        return line.into();
    }
    let mut is_quoted = false;
    let hide = |letter: char| {
        is_quoted ^= letter == '"';
        if is_quoted && ",;|\t ".contains(letter) { '_' } else { letter }
    };
    line.chars().map(hide).collect()
}
