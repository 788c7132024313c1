//! A whole table in memory, with exact weights.

use std::ops::Deref;

use matrisect::{Decimal, Weights};
use matrisect_tables::{Input, Options, ReadError, Request, Table};

/// The items of a table: edges, pairs or rows.
#[derive(Debug)]
pub(crate) struct Items {
    /// It has given up its weights.
    pub(crate) table: Table<Decimal>,
    pub(crate) weights: Option<Weights<Decimal>>,
    pub(crate) notes: Vec<String>,
}

impl From<Table<Decimal>> for Items {
    fn from(mut table: Table<Decimal>) -> Self {
        let weights = table.weights.take();
        let weights = weights.map(|weights| Weights::new(weights).expect("a decimal is a number"));
        Self { table, weights, notes: Vec::new() }
    }
}

impl Deref for Items {
    type Target = Table<Decimal>;

    fn deref(&self) -> &Self::Target {
        &self.table
    }
}

impl Items {
    pub(crate) fn read(
        input: Input<'_>,
        options: &Options,
        request: &Request,
    ) -> Result<Self, ReadError> {
        matrisect_tables::read(input, options, request).map(Self::from)
    }

    /// Whether each item is known by its line.
    pub(crate) fn has_own_lines(&self) -> bool {
        self.lines.len() == self.len() && self.lines.is_sorted_by(|one, next| one < next)
    }

    /// The names in a role, by number.
    pub(crate) fn names(&self, role: usize) -> &[Box<str>] {
        &self.names[self.kinds[role]]
    }

    /// Gives the first role to whichever of the first two columns stands on the left, unless the other
    /// is called that.
    pub(crate) fn order_by_position(&mut self) {
        let is_called_left =
            self.headings[0].as_ref().is_some_and(|name| name.eq_ignore_ascii_case("left"));
        if self.columns[0] > self.columns[1] && !is_called_left {
            self.table.numbers.swap(0, 1);
            self.table.kinds.swap(0, 1);
            self.table.headings.swap(0, 1);
            self.table.columns.swap(0, 1);
        }
    }

    /// A name that the user typed, as the file spells it: `2` may be `2.0` there.
    pub(crate) fn spelling<'a>(&'a self, role: usize, typed: &'a str) -> &'a str {
        let names = || self.names(role).iter().map(|name| &**name);
        let value = |name: &str| name.parse::<Decimal>().ok();
        let Some(wanted) = value(typed).filter(|_| !names().any(|name| name == typed)) else {
            return typed;
        };
        let is_float = |name: &str| name.contains(['.', 'e', 'E']);
        let is_same = |name: &&str| {
            (is_float(name) || is_float(typed)) && value(name).as_ref() == Some(&wanted)
        };
        names().find(is_same).unwrap_or(typed)
    }
}
