//! The table of a problem command, and the tables that flags name beside it.

use std::path::{Path, PathBuf};

use matrisect::Error;
use matrisect::problems::named::{Names, Table};
use matrisect_tables::{Kind, Options, ReadError, Request, WeightColumn, rules};

use super::labels;
use crate::failure::{Failure, InFile};
use crate::table::{Items, Reader, explain, quoted};

pub(super) const NONE_SHARED: &str = "none of its headings is also in the main table";

/// What a command chooses among.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub(super) noun: &'static str,
    /// What its roles are called in JSON, and where the file has no heading for them. Rows have none.
    pub(super) roles: &'static [&'static str],
    pub(super) link: Link,
    /// The answer's column that numbers its trees or forests.
    pub(super) part: Option<&'static str>,
}

/// How an item joins its first two names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    Sides,
    Edge,
    Arc,
}

/// A command's table, while its further columns are being read.
pub(super) struct Source {
    pub(super) path: PathBuf,
    pub(super) items: Items,
    pub(super) subject: Subject,
    pub(super) options: Options,
}

impl Source {
    /// Reads a table that a flag names. The flags for reading are not meant for it.
    pub(super) fn read_beside(path: &Path, request: Request) -> Result<Items, Failure> {
        let options = Options { merge_names: Some(false), ..Options::new() };
        let read = Reader::new(request.beside()).read(path, &options);
        read.map_err(|error| explain(&error.without_advice())).in_file(path)
    }

    /// Reads one whose columns go by the headings of this one.
    pub(super) fn read_rows(&self, path: &Path) -> Result<Items, Failure> {
        let headings = (0..self.width()).map(|column| self.heading(column));
        Self::read_beside(path, Request::rows([""; 0]).uses(headings).weight(WeightColumn::Unused))
    }

    /// An error about a rule or a name, in the words of the command.
    pub(super) fn failure_in(path: &Path, error: Error) -> Failure {
        let Error::InvalidOption { reason, .. } = error else {
            return Failure::in_file(path, error);
        };
        Failure::in_file(path, reason.replace("is not in the problem", "is not in the table"))
    }

    pub(super) fn check<T>(&self, result: Result<T, Error>) -> Result<T, Failure> {
        result.map_err(|error| Self::failure_in(&self.path, error))
    }

    pub(super) fn misread(&self, error: &ReadError) -> Failure {
        Failure::in_file(&self.path, explain(error))
    }

    pub(super) fn width(&self) -> usize {
        self.items.all_columns().len()
    }

    pub(super) fn role_of(&self, column: usize) -> Option<usize> {
        self.items.columns.iter().position(|&own| own == column)
    }

    pub(super) fn heading(&self, column: usize) -> String {
        let own = self.items.all_columns()[column].heading.clone().filter(|name| !name.is_empty());
        let role = || Some(self.subject.roles.get(self.role_of(column)?)?.to_string());
        own.or_else(role).unwrap_or_else(|| format!("column {}", column + 1))
    }

    /// A column by its heading or its position.
    pub(super) fn column(&self, name: &str) -> Result<usize, Failure> {
        let unheaded =
            (0..self.width()).filter(|&at| self.items.all_columns()[at].heading.is_none());
        let called = || unheaded.into_iter().find(|&column| self.heading(column) == name);
        self.items.column(name.trim()).or_else(|error| called().ok_or_else(|| self.misread(&error)))
    }

    /// A key with headings in place of the positions that it gives, and a yes as its column has it.
    pub(super) fn with_headings(&self, key: &str) -> Result<String, Failure> {
        let part = |part: &str| {
            let (name, value) = part.split_at(part.find(':').unwrap_or(part.len()));
            let Ok(column) = self.column(name) else { return Ok(part.into()) };
            let name = name.parse::<usize>().map_or(name.into(), |_| self.heading(column));
            let (colon, value) = value.split_at(value.len().min(1));
            Ok(name + colon + self.options.answer_in(&self.texts(column), value)?)
        };
        let parts: Result<Vec<_>, ReadError> = key.split('+').map(part).collect();
        Ok(parts.map_err(|error| self.misread(&error))?.join("+"))
    }

    /// The names of a column's role, or else its cells.
    pub(super) fn texts(&self, column: usize) -> Vec<&str> {
        match self.role_of(column) {
            Some(role) => self.items.names(role).iter().map(|name| &**name).collect(),
            None => cells(&self.items, column).collect(),
        }
    }

