//! Where a list starts, and whether its first row names the columns.
//!
//! A row is taken for a header only on evidence, and doubt is an error, because a wrong guess
//! either loses a row or invents one.

use std::collections::HashMap;

use super::numbers::is_number;
use super::records::{Row, Separator, after_comment_mark};
use super::sample::{Sample, most_common};
use super::words::{self, has_digit};
use super::{ReadError, quoted};

/// How far down a header is looked for.
const MOST_TITLES: usize = 30;

/// The top of a list.
#[derive(Debug)]
pub(super) struct Top {
    pub(super) titles: usize,
    pub(super) header: Option<Row>,
    /// The sampled rows below them.
    pub(super) body: Vec<Row>,
}

enum Verdict {
    Header,
    Data,
    Doubt,
}

impl Top {
    /// `stated` is the user's word on whether there is a header, and `picked` are names that it has.
    pub(super) fn find(
        sample: &Sample,
        stated: Option<bool>,
        picked: &[&str],
    ) -> Result<Self, ReadError> {
        let rows = sample.sure_rows();
        let usual = most_common(rows.iter().map(|row| row.extent()).filter(|&it| it > 1)).max(1);
        let stated = stated.or((!picked.is_empty()).then_some(true));
        let split_at = |titles: usize, header: Option<&Row>, body: usize| Self {
            titles,
            header: header.cloned(),
            body: rows[body..].iter().map(|&row| row.clone()).collect(),
        };
        let is_title = |row: &&&Row| match row.extent() {
            _ if row.filled().count() == 1 => usual > 1,
            extent if sample.separator == Separator::Space => extent != usual,
            extent => extent < usual && row.len() < usual,
        };
        let plain_start = rows.iter().position(|row| !is_title(&row)).unwrap_or(0);
        let named = if stated == Some(false) { None } else { named_row(&rows, usual, picked)? };
        let start = named.unwrap_or(plain_start);
        let Some(first) = rows.get(start) else { return Ok(split_at(0, None, 0)) };
        let verdict = match stated {
            Some(true) => Verdict::Header,
            Some(false) => Verdict::Data,
            None => judge(first, &rows[start + 1..]),
        };
        let commented = sample.rows.iter().take_while(|row| row.line() < rows[0].line()).last();
        let commented = commented.filter(|row| {
            row.extent() == usual && (words::known_cells(row) > 1 || holds(row, picked))
        });
        match verdict {
            _ if named.is_none() && commented.is_some() && stated != Some(false) => {
                Ok(split_at(0, commented, 0))
            }
            Verdict::Header => Ok(split_at(start, Some(first), start + 1)),
            Verdict::Data => {
                // With no header to mark the start, an odd row may be a broken one: it stays.
                let is_prose = |row: &&&Row| is_prose(row, &rows[start..], sample.separator);
                let titles = rows[..start].iter().take_while(is_prose).count();
                Ok(split_at(titles, None, titles))
            }
            Verdict::Doubt => Err(doubt(first, "--header or --no-header")),
        }
    }
}

fn doubt(row: &Row, flags: &str) -> ReadError {
    let cells = quoted(&row.filled().take(8).collect::<Vec<_>>().join(", "));
    ReadError::at(row.line(), format!("{cells} could be column names or data; pass {flags}"))
}

fn holds(row: &Row, picked: &[&str]) -> bool {
    let has = |name: &&str| row.filled().any(|cell| words::folded(cell) == words::folded(name));
    !picked.is_empty() && picked.iter().all(has)
}

/// The row near the top that has the picked names, or else usual names of columns.
fn named_row(rows: &[&Row], usual: usize, picked: &[&str]) -> Result<Option<usize>, ReadError> {
    let best = |fits: &dyn Fn(&Row) -> bool| {
        let candidates = (0..rows.len().min(MOST_TITLES)).filter(|&index| fits(rows[index]));
        candidates.min_by_key(|&index| rows[index].extent() != usual)
    };
    if let Some(index) = best(&|row| holds(row, picked) && row.extent() >= usual.min(2)) {
        return Ok(Some(index));
    }
    let is_named = |row: &Row| words::known_cells(row) > 1 && !row.filled().any(is_number);
    let Some(index) = best(&is_named) else { return Ok(None) };
    let (header, below) = (rows[index], &rows[index + 1..]);
    let set_apart = index > 0 && header.line() > rows[index - 1].line() + 1;
    let is_data = |row: &&Row| {
        row.filled().count() == usual
            && (0..usual).all(|column| !is_numeric(below, column) || is_number(row.cell(column)))
    };
    match rows[..index].iter().filter(|row| is_data(row)).count() {
        0 => Ok(Some(index)),
        1 if set_apart && !recurs(rows[0], below) => Ok(Some(index)),
        _ if header.filled().all(|cell| cell.len() == 1) || recurs(header, below) => Ok(None),
        _ if rows[..index].iter().any(|row| row.filled().eq(header.filled())) => Ok(None),
        _ => {
            let above = header.line() - 1;
            Err(doubt(header, &format!("--skip {above} to start there, or --no-header")))
        }
    }
}

