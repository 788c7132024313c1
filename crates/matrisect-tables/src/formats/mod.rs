//! Each format as a source of rows, and the choice among them, which goes by how a file starts.

mod banner;
mod dictionary;
mod dimacs;
mod foreign;
mod graph;
mod graphml;
mod market;
mod networkx;
mod preflib;
mod sheet;
mod workbook;
mod xml;

use crate::error::ReadError;
use crate::input::Input;
use crate::options::Options;
use crate::request::{Request, Subject};
use crate::source::{Rows, Schema};
use crate::text::lines::Lines;
use crate::text::records::{Records, after_mark};
use crate::text::separator;

pub(crate) fn open<'a>(
    input: Input<'a>,
    options: &Options,
    request: &Request,
) -> Result<Rows<'a>, ReadError> {
    let (opening, extension) = (input.opening(), input.extension.clone());
    foreign::check_bytes(input.head())?;
    if input.head().starts_with(b"PK\x03\x04") {
        return workbook::open(input, options);
    } else if options.sheet.is_some() {
        return Err(ReadError::new("this is not a workbook, so it has no sheets"));
    }
    let mut lines = Lines::new(input, options);
    if extension == "mtx" || banner::after_banner_word(&opening).is_some() {
        return market::open(lines, request);
    } else if xml::opens(&opening) {
        return graphml::open(&lines.whole()?, request);
    }
    // A stated separator says that the file is a plain table.
    let may_be_other = options.separator.is_none();
    if may_be_other {
        foreign::check_text(&opening)?;
    }
    while lines.number < options.skip && lines.advance()? {}
    let is_comment = |line: &[u8]| {
        let is_marked = after_mark(line)
            .is_some_and(|rest| !rest.first().is_some_and(u8::is_ascii_alphanumeric));
        is_marked || matches!(line.trim_ascii(), [] | [b'c'] | [b'c', b' ' | b'\t', ..])
    };
    let start = lines.look_ahead(is_comment)?;
    if may_be_other {
        if dimacs::opens(&start) {
            return dimacs::open(lines, request);
        } else if preflib::opens(&start) {
            return preflib::open(lines, request);
        } else if let Some(separator) = networkx::separator(&start) {
            return networkx::open(lines, &start, separator);
        }
        foreign::check_extension(&extension)?;
    }
    open_table(lines, &start, options, request)
}

/// Opens a text with separators, of which `lines` has `start` ahead.
fn open_table<'a>(
    mut lines: Lines<'a>,
    start: &str,
    options: &Options,
    request: &Request,
) -> Result<Rows<'a>, ReadError> {
    let hinted = separator::hinted(start.lines().next().unwrap_or(""));
    if hinted.is_some() {
        lines.advance()?;
    }
    let comments = options.comments.or(separator::marks_start_names(start).then_some(false));
    let separator = match options.separator.or(hinted) {
        Some(stated) => stated,
        None => separator::find(start, comments != Some(false), request.subject == Subject::Rows)?,
    };
    let mut schema = Schema { separator: Some(separator), ..Schema::default() };
    schema.reading.encoding = Some(lines.encoding.name());
    schema.reading.separator = Some(separator.name());
    Rows::new(Records::new(lines, separator, comments), schema)
}
