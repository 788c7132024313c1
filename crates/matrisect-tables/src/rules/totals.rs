//! Rows and columns of totals.

use crate::message::{Message, Setting, quoted};

/// Words that head totals wherever they stand.
const TOTALS: [&str; 5] = ["total", "totals", "subtotal", "grand total", "row total"];
/// Words that head totals only when they come last.
const LAST: [&str; 15] = [
    "all",
    "sum",
    "overall",
    "mean",
    "average",
    "avg",
    "column total",
    "rowsum",
    "colsum",
    "gesamt",
    "summe",
    "totale",
    "totaal",
    "итого",
    "合計",
];

fn is_one_of(name: &str, words: &[&str]) -> bool {
    let name = name.strip_suffix(':').unwrap_or(name);
    // Nearly every row of a list is asked, and most have a length that no word has.
    words.iter().any(|word| {
        word.len() == name.len() && word.chars().eq(name.chars().flat_map(char::to_lowercase))
    })
}

/// Whether a row or a column of this name holds totals, if it is the last.
pub(crate) fn could_be_totals(name: &str) -> bool {
    !name.ends_with(|letter: char| letter.is_ascii_digit())
        && (is_one_of(name, &TOTALS) || is_one_of(name, &LAST))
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
    let is_called = is_one_of(label, &TOTALS) || is_last && could_be_totals(label);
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
        if let Some(name) = names.iter().rev().skip(1).find(|name| is_one_of(name, &TOTALS)) {
            let cause = Message::from(format!("the {what} {} looks like totals", quoted(name)));
            return Err(cause.naming("; remove it, or pass ", Setting::Totals(false)));
        }
    }
    let called = axes.map(|(_, names)| names.last().is_some_and(|name| could_be_totals(name)));
    // The margins of a pivot table share a name in any language.
    let shared =
        rows.iter().filter(|row| columns.last() == Some(row) || columns.first() == Some(row));
    let are_twins = rows.len() > 1
        && shared.eq(rows.last())
        && rows.last() == columns.last()
        && !columns.contains(&rows[0]);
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
