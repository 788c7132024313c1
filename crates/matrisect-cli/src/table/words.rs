//! The words with which people name columns.

use super::records::Row;

/// Words for one side of a matching.
pub(crate) const LEFT: &str = "left from source src tail u row worker employee person people staff \
    student applicant candidate agent user buyer mentor donor doctor resident reviewer teacher \
    driver nurse volunteer name node1 vertex1";
/// Words for the other side.
pub(crate) const RIGHT: &str = "right to target dst dest destination head v column col task job \
    project machine shift slot position role school course item seller mentee recipient hospital \
    patient paper room route node2 vertex2";
/// Words for the first end of an edge.
pub(crate) const FROM: &str = "from u source src tail origin start parent left first node1 nodea \
    vertex1 end1 city1 fromnode frombus";
/// Words for its second end.
pub(crate) const TO: &str = "to v target dst dest destination head end child right second node2 \
    nodeb vertex2 end2 city2 tonode tobus";
pub(crate) const COLOUR: &str =
    "colour color label class category type kind group owner operator carrier provider";
/// Words for a number that people want small.
pub(crate) const COST: &str = "cost price length distance penalty";
/// Words for any other number.
pub(super) const GAIN: &str = "weight w value score profit gain benefit utility preference";
/// Words for a column that numbers the rows.
pub(super) const INDEX: &str = "id index no nr number key edge";
/// Words for a column of free text.
pub(super) const NOTE: &str = "note remark comment description";
pub(super) const TOTAL: &str = "total sum grandtotal";

/// A column's name without letter case, spaces and punctuation.
pub(super) fn folded(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether `name` is one of `words`, perhaps in the plural or with "id", "name" or a unit after it.
pub(crate) fn is_among(name: &str, words: &str) -> bool {
    let name = folded(name.split(['(', '[', '\u{ff08}']).next().unwrap_or(name));
    words.split(' ').any(|word| match name.strip_prefix(word) {
        Some("") => true,
        Some("s" | "id" | "name") => word.len() > 1,
        _ => false,
    })
}

pub(super) fn is_known(name: &str) -> bool {
    [LEFT, RIGHT, FROM, TO, COLOUR, COST, GAIN, INDEX, NOTE].iter().any(|it| is_among(name, it))
}

/// How many of the row's first cells are usual names of columns. Words that are as likely to name
/// vertices do not count: `node1`, and single letters apart from the pair `u`, `v`.
pub(super) fn known_cells(row: &Row) -> usize {
    let cells: Vec<_> = row.filled().take(32).collect();
    let has_pair = ["u", "v"].iter().all(|end| cells.iter().any(|cell| is_among(cell, end)));
    let counts = |cell: &&str| (has_pair || cell.len() > 1) && !has_digit(cell) && is_known(cell);
    cells.into_iter().filter(counts).count()
}

pub(super) fn has_digit(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit())
}

/// Whether a cell above a column of numbers reads as its name, and not as a number gone wrong.
pub(super) fn is_heading(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic)
        && !cell.split(' ').any(|word| word.starts_with(|letter: char| letter.is_ascii_digit()))
        && !is_among(cell, "na nan inf infinity null none nil unknown tbd missing")
}
