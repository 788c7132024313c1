//! The doubts about names, for a list that is read row by row.

use std::collections::HashSet;

use super::rows::List;
use crate::error::ReadError;
use crate::names::{Interner, check_apart};
use crate::numbers::plain_parts;
use crate::request::Subject;
use crate::rules::on_both_sides;

/// The checks that [`read`](crate::read) makes on the names of pairs. It holds the distinct names,
/// unless there is nothing left to doubt.
pub struct NameCheck {
    sides: [Interner; 2],
    may_share: bool,
    may_have_twins: bool,
    is_format: bool,
}

impl List<'_> {
    /// A check for the pairs of this list, which has seen none yet.
    pub fn name_check(&self) -> NameCheck {
        let may_have_twins = self.options.merge_names != Some(false);
        let (may_share, is_format) = (self.may_share_names(), self.rows.schema.header.is_some());
        NameCheck { sides: Default::default(), may_share, may_have_twins, is_format }
    }

    /// Whether a name in both columns would be a doubt.
    pub(super) fn may_share_names(&self) -> bool {
        self.request.subject == Subject::Pairs
            && !self.request.has_two_sides
            && !self.rows.schema.has_sides
    }
}

impl NameCheck {
    /// Takes in a pair.
    pub fn push(&mut self, pair: [&str; 2]) {
        let has_doubts = self.may_share || self.may_have_twins;
        for (names, name) in self.sides.iter_mut().zip(pair).filter(|_| has_doubts) {
            names.push(name);
            names.forget_order();
        }
    }

    /// Ends the check.
    ///
    /// # Errors
    /// If a name is on both sides, or two names may be one, since the caller has kept them apart.
    pub fn finish(self) -> Result<(), ReadError> {
        let sides = self.sides.map(|names| names.finish().1);
        if self.may_share {
            check_sides(&sides, self.is_format)?;
        }
        sides.iter().filter(|_| self.may_have_twins).try_for_each(|names| check_apart(names))
    }
}

/// In a format for graphs, even a number that is in both columns is one vertex.
pub(super) fn check_sides(sides: &[Vec<Box<str>>], is_format: bool) -> Result<(), ReadError> {
    // Most lists are spared the hashing: their names are numbers, or each side's start differently.
    let mut starts = [false; 256];
    let start = |name: &str| name.bytes().next().map_or(0, usize::from);
    let left = || sides[0].iter().filter(|name| is_format || plain_parts(name).is_none());
    left().for_each(|name| starts[start(name)] = true);
    let right: HashSet<_> = sides[1].iter().filter(|name| starts[start(name)]).collect();
    left().find(|name| right.contains(name)).map_or(Ok(()), |name| Err(on_both_sides(name)))
}
