//! The rows of a list, one at a time.

use std::borrow::Cow;
use std::collections::HashSet;

use super::choices::Choices;
use super::doubts::{self, Counts};
use super::header::{self, Head};
use crate::account::{Account, Reading};
use crate::error::ReadError;
use crate::formats;
use crate::input::Input;
use crate::message::{Setting, count};
use crate::names::name_in;
use crate::numbers::{ends_with_digit, forbids, is_gap, is_missing, is_number};
use crate::options::{DecimalMark, Options, Separator};
use crate::request::{Request, Subject};
use crate::row::Row;
use crate::rules::column::{Column, Kind};
use crate::rules::roles::Roles;
use crate::rules::{Sums, doubt_on_totals, is_label, is_total, is_totals_row, words};
use crate::source::{Rows, comment_or_row};
use crate::text::records::after_mark;

/// The rows of a list, in any format. It holds a sample of the first ones, and never the rest.
pub struct List<'a> {
    pub(super) rows: Rows<'a>,
    head: Head,
    pub(super) columns: Vec<Column>,
    /// The number of columns that the file itself has.
    width: usize,
    pub(super) roles: Roles,
    pub(super) request: Request,
    pub(super) options: Options,
    pub(super) choices: Option<Choices>,
    counts: Option<Counts>,
    sums: Sums,
    /// The words in the first rows. A row of totals has none of them.
    known: HashSet<String>,
    /// What has been counted so far.
    reading: Reading,
}

impl<'a> List<'a> {
    /// Works out the format, the header and the columns from the start of `input`.
    ///
    /// # Errors
    /// If that start is broken, could be read in two ways, or lacks the columns.
    pub fn open(input: Input<'a>, options: &Options, request: &Request) -> Result<Self, ReadError> {
        Self::over(formats::open(input, options, request)?, options, request)
    }

    pub(crate) fn over(
        rows: Rows<'a>,
        options: &Options,
        request: &Request,
    ) -> Result<Self, ReadError> {
        let (mut options, mut request) = (options.clone(), request.clone());
        let is_format = rows.schema.header.is_some();
        let head = match &rows.schema.header {
            Some(header) => Head { header: Some(header.clone()), ..Head::default() },
            None => header::find(&rows, &options, &request)?,
        };
        let mut body = rows.sample();
        body.retain(|row| row.line() > head.end());
        let mut columns = head.columns(&body);
        let width = columns.len();
        let (mut choices, mut counts) = (None, None);
        if is_format {
            (options.decimal, options.merge_names) = (Some(DecimalMark::Point), Some(false));
            request.better = request.better.or(rows.schema.is_matrix.then_some(request.convention));
        } else if request.subject != Subject::Rows {
            choices = Choices::find(&mut columns, &mut request)?;
            if !request.is_beside {
                doubts::check_matrix(&columns, &body, &request)?;
            }
            if options.row_names.is_none() {
                doubts::check_index(&columns, &body, &request, rows.is_spaced())?;
            }
            if head.header.is_none() && options.header.is_none() && options.skip == 0 {
                counts = body.first().and_then(|first| Counts::of(first));
            }
        }
        let mut castable = columns.clone();
        for &column in choices.iter().flat_map(|choices| &choices.columns) {
            castable[column] = Column { heading: None, kind: Kind::Empty };
        }
        let has_row_names = !is_format && (head.is_short || options.row_names == Some(true));
        let roles = request.roles_among(&castable, usize::from(has_row_names), is_format)?;
        let reading = Reading {
            header_line: head.header.as_ref().filter(|_| !is_format).map(Row::line),
            title_lines: head.titles,
            ..rows.schema.reading.clone()
        };
        let may_have_totals = options.totals.is_none() && !is_format && !request.is_beside;
        let is_summed = |column: &usize| {
            may_have_totals
                && columns[*column].kind == Kind::Numbers
                && !roles.names.contains(column)
        };
        let sums = Sums::of((0..width).filter(is_summed));
        let above_last = body.iter().rev().skip(1).flat_map(|row| row.cells());
        let known =
            above_last.filter(|cell| !is_gap(cell) && !is_number(cell)).map(String::from).collect();
        Ok(Self {
            rows,
            head,
            columns,
            width,
            roles,
            request,
            options,
            choices,
            counts,
            sums,
            known,
            reading,
        })
    }

