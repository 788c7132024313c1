//! A table of costs: a row for each name on the left, and a column for each on the right.
//!
//! The [`frame`] says where the costs are, once [`labels`] has told names from costs. A table may
//! instead be [`wrapped`] under its size. Either fills the [`costs`].

mod costs;
mod frame;
mod labels;
mod wrapped;

use std::collections::HashSet;

use costs::Costs;
use frame::Frame;

use crate::error::ReadError;
use crate::message::{Setting, quoted};
use crate::names::name_in;
use crate::numbers::{Number, is_text};
use crate::options::Options;
use crate::request::Request;
use crate::row::Row;
use crate::rules::sense::Sense;
use crate::rules::{Sums, is_label, margins};
use crate::source::{Rows, comment_or_row};
use crate::table::Table;

/// Reads a table of costs as the pairs that are allowed.
pub(crate) fn read<N: Number>(
    mut rows: Rows<'_>,
    options: &Options,
    request: &Request,
) -> Result<Table<N>, ReadError> {
    if let Some(size) = wrapped::size(&rows, options)? {
        return wrapped::read(rows, &size, options, request);
    }
    let frame = Frame::find(&rows, options)?;
    let (mut seen, width) = (HashSet::new(), frame.width);
    for (_, name) in &frame.costs {
        new_name(name, "column", &mut seen).map_err(|cause| ReadError::at(frame.top_end, cause))?;
    }
    let mut costs = Costs::new(&rows, options, request, frame.corner.clone())?;
    let is_told = request.better.or(frame.corner.as_deref().and_then(Sense::of)).is_some();
    let disagrees = |title: &&Row| title.filled().filter_map(Sense::of).any(|it| it != costs.sense);
    if !is_told && rows.sample()[..frame.titles].iter().any(disagrees) {
        let cause = "by the title, the cells could be costs or scores";
        return Err(ReadError::new(cause).pass([Setting::Objective]));
    }
    let (mut row, mut row_names, mut height) = (Row::default(), Vec::new(), 0);
    let mut sums = Sums::of(frame.costs.iter().map(|&(column, _)| column));
    // Whether the latest row, and the last column, hold the sums of the others.
    let mut adds_up = [false, true];
    let mut has_sum = false;
    seen.clear();
    while rows.read(&mut row)? {
        // A row of empty cells that has no name still has a number.
        let is_gap = row.extent() == 0 && (frame.name_column.is_some() || row.len() < width);
        let is_below = row.line() > frame.top_end;
        if row.is_marked {
            if is_below
                && row.len() >= width
                && (2..=width).contains(&row.extent())
                && !row.cells().skip(1).any(is_text)
            {
                return Err(comment_or_row(&row));
            }
            costs.reading.comment_lines += 1;
            continue;
        } else if !is_below || is_gap {
            continue;
        } else if row.len() < width || row.extent() > width {
            let found = if row.len() < width { row.len() } else { row.extent() };
            let cause = format!(
                "the table is {width} cells wide, but this row has {found}; \
                 a forbidden pair is an empty cell or a dash"
            );
            return Err(ReadError::at(row.line(), cause));
        }
        costs.make_room((height + 1) * width, row.line())?;
        for (index, (column, name)) in frame.costs.iter().enumerate() {
            let fault = |error: ReadError| error.in_column(&format!("column {}", quoted(name)));
            costs
                .push(&row, *column, [height, index])
                .map_err(|error| fault(error).on(row.line()))?;
        }
        if let Some(column) = frame.name_column {
            let name = new_name(row.cell(column), "row", &mut seen);
            row_names.push(name.map_err(|cause| ReadError::at(row.line(), cause))?);
        }
        if row.extent() > 0 {
            let may_be_totals =
                options.totals.is_some() || row_names.last().is_some_and(|name| is_label(name));
            adds_up[0] = may_be_totals && sums.are_in(&row, false);
            sums.add(&row);
        }
        let sum = adds_up[1].then(|| last_sum(&row, &frame)).flatten();
        (height, adds_up[1]) = (height + 1, sum.is_some());
        has_sum |= sum.is_some_and(|sum| sum != 0.0);
    }
    let column_names: Vec<_> = frame.costs.into_iter().map(|(_, name)| name).collect();
    let column_names = frame.header_line.map(|_| column_names);
    adds_up[1] &= height > 1 && has_sum;
    let headings = column_names.as_deref().unwrap_or_default();
    let has_totals = margins(&row_names, headings, adds_up, options.totals)?;
    (costs.reading.header_line, costs.reading.title_lines) = (frame.header_line, frame.titles);
    costs.reading.row_names = Some(frame.name_column.is_some());
    costs.reading.unused_columns = frame.unused;
    costs.into_table(&rows, [frame.name_column.map(|_| row_names), column_names], has_totals)
}

/// The name in `cell`, which is added to those `seen` on its axis.
fn new_name(cell: &str, what: &str, seen: &mut HashSet<Box<str>>) -> Result<Box<str>, String> {
    let name = name_in(cell).map_err(|cause| format!("a {what} has no name: {cause}"))?;
    match seen.insert(name.clone().into()) {
        true => Ok(name.into()),
        false => Err(format!("two {what}s are called {}", quoted(cell))),
    }
}

/// A row's last cost, if it is the sum of two or more others.
fn last_sum(row: &Row, frame: &Frame) -> Option<f64> {
    let value = |(column, _): &(usize, _)| row.cell(*column).replace(',', ".").parse::<f64>().ok();
    let Some((last, others @ [_, _, ..])) = frame.costs.split_last() else { return None };
    let sum: f64 = others.iter().filter_map(value).filter(|cost| cost.is_finite()).sum();
    value(last).filter(|last| last.is_finite() && (last - sum).abs() <= 1e-9 * last.abs())
}
