//! What the formats for graphs share.

use crate::error::ReadError;
use crate::limits::MAX_DECLARED;
use crate::message::quoted;
use crate::names::Texts;
use crate::row::Row;
use crate::source::Source;

/// Refuses a count of vertices that is far beyond what the edges can touch, since each gets a name.
pub(super) fn check_declared(vertices: usize, edges: usize) -> Result<(), String> {
    match vertices > 2 * edges + MAX_DECLARED {
        true => Err(format!(
            "of the {vertices} declared vertices, more than the limit of {MAX_DECLARED} have no edge"
        )),
        false => Ok(()),
    }
}

/// The rows of a format that has to be read whole.
#[derive(Default)]
pub(super) struct Listed {
    /// The declared vertices, each after its column.
    pub(super) vertices: Vec<(usize, String)>,
    cells: Texts,
    lines: Vec<u64>,
    next: usize,
}

impl Listed {
    /// Adds a row, which is as wide as all others.
    pub(super) fn push<'c>(&mut self, line: u64, cells: impl IntoIterator<Item = &'c str>) {
        cells.into_iter().for_each(|cell| self.cells.push(cell));
        self.lines.push(line);
    }
}

impl Source for Listed {
    fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        let Some(&line) = self.lines.get(self.next) else { return Ok(false) };
        let width = self.cells.len() / self.lines.len();
        row.start(line);
        (0..width).for_each(|column| row.push(self.cells.get(self.next * width + column)));
        self.next += 1;
        Ok(true)
    }

    fn vertices(&self, visit: &mut dyn FnMut(usize, &str)) {
        self.vertices.iter().for_each(|(column, name)| visit(*column, name));
    }
}

/// Adds a number from 1 to `last` to `row`, in its one spelling.
pub(super) fn push_index(
    row: &mut Row,
    what: &str,
    word: &str,
    last: usize,
) -> Result<usize, String> {
    let index = word.parse().ok().filter(|index| (1..=last).contains(index));
    let index =
        index.ok_or_else(|| format!("{what} {} is not between 1 and {last}", quoted(word)))?;
    row.push(word.trim_start_matches(['+', '0']));
    Ok(index)
}

/// Gives an edge a second time, with its ends swapped.
#[derive(Default)]
pub(super) struct Mirror {
    pub(super) row: Row,
    is_due: bool,
}

impl Mirror {
    /// Keeps the reverse of `row` for the next read, unless it is a loop.
    pub(super) fn keep(&mut self, row: &Row) {
        self.row.start(row.line());
        self.row.text.push_str(&row.text);
        self.row.cells.extend_from_slice(&row.cells);
        self.row.cells.swap(0, 1);
        self.is_due = row.cell(0) != row.cell(1);
    }

    /// Puts the row that is due in `row`, and says whether there was one.
    pub(super) fn take(&mut self, row: &mut Row) -> bool {
        if self.is_due {
            std::mem::swap(row, &mut self.row);
        }
        std::mem::take(&mut self.is_due)
    }
}
