//! The sizes past which a file is refused.

/// The longest line, and the longest row that runs over several lines.
pub(crate) const MAX_LINE_BYTES: usize = 1 << 22;
/// The most cells in a row.
pub(crate) const MAX_COLUMNS: usize = 1 << 18;
/// The most cells in a table that is held in memory.
pub(crate) const MAX_CELLS: usize = 1 << 30;
/// The most items in a table that is held in memory.
pub(crate) const MAX_ITEMS: usize = 1 << 28;
/// The most bytes that a compressed file or a workbook unpacks to.
pub(crate) const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// The most attributes that the edges of a graph have among them.
pub(crate) const MAX_ATTRIBUTES: usize = 1 << 10;
/// The most vertices or voters that a count may declare beyond those that the file's lines show. A
/// few bytes could otherwise ask for all memory.
pub(crate) const MAX_DECLARED: usize = 1 << 22;
