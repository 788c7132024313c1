//! Names: their [`numbering`] through an [`interner`], and the [`twins`] that may be one name.

mod interner;
mod numbering;
mod twins;

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

pub(crate) use interner::{Interner, Texts};
pub(crate) use numbering::Numbering;
pub use twins::first_list;
pub(crate) use twins::{check_apart, check_single, merge_twins};

use crate::error::ReadError;
use crate::message::quoted;

/// One spelling for names that no reader could tell apart: Unicode's composed form, with a space
/// for a no-break space.
#[inline]
pub fn normalized(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    name.nfc().map(|letter| if letter == '\u{a0}' { ' ' } else { letter }).collect()
}

/// Whether what follows a hash is one of a spreadsheet's errors.
pub(crate) fn starts_with_error(text: &[u8]) -> bool {
    let errors = ["N/A", "REF!", "VALUE!", "NAME?", "DIV/0!", "NUM!", "NULL!", "SPILL!", "CALC!"];
    errors.iter().any(|error| text.starts_with(error.as_bytes()))
}

/// The name in a cell, or why it holds none.
#[inline]
pub(crate) fn name_in(cell: &str) -> Result<Cow<'_, str>, ReadError> {
    match cell.as_bytes() {
        [] => Err(ReadError::new("the cell is empty")),
        [b'#', rest @ ..] if starts_with_error(rest) => {
            Err(ReadError::new(format!("{} is a spreadsheet's error, and no name", quoted(cell))))
        }
        _ => Ok(normalized(cell)),
    }
}
