//! What is wrong with a file, and where.

use std::fmt;

use super::json;

/// The steps kept at each end of a very long path.
const PATH_END: usize = 6;

/// A file that cannot be used: the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct FormatError {
    pub(super) path: String,
    pub(super) position: Option<(usize, usize)>,
    /// The byte of a syntax error.
    pub(super) offset: Option<usize>,
    pub(super) cause: String,
}

impl FormatError {
    /// The JSON path, such as `matroids[0].edges[3]`. It is empty for the file as a whole, and a
    /// very long one has `…` for its middle.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The line and the column, in characters, both from 1. An instance made in code has none.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }

    /// What is wrong there.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// An error about the byte `offset` of `text`.
    pub(super) fn at(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let offset = text.floor_char_boundary(offset);
        let position = Some(json::line_and_column(&text[..offset]));
        Self { path: String::new(), position, offset: Some(offset), cause: cause.into() }
    }

    /// An error whose position is not known yet.
    pub(super) fn in_entry(path: impl Into<String>, cause: impl ToString) -> Self {
        Self { path: path.into(), position: None, offset: None, cause: cause.to_string() }
    }

    /// The same error, seen from the object that holds `parent`.
    pub(super) fn within(self, parent: impl fmt::Display) -> Self {
        let path = format!("{parent}.{}", self.path).replace(".[", "[");
        Self { path: path.trim_matches('.').into(), ..self }
    }

    /// Adds the position of the path in `text`, unless there is one or the text is blank.
    pub(super) fn located(mut self, text: &str) -> Self {
        if self.position.is_none() && !text.trim().is_empty() {
            let offset = json::value_at(text, &self.path).0.as_ptr().addr() - text.as_ptr().addr();
            self.position = Some(json::line_and_column(&text[..offset]));
        }
        let steps: Vec<_> = self.path.split('.').collect();
        if steps.len() > 2 * PATH_END {
            self.path = [&steps[..PATH_END], &steps[steps.len() - PATH_END..]]
                .map(|end| end.join("."))
                .join("….");
        }
        self
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { path, position, cause, .. } = self;
        match position {
            Some((line, column)) if path.is_empty() => {
                write!(out, "line {line}, column {column}: ")
            }
            Some((line, column)) => write!(out, "{path} (line {line}, column {column}): "),
            None if path.is_empty() => Ok(()),
            None => write!(out, "{path}: "),
        }?;
        out.write_str(cause)
    }
}
