//! A whole table in memory, with exact weights.

use std::ops::Deref;

use matrisect::{Decimal, Weights};
use matrisect_tables::Table;

/// The items of a table: edges, pairs or rows.
#[derive(Debug)]
pub(crate) struct Items {
    /// It has given up its weights.
    pub(crate) table: Table<Decimal>,
    pub(crate) weights: Option<Weights<Decimal>>,
    pub(crate) notes: Vec<String>,
}

impl Deref for Items {
    type Target = Table<Decimal>;

    fn deref(&self) -> &Self::Target {
        &self.table
    }
}

impl Items {
    /// Whether each item is known by its line.
    pub(crate) fn has_own_lines(&self) -> bool {
        self.lines.len() == self.len() && self.lines.is_sorted_by(|one, next| one < next)
    }

    /// The names in a role, by number.
    pub(crate) fn names(&self, role: usize) -> &[Box<str>] {
        &self.names[self.kinds[role]]
    }
}
