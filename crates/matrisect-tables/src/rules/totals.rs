//! Rows and columns of totals.

use super::words::{is_among, words_of};
use crate::message::{Message, Setting, quoted};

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

pub(crate) fn doubt_on_totals(what: &str, name: &str) -> Message {
    Message::from(format!("the {what} {} looks like totals", quoted(name)))
        .pass_whether(Setting::Totals)
}

/// Whether a row of a list is to be left out as totals. `label` is its first cell with a word in it,
/// and `totals` what the user has said.
///
/// # Errors
/// If it is called `Total`, or is the last and called `All` or the like, and the user has not said.
pub fn is_totals_row(label: &str, is_last: bool, totals: Option<bool>) -> Result<bool, Message> {
    let is_called = is_total(label) || is_last && could_be_total(label);
    match totals {
        None if is_called => Err(doubt_on_totals("row", label)),
        _ => Ok(totals == Some(true) && is_called),
    }
}

/// Whether the last row, and the last column, of a matrix are to be left out as totals. They are if
/// both are called so. An axis that has no names is given as empty.
///
/// # Errors
/// If only one is called so and the user has not said, or there are totals before the end.
pub fn margins(
    rows: &[impl AsRef<str>],
    columns: &[impl AsRef<str>],
    totals: Option<bool>,
) -> Result<[bool; 2], Message> {
    let rows: Vec<_> = rows.iter().map(AsRef::as_ref).collect();
    let columns: Vec<_> = columns.iter().map(AsRef::as_ref).collect();
    let axes = [("row", &rows), ("column", &columns)];
    if totals == Some(false) {
        return Ok([false; 2]);
    }
    for (what, names) in axes {
        if let Some(name) = names.iter().rev().skip(1).find(|name| is_total(name)) {
            let cause = Message::from(format!("the {what} {} looks like totals", quoted(name)));
            return Err(cause.naming("; remove it, or pass ", Setting::Totals(false)));
        }
    }
    let called = axes.map(|(_, names)| names.last().is_some_and(|name| could_be_total(name)));
    // The margins of a pivot table share a name in any language.
    let are_twins = rows.len() > 1
        && rows.last() == columns.last()
        && rows.iter().rev().skip(1).take(32).all(|row| !columns.contains(row));
    match (called, totals) {
        ([false, false], Some(_)) => Ok([are_twins || columns.is_empty(), true]),
        ([true, true], _) | (_, Some(_)) => Ok(called),
        ([false, false], None) if !are_twins => Ok(called),
        ([is_row, _], None) => {
            let (what, names) = axes[usize::from(!is_row)];
            Err(doubt_on_totals(what, names[names.len() - 1]))
        }
    }
}
