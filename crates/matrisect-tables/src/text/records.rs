//! Lines to rows of cells.
//!
//! A row with quotes goes to the parser of the `csv` crate, one cell at a time. That lets a space stand
//! before a quote, and shows a quote that is never closed, which the parser alone would take to the end
//! of the file.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::lines::Lines;
use crate::account::{Account, Reading};
use crate::error::ReadError;
use crate::limits::{MAX_COLUMNS, MAX_LINE_BYTES};
use crate::options::Separator;
use crate::row::Row;
use crate::source::Source;
use crate::spreadsheet::is_guarded;

/// What follows the comment mark with which `line` starts. A spreadsheet's `#N/A` or `#REF!` is none.
pub(crate) fn after_mark(line: &[u8]) -> Option<&[u8]> {
    match line.trim_ascii_start() {
        [b'#', rest @ ..] if crate::names::starts_with_error(rest) => None,
        [b'#' | b'%', rest @ ..] | [b'/', b'/', rest @ ..] | [b'`', b'`', b'`', rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}

/// The rows of a text.
pub(crate) struct Records<'a> {
    lines: Lines<'a>,
    parser: csv_core::Reader,
    separator: Separator,
    /// Whether lines with a comment mark are comments. With `None` they come as marked rows.
    comments: Option<bool>,
    comment_lines: u64,
}

impl<'a> Records<'a> {
    pub(crate) fn new(lines: Lines<'a>, separator: Separator, comments: Option<bool>) -> Self {
        let parser = ReaderBuilder::new().delimiter(separator.mark()).build();
        Self { lines, parser, separator, comments, comment_lines: 0 }
    }

    /// Reads the next line as the parser takes it, and says whether there was one.
    fn advance(&mut self) -> Result<bool, ReadError> {
        let has_line = self.lines.advance()?;
        let line = &mut self.lines.line;
        if self.separator == Separator::Space {
            line.truncate(line.trim_ascii_end().len());
            line.iter_mut().filter(|byte| **byte == b'\t').for_each(|tab| *tab = b' ');
        }
        line.push(b'\n');
        Ok(has_line)
    }

    /// Splits the row that starts on this line into `text`, with one byte after each cell. It takes
    /// more lines while a quoted cell is open.
    fn split(&mut self, row: &mut Row, text: &mut Vec<u8>) -> Result<(), ReadError> {
        let pads = |byte: &&u8| **byte == b' ' || **byte == b'\t';
        let (mark, mut at, mut end) = (self.separator.mark(), 0, 0);
        text.resize(self.lines.line.len() + 1, 0);
        loop {
            let padding = self.lines.line[at..].iter().take_while(pads);
            at += padding.take_while(|&&byte| byte != b'\t' || mark != b'\t').count();
            let (start, is_quoted, line) = (end, self.lines.line[at] == b'"', self.lines.number);
            row.starts_quoted |= is_quoted && row.len() == 0;
            let is_last = loop {
                let rest = &self.lines.line[at..];
                let (result, read, written) = self.parser.read_field(rest, &mut text[end..]);
                (at, end) = (at + read, end + written);
                if let ReadFieldResult::Field { record_end } = result {
                    let raw = &rest[..read - 1];
                    if is_quoted && !raw.trim_ascii_end().ends_with(b"\"") {
                        if self.lines.number > line {
                            return Err(unclosed(line));
                        }
                        // Quotes that do not enclose the whole cell are part of its text.
                        end = start + raw.len();
                        text[start..end].copy_from_slice(raw);
                    }
                    break record_end;
                } else if row.is_marked {
                    // A comment may well have an odd quote.
                    self.parser.reset();
                    break true;
                } else if end > MAX_LINE_BYTES || !self.advance()? {
                    return Err(unclosed(line));
                }
                at = 0;
                text.resize(end + self.lines.line.len() + 1, 0);
            };
            row.cells.push(start..end);
            text[end] = b',';
            end += 1;
            if is_last {
                text.truncate(end);
                return Ok(());
            }
        }
    }

    /// Splits a line that has no quotes where it stands. Through the parser, a million short rows take
    /// a fifth longer to read.
    fn split_plain(&mut self, row: &mut Row, text: &mut Vec<u8>) {
        std::mem::swap(text, &mut self.lines.line);
        let (mark, mut start) = (self.separator.mark(), 0);
        for (end, &byte) in text.iter().enumerate() {
            if byte == mark || byte == b'\n' {
                row.cells.extend((end > start || mark != b' ').then_some(start..end));
                start = end + 1;
            }
        }
    }

    fn parse(&mut self, row: &mut Row) -> Result<(), ReadError> {
        let mut text = std::mem::take(&mut row.text).into_bytes();
        match memchr::memchr(b'"', &self.lines.line) {
            Some(_) => self.split(row, &mut text)?,
            None => self.split_plain(row, &mut text),
        }
        if row.len() > MAX_COLUMNS {
            let cause = format!("the row is over the limit of {MAX_COLUMNS} cells");
            return Err(ReadError::at(row.line, cause));
        }
        let text = String::from_utf8(text).ok().filter(|text| self.lines.is_whole(text));
        row.text = text.ok_or_else(|| self.lines.invalid(row.line))?;
        // No space, and no apostrophe, is among these.
        let is_plain = |at: usize| matches!(row.text.as_bytes()[at], b'('..=b'~');
        for place in &mut row.cells {
            if place.start < place.end && !(is_plain(place.start) && is_plain(place.end - 1)) {
                let rest = row.text[place.clone()].trim_start();
                let (start, cell) = (place.end - rest.len(), rest.trim_end());
                *place = start + usize::from(is_guarded(cell))..start + cell.len();
            }
        }
        Ok(())
    }
}

impl Source for Records<'_> {
    /// Skips blank lines, rules, and lines that were stated to be comments.
    fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        while self.advance()? {
            let line = &self.lines.line;
            row.start(self.lines.number);
            row.is_marked = self.comments != Some(false) && after_mark(line).is_some();
            if line.iter().all(|&byte| byte == b'\n' || byte == b' ')
                || self.separator != Separator::Tab && line.trim_ascii().is_empty()
            {
                continue;
            } else if !(row.is_marked && self.comments == Some(true)) {
                self.parse(row)?;
                // A column of row numbers is often headed by a lone hash.
                let is_visible = !matches!(self.separator, Separator::Space | Separator::Tab);
                row.is_marked =
                    row.is_marked && !(is_visible && row.cell(0) == "#" && row.extent() > 1);
                if !is_rule(row) {
                    return Ok(true);
                }
            }
            self.comment_lines += 1;
        }
        Ok(false)
    }

    fn account(&self, reading: Reading) -> Account {
        Reading { comment_lines: reading.comment_lines + self.comment_lines, ..reading }.into()
    }
}

/// Whether it is a line of dashes, as under a heading.
fn is_rule(row: &Row) -> bool {
    let dashes = |cell: &str| cell.bytes().all(|byte| b"-=:+".contains(&byte)) && cell.len() > 2;
    row.filled().all(dashes)
        && row.extent() > 0
        && !row.starts_quoted
        && !row.text.starts_with('\'')
}

fn unclosed(line: u64) -> ReadError {
    let cause = "a quote opens a cell and none closes it; in a quoted cell, write a quote twice";
    ReadError::at(line, cause)
}
