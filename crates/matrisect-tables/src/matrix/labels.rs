//! Whether the first row and the first column of a matrix hold names or costs.
//!
//! Words are names. Numbers are names under a corner that heads names, and costs if they could name
//! nothing. Numbers that could be either are a doubt.

use std::collections::HashSet;

use crate::error::ReadError;
use crate::message::Setting;
use crate::numbers::{counts_from, counts_up, is_gap, is_number, is_text};
use crate::options::Options;
use crate::row::Row;
use crate::rules::words::{has_digit, is_index_heading, is_usual_heading};

/// Whether the first row, and column `left`, hold names.
pub(super) fn find(
    first: &Row,
    body: &[&Row],
    left: usize,
    options: &Options,
) -> Result<[bool; 2], ReadError> {
    let corner = first.cell(left);
    let extent = body.iter().map(|row| row.extent()).fold(first.extent(), usize::max);
    let across: Vec<_> = first.cells().take(extent).skip(left + 1).collect();
    let down: Vec<_> = body.iter().map(|row| row.cell(left)).collect();
    let sides = [&across[..], &down[..]];
    let doubt = |axis: usize| {
        let cause =
            format!("the numbers in the first {} could be names or costs", ["row", "column"][axis]);
        let setting = [Setting::Header, Setting::RowNames][axis];
        Err(ReadError::at(first.line(), cause).pass_whether(setting))
    };
    let stated = [options.header, options.row_names];
    let inner =
        || body.iter().flat_map(|row| row.cells().skip(left + 1)).filter(|cell| !is_gap(cell));
    // Times of day are words, unless the costs are times too.
    let has_times = inner().any(|cell| cell.len() > 3 && cell.contains(':'));
    let is_word = |cell: &str| is_text(cell) || cell.contains(':') && !has_times;
    let has_words = |side: &[&str]| {
        2 * side.iter().filter(|cell| is_word(cell)).count()
            > side.iter().filter(|cell| !is_gap(cell)).count()
    };
    let by_words = |axis: usize| match sides[axis] {
        side if has_words(side) => Some(true),
        side if !are_distinct(side) => Some(false),
        _ => None,
    };
    let mut named = [0, 1].map(|axis| stated[axis].or(by_words(axis)));
    if named == [None, None] && !is_number(corner) {
        let is_index = |side: &[&str]| side.len() > 1 && counts_from(0, side.iter().copied());
        let counts = |side: &[&str]| side.len() > 1 && counts_up(side.iter().copied());
        let is_diagonal_blank =
            body.iter().zip(left + 1..).all(|(row, column)| is_gap(row.cell(column)));
        named = if is_text(corner)
            || corner.is_empty()
                && (sides.into_iter().any(is_index) || sides.into_iter().all(counts))
        {
            [Some(true); 2]
        } else if !corner.is_empty()
            || is_diagonal_blank && !(are_whole(&across) && rises(&across) && across.len() > 2)
        {
            [Some(false); 2]
        } else {
            return doubt(0);
        };
    }
    for axis in 0..2 {
        let (side, other) = (sides[axis], sides[1 - axis]);
        named[axis] = Some(match (named[axis], named[1 - axis]) {
            (Some(is_named), _) => is_named,
            (None, Some(true)) => match is_like(corner, other) {
                _ if is_index_heading(corner) || is_text(corner) && !has_words(other) => true,
                true => false,
                false if is_usual_heading(corner) => true,
                false if are_whole(side) || side.len() > 1 && rises(side) => return doubt(axis),
                false => false,
            },
            (None, _) if is_text(corner) => true,
            (None, _) if look_like_names(corner, side, other.len(), inner()) => return doubt(axis),
            (None, _) => false,
        });
    }
    Ok(named.map(|is_named| is_named == Some(true)))
}

fn are_distinct(side: &[&str]) -> bool {
    let mut seen = HashSet::new();
    !side.is_empty() && side.iter().all(|cell| !is_gap(cell) && seen.insert(cell))
}

fn are_whole(side: &[&str]) -> bool {
    side.iter().all(|cell| cell.parse::<u64>().is_ok())
}

fn rises(side: &[&str]) -> bool {
    side.iter().map(|cell| cell.replace(',', ".").replace(':', "").parse::<f64>().ok()).is_sorted()
}

/// Whether distinct numbers along the edge of a table of numbers may be names. They are whole, and they
/// count, or stand beside fractions, or rise and are longer than the `inner` cells or leave a square.
fn look_like_names<'c>(
    corner: &str,
    side: &[&str],
    depth: usize,
    inner: impl Iterator<Item = &'c str> + Clone,
) -> bool {
    let all = [&[corner], side].concat();
    let (mut inner, counts) = (inner.peekable(), |cells: &[&str]| counts_up(cells.iter().copied()));
    let is_long = side.len() > 1 && inner.clone().all(|cell| cell.len() < side[0].len());
    let steps_by_one =
        all.len() > 2 && corner.parse().is_ok_and(|first| counts_from(first, all.iter().copied()));
    are_whole(&all)
        && inner.peek().is_some()
        && (counts(&all)
            || steps_by_one
            || side.len() > 2 && counts(side)
            || inner.all(|cell| cell.contains(['.', ',']))
            || rises(side) && is_long
            || rises(&all) && all.len() == depth && depth > 2)
}

/// Whether `corner` follows the pattern of `others`, as in `a, b, c`, `t1, t2` or `Task A, Task B`.
fn is_like(corner: &str, others: &[&str]) -> bool {
    let pattern = |name: &str| match name.rsplit_once([' ', '_']) {
        _ if name.chars().count() == 1 && !has_digit(name) => String::new(),
        _ if has_digit(name) => name.replace(|letter: char| letter.is_ascii_digit(), "") + "0",
        Some((stem, _)) => format!("{stem} "),
        None => name.into(),
    };
    others.iter().all(|name| pattern(name) == pattern(corner))
}