/// Whether a row above a list with no header is plainly no part of it.
fn is_prose(row: &Row, body: &[&Row], separator: Separator) -> bool {
    let is_lone = row.filled().count() == 1
        && (separator != Separator::Tab || row.cell(0).split(' ').count() != body[0].extent())
        && !row.cell(0).contains([';', '\t', '|'])
        && !row.cell(0).split(',').skip(1).any(|rest| !rest.starts_with(' '));
    let over_numbers = body.iter().all(|row| row.filled().all(is_number));
    !row.filled().any(is_number) && !recurs(row, body) && (is_lone || over_numbers)
}

/// Whether most of a column's cells are numbers.
pub(super) fn is_numeric(body: &[impl std::borrow::Borrow<Row>], column: usize) -> bool {
    let cells = || body.iter().map(|row| row.borrow().cell(column)).filter(|it| !it.is_empty());
    2 * cells().filter(|cell| is_number(cell)).count() > cells().count()
}

fn occurs(name: &str, row: &Row, body: &[&Row]) -> bool {
    let others = body.iter().filter(|other| !other.filled().eq(row.filled()));
    others.flat_map(|other| other.filled()).any(|cell| cell == name)
}

/// Whether a name in `row` comes again, as the names in data do.
fn recurs(row: &Row, body: &[&Row]) -> bool {
    row.filled().take(32).any(|name| occurs(name, row, body))
}

/// What a name looks like: whether it has digits, starts with a capital and has small letters.
fn shape(cell: &str) -> [bool; 3] {
    [has_digit(cell), cell.starts_with(char::is_uppercase), cell.contains(char::is_lowercase)]
}

fn judge(row: &Row, body: &[&Row]) -> Verdict {
    if row.filled().any(is_number) {
        return Verdict::Data;
    }
    let columns: Vec<_> = (0..row.len()).filter(|&it| !row.cell(it).is_empty()).take(32).collect();
    let count = |test: &dyn Fn(usize) -> bool| columns.iter().filter(|&&it| test(it)).count();
    let heads_numbers = |column| words::is_heading(row.cell(column)) && is_numeric(body, column);
    let heads_only_numbers =
        |column| heads_numbers(column) && body.iter().all(|row| is_number(row.cell(column)));
    // The first two columns hold names, and a name such as "depot" may stand among numbered ones.
    let heads_weights = |column| columns.len() > 2 && column > columns[1] && heads_numbers(column);
    let typed = count(&heads_weights) > 0 || count(&heads_only_numbers) == columns.len();
    let unlike = |column| body.iter().all(|it| shape(it.cell(column)) != shape(row.cell(column)));
    let unlike = if body.is_empty() { 0 } else { count(&unlike) };
    let (known, recurs) = (words::known_cells(row), recurs(row, body));
    let is_known = |column| words::is_known(row.cell(column)) && row.cell(column).len() > 1;

    if known > 1 {
        let only_here = |column| is_known(column) && !occurs(row.cell(column), row, body);
        if typed || !recurs || count(&only_here) > 0 { Verdict::Header } else { Verdict::Doubt }
    } else if typed {
        let is_weight = |column| heads_weights(column) && words::is_known(row.cell(column));
        if !recurs || count(&is_weight) > 0 { Verdict::Header } else { Verdict::Doubt }
    } else if recurs {
        Verdict::Data
    } else if unlike > 0 && count(&is_known) > 0 || body.len() > 4 && count(&heads_only_numbers) > 0
    {
        Verdict::Header
    } else if known > 0
        || unlike == columns.len() && body.len() > 1
        || unlike > 0 && body.len() > 7
        || is_the_only_stranger(row, body)
    {
        Verdict::Doubt
    } else {
        Verdict::Data
    }
}

/// Whether a row of plain words, none of which recurs, stands above many rows that all share names.
fn is_the_only_stranger(row: &Row, body: &[&Row]) -> bool {
    let mut uses = HashMap::<_, usize>::new();
    body.iter().flat_map(|row| row.filled()).for_each(|cell| *uses.entry(cell).or_default() += 1);
    body.len() > 7
        && row.filled().all(|cell| cell.len() > 2 && !has_digit(cell))
        && body.iter().all(|row| row.filled().any(|cell| uses[cell] > 1))
}

/// Whether a row that starts with a comment mark would pass for data without it. `numeric` says
/// which columns hold numbers.
pub(super) fn could_be_data(row: &Row, numeric: &[bool], usual: usize) -> bool {
    let cell = |column| after_comment_mark(row.cell(column)).unwrap_or(row.cell(column));
    (usual..=numeric.len()).contains(&row.extent())
        && words::known_cells(row) < 2
        && (0..usual).all(|column| !numeric[column] || is_number(cell(column)))
}
