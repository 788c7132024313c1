//! What every format gives: rows, and what it knows about them.

use std::collections::VecDeque;

use crate::account::{Account, Reading};
use crate::error::ReadError;
use crate::message::{Setting, quoted};
use crate::options::Separator;
use crate::row::Row;

/// Whether so many first rows, of so many bytes, are enough to show the header and what each column
/// holds. Later rows must fit that reading. Of long rows, fewer are taken.
pub(crate) fn is_sample_full(rows: usize, bytes: usize) -> bool {
    rows >= 1000 || rows >= 4 && bytes >= 1 << 20
}

/// The rows of a file, one at a time.
pub(crate) trait Source {
    /// Reads the next row, and says whether there was one.
    fn read(&mut self, row: &mut Row) -> Result<bool, ReadError>;

    /// Completes `reading` with what the format has counted in the rows so far.
    fn account(&self, reading: Reading) -> Account {
        reading.into()
    }

    /// Shows the vertices that the file declares, each with the column that it belongs in. They may
    /// have no edges.
    fn vertices(&self, _visit: &mut dyn FnMut(usize, &str)) {}
}

/// What a format knows of its columns. It is nothing for cells that a person has laid out.
#[derive(Default)]
pub(crate) struct Schema {
    /// In a format for graphs: the two ends, and then the attributes.
    pub(crate) header: Option<Row>,
    /// In a text: what stands between the cells.
    pub(crate) separator: Option<Separator>,
    /// The vertices are numbers, and are listed in their order.
    pub(crate) is_numbered: bool,
    /// The rows are entries of a matrix, so a place has one value.
    pub(crate) is_matrix: bool,
    /// The two ends are known to be on different sides.
    pub(crate) has_sides: bool,
    /// How the account of the file begins.
    pub(crate) reading: Reading,
}

impl Schema {
    /// That of a format for graphs, which has these columns.
    pub(crate) fn graph<'c>(format: &str, header: impl IntoIterator<Item = &'c str>) -> Self {
        let reading = Reading { format: Some(format.into()), ..Reading::default() };
        Self { header: Some(Row::of(0, header)), reading, ..Self::default() }
    }
}

/// A source whose first rows can be looked at before they are read.
pub(crate) struct Rows<'a> {
    pub(crate) source: Box<dyn Source + 'a>,
    pub(crate) schema: Schema,
    pub(crate) ahead: VecDeque<Row>,
    /// A row that is done with, and whose memory the next can use.
    spare: Row,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(mut source: impl Source + 'a, schema: Schema) -> Result<Self, ReadError> {
        let (mut row, mut ahead, mut rows, mut bytes) = (Row::default(), VecDeque::new(), 0, 0);
        while !is_sample_full(rows, bytes) && source.read(&mut row)? {
            if row.is_data() {
                (rows, bytes) = (rows + 1, bytes + row.text.len() + row.len());
            }
            ahead.push_back(row.clone());
        }
        Ok(Self { source: Box::new(source), schema, ahead, spare: row })
    }

    /// The first rows that have a filled cell and no comment mark.
    pub(crate) fn sample(&self) -> Vec<&Row> {
        self.ahead.iter().filter(|row| row.is_data()).collect()
    }

    #[inline]
    pub(crate) fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        match self.ahead.pop_front() {
            Some(sampled) => self.spare = std::mem::replace(row, sampled),
            None => return self.source.read(row),
        }
        Ok(true)
    }

    /// Whether only gaps and comments are left.
    pub(crate) fn is_at_end(&mut self) -> Result<bool, ReadError> {
        let mut has_more = self.ahead.iter().any(Row::is_data);
        while !has_more && self.source.read(&mut self.spare)? {
            has_more = self.spare.is_data();
            self.ahead.push_back(std::mem::take(&mut self.spare));
        }
        Ok(!has_more)
    }

    pub(crate) fn is_spaced(&self) -> bool {
        self.schema.separator == Some(Separator::Space)
    }
}

/// The doubt about a row that has a comment mark and the shape of the others.
pub(crate) fn comment_or_row(row: &Row) -> ReadError {
    let cause = format!("{} could start a comment or a row", quoted(row.cell(0)));
    ReadError::at(row.line(), cause).pass_whether(Setting::Comments)
}

/// The most frequent of the values; the largest of them on a tie.
pub(crate) fn most_common(values: impl Iterator<Item = usize>) -> usize {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map_or(0, |run| run[0])
}
