//! The names of a table, as the labels of a problem.

use std::borrow::Cow;

use matrisect::problems::named::{Edges, Names, Pairs};
use matrisect::{Decimal, Error};

use crate::table::{Items, normalized};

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

/// Gives a name in this role, from a flag or another file, as the table spells it: `2` may be
/// `2.0` there.
pub(super) fn speller(items: &Items, role: usize) -> impl Fn(&str) -> Label<'static> {
    let known = std::cell::OnceCell::<std::collections::HashSet<&str>>::new();
    move |typed| {
        let typed = normalized(typed.trim());
        let known = known.get_or_init(|| items.names(role).iter().map(|name| &**name).collect());
        let value = |name: &str| name.parse::<Decimal>().ok();
        let is_float = |name: &str| name.contains(['.', 'e', 'E']);
        let wanted = value(&typed).filter(|_| !known.contains(&*typed));
        let is_same = |name: &&str| (is_float(name) || is_float(&typed)) && value(name) == wanted;
        let mut names = items.names(role).iter().map(|name| &**name);
        wanted.as_ref().and_then(|_| names.find(is_same)).unwrap_or(&typed).to_string().into()
    }
}
