//! The account of how a table was read, so that no guess is silent.

use std::fmt;
use std::io::Read;

use super::columns::Columns;
use super::list::List;
use super::numbers::DecimalMark;
use super::records::{Records, Separator};

/// How a file was read.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(untagged)]
pub(crate) enum Account {
    Table(Reading),
    Market { matrix: String, shape: [usize; 2], entries: usize, stored_zeros: usize },
}

impl fmt::Display for Account {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Table(reading) => reading.fmt(out),
            Self::Market { matrix, shape: [rows, columns], entries, stored_zeros } => write!(
                out,
                "Matrix Market, {matrix}, {rows} by {columns}; \
                 entries: {entries}, stored zeros left out: {stored_zeros}"
            ),
        }
    }
}

/// How a table was read.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Reading {
    pub(crate) rows: u64,
    encoding: &'static str,
    separator: &'static str,
    pub(crate) header_line: Option<u64>,
    /// For a table of costs, whether its first column holds names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) row_names: Option<bool>,
    pub(super) title_lines: usize,
    pub(super) comment_lines: u64,
    decimal_comma: bool,
    /// The columns that were used, in the order of their roles, with the weight last.
    columns: Vec<String>,
    unused_columns: usize,
}

impl Reading {
    pub(super) fn of(records: &Records<impl Read>, separator: Separator, rows: u64) -> Self {
        Self {
            rows,
            encoding: records.lines().encoding().name(),
            separator: separator.name(),
            header_line: None,
            row_names: None,
            title_lines: 0,
            comment_lines: records.comment_lines(),
            decimal_comma: false,
            columns: Vec::new(),
            unused_columns: 0,
        }
    }

    pub(crate) fn with_columns(self, list: &List<impl Read>, columns: &Columns) -> Self {
        let name = |&column: &usize| match list.heading(column) {
            Some(heading) => super::printable(heading),
            None => (column + 1).to_string(),
        };
        let columns: Vec<_> = columns.names.iter().chain(&columns.weight).map(name).collect();
        Self { unused_columns: list.width().saturating_sub(columns.len()), columns, ..self }
    }

    pub(super) fn with_decimal(self, mark: DecimalMark) -> Self {
        Self { decimal_comma: mark == DecimalMark::Comma, ..self }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count =
            |count: u64, what: &str| format!("{count} {what}{}", if count == 1 { "" } else { "s" });
        write!(
            out,
            "{}, {}-separated, {}",
            count(self.rows, "row"),
            self.separator,
            self.encoding
        )?;
        match self.header_line {
            Some(line) => write!(out, ", header on line {line}")?,
            None => write!(out, ", no header")?,
        }
        if let Some(row_names) = self.row_names {
            write!(out, ", {}", if row_names { "row names" } else { "no row names" })?;
        }
        if self.decimal_comma {
            write!(out, ", decimal commas")?;
        }
        for (lines, what) in
            [(self.title_lines as u64, "title line"), (self.comment_lines, "comment")]
        {
            if lines > 0 {
                write!(out, ", {} skipped", count(lines, what))?;
            }
        }
        if !self.columns.is_empty() {
            write!(out, "; columns {}", self.columns.join(", "))?;
        }
        if self.unused_columns > 0 {
            write!(out, " ({} not used)", count(self.unused_columns as u64, "other"))?;
        }
        Ok(())
    }
}
