//! A column, as far as the rules look at it.

use super::words::{folded, is_among};
use crate::error::ReadError;
use crate::message::{listed, printable, quoted};
use crate::numbers::{counts_up, is_gap, is_infinite, is_number};

/// A column's heading, and what it holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// `None` in a table that has no header. A blank heading in a header is empty.
    pub heading: Option<String>,
    /// What its cells are.
    pub kind: Kind,
}

/// What the cells of a column are, blanks apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// There are none.
    Empty,
    /// 0, 1, 2, … or 1, 2, 3, …
    Counter,
    /// Other numbers.
    Numbers,
    /// Text with some numbers in it that may be meant as such, as in `50 km`.
    Amounts,
    /// `yes` and `no`, or `true` and `false`.
    YesOrNo,
    /// Any other text.
    Text,
}

impl Kind {
    /// The kind of a column whose cells are text.
    pub fn of<'c>(cells: impl Iterator<Item = &'c str> + Clone) -> Self {
        let mut filled = cells.clone().filter(|cell| !is_gap(cell) || is_infinite(cell));
        if filled.clone().next().is_none() {
            Self::Empty
        } else if counts_up(cells) {
            Self::Counter
        } else if filled.clone().all(|cell| is_number(cell) || is_infinite(cell)) {
            Self::Numbers
        } else if filled.clone().all(|cell| is_among(cell, "yes no true false")) {
            Self::YesOrNo
        } else if filled.any(is_amount) {
            Self::Amounts
        } else {
            Self::Text
        }
    }

    pub(crate) fn is_words(self) -> bool {
        matches!(self, Self::YesOrNo | Self::Text)
    }

    pub(crate) fn is_numeric(self) -> bool {
        matches!(self, Self::Counter | Self::Numbers)
    }
}

/// Whether a cell is one number, with perhaps a unit after it or a word before it. `A12` is a name.
fn is_amount(cell: &str) -> bool {
    let is_other = |letter: char| !letter.is_ascii_digit();
    let rest = cell.trim_start_matches(is_other);
    let lead = &cell[..cell.len() - rest.len()];
    !lead.trim_end_matches(['-', '_']).ends_with(char::is_alphabetic)
        && is_number(rest.trim_end_matches(is_other))
}

impl Column {
    /// Its heading, which may be empty.
    pub(crate) fn name(&self) -> &str {
        self.heading.as_deref().unwrap_or("")
    }

    /// Its heading, unless that is empty.
    pub(crate) fn own_heading(&self) -> Option<String> {
        self.heading.clone().filter(|name| !name.is_empty())
    }

    /// Whether it has neither a heading nor cells.
    pub(crate) fn is_blank(&self) -> bool {
        self.name().is_empty() && self.kind == Kind::Empty
    }

    /// The column at `index` as a message names it.
    pub(crate) fn label(&self, index: usize) -> String {
        match self.name() {
            "" => format!("column {}", index + 1),
            name => format!("column {}", quoted(name)),
        }
    }

    /// The column at `index` as an account names it.
    pub(crate) fn shown(&self, index: usize) -> String {
        if self.name().is_empty() { (index + 1).to_string() } else { printable(self.name()) }
    }
}

/// The column with this name, in any letter case, or else at this position, from 1.
pub(crate) fn find(columns: &[Column], name: &str) -> Result<usize, ReadError> {
    let headed =
        || columns.iter().map(Column::name).enumerate().filter(|(_, name)| !name.is_empty());
    let mut found: Vec<_> = headed().filter(|(_, heading)| *heading == name.trim()).collect();
    if found.is_empty() && !folded(name).is_empty() {
        found.extend(headed().filter(|(_, heading)| folded(heading) == folded(name)));
    }
    let position = name.parse().ok().filter(|position| (1..=columns.len()).contains(position));
    let name = quoted(name);
    Err(ReadError::new(match (&found[..], position) {
        (&[(column, _)], _) => return Ok(column),
        ([], Some(position)) => return Ok(position - 1),
        ([], None) if headed().next().is_none() => {
            format!("there is no column {name}; they are 1 to {}", columns.len())
        }
        ([], None) => {
            let all = listed(headed().map(|(_, heading)| heading));
            format!("there is no column {name}; the header has {all}")
        }
        (&[(first, _), (second, _), ..], _) => format!(
            "columns {} and {} are both called {name}; pick one by its position",
            first + 1,
            second + 1
        ),
    }))
}
