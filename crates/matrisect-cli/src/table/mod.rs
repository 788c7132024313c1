//! Reading tables and matrices.
//!
//! Bytes become [`lines`], and lines become [`records`]. A [`sample`] of the first rows shows the
//! separator and the [`header`]. A [`List`] then streams the rows, and [`Items`] holds them all.
//! Nothing here knows the rest of the command, so fuzz targets can include this directory.

mod columns;
mod costs;
mod error;
mod header;
mod items;
mod lines;
mod list;
pub(crate) mod market;
mod names;
mod numbers;
mod reading;
mod records;
mod sample;
pub(crate) mod words;

pub(crate) use columns::{Columns, Role, WeightColumn};
pub(crate) use error::{ReadError, printable, quoted};
pub(crate) use items::Items;
pub(crate) use list::List;
pub(crate) use names::{Texts, look_alikes, normalized};
pub(crate) use numbers::DecimalMark;
pub(crate) use reading::{Account, Reading};
pub(crate) use records::{Row, Separator};

/// The longest line, and the longest row that runs over several lines.
const MAX_LINE_BYTES: usize = 1 << 22;
/// The most cells in a row.
const MAX_COLUMNS: usize = 1 << 18;
/// The most cells in a table that is held in memory.
const MAX_CELLS: usize = 1 << 30;

/// What the user has said about a file. Whatever is `None` is worked out from the file.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub(crate) encoding: Option<&'static encoding_rs::Encoding>,
    pub(crate) separator: Option<Separator>,
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) header: Option<bool>,
    /// Whether the first column of a table of costs holds names.
    pub(crate) row_names: Option<bool>,
    /// Whether lines that start with `#`, `%` or `//` are comments.
    pub(crate) comments: Option<bool>,
    /// The number of lines to leave out at the top.
    pub(crate) skip: u64,
}
