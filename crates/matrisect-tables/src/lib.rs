#![doc = include_str!("../README.md")]

// An `input` is opened in one of the `formats` as a `source` of rows. A `list` takes an item from
// each row, and a `matrix` one from each cell. Either fills a `table`. What a heading means is
// decided by the `rules`, which know no files.
mod account;
mod cells;
mod error;
mod formats;
mod input;
mod limits;
mod list;
mod matrix;
mod message;
mod names;
mod numbers;
mod options;
mod packing;
mod request;
mod row;
pub mod rules;
mod source;
mod spreadsheet;
mod table;
mod text;

pub use account::Account;
pub use error::ReadError;
pub use input::Input;
pub use list::{List, NameCheck};
pub use message::{Setting, count, printable, quoted};
pub use names::normalized;
pub use numbers::Number;
pub use options::{DecimalMark, Encoding, Options, Separator, Value};
pub use request::{Request, Role, WeightColumn};
pub use row::Row;
pub use rules::column::{Column, Kind};
pub use rules::roles::Roles;
pub use rules::sense::Sense;
pub use spreadsheet::{Field, write_row};
pub use table::Table;

/// Reads all the items of a file.
///
/// # Errors
/// If the file cannot be read, is broken, is past a limit, or could be read in two ways.
pub fn read<N: Number>(
    input: Input<'_>,
    options: &Options,
    request: &Request,
) -> Result<Table<N>, ReadError> {
    let rows = formats::open(input, options, request)?;
    if request.is_matrix && rows.schema.header.is_none() {
        matrix::read(rows, options, request)
    } else {
        List::over(rows, options, request)?.into_table()
    }
}
