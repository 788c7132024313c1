//! The names of a table, as the labels of a problem.

use std::borrow::Cow;

use matrisect::Error;
use matrisect::problems::named::{Edges, Names, Pairs};

use crate::table::Items;

/// A name in the file, or one that the user typed.
pub(super) type Label<'a> = Cow<'a, str>;

pub(super) fn names(items: &Items, role: usize) -> Result<Names<Label<'_>>, Error> {
    let labels = items.names(role).iter().map(|name| Label::from(&**name)).collect();
    let names = Names::numbered(labels, items.numbers[role].clone(), |label| label.to_string())?;
    // A sparse matrix may declare far more rows than it uses.
    let declared = items.account.shape().filter(|_| items.kinds.first() != items.kinds.get(1));
    let declared = declared.and_then(|shape| shape.get(role).copied()).unwrap_or(0);
    Ok(names.with_unnamed(declared.saturating_sub(items.names(role).len())))
}

pub(super) fn pairs(items: &Items) -> Result<Pairs<Label<'_>, Label<'_>>, Error> {
    Pairs::new(names(items, 0)?, names(items, 1)?)
}

pub(super) fn edges(items: &Items) -> Result<Edges<Label<'_>>, Error> {
    Edges::new(names(items, 0)?, items.numbers[1].clone())
}
