//! A table with one item a row, read one row at a time.

use std::io::Read;

use super::header::{self, Top};
use super::lines::Lines;
use super::records::{Records, Row, Separator};
use super::sample::{Sample, most_common};
use super::{Options, ReadError, Reading, quoted, words};

/// The rows of a table. It holds a sample of the first ones, and never the rest.
pub(crate) struct List<R> {
    records: Records<R>,
    pub(super) top: Top,
    pub(super) separator: Separator,
    /// Per column, whether it holds numbers.
    pub(super) numeric: Vec<bool>,
    /// The usual number of cells in a row.
    usual: usize,
    /// The last line of the titles and the header.
    top_end: u64,
    marks_start_names: bool,
    header_is_stated: bool,
    comment_rows: u64,
    rows: u64,
}

impl<R: Read> List<R> {
    /// `picked` are the columns that the user asked for, by name or position.
    pub(crate) fn open(input: R, options: &Options, picked: &[&str]) -> Result<Self, ReadError> {
        let mut lines = Lines::new(input, options.encoding)?;
        let sample = Sample::take(&mut lines, options)?;
        let names: Vec<_> =
            picked.iter().copied().filter(|name| name.parse::<usize>().is_err()).collect();
        let top = Top::find(&sample, options.header, &names)?;
        let sure_rows = sample.sure_rows();
        let last_title = top.titles.checked_sub(1).map(|last| sure_rows[last]);
        let usual = most_common(top.body.iter().map(Row::extent));
        let width = top.header.as_ref().map_or(usual, Row::extent);
        let mut records = Records::new(lines, sample.separator, options.comments);
        if sample.rows.is_empty() {
            // Whatever kept the sample empty is the better message.
            while records.read(&mut Row::default())? {}
            return Err(ReadError::file("there is no table in this file"));
        }
        Ok(Self {
            records,
            separator: sample.separator,
            numeric: (0..width).map(|column| header::is_numeric(&top.body, column)).collect(),
            usual: usual.min(width),
            top_end: top.header.as_ref().or(last_title).map_or(0, Row::line),
            marks_start_names: sure_rows.len() == sample.rows.len()
                && sure_rows.iter().any(|row| row.is_marked()),
            header_is_stated: options.header.is_some(),
            comment_rows: 0,
            rows: 0,
            top,
        })
    }

    /// Reads the next row of data, and says whether there was one.
    pub(crate) fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        while self.records.read(row)? {
            let extent = row.extent();
            if row.line() <= self.top_end || extent == 0 {
                continue;
            }
            if row.is_marked() && !self.marks_start_names {
                if header::could_be_data(row, &self.numeric, self.usual) {
                    return Err(row.comment_or_data());
                }
                self.comment_rows += 1;
                continue;
            }
            self.check_shape(row, extent)?;
            self.rows += 1;
            return Ok(true);
        }
        Ok(false)
    }

    fn check_shape(&self, row: &Row, extent: usize) -> Result<(), ReadError> {
        let (width, header) = (self.width(), self.top.header.as_ref());
        // Without names or empty cells, nothing shows which cell a short row lacks.
        let is_short =
            row.len() < width && (header.is_none() || self.separator == Separator::Space);
        if extent > width || is_short {
            let others = if header.is_some() { "the header has" } else { "most have" };
            let advice = match self.separator {
                _ if self.rows == 0 && header.is_none() => {
                    format!("; if it is a title, pass --skip {}", row.line())
                }
                _ if is_short => String::new(),
                separator => format!("; a cell with a {} in it needs quotes", separator.name()),
            };
            let cells = if extent == 1 { "cell" } else { "cells" };
            let cause = format!("the row has {extent} {cells}, but {others} {width}{advice}");
            return Err(ReadError::at(row.line(), cause));
        }
        let repeats = |header: &Row| (0..width).all(|it| header.cell(it) == row.cell(it));
        if !self.header_is_stated && header.is_some_and(repeats) {
            let cause =
                "the row repeats the header; remove it, or pass --header to keep it as data";
            return Err(ReadError::at(row.line(), cause));
        }
        Ok(())
    }

    /// The name in a cell, which must not be empty.
    pub(crate) fn name<'r>(&self, row: &'r Row, column: usize) -> Result<&'r str, ReadError> {
        match row.cell(column) {
            "" if row.filled().any(|cell| words::is_among(cell, words::TOTAL)) => {
                Err(self.fault(row, column, "the cell is empty; remove a row of totals"))
            }
            "" => Err(self.fault(row, column, "the cell is empty")),
            name => Ok(name),
        }
    }

    pub(super) fn fault(&self, row: &Row, column: usize, cause: &str) -> ReadError {
        ReadError::at(row.line(), format!("{}: {cause}", self.label(column)))
    }

    pub(crate) fn width(&self) -> usize {
        self.numeric.len()
    }

    /// The name of a column, if it has one.
    pub(crate) fn heading(&self, column: usize) -> Option<&str> {
        Some(self.top.header.as_ref()?.cell(column)).filter(|name| !name.is_empty())
    }

    /// A column as a message names it.
    pub(super) fn label(&self, column: usize) -> String {
        let name = self.heading(column).map_or_else(|| (column + 1).to_string(), quoted);
        format!("column {name}")
    }

    /// How the rows so far were read.
    pub(crate) fn reading(&self) -> Reading {
        let mut reading = Reading::of(&self.records, self.separator, self.rows);
        reading.header_line = self.top.header.as_ref().map(Row::line);
        reading.title_lines = self.top.titles;
        reading.comment_lines += self.comment_rows;
        reading
    }
}
