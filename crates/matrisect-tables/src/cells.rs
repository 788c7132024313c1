//! Every cell of a table, so that any column can be used after the file is read.

use std::collections::HashMap;

use crate::error::ReadError;
use crate::message::listed;
use crate::names::{Interner, Texts, name_in, normalized};
use crate::numbers::{Number, Numbers, forbids, whole_value};
use crate::options::{DecimalMark, Options, Separator};
use crate::row::Row;
use crate::rules::column::{self, Column};
use crate::rules::sense::Sense;
use crate::table::Table;

#[derive(Clone, Debug, Default)]
pub(crate) struct Cells {
    pub(crate) columns: Vec<Column>,
    pub(crate) options: Options,
    /// Per column, its cells. There are none if the request uses no further columns.
    texts: Vec<ColumnTexts>,
}

#[derive(Clone, Debug, Default)]
struct ColumnTexts {
    texts: Texts,
    /// Per cell, whether a workbook stored it as a number.
    stored: Vec<bool>,
    /// Those of the file that the column came from.
    separator: Option<Separator>,
    decimal: Option<DecimalMark>,
}

impl ColumnTexts {
    /// The cells of these items.
    fn of(&self, items: impl Iterator<Item = usize>) -> Self {
        let mut chosen =
            Self { separator: self.separator, decimal: self.decimal, ..Self::default() };
        for item in items {
            chosen.texts.push(self.texts.get(item));
            chosen.stored.push(self.stored[item]);
        }
        chosen
    }
}

impl Cells {
    pub(crate) fn new(
        columns: Vec<Column>,
        options: &Options,
        separator: Option<Separator>,
        are_kept: bool,
    ) -> Self {
        let empty = ColumnTexts { separator, decimal: options.decimal, ..ColumnTexts::default() };
        let texts = vec![empty; if are_kept { columns.len() } else { 0 }];
        Self { columns, options: options.clone(), texts }
    }

    pub(crate) fn len(&self) -> usize {
        self.texts.first().map_or(0, |column| column.stored.len())
    }

    #[inline]
    pub(crate) fn push(&mut self, row: &Row) {
        for (index, column) in self.texts.iter_mut().enumerate() {
            column.texts.push(&normalized(row.cell(index)));
            column.stored.push(row.is_stored(index));
        }
    }

    pub(crate) fn retain(&mut self, kept: &[bool]) {
        for column in &mut self.texts {
            *column = column.of((0..kept.len()).filter(|&item| kept[item]));
        }
    }
}

impl<N> Table<N> {
    /// The heading of each column, and what its first cells hold.
    pub fn all_columns(&self) -> &[Column] {
        &self.cells.columns
    }

    /// The index of the column with this name, in any letter case, or else at this position from 1.
    ///
    /// # Errors
    /// If there is none, or two have the name.
    pub fn column(&self, name: &str) -> Result<usize, ReadError> {
        column::find(&self.cells.columns, name)
    }

    /// The text that an item has in a column. This and the methods below panic unless the request
    /// [`uses`](crate::Request::uses) further columns.
    pub fn cell(&self, item: usize, column: usize) -> &str {
        self.cells.texts[column].texts.get(item)
    }

    /// Reads a column as the names of a further role, of a kind of their own, and returns that role.
    ///
    /// # Errors
    /// If a cell holds no name, or two names could be one.
    pub fn add_role(&mut self, column: usize) -> Result<usize, ReadError> {
        let (role, kind, mut names) = (self.numbers.len(), self.names.len(), Interner::default());
        for item in 0..self.len() {
            let name = name_in(self.cell(item, column));
            names.push(&name.map_err(|error| self.fault(item, column, error))?);
        }
        let (numbers, names) = names.finish();
        self.numbers.push(numbers);
        self.names.push(names);
        self.kinds.push(kind);
        self.columns.push(column);
        self.headings.push(self.cells.columns[column].own_heading());
        self.account.mark_used(self.cells.columns[column].shown(column), role);
        self.settle_names(kind)?;
        Ok(role)
    }

    /// Reads a column as weights that are better in this `sense`. `None` is an item that it forbids.
    ///
    /// # Errors
    /// If a cell is no number, or the decimal mark is in doubt.
    pub fn numbers_in<M: Number>(
        &mut self,
        column: usize,
        sense: Sense,
    ) -> Result<Vec<Option<M>>, ReadError> {
        let ColumnTexts { texts, stored, separator, decimal } = &self.cells.texts[column];
        let options = Options { decimal: *decimal, ..self.cells.options.clone() };
        let (mut numbers, mut allowed) = (Numbers::new(&options), Vec::new());
        for (item, &is_stored) in stored.iter().enumerate() {
            let (cell, line) = (texts.get(item), self.lines.get(item).map_or(0, |&line| line));
            let fault = |cause| self.fault(item, column, cause);
            allowed.push(!forbids(cell, &options, sense).map_err(fault)?);
            if allowed[item] {
                numbers.push(cell, is_stored, line).map_err(fault)?;
            }
        }
        let mut numbers = numbers.finish(*separator)?.0.into_iter();
        self.account.mark_used(self.cells.columns[column].shown(column), usize::MAX);
        Ok(allowed.into_iter().map(|is_allowed| is_allowed.then(|| numbers.next())?).collect())
    }

    /// Adds the further columns of `other`. An item gets the cells of the row there that agrees with
    /// it in all columns that have the same heading in both.
    ///
    /// # Errors
    /// About `other`: if it shares no column, has no row for an item, or has two rows for one key.
    pub fn join<M>(&mut self, other: &Table<M>) -> Result<(), ReadError> {
        let named = other.all_columns().iter().map(Column::name).enumerate();
        let named = named.filter(|(_, name)| name.contains(char::is_alphabetic));
        let (own, theirs): (Vec<_>, Vec<_>) =
            named.filter_map(|(index, name)| Some((self.column(name).ok()?, index))).unzip();
        if own.is_empty() {
            return Err(ReadError::new("none of its headings is also in the main table"));
        }
        let mut rows = HashMap::new();
        for row in 0..other.len() {
            if let Some(earlier) = rows.insert(other.key(row, &theirs), row) {
                let shown = listed(theirs.iter().map(|&column| other.cell(earlier, column)));
                return Err(other.fault(row, theirs[0], ReadError::new(shown + " has two rows")));
            }
        }
        let row = |item: usize| {
            let shown = || listed(own.iter().map(|&column| self.cell(item, column)));
            let row = rows.get(&self.key(item, &own)).copied();
            row.ok_or_else(|| ReadError::new(format!("there is no row for {}", shown())))
        };
        let rows = (0..self.len()).map(row).collect::<Result<Vec<_>, _>>()?;
        for (index, column) in other.all_columns().iter().enumerate() {
            if !column.is_blank() && !theirs.contains(&index) {
                self.cells.columns.push(column.clone());
                self.cells.texts.push(other.cells.texts[index].of(rows.iter().copied()));
            }
        }
        Ok(())
    }

    /// An item's cells in these columns, with one spelling for `2` and `2.0`.
    fn key(&self, item: usize, columns: &[usize]) -> Vec<String> {
        let plain = |cell| whole_value(cell).map_or_else(|| cell.into(), |value| value.to_string());
        columns.iter().map(|&column| plain(self.cell(item, column))).collect()
    }

    fn fault(&self, item: usize, column: usize, error: ReadError) -> ReadError {
        error.in_column(&self.cells.columns[column].label(column)).on(self.lines.get(item).copied())
    }
}
