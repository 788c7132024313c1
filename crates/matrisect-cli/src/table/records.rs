//! Lines to rows of cells: separators, quotes and comment lines.

use std::collections::VecDeque;
use std::io::Read;

use super::lines::Lines;
use super::{MAX_COLUMNS, MAX_LINE_BYTES, ReadError, quoted};

/// What stands between two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Tab,
    Semicolon,
    Comma,
    Bar,
    /// Any run of spaces and tabs.
    Space,
}

impl Separator {
    /// From the least to the most likely to stand inside a cell.
    pub(crate) const ALL: [Self; 5] =
        [Self::Tab, Self::Semicolon, Self::Comma, Self::Bar, Self::Space];

    pub(crate) fn name(self) -> &'static str {
        ["tab", "semicolon", "comma", "bar", "space"][self as usize]
    }

    pub(super) fn mark(self) -> char {
        ['\t', ';', ',', '|', ' '][self as usize]
    }

    /// The separator with this name, or this character.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let name = if name == "\\t" { "tab" } else { name };
        Self::ALL.into_iter().find(|it| {
            it.name().eq_ignore_ascii_case(name.trim_end_matches('s'))
                || name.chars().eq([it.mark()])
        })
    }

    fn splits_at(self, letter: char) -> bool {
        letter == self.mark() || (self == Self::Space && letter == '\t')
    }

    fn is_padding(self, letter: char) -> bool {
        letter == ' ' || (letter == '\t' && self != Self::Tab)
    }
}

/// One row of a table.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    cells: csv::StringRecord,
    line: u64,
    /// It starts with a comment mark and no space: `#12` may be a name.
    marked: bool,
}

