//! The rest of a list, as a table in memory.

use super::check::check_sides;
use super::rows::List;
use crate::account::Reading;
use crate::cells::Cells;
use crate::error::ReadError;
use crate::limits::{MAX_CELLS, MAX_ITEMS};
use crate::names::Numbering;
use crate::numbers::{Number, Numbers};
use crate::options::DecimalMark;
use crate::request::Subject;
use crate::row::Row;
use crate::table::Table;

impl List<'_> {
    /// Reads the rest of the list.
    pub(crate) fn into_table<N: Number>(mut self) -> Result<Table<N>, ReadError> {
        let (roles, options) = (self.roles.clone(), self.options.clone());
        let shift = usize::from(self.request.is_graph());
        let kinds: Vec<_> = (0..roles.names.len()).map(|role| role.saturating_sub(shift)).collect();
        // A value that is picked as a name is not one of the format's numbers.
        let is_numbered =
            self.rows.schema.is_numbered && roles.names.iter().take(2).all(|&column| column < 2);
        let count = kinds.last().map_or(0, |last| last + 1);
        let mut numberings: Vec<_> =
            (0..count).map(|kind| Numbering::new(is_numbered && kind + shift < 2)).collect();
        let separator = self.rows.schema.separator;
        let mut cells =
            Cells::new(self.columns.clone(), &options, separator, self.request.keeps_cells);
        cells.excuses.clone_from(&self.request.excuses);
        let (mut row, mut weights) = (Row::default(), Numbers::new(&options));
        let (mut lines, mut allowed) = (Vec::new(), Vec::new());
        let most_rows = MAX_ITEMS.min(MAX_CELLS / self.columns.len().max(1));
        while let Some(is_allowed) = self.next(&mut row)? {
            if allowed.len() == most_rows {
                return Err(ReadError::too_large(row.line()));
            }
            // The names in a forbidden row are still there to be paired or reached.
            for (role, &kind) in kinds.iter().enumerate() {
                numberings[kind].push(&self.name(&row, role)?);
            }
            allowed.push(is_allowed);
            if !is_allowed {
                continue;
            } else if let Some(column) = roles.weight {
                let is_excused = cells.excuse(column, |at| row.cell(at));
                let cell = if is_excused { "0" } else { row.cell(column) };
                let pushed = weights.push(cell, row.is_stored(column), row.line());
                pushed.map_err(|cause| self.fault(&row, column, cause))?;
            }
            lines.push(row.line());
            cells.push(&row);
        }
        let has_percentages = weights.are_percent();
        let (weights, decimal) = weights.finish(separator)?;
        self.rows.source.vertices(&mut |column, name| {
            if let Some(role) = roles.names.iter().position(|&other| other == column) {
                numberings[kinds[role]].push(name);
            }
        });
        let undecided = self.choices.iter().flat_map(|choices| &choices.undecided);
        undecided.for_each(|person| numberings[0].push(person));
        let (by_kind, names): (Vec<_>, _) = numberings.into_iter().map(Numbering::finish).unzip();
        // The roles of one kind took turns.
        let numbers = kinds.iter().enumerate().map(|(role, &kind)| {
            let sharing = |roles: &[usize]| roles.iter().filter(|&&other| other == kind).count();
            let turns = by_kind[kind].iter().skip(sharing(&kinds[..role])).step_by(sharing(&kinds));
            let mut numbers = Vec::with_capacity(lines.len());
            numbers
                .extend(turns.zip(&allowed).filter_map(|(&number, &kept)| kept.then_some(number)));
            numbers
        });
        let decimal_comma = decimal == DecimalMark::Comma;
        let reading = Reading { decimal_comma, has_percentages, ..self.reading() };
        let mut table = Table {
            numbers: numbers.collect(),
            names,
            kinds,
            headings: self.headings(),
            columns: roles.names,
            weights: roles.weight.map(|_| weights),
            weight_column: roles.weight,
            weight_heading: roles.weight.and_then(|column| self.columns[column].own_heading()),
            sense: roles.sense,
            lines,
            account: self.rows.source.account(reading),
            cells,
        };
        let may_list = self.request.subject == Subject::Pairs;
        (0..table.names.len()).try_for_each(|kind| table.settle_names(kind, may_list))?;
        if self.may_share_names() {
            check_sides(&table.names, self.rows.schema.header.is_some())?;
        }
        if self.rows.schema.is_matrix && self.request.subject != Subject::Rows {
            if table.weights.is_some() {
                refuse_two_values(&table)?;
            }
            table.lines.clear();
        }
        Ok(table)
    }
}

/// Programs differ on whether a repeated entry adds to the first or replaces it.
fn refuse_two_values<N>(table: &Table<N>) -> Result<(), ReadError> {
    let place = |item: usize| [0, 1].map(|role| table.numbers[role][item] as u32);
    let key = |item| u64::from(place(item)[0]) << 32 | u64::from(place(item)[1]);
    let mut keys: Vec<_> = (0..table.lines.len()).map(key).collect();
    keys.sort_unstable();
    let Some(pair) = keys.windows(2).find(|pair| pair[0] == pair[1]) else { return Ok(()) };
    let items: Vec<_> = (0..keys.len()).filter(|&item| key(item) == pair[0]).take(2).collect();
    let [row, column] = [0, 1].map(|role| table.name(items[0], role));
    let cause = format!(
        "row {row}, column {column} already has a value on line {}; a weight must be given once",
        table.lines[items[0]]
    );
    Err(ReadError::at(table.lines[items[1]], cause))
}
