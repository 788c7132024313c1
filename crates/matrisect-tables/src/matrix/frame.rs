//! Where the names and the costs of a matrix are.

use super::labels;
use crate::error::ReadError;
use crate::names::normalized;
use crate::numbers::{counts_up, is_number, is_text};
use crate::options::Options;
use crate::row::Row;
use crate::rules::column::Kind;
use crate::rules::words::{self, is_among, is_index_heading};
use crate::source::{Rows, most_common};

pub(super) struct Frame {
    pub(super) titles: usize,
    /// The last line of the titles and the header.
    pub(super) top_end: u64,
    pub(super) header_line: Option<u64>,
    pub(super) corner: Option<String>,
    pub(super) name_column: Option<usize>,
    pub(super) width: usize,
    /// The index and the name of each column of costs.
    pub(super) costs: Vec<(usize, Box<str>)>,
    /// The headings of the columns of remarks.
    pub(super) unused: Vec<String>,
}

impl Frame {
    pub(super) fn find(source: &Rows<'_>, options: &Options) -> Result<Self, ReadError> {
        let rows = source.sample();
        let usual = most_common(rows.iter().map(|row| row.len()));
        let is_title = |&index: &usize| {
            is_title(rows[index], rows.get(index + 1).copied(), usual, source.is_spaced())
        };
        let titles = (0..rows.len()).take_while(is_title).count();
        let (first, body) = rows[titles..].split_first().ok_or_else(ReadError::no_table)?;
        let kind = |column| Kind::of(body.iter().map(move |row| row.cell(column)));
        let has_names =
            |column| !body.is_empty() && body.iter().all(|row| is_text(row.cell(column)));
        let was_index =
            |column| !first.cell(column).is_empty() && is_index_heading(first.cell(column));
        // Before the names there may be a spreadsheet's empty columns, or a data frame's index.
        let is_margin = |&column: &usize| {
            is_index_heading(first.cell(column))
                && (body.iter().all(|row| row.cell(column).is_empty())
                    || kind(column).is_numeric()
                        && (was_index(column + 1) || has_names(column + 1)))
        };
        let margin = (0..usual).take_while(is_margin).count();
        let left = if was_index(margin) || body.iter().any(|row| is_text(row.cell(margin))) {
            margin
        } else {
            0
        };
        let last = first.extent() - 1;
        let may_be_named = ![options.header, options.row_names].contains(&Some(false));
        let names_come_last = may_be_named
            && first.cells().take(last).any(is_text)
            && !body.iter().any(|row| is_text(row.cell(left)))
            && has_names(last)
            && !is_among(first.cell(last), words::NOTE);
        // R, and pandas when it prints, write no cell over the names of the rows.
        let is_one_short = !first.cell(left).is_empty()
            && body.iter().all(|row| row.len() == first.len() + 1)
            && body.iter().any(|row| row.extent() > first.len());
        let is_shown =
            first.starts_quoted || has_names(0) || counts_up(body.iter().map(|row| row.cell(0)));
        let [header, row_names] = match names_come_last {
            true => [true, false],
            false if is_one_short && is_shown && may_be_named => [true; 2],
            false => labels::find(first, body, left, options)?,
        };

        let first_cost = left + usize::from(row_names);
        let shift = usize::from(header && row_names && is_one_short);
        let width = if header { first.extent() + shift } else { usual };
        let name_column = if names_come_last { Some(last) } else { row_names.then_some(left) };
        let name = |column: usize| match header {
            true => normalized(first.cell(column - shift)).into(),
            false => Box::from((column + 1 - first_cost).to_string()),
        };
        let columns = (first_cost..width).filter(|&column| Some(column) != name_column);
        let (remarks, costs): (Vec<_>, _) =
            columns.map(|column| (column, name(column))).partition(|(column, name)| {
                is_among(name, "note remark comment description") && !kind(*column).is_numeric()
            });
        let corner =
            name_column.map(|column| first.cell(column)).filter(|corner| !is_index_heading(corner));
        let last_title = titles.checked_sub(1).map_or(0, |last| rows[last].line());
        Ok(Self {
            titles,
            top_end: if header { first.line() } else { last_title },
            header_line: header.then(|| first.line()),
            corner: corner.filter(|_| header && shift == 0).map(String::from),
            name_column,
            width,
            costs,
            unused: remarks.iter().map(|(_, name)| crate::message::printable(name)).collect(),
        })
    }
}

/// `usual` is the number of cells in most rows.
fn is_title(row: &Row, next: Option<&Row>, usual: usize, is_spaced: bool) -> bool {
    let is_lone = row.filled().count() == 1 && usual > 1;
    let is_over_header = || {
        next.is_some_and(|next| next.cells().skip(1).any(is_text) && !next.cells().any(is_number))
    };
    if row.filled().any(is_number) || !row.filled().any(is_text) {
        is_lone && row.len() == 1
    } else if is_spaced {
        next.is_some() && (is_lone || row.len().abs_diff(usual) > 1 || is_over_header())
    } else {
        let is_sparser = next.is_some_and(|next| row.filled().count() < next.filled().count());
        is_lone && !row.cell(0).is_empty() || is_sparser && is_over_header()
    }
}
