//! A whole file in memory.

use crate::account::Account;
use crate::cells::Cells;
use crate::error::ReadError;
use crate::names::{check_single, merge_twins};
use crate::rules::sense::Sense;

/// The items of a file: pairs, edges or rows. Each has a name in every role, and perhaps a weight.
///
/// If the request [`uses`](crate::Request::uses) further columns, the table also has every
/// [`cell`](Self::cell), and gives any column as [names](Self::add_role) or as
/// [numbers](Self::numbers_in).
#[derive(Clone, Debug)]
pub struct Table<N> {
    /// Per role, the number of each item's name.
    pub numbers: Vec<Vec<usize>>,
    /// Per kind of name, the names by number. A name may be in no item.
    pub names: Vec<Vec<Box<str>>>,
    /// Per role, the kind of its names. The two ends of an edge are of one kind.
    pub kinds: Vec<usize>,
    /// Per role, its column's name in the file.
    pub headings: Vec<Option<String>>,
    /// Per role, the index of its column.
    pub columns: Vec<usize>,
    /// The weight of each item.
    pub weights: Option<Vec<N>>,
    /// The index of their column.
    pub weight_column: Option<usize>,
    /// Its name.
    pub weight_heading: Option<String>,
    /// Which way they are better.
    pub sense: Sense,
    /// The line of each item; empty if items have no lines of their own.
    pub lines: Vec<u64>,
    /// How the file was read.
    pub account: Account,
    pub(crate) cells: Cells,
}

impl<N> Table<N> {
    /// The number of items.
    pub fn len(&self) -> usize {
        self.numbers.first().map_or(self.cells.len(), Vec::len)
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The name that an item has in a role. Both must be in range.
    pub fn name(&self, item: usize, role: usize) -> &str {
        &self.names[self.kinds[role]][self.numbers[role][item]]
    }

    /// Keeps the items for which `kept` is true, and all names.
    pub fn retain(&mut self, kept: &[bool]) {
        self.numbers.iter_mut().for_each(|numbers| retain_marked(numbers, kept));
        self.weights.iter_mut().for_each(|weights| retain_marked(weights, kept));
        retain_marked(&mut self.lines, kept);
        self.cells.retain(kept);
    }

    /// Merges the names of one kind that are spelled in two ways. If cells `may_list`, that is a doubt.
    pub(crate) fn settle_names(&mut self, kind: usize, may_list: bool) -> Result<(), ReadError> {
        let stated = self.cells.options.merge_names;
        check_single(if may_list && stated != Some(false) { &self.names[kind] } else { &[] })?;
        let Some(merged) = merge_twins(&mut self.names[kind], stated)? else { return Ok(()) };
        let roles = self.numbers.iter_mut().zip(&self.kinds).filter(|&(_, &other)| other == kind);
        roles.flat_map(|(numbers, _)| numbers).for_each(|number| *number = merged[*number]);
        Ok(())
    }
}

pub(crate) fn retain_marked<T>(values: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    values.retain(|_| kept.next() == Some(&true));
}
