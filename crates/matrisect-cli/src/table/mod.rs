//! The command's side of `matrisect-tables`: its flags, exact weights, and repeated edges.

mod flags;
mod items;
mod reader;

pub(crate) use flags::{ReadingFlags, explain};
pub(crate) use items::Items;
pub(crate) use matrisect_tables::{normalized, printable, quoted};
pub(crate) use reader::Reader;
