//! Where a list starts, and whether its first row names the columns.
//!
//! A wrong guess either loses a row or invents one. So a row is a header only on signs of a header,
//! and data only on signs of data. With both or neither, it is a doubt.

use crate::error::ReadError;
use crate::message::{Setting, quoted};
use crate::numbers::{counts_from, counts_up, is_gap, is_infinite, is_number};
use crate::options::Options;
use crate::request::Request;
use crate::row::Row;
use crate::rules::column::{Column, Kind};
use crate::rules::sense::Sense;
use crate::rules::words::{self, folded, has_digit, is_index_heading, is_usual_heading};
use crate::source::{Rows, most_common};
use crate::text::records::after_mark;

/// How far down a header is looked for.
const MOST_TITLES: usize = 30;

/// The top of a list.
#[derive(Default)]
pub(super) struct Head {
    pub(super) titles: usize,
    pub(super) header: Option<Row>,
    /// The header has no cell over the names of the rows, as R writes it.
    pub(super) is_short: bool,
}

impl Head {
    /// The last line of the titles and the header.
    pub(super) fn end(&self) -> u64 {
        self.header.as_ref().map_or(0, Row::line)
    }

    /// The columns of a list with these first rows under the header.
    pub(super) fn columns(&self, body: &[&Row]) -> Vec<Column> {
        let widths = body.iter().map(|row| row.extent());
        let width = match &self.header {
            // The last heading may be blank.
            Some(header) => header.extent().max(widths.max().unwrap_or(0).min(header.len())),
            None => most_common(body.iter().map(|row| row.len())).min(widths.max().unwrap_or(0)),
        };
        let column = |index| Column {
            heading: self.header.as_ref().map(|header| header.cell(index).into()),
            kind: kind(body, index),
        };
        (0..width).map(column).collect()
    }
}

fn kind(body: &[&Row], column: usize) -> Kind {
    Kind::of(body.iter().map(|row| row.cell(column)))
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Header,
    Data,
    Doubt,
}

pub(super) fn find(
    rows: &Rows<'_>,
    options: &Options,
    request: &Request,
) -> Result<Head, ReadError> {
    let (sample, is_spaced) = (rows.sample(), rows.is_spaced());
    let under =
        |titles, header: &Row| Head { titles, header: Some(header.clone()), is_short: false };
    if sample.is_empty() {
        return Err(ReadError::no_table());
    } else if options.header == Some(false) {
        return Ok(Head::default());
    }
    let judge = |index: usize| judge(sample[index], &sample[index + 1..], request, is_spaced);
    // Titles have fewer cells than most rows, or between spaces another number of words.
    let filled = |row: &&Row| row.filled().count();
    let usual = most_common(sample.iter().map(filled).filter(|&cells| cells > 1));
    let is_full = |row: &&Row| filled(row) == usual || !is_spaced && filled(row) > usual;
    let mut start = sample.iter().position(is_full).unwrap_or(0);
    if let Some(above) = start.checked_sub(1).filter(|_| judge(start) != Verdict::Header) {
        let (row, body) = (sample[above], &sample[start..]);
        if is_short_header(row, body, options) {
            let header = Row::of(row.line(), std::iter::once("").chain(row.cells()));
            return Ok(Head { titles: above, header: Some(header), is_short: true });
        } else if filled(&row) > 1
            && (row.extent() == body[0].extent()
                || options.header.is_some()
                || judge(above) == Verdict::Header)
        {
            start = above;
        }
    }
    let (picked, top) = (request.picked_names(), sample.len().min(MOST_TITLES));
    let is_flagged = |cell: &&str| {
        picked.iter().any(|name| folded(name) == folded(cell) && !folded(name).is_empty())
    };
    let is_picked = |row: &Row| row.filled().any(|cell| is_flagged(&cell));
    let is_new =
        |cell: &&str| sample[start + 1..].iter().all(|row| row.cells().all(|own| own != *cell));
    let has_two_headings = sample[start].filled().filter(is_flagged).filter(is_new).count() > 1;
    let verdict = match options.header {
        Some(_) => Verdict::Header,
        // A word of a flag may be a value and no heading, as in `team:sales`.
        None if is_picked(sample[start])
            && (request.others.is_empty() || has_two_headings || judge(start) != Verdict::Data) =>
        {
            Verdict::Header
        }
        None => judge(start),
    };
    if let Some(header) =
        commented_header(rows, &sample, request).filter(|_| verdict != Verdict::Header)
    {
        return Ok(under(0, &header));
    }
    let is_named =
        |index: usize| words::usual_cells(sample[index].filled()) > 1 || is_picked(sample[index]);
    if options.header.is_none()
        && !(verdict == Verdict::Header && is_named(start))
        && let Some(later) =
            (start + 1..top).find(|&index| is_named(index) && judge(index) == Verdict::Header)
    {
        let skip = Setting::Skip(sample[later].line() - 1);
        let error = doubt(sample[later]).naming("; to start there, pass ", skip);
        return Err(error.naming(", and otherwise ", Setting::Header(verdict == Verdict::Header)));
    }
    match verdict {
        Verdict::Header => Ok(under(start, sample[start])),
        Verdict::Doubt if !request.is_beside => {
            Err(doubt(sample[start]).pass_whether(Setting::Header))
        }
        _ => Ok(Head::default()),
    }
}