    /// Gives a name from a flag or another file as this column spells it.
    pub(super) fn speller(&self, column: usize) -> impl Fn(&str) -> Result<String, Failure> {
        let spell = self.options.speller(self.texts(column));
        move |name| spell(name).map_err(|error| self.misread(&error))
    }

    /// These columns as names. One that has no role may have blank cells.
    pub(super) fn names_in(&self, columns: impl Iterator<Item = usize>) -> Result<Table, Failure> {
        let plain = |column| Names::from(cells(&self.items, column)).shown_by(|it| it.to_string());
        let add = |table: Table, column| match self.role_of(column) {
            Some(role) => table.column(&self.heading(column), labels::names(&self.items, role)?),
            None => table.column(&self.heading(column), plain(column)),
        };
        self.check(columns.into_iter().try_fold(Table::new(self.items.len()), add))
    }

    /// The columns of `other` that this table has too: each as its place here and there.
    pub(super) fn shared(&self, other: &Items) -> Vec<[usize; 2]> {
        let headings =
            other.all_columns().iter().map(|column| column.heading.as_deref().unwrap_or(""));
        let named = headings.zip(0..).filter(|(name, _)| name.contains(char::is_alphabetic));
        named.filter_map(|(name, theirs)| Some([self.column(name).ok()?, theirs])).collect()
    }

    /// The `shared` columns of `other`, with this table's headings and spellings.
    pub(super) fn counterpart(
        &self,
        other: &Items,
        shared: &[[usize; 2]],
    ) -> Result<Table, Failure> {
        let add = |table: Table, &[own, theirs]: &[usize; 2]| {
            let names = cells(other, theirs).map(self.speller(own));
            let names = Names::from(names.collect::<Result<Vec<_>, _>>()?).shown_by(String::clone);
            self.check(table.column(&self.heading(own), names))
        };
        shared.iter().try_fold(Table::new(other.len()), add)
    }

    /// Whether the first `roles` of the command, of which it must have some, are all `shared`.
    pub(super) fn has_roles_in(&self, shared: &[[usize; 2]], roles: usize) -> bool {
        let mut own = self.items.columns[..roles].iter();
        roles > 0 && own.all(|&column| shared.iter().any(|both| both[0] == column))
    }

    /// An earlier answer. Where the command's own roles tell its rows apart, they alone count, so that
    /// a pair is still kept when its weight has changed.
    pub(super) fn earlier_answer(&self, path: &Path) -> Result<Table, Failure> {
        let other = self.read_rows(path)?;
        let (mut shared, roles) = (self.shared(&other), self.subject.roles.len());
        if shared.is_empty() {
            return Err(Failure::in_file(path, NONE_SHARED));
        }
        let key =
            |row: usize| Vec::from_iter(self.items.numbers[..roles].iter().map(|all| all[row]));
        let mut seen = std::collections::HashSet::new();
        if self.has_roles_in(&shared, roles)
            && (0..self.items.len()).all(|row| seen.insert(key(row)))
        {
            shared.retain(|both| self.items.columns[..roles].contains(&both[0]));
        }
        self.counterpart(&other, &shared)
    }

    /// Refuses a table of rows with a column that is not `used`, and that might say that only some of
    /// them are meant. An index or a remark does not, and nor does a column of an earlier answer.
    pub(super) fn check_further_columns(
        &self,
        other: &Items,
        used: &[usize],
    ) -> Result<(), String> {
        let shared = self.shared(other);
        for (index, column) in other.all_columns().iter().enumerate() {
            let heading = column.heading.as_deref().unwrap_or("");
            let is_index = column.heading.is_some()
                && rules::is_index_heading(heading)
                && used.iter().all(|&own| index < own);
            let is_known = shared.iter().any(|both| both[1] == index)
                || rules::is_among(heading, "id note remark comment reason tree")
                || heading == "weight"
                    && self.items.weights.is_some()
                    && self.items.weight_heading.is_none();
            if !(used.contains(&index) || column.kind == Kind::Empty || is_index || is_known) {
                let label =
                    if heading.is_empty() { (index + 1).to_string() } else { quoted(heading) };
                return Err(format!(
                    "column {label} could say that only some rows are meant; keep just those rows, and only their names"
                ));
            }
        }
        Ok(())
    }
}

/// A column's cells as they stand, without the apostrophe that guards a name in an answer.
fn cells(items: &Items, column: usize) -> impl Iterator<Item = &str> {
    let cells = (0..items.len()).map(move |row| items.cell(row, column));
    cells.map(|cell| cell.strip_prefix('\'').unwrap_or(cell))
}
