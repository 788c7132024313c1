//! A table of costs: a row for each name on the left, and a column for each on the right.

use std::collections::HashSet;
use std::io::Read;

use matrisect::oracle::MAX_ELEMENTS;

use super::columns::counts_up;
use super::header::is_numeric;
use super::items::Items;
use super::lines::Lines;
use super::names::normalized;
use super::numbers::{Numbers, is_number};
use super::records::{Records, Row, Separator};
use super::sample::{Sample, most_common};
use super::{Account, MAX_CELLS, Options, ReadError, Reading, quoted, words};

fn is_forbidden(cell: &str) -> bool {
    matches!(cell, "" | "-")
}

fn is_text(cell: &str) -> bool {
    !is_forbidden(cell) && !is_number(cell)
}

/// Where the names and the costs are.
struct Frame {
    titles: usize,
    /// The last line of the titles and the header.
    top_end: u64,
    header_line: Option<u64>,
    corner: Option<String>,
    name_column: Option<usize>,
    width: usize,
    cost_columns: Vec<usize>,
    column_names: Vec<Box<str>>,
}

impl Frame {
    fn find(sample: &Sample, options: &Options) -> Result<Self, ReadError> {
        let rows = sample.sure_rows();
        let usual = most_common(rows.iter().map(|row| row.len()));
        let is_title = |index: usize| {
            let (row, next) = (rows[index], rows.get(index + 1));
            let is_lone = row.filled().count() == 1 && usual > 1;
            let is_over_header = || {
                next.is_some_and(|next| {
                    next.cells().skip(1).any(is_text) && !next.cells().any(is_number)
                })
            };
            if row.filled().any(is_number) {
                is_lone && row.len() == 1
            } else if sample.separator == Separator::Space {
                next.is_some() && (is_lone || row.len().abs_diff(usual) > 1 || is_over_header())
            } else {
                let is_sparser =
                    next.is_some_and(|next| row.filled().count() < next.filled().count());
                is_lone && !row.cell(0).is_empty() || is_sparser && is_over_header()
            }
        };
        let titles = (0..rows.len()).take_while(|&index| is_title(index)).count();
        let Some((first, body)) = rows[titles..].split_first() else {
            return Err(ReadError::file("there is no table in this file"));
        };
        // A table that starts in a spreadsheet's second column has an empty one before its names.
        let is_margin = |column| rows[titles..].iter().all(|row| row.cell(column).is_empty());
        let margin = (0..usual).take_while(|&column| is_margin(column)).count();
        let has_names = |column| body.iter().any(|row| is_text(row.cell(column)));
        let left = if has_names(margin) { margin } else { 0 };
        let last = first.extent() - 1;
        let names_come_last = options.row_names != Some(false)
            && options.header != Some(false)
            && !has_names(left)
            && first.cells().take(last).any(is_text)
            && body.iter().all(|row| is_text(row.cell(last)))
            && has_names(last)
            && !words::is_among(first.cell(last), words::NOTE);
        let (header, row_names) =
            if names_come_last { (true, false) } else { labels(first, body, left, options)? };

        let first_cost = left + usize::from(row_names);
        let lacks_corner = header
            && row_names
            && !first.cell(left).is_empty()
            && body.iter().all(|row| row.len() == first.len() + 1)
            && body.iter().any(|row| row.extent() > first.len());
        let shift = usize::from(lacks_corner);
        let width = if header { first.extent() + shift } else { usual };
        let name_column = if names_come_last { Some(last) } else { row_names.then_some(left) };
        let name = |column: usize| match header {
            true => normalized(first.cell(column - shift)).into(),
            false => Box::from((column + 1 - first_cost).to_string()),
        };
        let is_note =
            |column| words::is_among(&name(column), words::NOTE) && !is_numeric(body, column);
        let cost_columns: Vec<_> =
            (first_cost..width).filter(|&it| Some(it) != name_column && !is_note(it)).collect();
        let corner = name_column.map(|column| first.cell(column)).filter(|it| !it.is_empty());
        let last_title = titles.checked_sub(1).map_or(0, |last| rows[last].line());
        Ok(Self {
            titles,
            top_end: if header { first.line() } else { last_title },
            header_line: header.then(|| first.line()),
            corner: corner.filter(|_| header && !lacks_corner).map(String::from),
            name_column,
            width,
            column_names: cost_columns.iter().map(|&column| name(column)).collect(),
            cost_columns,
        })
    }
}

