//! Why a file could not be read.

use std::io;

use matrisect::oracle::MAX_ELEMENTS;

use super::MAX_CELLS;

/// Why a file could not be read. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ReadError {
    #[error("cannot read: {0}")]
    Io(#[from] io::Error),
    #[error("line {line}: {cause}")]
    Line { line: u64, cause: String },
    #[error("{cause}")]
    File { cause: String },
}

impl ReadError {
    pub(crate) fn at(line: u64, cause: impl Into<String>) -> Self {
        Self::Line { line, cause: cause.into() }
    }

    pub(crate) fn file(cause: impl Into<String>) -> Self {
        Self::File { cause: cause.into() }
    }

    pub(super) fn too_large(line: u64) -> Self {
        let cause =
            format!("the table is over the limit of {MAX_ELEMENTS} items or {MAX_CELLS} cells");
        Self::at(line, cause)
    }
}

/// A file's text as a message shows it: in quotes, short, and with no control characters.
pub(crate) fn quoted(text: &str) -> String {
    let end = text.char_indices().nth(60).map_or(text.len(), |(index, _)| index);
    let more = if end < text.len() { "..." } else { "" };
    format!("\"{}{more}\"", printable(&text[..end]))
}

/// The text with its control characters escaped, so that it cannot steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control() {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}