fn doubt(row: &Row) -> ReadError {
    let cells = quoted(&row.filled().take(8).collect::<Vec<_>>().join(", "));
    ReadError::at(row.line(), format!("{cells} could be column names or data"))
}

/// Whether a row that is one cell short is over rows that start with their names. R shows that by its
/// quotes, and R and pandas by counting beside text.
fn is_short_header(row: &Row, body: &[&Row], options: &Options) -> bool {
    let are_quoted = row.starts_quoted && body.iter().all(|row| row.starts_quoted);
    let has_text = (1..body[0].len()).any(|column| !kind(body, column).is_numeric());
    let is_counted = counts_up(body.iter().map(|row| row.cell(0))) && has_text;
    row.len() + 1 == body[0].len()
        && !row.cells().any(is_number)
        && options
            .row_names
            .unwrap_or(are_quoted || is_counted && words::usual_cells(row.cells()) > 1)
}

/// The comment just above the rows without its mark, if that is a header: `# from to cost`.
fn commented_header(rows: &Rows<'_>, body: &[&Row], request: &Request) -> Option<Row> {
    let above = rows.ahead.iter().take_while(|row| row.line() < body[0].line());
    let comment = above.filter(|row| row.is_marked).last()?;
    let first = str::from_utf8(after_mark(comment.cell(0).as_bytes())?).ok()?.trim();
    let first = Some(first)
        .filter(|first| !first.is_empty() || comment.len() == body[0].len() && !rows.is_spaced());
    let header = Row::of(comment.line(), first.into_iter().chain(comment.cells().skip(1)));
    // Between spaces, any remark of so many words has the shape of a header.
    let is_plain = !rows.is_spaced()
        || header.cells().all(|cell| is_usual_heading(cell) || cell.len() == 1)
        || header.cells().last().and_then(Sense::of).is_some();
    let is_header = judge(&header, body, request, rows.is_spaced()) == Verdict::Header;
    (header.extent() == body[0].extent() && is_plain && is_header).then_some(header)
}