/// Whether the first row, and column `left`, hold names.
fn labels(
    first: &Row,
    body: &[&Row],
    left: usize,
    options: &Options,
) -> Result<(bool, bool), ReadError> {
    let corner = first.cell(left);
    let extent = body.iter().map(|row| row.extent()).fold(first.extent(), usize::max);
    let across = || first.cells().take(extent).skip(left + 1);
    let down = || body.iter().map(|row| row.cell(left));
    let mostly_text = |cells: Vec<&str>| {
        let count = |test: fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
        count(is_text) > count(is_number)
    };
    let could_name = |cells: Vec<&str>| {
        let mut seen = HashSet::new();
        !cells.is_empty() && cells.iter().all(|cell| !is_forbidden(cell) && seen.insert(*cell))
    };
    let header = options.header.or(mostly_text(across().collect()).then_some(true));
    let row_names = options.row_names.or(mostly_text(down().collect()).then_some(true));
    let header = header.or((!could_name(across().collect()) || is_number(corner)).then_some(false));
    let row_names = row_names.or(match down().next() {
        None => Some(is_text(corner)),
        Some(_) => (!could_name(down().collect()) || is_number(corner)).then_some(false),
    });
    let is_corner = corner.is_empty() || words::is_known(corner);
    let doubt = |what: &str, flags: &str| {
        Err(ReadError::at(first.line(), format!("{what} could be names or costs; pass {flags}")))
    };
    match (header, row_names) {
        (Some(header), Some(row_names)) => Ok((header, row_names)),
        (Some(false), None) => Ok((false, is_text(corner))),
        (None, Some(false)) => Ok((is_text(corner), false)),
        (Some(true), None) if is_corner => Ok((true, true)),
        (Some(true), None) if body.len() > 2 && counts_up(down()) || !across().any(is_text) => {
            doubt("the numbers in the first column", "--row-names or --no-row-names")
        }
        (Some(true), None) => Ok((true, false)),
        (None, Some(true)) if is_corner => Ok((true, true)),
        (None, Some(true)) if across().count() > 2 && counts_up(across()) => {
            doubt("the numbers in this row", "--header or --no-header")
        }
        (None, Some(true)) => Ok((false, true)),
        (None, None) if is_text(corner) => Ok((true, true)),
        (None, None) => {
            let diagonal = || body.iter().zip(left + 1..).map(|(row, column)| row.cell(column));
            if body.len() > 1 && counts_up(across()) && counts_up(down()) {
                Ok((true, true))
            } else if corner == "-" || diagonal().all(is_forbidden) {
                Ok((false, false))
            } else {
                doubt("the first row and column", "--header or --no-header")
            }
        }
    }
}

fn check_names<'a>(
    names: impl Iterator<Item = (&'a Box<str>, u64)>,
    what: &str,
) -> Result<(), ReadError> {
    let mut seen = HashSet::new();
    for (name, line) in names {
        let cause = if name.is_empty() {
            format!("a {what} has no name")
        } else if words::is_among(name, words::TOTAL) {
            format!("the {what} {} looks like totals; remove it or rename it", quoted(name))
        } else if !seen.insert(name) {
            format!("two {what}s are called {}", quoted(name))
        } else {
            continue;
        };
        return Err(ReadError::at(line, cause));
    }
    Ok(())
}

impl Items {
    /// Reads a table of costs as the pairs that are allowed. Rows and columns without names are
    /// numbered from 1.
    pub(crate) fn read_costs(input: impl Read, options: &Options) -> Result<Self, ReadError> {
        let mut lines = Lines::new(input, options.encoding)?;
        let sample = Sample::take(&mut lines, options)?;
        let mut frame = Frame::find(&sample, options)?;
        check_names(
            frame.column_names.iter().zip(frame.header_line.into_iter().cycle()),
            "column",
        )?;
        let marks_start_names = sample.sure_rows().iter().any(|row| row.is_marked());
        let mut records = Records::new(lines, sample.separator, options.comments);
        let (mut row, mut costs) = (Row::default(), Numbers::new(options.decimal));
        let (mut lefts, mut rights) = (Vec::new(), Vec::new());
        let (mut row_names, mut row_lines, mut comment_rows) = (Vec::new(), Vec::new(), 0);
        let width = frame.width;
        while records.read(&mut row)? {
            // A row of empty cells that has no name still has a number.
            let is_gap = row.extent() == 0 && (frame.name_column.is_some() || row.len() < width);
            if row.line() <= frame.top_end || is_gap {
                continue;
            } else if row.is_marked() && !marks_start_names {
                if row.len() >= width && !row.cells().skip(1).any(is_text) && row.extent() > 1 {
                    return Err(row.comment_or_data());
                }
                comment_rows += 1;
                continue;
            } else if row.len() < width || row.extent() > width {
                let found = if row.len() < width { row.len() } else { row.extent() };
                let cause = format!(
                    "the table is {width} cells wide, but this row has {found}; \
                     a forbidden pair is an empty cell or a dash"
                );
                return Err(ReadError::at(row.line(), cause));
            } else if (row_names.len() + 1) * width > MAX_CELLS || lefts.len() > MAX_ELEMENTS {
                return Err(ReadError::too_large(row.line()));
            }
            for (right, name) in frame.column_names.iter().enumerate() {
                let cell = row.cell(frame.cost_columns[right]);
                if !is_forbidden(cell) {
                    costs.push(cell, row.line()).map_err(|cause| {
                        ReadError::at(row.line(), format!("column {}: {cause}", quoted(name)))
                    })?;
                    lefts.push(row_names.len());
                    rights.push(right);
                }
            }
            row_lines.push(row.line());
            row_names.push(match frame.name_column {
                Some(column) => normalized(row.cell(column)).into(),
                None => row_lines.len().to_string().into(),
            });
        }
        check_names(row_names.iter().zip(row_lines), "row")?;
        // Empty cells after the last cost are a spreadsheet's padding, unless they have names.
        if frame.name_column.is_none() {
            row_names.truncate(lefts.last().map_or(0, |last| last + 1));
        }
        if frame.header_line.is_none() {
            frame.column_names.truncate(rights.iter().max().map_or(0, |last| last + 1));
        }
        let (weights, decimal) = costs.finish(sample.separator)?;
        let mut reading = Reading::of(&records, sample.separator, row_names.len() as u64);
        (reading.header_line, reading.title_lines) = (frame.header_line, frame.titles);
        reading.comment_lines += comment_rows;
        reading.row_names = Some(frame.name_column.is_some());
        Ok(Self {
            numbers: vec![lefts, rights],
            names: vec![row_names, frame.column_names],
            kinds: vec![0, 1],
            headings: vec![frame.corner.or(Some("row".into())), Some("column".into())],
            weights: Some(weights),
            weight_heading: Some("cost".into()),
            lines: Vec::new(),
            reading: Account::Table(reading.with_decimal(decimal)),
        })
    }
}