    /// Reads the next row of data that is not forbidden, and says whether there was one.
    ///
    /// # Errors
    /// If the row is broken or in doubt, or the end of the file puts its first row in doubt.
    pub fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        while let Some(is_allowed) = self.next(row)? {
            if is_allowed {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads the next row of data, if there is one, and says whether it is allowed.
    pub(super) fn next(&mut self, row: &mut Row) -> Result<Option<bool>, ReadError> {
        loop {
            if let Some(pair) = self.choices.as_mut().and_then(|choices| choices.due.pop_front()) {
                *row = pair;
                break;
            }
            let is_format = self.rows.schema.header.is_some();
            if !if is_format { self.rows.read(row)? } else { self.next_laid_out(row)? } {
                return self.counts.as_ref().map_or(Ok(()), Counts::check).map(|()| None);
            }
            self.reading.rows += 1;
            let person = self.choices.is_some().then(|| self.name(row, 0)).transpose()?;
            match self.choices.as_mut().zip(person) {
                Some((choices, person)) => choices.spread(row, &person)?,
                None => break,
            }
        }
        let Some(column) = self.roles.forbidding else { return Ok(Some(true)) };
        let cell = row.cell(column);
        let is_forbidden = forbids(cell, &self.options, self.roles.sense);
        let is_forbidden = is_forbidden.map_err(|cause| self.fault(row, column, cause))?
            || self.rows.schema.is_matrix
                && is_missing(cell)
                && self.options.meaning(cell).is_none();
        self.reading.forbidden += u64::from(is_forbidden);
        Ok(Some(!is_forbidden))
    }

    /// Reads the next row of a text or a sheet that is no title, comment, gap or total.
    fn next_laid_out(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        while self.rows.read(row)? {
            let is_below = row.line() > self.head.end();
            if row.is_marked && is_below && self.could_be_data(row) {
                return Err(comment_or_row(row));
            } else if row.is_marked {
                self.reading.comment_lines += u64::from(row.line() != self.head.end());
            } else if is_below && row.extent() > 0 && !self.is_totals(row)? {
                self.check_shape(row)?;
                self.sums.add(row);
                self.counts.take_if(|counts| !counts.allow(row));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a row that starts with a comment mark has the shape of the others.
    fn could_be_data(&self, row: &Row) -> bool {
        let first = after_mark(row.cell(0).as_bytes()).unwrap_or_default().trim_ascii();
        let first = str::from_utf8(first).unwrap_or("");
        let cell = |column| if column == 0 { first } else { row.cell(column) };
        let needed = self.roles.names.iter().chain(&self.roles.weight).max();
        let fits = |(index, column): (usize, &Column)| {
            !column.kind.is_numeric() || cell(index).is_empty() || is_number(cell(index))
        };
        row.len() > needed.map_or(self.width, |&last| last).min(self.width.saturating_sub(1))
            && row.extent() <= self.width
            && first.contains(char::is_alphanumeric)
            && self.columns.iter().enumerate().all(fits)
            && words::usual_cells(row.cells()) < 2
    }

    fn is_totals(&mut self, row: &Row) -> Result<bool, ReadError> {
        let stated = self.options.totals;
        // A row of numbers and codes is spared the look at the next.
        if stated.is_none() && row.cells().all(ends_with_digit) {
            return Ok(false);
        }
        let is_last = self.rows.is_at_end()?;
        let label = row.cells().find(|cell| is_total(cell));
        if label.is_none() && !is_last {
            return Ok(false);
        }
        if is_last
            && label.is_none()
            && let Some(label) = self.label_of_sums(row)
        {
            return Err(doubt_on_totals("row", label).on(row.line()));
        }
        let label = label.or(row.cells().find(|cell| cell.starts_with(char::is_alphabetic)));
        let is_called = is_totals_row(label.unwrap_or(""), is_last, stated);
        // Totals that the user has stated may go by any name.
        let is_unnamed = stated == Some(true) && self.reading.totals.is_empty();
        let is_totals = is_called.map_err(|error| error.on(row.line()))? || is_unnamed;
        self.reading.totals.extend(is_totals.then(|| format!("line {}", row.line())));
        Ok(is_totals)
    }

    /// The label of a row that holds the sums of those above, and none of their names.
    fn label_of_sums<'r>(&self, row: &'r Row) -> Option<&'r str> {
        let is_new = row.cells().all(|cell| !self.known.contains(cell));
        let has_gap = (0..self.width)
            .any(|column| is_gap(row.cell(column)) && !self.columns[column].is_blank());
        row.cells().find(|cell| is_label(cell)).filter(|_| is_new && self.sums.are_in(row, has_gap))
    }

    fn check_shape(&self, row: &Row) -> Result<(), ReadError> {
        let (width, extent, header) = (self.width, row.extent(), self.head.header.as_ref());
        // Without names or empty cells, nothing shows which cell a short row lacks.
        let is_short = row.len() < width && (header.is_none() || self.rows.is_spaced());
        if extent > width || is_short {
            let others = if header.is_some() { "the header has" } else { "most have" };
            let cells = count(extent as u64, "cell");
            let error =
                ReadError::at(row.line(), format!("the row has {cells}, but {others} {width}"));
            let advice =
                |mark: Separator| format!("; a cell with a {} in it needs quotes", mark.name());
            let quotes = self.rows.schema.separator.map(advice).unwrap_or_default();
            return Err(match (self.reading.rows, header) {
                (0, None) => error.naming("; if it is a title, pass ", Setting::Skip(row.line())),
                _ if is_short => error,
                (0, _) if extent == width + 1 => error
                    .then(&quotes)
                    .naming("; rows that start with their names need ", Setting::RowNames(true)),
                _ => error.then(&quotes),
            });
        }
        let repeats =
            |header: &Row| (0..width).all(|column| header.cell(column) == row.cell(column));
        if self.options.header.is_none() && header.is_some_and(repeats) {
            return Err(ReadError::at(row.line(), "the row repeats the header")
                .naming("; remove it, or pass ", Setting::Header(true))
                .then(" to keep it as data"));
        }
        Ok(())
    }

    /// The name that `row` has in the role with this index.
    ///
    /// # Errors
    /// If the cell is empty, or holds a spreadsheet's error.
    #[inline]
    pub fn name<'r>(&self, row: &'r Row, role: usize) -> Result<Cow<'r, str>, ReadError> {
        let column = self.roles.names[role];
        if column < 2 && self.rows.schema.header.is_some() && !row.cell(column).is_empty() {
            // The ids of a format for graphs are taken as they are.
            return Ok(row.cell(column).into());
        }
        name_in(row.cell(column)).map_err(|cause| self.fault(row, column, cause))
    }

    pub(super) fn fault(&self, row: &Row, column: usize, cause: ReadError) -> ReadError {
        cause.in_column(&self.columns[column].label(column)).on(row.line())
    }

    /// Per role, the name of its column.
    pub fn headings(&self) -> Vec<Option<String>> {
        self.roles.names.iter().map(|&column| self.columns[column].own_heading()).collect()
    }

    /// How the rows so far were read.
    pub fn account(&self) -> Account {
        self.rows.source.account(self.reading())
    }

    pub(super) fn reading(&self) -> Reading {
        let choices = self.choices.iter().flat_map(|choices| &choices.columns);
        let used = self.roles.names.iter().chain(&self.roles.weight).chain(choices);
        let used: Vec<_> = used.copied().filter(|&column| column < self.width).collect();
        let unused = (0..self.width)
            .filter(|column| !used.contains(column) && !self.columns[*column].is_blank());
        let shown = |column: usize| self.columns[column].shown(column);
        Reading {
            unused_columns: unused.map(shown).collect(),
            columns: used.iter().copied().map(shown).collect(),
            ..self.reading.clone()
        }
    }
}