fn judge(row: &Row, body: &[&Row], request: &Request, is_spaced: bool) -> Verdict {
    if let Some(verdict) = judge_made_up(row, body, is_spaced) {
        return verdict;
    }
    let columns: Vec<_> =
        (0..row.len()).filter(|&column| !row.cell(column).is_empty()).take(32).collect();
    let has_number = row.filled().any(|cell| is_number(cell) || is_infinite(cell));
    let others: Vec<_> = body.iter().filter(|other| !other.filled().eq(row.filled())).collect();
    let recurs = |&column: &usize| {
        others.iter().any(|other| other.cells().any(|cell| cell == row.cell(column)))
    };

    // The signs of a header: usual headings, and words over cells that have digits.
    let has_ends =
        !has_number && ["u", "v"].iter().all(|end| row.cells().any(|cell| folded(cell) == *end));
    let is_called = |column: usize| {
        is_usual_heading(row.cell(column)) && (has_ends || row.cell(column).len() > 1)
    };
    let is_over_numbers =
        |column: usize| is_word(row.cell(column)) && kind(body, column).is_numeric();
    let is_over_codes = |column: usize| {
        let is_plain = is_word(row.cell(column)) && !has_digit(row.cell(column));
        is_plain && !body.is_empty() && body.iter().all(|row| has_digit(row.cell(column)))
    };
    let signs = columns
        .iter()
        .filter(|&&column| is_called(column) || is_over_numbers(column) || is_over_codes(column));
    // A name such as `depot` may stand among numbered ones, but no word stands among weights.
    let names = if request.roles.is_empty() { 2 } else { request.roles.len() };
    let is_over_weights = columns.iter().skip(names).any(|&column| is_over_numbers(column));
    let is_over_index = !has_number && is_index_heading(row.cell(0)) && kind(body, 0).is_numeric();
    let is_header = is_over_weights || is_over_index || signs.count() >= columns.len().min(2);

    // The signs of data: a number, a name that comes again, and a code like the one below it.
    let is_like_next = |&column: &usize| {
        body.first().is_some_and(|next| are_alike(row.cell(column), next.cell(column)))
    };
    let is_axes = row.filled().all(|cell| cell.len() == 1 && "ijstxy".contains(cell));
    let is_data = has_number || columns.iter().any(recurs);
    let has_third_heading =
        columns.iter().skip(2).any(|column| is_called(*column) && !recurs(column));
    match (is_header, is_data) {
        (true, false) => Verdict::Header,
        (true, true) if has_third_heading && !has_number => Verdict::Header,
        (false, true) => Verdict::Data,
        (false, false) if columns.iter().any(is_like_next) && !is_axes => Verdict::Data,
        _ => Verdict::Doubt,
    }
}

/// Whether a cell could be a heading, and is no number gone wrong, such as `about 3` or `n/a`.
fn is_word(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic)
        && !cell.split(' ').any(|word| word.starts_with(|letter: char| letter.is_ascii_digit()))
        && !is_gap(cell)
        && !words::is_among(cell, "unknown tbd")
}

/// Whether two cells are single letters, or differ only in their digits.
fn are_alike(one: &str, other: &str) -> bool {
    let letters = |cell: &str| cell.replace(|letter: char| letter.is_ascii_digit(), "");
    one.chars().count() == 1 && other.chars().count() == 1
        || has_digit(one) && has_digit(other) && letters(one) == letters(other)
}

/// Judges a row of the headings that programs make up: `0, 1, 2` from pandas, and `V1, V2` from R.
fn judge_made_up(row: &Row, body: &[&Row], is_spaced: bool) -> Option<Verdict> {
    let indexes = row.cells().take_while(|cell| is_index_heading(cell)).count();
    let names = || row.cells().take(row.extent()).skip(indexes);
    let ends = || body.iter().flat_map(|row| row.cells().skip(indexes).take(2));
    if names().count() < 2 {
        return None;
    } else if counts_from(0, names()) {
        let has_text = (indexes..row.extent()).any(|column| kind(body, column) == Kind::Text);
        return if indexes > 0 && kind(body, 0) != Kind::Empty
            || has_text && !ends().any(|name| name == "0" || name == "1")
        {
            Some(Verdict::Header)
        } else {
            (has_text || !is_spaced).then_some(Verdict::Doubt)
        };
    }
    let mut stems = ["V", "X", "Var", "Column", "column_"].into_iter();
    let stem = stems
        .find(|stem| counts_from(1, names().map(|name| name.strip_prefix(stem).unwrap_or(""))))?;
    (!ends().any(|name| are_alike(name, row.cell(indexes)) && name.starts_with(stem)))
        .then_some(Verdict::Header)
}
