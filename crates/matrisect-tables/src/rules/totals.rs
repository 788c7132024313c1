//! Rows and columns of totals.

use super::words::{has_digit, is_among, words_of};
use crate::error::ReadError;
use crate::message::{Setting, quoted};
use crate::row::Row;

/// Words that head totals only when they come last.
const LAST: &str =
    "all sum overall mean average avg rowsum colsum gesamt summe totale totaal итого 合計";

/// Whether a name heads totals wherever it stands: `Total`, `Subtotal`, `Grand total` or `North Total`.
#[inline]
pub(crate) fn is_total(name: &str) -> bool {
    // Every cell of a list is asked, and the last letter settles most.
    matches!(name.as_bytes().last(), Some(b'l' | b'L' | b's' | b'S' | b':'))
        && name.trim_end_matches([':', 's', 'S']).rsplit(' ').next().is_some_and(|word| {
            ["total", "subtotal"].iter().any(|known| word.eq_ignore_ascii_case(known))
        })
}

/// Whether a name heads totals if it comes last.
fn could_be_total(name: &str) -> bool {
    is_total(name)
        || is_among(name, LAST)
        || words_of(name).first().is_some_and(|word| word == "total")
}

pub(crate) fn doubt_on_totals(what: &str, name: &str) -> ReadError {
    ReadError::new(format!("the {what} {} looks like totals", quoted(name)))
        .pass_whether(Setting::Totals)
}

/// Whether a row of a list is to be left out as totals. `label` is its first cell with a word in it,
/// and `totals` what the user has said.
///
/// # Errors
/// If it is called `Total`, or is the last and called `All` or the like, and the user has not said.
pub fn is_totals_row(label: &str, is_last: bool, totals: Option<bool>) -> Result<bool, ReadError> {
    let is_called = is_total(label) || is_last && could_be_total(label);
    match totals {
        None if is_called => Err(doubt_on_totals("row", label)),
        _ => Ok(totals == Some(true) && is_called),
    }
}

/// Whether the last row, and the last column, of a matrix are to be left out as totals. They are if
/// both are called so. An axis that has no names is given as empty. `sums` says of each whether its
/// numbers are the sums of the others.
///
/// # Errors
/// If only one is called so, or one holds sums, and the user has not said. Also if there are totals
/// before the end.
pub fn margins(
    rows: &[impl AsRef<str>],
    columns: &[impl AsRef<str>],
    sums: [bool; 2],
    totals: Option<bool>,
) -> Result<[bool; 2], ReadError> {
    let rows: Vec<_> = rows.iter().map(AsRef::as_ref).collect();
    let columns: Vec<_> = columns.iter().map(AsRef::as_ref).collect();
    let axes = [("row", &rows), ("column", &columns)];
    if totals == Some(false) {
        return Ok([false; 2]);
    }
    for (what, names) in axes {
        if let Some(name) = names.iter().rev().skip(1).find(|name| is_total(name)) {
            let cause = ReadError::new(format!("the {what} {} looks like totals", quoted(name)));
            return Err(cause.naming("; remove it, or pass ", Setting::Totals(false)));
        }
    }
    let called = axes.map(|(_, names)| names.last().is_some_and(|name| could_be_total(name)));
    // The margins of a pivot table share a name in any language.
    let are_twins = rows.len() > 1
        && rows.last() == columns.last()
        && rows.iter().rev().skip(1).take(32).all(|row| !columns.contains(row));
    let could_be = [0, 1].map(|axis| called[axis] || sums[axis] || are_twins);
    let is_in_doubt = |axis: &usize| could_be[*axis] && !axes[*axis].1.is_empty();
    let order = if called[0] { [0, 1] } else { [1, 0] };
    match (totals, order.into_iter().find(is_in_doubt)) {
        _ if called == [true; 2] => Ok(called),
        (Some(_), _) if could_be == [false; 2] => Ok([columns.is_empty(), true]),
        (Some(_), _) => Ok(could_be),
        (None, None) => Ok([false; 2]),
        (None, Some(axis)) => {
            let (what, names) = axes[axis];
            Err(doubt_on_totals(what, names[names.len() - 1]))
        }
    }
}

/// Whether a cell could mean "total" in some language. `c` and `w3` could not.
pub(crate) fn is_label(cell: &str) -> bool {
    cell.len() > 1 && cell.contains(char::is_alphabetic) && !has_digit(cell)
}

/// The running sums of a table's first columns of numbers, which show totals of any name.
pub(crate) struct Sums(Vec<(usize, [Sum; 2])>);

/// The numbers of one column, read with one of the decimal marks.
#[derive(Clone, Copy, Default)]
struct Sum {
    total: f64,
    largest: f64,
    /// How many of them are not zero.
    terms: usize,
}

impl Sums {
    /// So many columns that add up are no accident, and a wide table is spared the rest.
    const MOST_COLUMNS: usize = 16;

    pub(crate) fn of(columns: impl Iterator<Item = usize>) -> Self {
        Self(columns.take(Self::MOST_COLUMNS).map(|column| (column, Default::default())).collect())
    }

    #[inline]
    pub(crate) fn add(&mut self, row: &Row) {
        for (column, sums) in &mut self.0 {
            for (sum, value) in sums.iter_mut().zip(rough_values(row.cell(*column))) {
                sum.total += value;
                sum.largest = sum.largest.max(value.abs());
                sum.terms += usize::from(value != 0.0);
            }
        }
    }

    /// Whether each number in `row` is the sum of its column, and too many went into them for that to be
    /// chance: three, or two if the row `has_gap`. A sum no larger than one of its terms shows nothing.
    pub(crate) fn are_in(&self, row: &Row, has_gap: bool) -> bool {
        let terms = |(column, sums): &(usize, [Sum; 2]), mark: usize| {
            let (sum, value) = (sums[mark], rough_values(row.cell(*column))[mark]);
            let is_equal = (value - sum.total).abs() <= 1e-9 * value.abs();
            is_equal.then_some(if value.abs() > sum.largest { sum.terms } else { 0 })
        };
        let filled = || self.0.iter().filter(|(column, _)| has_digit(row.cell(*column)));
        let all_terms = |mark| filled().map(|column| terms(column, mark)).sum::<Option<usize>>();
        (0..2).filter_map(all_terms).any(|terms| terms + usize::from(has_gap) > 2)
    }
}

/// A cell's value with a decimal point, and with a decimal comma, in one pass that checks nothing.
/// A blank or a word is 0.
#[inline]
fn rough_values(cell: &str) -> [f64; 2] {
    let (mut digits, mut units) = (0.0, [0.0_f64; 2]);
    for byte in cell.bytes() {
        match byte {
            b'0'..=b'9' => {
                digits = 10.0 * digits + f64::from(byte - b'0');
                units = units.map(|unit| 10.0 * unit);
            }
            b'.' | b',' => units[usize::from(byte == b',')] = 1.0,
            b'e' | b'E' => return [cell.parse().unwrap_or(0.0); 2],
            _ => {}
        }
    }
    let sign = if cell.starts_with(['-', '\u{2212}']) { -1.0 } else { 1.0 };
    units.map(|unit| sign * digits / unit.max(1.0))
}
