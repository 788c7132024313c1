//! One row of a table.

use std::ops::Range;

/// One row of a table.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub(crate) text: String,
    /// Where each cell is in `text`, without the spaces around it.
    pub(crate) cells: Vec<Range<usize>>,
    pub(crate) line: u64,
    /// It starts with a comment mark, and is yet to be told from a comment.
    pub(crate) is_marked: bool,
    /// Its first cell is in quotes.
    pub(crate) starts_quoted: bool,
    /// Per cell of a workbook, whether it is stored as a number, and so has a decimal point.
    pub(crate) stored: Vec<bool>,
}

impl Row {
    /// The line on which the row starts.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// A cell without the spaces around it; empty past the row's end.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |place| &self.text[place.clone()])
    }

    pub(crate) fn of<'c>(line: u64, cells: impl IntoIterator<Item = &'c str>) -> Self {
        let mut row = Self { line, ..Self::default() };
        cells.into_iter().for_each(|cell| row.push(cell));
        row
    }

    /// Makes it a row with no cells.
    pub(crate) fn start(&mut self, line: u64) {
        self.text.clear();
        self.cells.clear();
        self.stored.clear();
        (self.line, self.is_marked, self.starts_quoted) = (line, false, false);
    }

    /// Adds a cell as it is, with any spaces around it.
    pub(crate) fn push(&mut self, cell: &str) {
        self.cells.push(self.text.len()..self.text.len() + cell.len());
        self.text.push_str(cell);
    }

    /// Whether a space follows a cell of a text with separators.
    pub(crate) fn is_padded(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|place| self.text[place.end..].starts_with(' '))
    }

    /// Whether it has a filled cell and no comment mark.
    pub(crate) fn is_data(&self) -> bool {
        !self.is_marked && self.extent() > 0
    }

    pub(crate) fn is_stored(&self, column: usize) -> bool {
        self.stored.get(column) == Some(&true)
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|place| &self.text[place.clone()])
    }

    /// The cells that are not empty.
    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    pub(crate) fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells, not counting empty ones at the end.
    pub(crate) fn extent(&self) -> usize {
        self.cells.iter().rposition(|place| !place.is_empty()).map_or(0, |last| last + 1)
    }
}
