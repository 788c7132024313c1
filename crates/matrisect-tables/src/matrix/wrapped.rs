//! A size, and then the costs row by row, with line breaks anywhere.

use super::costs::{Costs, numbered};
use crate::error::ReadError;
use crate::limits::MAX_COLUMNS;
use crate::message::{Setting, count};
use crate::numbers::{Number, is_text};
use crate::options::Options;
use crate::request::Request;
use crate::row::Row;
use crate::source::Rows;
use crate::table::Table;

pub(super) struct Size {
    line: u64,
    /// The rows and the columns.
    shape: [usize; 2],
}

/// The size in a first line of one or two whole numbers, above nothing but costs.
pub(super) fn size(rows: &Rows<'_>, options: &Options) -> Result<Option<Size>, ReadError> {
    let sample = rows.sample();
    let Some((first, body @ [second, ..])) = sample.split_first() else { return Ok(None) };
    let number = |cell: &str| cell.parse().ok().filter(|size| (1..=MAX_COLUMNS).contains(size));
    let shape = match first.cells().take(3).map(number).collect::<Vec<_>>()[..] {
        _ if options.header.is_some() || options.row_names == Some(true) => return Ok(None),
        _ if body.iter().any(|row| row.cells().any(is_text)) => return Ok(None),
        [Some(order)] => [order; 2],
        [Some(height), Some(width)] => [height, width],
        _ => return Ok(None),
    };
    if first.len() == 1 || body.iter().any(|row| row.len() != 2) {
        Ok(Some(Size { line: first.line(), shape }))
    } else if body.len() * second.len() == shape[0] * shape[1] && options.skip == 0 {
        let cause = "these two numbers could be the table's size or its first row";
        let settings = [Setting::Skip(first.line()), Setting::Header(false)];
        Err(ReadError::at(first.line(), cause).pass(settings))
    } else {
        Ok(None)
    }
}

pub(super) fn read<N: Number>(
    mut rows: Rows<'_>,
    size: &Size,
    options: &Options,
    request: &Request,
) -> Result<Table<N>, ReadError> {
    let (mut row, mut costs, mut found) =
        (Row::default(), Costs::new(&rows, options, request, None)?, 0);
    let [height, width] = size.shape;
    while rows.read(&mut row)? {
        if row.is_marked {
            costs.reading.comment_lines += 1;
        } else if row.line() > size.line {
            // A line that wraps may end with its separator.
            let length = if row.len() == width { width } else { row.extent() };
            costs.make_room(found + length, row.line())?;
            for column in 0..length {
                let pushed = costs.push(&row, column, [found / width, found % width]);
                pushed.map_err(|error| error.on(row.line()))?;
                found += 1;
            }
        }
    }
    if found as u64 != height as u64 * width as u64 {
        let cells = count(found as u64, "cell");
        let cause = format!("a table of {height} by {width} cannot have the {cells} below");
        return Err(ReadError::at(size.line, cause)
            .naming("; if they are a list of pairs, leave out ", Setting::Matrix)
            .naming(" and pass ", Setting::Skip(size.line))
            .naming("; if this line holds costs, pass ", Setting::Header(false)));
    }
    (costs.reading.size_line, costs.reading.row_names) = (Some(size.line), Some(false));
    costs.into_table(&rows, size.shape.map(numbered).map(Some), [false; 2])
}
