//! The account of how a file was read, so that nothing is left out in silence.

use std::fmt;

use crate::message::{count, quoted};

/// How a file was read. It displays as one line, and serializes as a map.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Account(pub(crate) Form);

impl Account {
    /// The declared rows and columns of a Matrix Market file.
    pub fn shape(&self) -> Option<[usize; 2]> {
        if let Form::Market { shape, .. } = self.0 { Some(shape) } else { None }
    }

    /// Whether the weights were written with per cent signs.
    pub fn has_percentages(&self) -> bool {
        matches!(&self.0, Form::Table(reading) if reading.has_percentages)
    }

    /// Counts a column as used after all, in the place of this role.
    pub(crate) fn mark_used(&mut self, column: String, role: usize) {
        if let Form::Table(reading) = &mut self.0
            && !reading.columns.contains(&column)
        {
            reading.unused_columns.retain(|unused| *unused != column);
            reading.columns.insert(role.min(reading.columns.len()), column);
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(untagged)]
pub(crate) enum Form {
    Table(Reading),
    Market { matrix: String, shape: [usize; 2], entries: usize, stored_zeros: usize },
}

/// How rows and columns were read.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Reading {
    pub(crate) rows: u64,
    /// The format, if it is one for graphs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) format: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sheet: Option<String>,
    pub(crate) encoding: Option<&'static str>,
    pub(crate) separator: Option<&'static str>,
    pub(crate) header_line: Option<u64>,
    /// For a matrix, whether its first column holds names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) row_names: Option<bool>,
    /// For a matrix, the line that gives its size.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) size_line: Option<u64>,
    pub(crate) title_lines: usize,
    pub(crate) comment_lines: u64,
    pub(crate) decimal_comma: bool,
    #[serde(skip)]
    pub(crate) has_percentages: bool,
    /// The columns that were used, in the order of their roles, with the weight last.
    pub(crate) columns: Vec<String>,
    pub(crate) unused_columns: Vec<String>,
    /// The rows and columns that were left out as totals.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) totals: Vec<String>,
    /// The rows or cells that an infinity or a word forbids.
    pub(crate) forbidden: u64,
}

impl From<Reading> for Account {
    fn from(reading: Reading) -> Self {
        Self(Form::Table(reading))
    }
}

impl fmt::Display for Account {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Table(reading) => reading.fmt(out),
            Form::Market { matrix, shape: [rows, columns], entries, stored_zeros } => write!(
                out,
                "Matrix Market, {matrix}, {rows} by {columns}; \
                 entries: {entries}, stored zeros left out: {stored_zeros}"
            ),
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = vec![count(self.rows, "row")];
        parts.extend(self.format.clone());
        parts.extend(self.sheet.as_deref().map(|name| format!("sheet {}", quoted(name))));
        parts.extend(self.separator.map(|name| format!("{name}-separated")));
        parts.extend(self.encoding.map(String::from));
        match (self.header_line, self.size_line) {
            (Some(line), _) => parts.push(format!("header on line {line}")),
            (_, Some(line)) => parts.push(format!("size on line {line}")),
            _ if self.format.is_none() => parts.push("no header".into()),
            _ => {}
        }
        parts.extend(
            self.row_names.map(|has| if has { "row names" } else { "no row names" }.into()),
        );
        parts.extend(self.decimal_comma.then(|| "decimal commas".into()));
        let skipped = [(self.title_lines as u64, "title line"), (self.comment_lines, "comment")];
        for (lines, what) in skipped.into_iter().filter(|&(lines, _)| lines > 0) {
            parts.push(format!("{} skipped", count(lines, what)));
        }
        parts.extend((self.forbidden > 0).then(|| format!("{} forbidden", self.forbidden)));
        out.write_str(&parts.join(", "))?;
        let lists = [
            ("columns", &self.columns),
            ("not used:", &self.unused_columns),
            ("left out as totals:", &self.totals),
        ];
        for (lead, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
            write!(out, "; {lead} {}", names.join(", "))?;
        }
        Ok(())
    }
}
