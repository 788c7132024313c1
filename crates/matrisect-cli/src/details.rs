//! The details of an answer as JSON.

use matrisect::problems::named::{Detail, TABLE_ROLE, Table};
use serde::{Serialize, Serializer};

use crate::table::Items;

/// What the numbers in a [`Detail`] stand for. Without a table, items are shown by their numbers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Legend<'a> {
    pub(crate) items: Option<&'a Items>,
    /// The table of the rules.
    pub(crate) table: Option<&'a Table>,
    /// Whether an item is a row with any number of names, and not its first two.
    pub(crate) is_row: bool,
}

pub(crate) struct Shown<'a>(pub(crate) &'a Detail, pub(crate) Legend<'a>);

impl<'a> Legend<'a> {
    fn name(&self, role: usize, number: usize) -> Option<&'a str> {
        match role.checked_sub(TABLE_ROLE) {
            Some(column) => Some(self.table?.label(column, number)),
            None => Some(&self.items?.names(role)[number]),
        }
    }
}

impl Serialize for Shown<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let &Self(detail, legend) = self;
        match (detail, legend.items) {
            (Detail::Count(count), _) => count.serialize(out),
            (Detail::Number(number), _) => number.serialize(out),
            (Detail::Text(text), _) => text.serialize(out),
            (&Detail::Name { role, number }, _) => legend.name(role, number).serialize(out),
            (Detail::Names { role, numbers }, _) => {
                out.collect_seq(numbers.iter().map(|&own| legend.name(*role, own)))
            }
            (Detail::Items(list) | Detail::Places(list), None) => list.serialize(out),
            (Detail::Places(list), Some(items)) if items.has_own_lines() => {
                out.collect_seq(list.iter().map(|&item| items.lines[item]))
            }
            (Detail::Items(list) | Detail::Places(list), Some(items)) => {
                let roles = 0..if legend.is_row { items.columns.len() } else { 2 };
                let names =
                    |&item| Vec::from_iter(roles.clone().map(|role| items.name(item, role)));
                out.collect_seq(list.iter().map(names))
            }
            (Detail::List(list), _) => out.collect_seq(list.iter().map(|own| Shown(own, legend))),
            (Detail::Record(fields), _) => {
                out.collect_map(fields.iter().map(|(key, own)| (key, Shown(own, legend))))
            }
            _ => out.serialize_none(),
        }
    }
}