impl Row {
    /// The line on which the row starts.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// A cell without the spaces around it; empty past the row's end.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or("").trim()
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(str::trim)
    }

    /// The cells that are not empty.
    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells, not counting empty ones at the end.
    pub(super) fn extent(&self) -> usize {
        (0..self.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn is_marked(&self) -> bool {
        self.marked
    }

    /// The error for a marked row that would pass for data.
    pub(super) fn comment_or_data(&self) -> ReadError {
        let start = quoted(self.cell(0));
        let cause =
            format!("{start} could start a comment or a row; pass --comments or --no-comments");
        ReadError::at(self.line, cause)
    }

    /// Whether it is a line of dashes, as under a heading.
    fn is_rule(&self) -> bool {
        let dashes =
            |cell: &str| cell.len() > 2 && cell.bytes().all(|byte| b"-=:+".contains(&byte));
        self.filled().next().is_some_and(dashes) && self.filled().all(dashes)
    }
}

/// What follows the comment mark with which `text` starts.
pub(super) fn after_comment_mark(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(' ');
    text.strip_prefix(['#', '%']).or_else(|| text.strip_prefix("//"))
}

/// Whether a line can hardly be a row: a comment mark that stands alone, or a Markdown fence.
pub(super) fn is_plain_comment(line: &str) -> bool {
    let stands_alone = |rest: &str| rest.is_empty() || rest.starts_with([' ', '#', '%']);
    after_comment_mark(line).is_some_and(stands_alone) || line.starts_with("```")
}

/// The rows of a text. The `csv` crate splits each one, after [`tidy`](Self::tidy) has dealt with
/// what it would misread in silence: a quote that is never closed, or has a space before it.
pub(super) struct Records<R> {
    lines: Lines<R>,
    separator: Separator,
    comments: Option<bool>,
    comment_lines: u64,
    splitter: csv::Reader<VecDeque<u8>>,
    text: String,
}

impl<R: Read> Records<R> {
    /// `comments` says whether lines with a comment mark are comments; with `None` only the plain
    /// ones are, and the others come as marked rows.
    pub(super) fn new(lines: Lines<R>, separator: Separator, comments: Option<bool>) -> Self {
        let splitter = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(separator.mark() as u8)
            .from_reader(VecDeque::new());
        Self { lines, separator, comments, comment_lines: 0, splitter, text: String::new() }
    }

    pub(super) fn lines(&self) -> &Lines<R> {
        &self.lines
    }

    pub(super) fn comment_lines(&self) -> u64 {
        self.comment_lines
    }

    /// Reads the next line that is not blank or a comment, and says whether there was one.
    pub(super) fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        while self.lines.read(&mut self.text)? {
            if self.text.chars().all(|letter| self.separator.is_padding(letter)) {
                continue;
            }
            row.line = self.lines.number();
            row.marked = self.comments != Some(false) && after_comment_mark(&self.text).is_some();
            if (row.marked && self.comments == Some(true))
                || (self.comments != Some(false) && is_plain_comment(&self.text))
            {
                self.comment_lines += 1;
                continue;
            }
            self.split(row)?;
            // A column of row numbers is often headed by a lone hash.
            let is_visible = !matches!(self.separator, Separator::Space | Separator::Tab);
            row.marked = row.marked && !(is_visible && row.cell(0) == "#" && row.extent() > 1);
            if !row.is_rule() {
                return Ok(true);
            }
            self.comment_lines += 1;
        }
        Ok(false)
    }

    fn split(&mut self, row: &mut Row) -> Result<(), ReadError> {
        if self.text.contains('"') {
            self.text = self.tidy(row.marked)?;
        }
        let feed = self.splitter.get_mut();
        if self.separator == Separator::Space && !self.text.starts_with('"') {
            for word in self.text.split([' ', '\t']).filter(|word| !word.is_empty()) {
                feed.extend(word.as_bytes());
                feed.push_back(b' ');
            }
            feed.pop_back();
        } else {
            feed.extend(self.text.as_bytes());
        }
        feed.push_back(b'\n');
        let split = self.splitter.read_record(&mut row.cells);
        split.map_err(|error| ReadError::at(row.line, error.to_string()))?;
        if row.len() > MAX_COLUMNS {
            let cause = format!("the row is over the limit of {MAX_COLUMNS} cells");
            return Err(ReadError::at(row.line, cause));
        }
        Ok(())
    }

    /// The row that starts with `self.text`, with every cell in quotes and no padding. It takes more
    /// lines while a quoted cell is open, unless it may be a comment.
    fn tidy(&mut self, one_line: bool) -> Result<String, ReadError> {
        let (separator, line) = (self.separator, self.lines.number());
        let padding = |text: &str| {
            text.len() - text.trim_start_matches(|letter| separator.is_padding(letter)).len()
        };
        let mut text = std::mem::take(&mut self.text);
        let (mut tidied, mut at) = (String::with_capacity(2 * text.len()), 0);
        loop {
            at += padding(&text[at..]);
            let mut end = None;
            if text[at..].starts_with('"') {
                let before = self.lines.number();
                end = self.closing_quote(&mut text, at, one_line)?.filter(|&end| {
                    let ends_cell = |rest: &str| {
                        rest.chars().next().is_none_or(|letter| separator.splits_at(letter))
                    };
                    ends_cell(&text[end..]) || ends_cell(&text[end + padding(&text[end..])..])
                });
                if end.is_none() && self.lines.number() > before {
                    return Err(unclosed(line));
                }
            }
            let rest = end.unwrap_or(at);
            let stop = text[rest..].find(|letter| separator.splits_at(letter));
            let stop = stop.map_or(text.len(), |offset| rest + offset);
            match end {
                Some(end) => tidied.push_str(&text[at..end]),
                // Quotes that do not enclose the whole cell are part of its text.
                None => tidied.extend(["\"", &text[at..stop].replace('"', "\"\""), "\""]),
            }
            let only_padding_left = stop + padding(&text[stop..]) == text.len();
            if only_padding_left {
                return Ok(tidied);
            }
            tidied.push(separator.mark());
            at = stop + 1;
        }
    }

    /// The index just past the quote that closes the one at `open`.
    fn closing_quote(
        &mut self,
        text: &mut String,
        open: usize,
        one_line: bool,
    ) -> Result<Option<usize>, ReadError> {
        let (line, mut at) = (self.lines.number(), open + 1);
        loop {
            match text[at..].find('"') {
                Some(offset) if text[at + offset + 1..].starts_with('"') => at += offset + 2,
                Some(offset) => return Ok(Some(at + offset + 1)),
                None if one_line => return Ok(None),
                None if text.len() <= MAX_LINE_BYTES && self.lines.read(&mut self.text)? => {
                    at = text.len();
                    text.extend(["\n", &self.text]);
                }
                None => return Err(unclosed(line)),
            }
        }
    }
}

fn unclosed(line: u64) -> ReadError {
    let cause = "a quote opens a cell and none closes it; in a quoted cell, write a quote twice";
    ReadError::at(line, cause)
}
