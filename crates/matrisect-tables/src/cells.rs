//! Every cell of a table, so that any column can be used after the file is read.

use std::collections::HashMap;

use crate::error::ReadError;
use crate::message::listed;
use crate::names::{Interner, Texts, name_in, normalized};
use crate::numbers::{Number, Numbers, forbids, is_number};
use crate::options::{DecimalMark, Options, Separator};
use crate::row::Row;
use crate::rules::column::{self, Column};
use crate::rules::sense::Sense;
use crate::table::Table;

#[derive(Clone, Debug, Default)]
pub(crate) struct Cells {
    pub(crate) columns: Vec<Column>,
    pub(crate) options: Options,
    /// The columns and values that mark rows which need no number.
    pub(crate) excuses: Vec<(String, String)>,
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
        Self { columns, options: options.clone(), excuses: Vec::new(), texts }
    }

    /// Whether a row has no number in column `at`, and needs none.
    pub(crate) fn excuse<'c>(&self, at: usize, row: impl Fn(usize) -> &'c str) -> bool {
        let has = |at, value| self.options.agree(&normalized(row(at)), value);
        let holds = |name, value| column::find(&self.columns, name).is_ok_and(|at| has(at, value));
        self.excuses.iter().any(|(name, value)| !is_number(row(at)) && holds(name, value))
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
    /// If a cell holds no name, unless it is blank and `may_be_blank`, or two names could be one.
    pub fn add_role(&mut self, column: usize, may_be_blank: bool) -> Result<usize, ReadError> {
        let (role, kind, mut names) = (self.numbers.len(), self.names.len(), Interner::default());
        for item in 0..self.len() {
            let cell = self.cell(item, column);
            let name = name_in(if may_be_blank && cell.is_empty() { "(blank)" } else { cell });
            names.push(&name.map_err(|error| self.fault(item, column, error))?);
        }
        let (numbers, names) = names.finish();
        self.numbers.push(numbers);
        self.names.push(names);
        self.kinds.push(kind);
        self.columns.push(column);
        self.headings.push(self.cells.columns[column].own_heading());
        self.account.mark_used(self.cells.columns[column].shown(column), role);
        self.settle_names(kind, !self.all_columns()[column].kind.is_numeric())?;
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
            let is_excused = self.cells.excuse(column, |at| self.cell(item, at));
            allowed.push(!(is_excused || forbids(cell, &options, sense).map_err(fault)?));
            if allowed[item] {
                numbers.push(cell, is_stored, line).map_err(fault)?;
            }
        }
        let mut numbers = numbers.finish(*separator)?.0.into_iter();
        self.mark_used(column);
        Ok(allowed.into_iter().map(|is_allowed| is_allowed.then(|| numbers.next())?).collect())
    }

    /// Adds the further columns of `other`. An item gets the cells of the row there that agrees with
    /// it in the `shared` columns, each of which is given by its place here and there.
    ///
    /// # Errors
    /// About `other`: if it has no row for an item, or has two rows for one key.
    pub fn join<M>(&mut self, other: &Table<M>, shared: &[[usize; 2]]) -> Result<(), ReadError> {
        let [own, theirs] = [0, 1].map(|side| Vec::from_iter(shared.iter().map(|both| both[side])));
        let (options, mut rows) = (self.cells.options.clone(), HashMap::new());
        let cells = |column| (0..other.len()).map(|row| other.cell(row, column)).collect();
        let spellers = Vec::from_iter(theirs.iter().map(|&column| options.speller(cells(column))));
        for row in 0..other.len() {
            let key = || theirs.iter().map(|&column| other.cell(row, column).to_string());
            if rows.insert(Vec::from_iter(key()), row).is_some() {
                let shown = listed(key()) + " has two rows";
                return Err(other.fault(row, theirs[0], ReadError::new(shown)));
            }
        }
        let row = |item: usize| {
            let cells = || own.iter().map(|&column| self.cell(item, column));
            let key = cells().zip(&spellers).map(|(cell, spell)| spell(cell));
            let key = key.collect::<Result<Vec<_>, _>>()?;
            // `1.1` and `1.10` are two names.
            let is_own = cells().zip(&key).all(|(a, b)| options.are_one(a, b).unwrap_or(false));
            let row = rows.get(&key).copied().filter(|_| is_own);
            row.ok_or_else(|| ReadError::new(format!("there is no row for {}", listed(cells()))))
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

    /// Has the account name a column as used.
    pub fn mark_used(&mut self, column: usize) {
        self.account.mark_used(self.cells.columns[column].shown(column), usize::MAX);
    }

    fn fault(&self, item: usize, column: usize, error: ReadError) -> ReadError {
        error.in_column(&self.cells.columns[column].label(column)).on(self.lines.get(item).copied())
    }
}
