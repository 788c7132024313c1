//! Files that read as a list, and may be something else.

use std::collections::HashSet;

use crate::error::ReadError;
use crate::message::{Setting, quoted};
use crate::numbers::{is_number, whole_value};
use crate::request::{Request, Role, Subject, WeightColumn};
use crate::row::Row;
use crate::rules::column::{Column, Kind};
use crate::rules::words::{self, is_index_heading};

/// A first row that may count the vertices and the edges below it.
pub(super) struct Counts {
    first: Row,
    counts: Vec<u64>,
    /// For each end, the largest name below that is a number.
    largest: [u64; 2],
    below: u64,
}

impl Counts {
    pub(super) fn of(first: &Row) -> Option<Self> {
        let counts: Vec<_> = first.filled().map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
        (counts.len() > 1).then(|| Self { first: first.clone(), counts, largest: [0; 2], below: 0 })
    }

    /// Takes in a row, and says whether the first one may still be counts.
    pub(super) fn allow(&mut self, row: &Row) -> bool {
        if row.line() > self.first.line() {
            self.below += 1;
            for (column, largest) in self.largest.iter_mut().enumerate() {
                *largest = row.cell(column).parse().unwrap_or(0).max(*largest);
            }
        }
        self.largest[0] <= self.counts[0] && self.counts[1..].iter().any(|&rows| self.below <= rows)
    }

    /// Refuses a list that has ended with its counts right.
    pub(super) fn check(&self) -> Result<(), ReadError> {
        let counts_graph = self.counts[1] == self.below && self.largest[1] <= self.counts[0];
        let counts_sides =
            self.counts.get(2) == Some(&self.below) && self.largest[1] <= self.counts[1];
        if self.below == 0 || !(counts_graph || counts_sides) {
            return Ok(());
        }
        let (line, cells) = (self.first.line(), self.first.filled().collect::<Vec<_>>().join(" "));
        let cause =
            format!("{} could be a row, or count the names and the rows below it", quoted(&cells));
        Err(ReadError::at(line, cause).pass([Setting::Skip(line), Setting::Header(false)]))
    }
}

/// Refuses a list with no header whose first column may be the index of a data frame: it counts the
/// rows, and there is a column to spare. A count from 1 that leaves just a weight is a list of parents.
pub(super) fn check_index(
    columns: &[Column],
    body: &[&Row],
    request: &Request,
    is_spaced: bool,
) -> Result<(), ReadError> {
    let (roles, spare) = (request.roles.len(), columns.len().saturating_sub(request.roles.len()));
    let is_guessed = roles > 1 && request.roles.iter().all(|(_, picked)| picked.is_none());
    if is_guessed
        && spare > 0
        && columns[0].heading.is_none()
        && columns[0].kind == Kind::Counter
        && body.len() > 1
    {
        let is_from_zero = body[0].cell(0) == "0" && !is_spaced;
        if is_from_zero || spare > 1 || !columns[roles].kind.is_numeric() {
            let cause = ReadError::new("the first column could be names or row numbers");
            return Err(cause.pass_whether(Setting::RowNames));
        }
    }
    Ok(())
}

/// Refuses a table that could as well be a matrix: nothing names a column of a list, all but the first
/// hold numbers, and it has the shape of one.
pub(super) fn check_matrix(
    columns: &[Column],
    body: &[&Row],
    request: &Request,
) -> Result<(), ReadError> {
    let columns: Vec<_> =
        columns.iter().enumerate().filter(|(_, column)| !column.is_blank()).collect();
    let [(first, names), rest @ ..] = &columns[..] else { return Ok(()) };
    let is_silent = |column: &Column| {
        let is_end = ["u", "v"].contains(&column.name());
        !(is_end || words::usual_cells([column.name()].into_iter()) > 0)
            && (column.kind.is_numeric() || column.kind == Kind::Empty)
    };
    let mut seen = HashSet::new();
    let are_distinct = body.iter().all(|row| seen.insert(row.cell(*first)));
    let is_picked = request.roles.iter().any(|(_, picked)| picked.is_some())
        || matches!(request.weight, WeightColumn::Picked(_));
    if is_picked || rest.len() < 2 || !rest.iter().all(|(_, column)| is_silent(column)) {
        return Ok(());
    }
    let has_corner = names.heading.as_deref().is_some_and(is_index_heading);
    let has_names = has_corner || !names.kind.is_numeric();
    let is_square = body.len() == columns.len() - usize::from(has_names);
    let has_fractions = body
        .iter()
        .map(|row| row.cell(rest[0].0))
        .any(|cell| is_number(cell) && cell.contains(['.', ',']) && whole_value(cell).is_none());
    let has_empty_diagonal = body
        .iter()
        .zip(&columns)
        .all(|(row, &(column, _))| whole_value(row.cell(column)).is_none_or(|value| value == 0));
    let could_be = match request.subject {
        _ if has_names && !are_distinct => false,
        _ if has_fractions || columns.len() > 4 && names.heading.is_none() => true,
        Subject::Pairs => has_names || names.heading.is_some() || is_square,
        _ => is_square && (columns.len() > 3 || has_empty_diagonal),
    };
    if !could_be {
        return Ok(());
    }
    let ends: Vec<Role> = request.roles.iter().take(2).map(|&(role, _)| role).collect();
    let cause = ReadError::new("this could be a list or a matrix")
        .naming_columns("; if it is a list, pass ", &ends);
    Err(match request.subject {
        Subject::Edges => cause.then("; a matrix must be in the Matrix Market format"),
        _ => cause.naming("; if it is a matrix, pass ", Setting::Matrix),
    })
}
