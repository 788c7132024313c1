//! The parts of a sentence for the user: settings, counts, and text from a file.

use std::fmt;

use crate::options::{DecimalMark, Separator};
use crate::request::Role;

/// Something that the user can state: one of the [`Options`](crate::Options), or a part of the
/// [`Request`](crate::Request). A program gives it its own name through
/// [`ReadError::spelled`](crate::ReadError::spelled).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// Whether there is a header.
    Header(bool),
    /// Whether the rows have names.
    RowNames(bool),
    /// Whether there are totals.
    Totals(bool),
    /// Whether there are comments.
    Comments(bool),
    /// This separator.
    Separator(Separator),
    /// This decimal mark.
    Decimal(DecimalMark),
    /// Leaving out this many lines.
    Skip(u64),
    /// Some encoding.
    Encoding,
    /// Some sheet.
    Sheet,
    /// Some column for this role.
    Column(Role),
    /// Some column of weights.
    Weight,
    /// No weights.
    NoWeight,
    /// Reading a matrix.
    Matrix,
    /// Some column of costs.
    Cost,
    /// Some column of scores.
    Score,
    /// Which way is better, for weights that have no column.
    Objective,
    /// A name in both columns of a list of pairs is two things.
    TwoSides,
    /// Whether an edge that is listed twice counts once.
    Simple(bool),
    /// Whether names that look alike are one.
    MergeNames(bool),
    /// What a blank weight means.
    Missing,
    /// What this word means as a weight.
    Value(String),
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, out)
    }
}

/// "1 row" or "3 rows".
pub fn count(count: impl fmt::Display, noun: &str) -> String {
    format!("{count} {noun}{}", if count.to_string() == "1" { "" } else { "s" })
}

/// A file's text as a message shows it: in quotes, short, and with no control characters.
pub fn quoted(text: &str) -> String {
    let end = text.char_indices().nth(60).map_or(text.len(), |(index, _)| index);
    let more = if end < text.len() { "..." } else { "" };
    format!("\"{}{more}\"", printable(&text[..end]))
}

/// The first of these names, each in quotes.
pub(crate) fn listed(names: impl IntoIterator<Item: AsRef<str>>) -> String {
    Vec::from_iter(names.into_iter().take(20).map(|name| quoted(name.as_ref()))).join(", ")
}

/// The start of another crate's error, which may hold any text of the file.
pub(crate) fn brief(error: impl ToString) -> String {
    printable(&String::from_iter(error.to_string().chars().take(200)))
}

/// The text with its control characters escaped, so that it cannot steer a terminal.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control() {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}
