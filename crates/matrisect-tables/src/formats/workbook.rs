//! An Excel workbook: which sheet to read, and what the workbook declares about its cells.

use std::collections::{HashMap, HashSet};

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::sheet::Sheet;
use super::xml::Xml;
use crate::account::Reading;
use crate::error::ReadError;
use crate::input::Input;
use crate::message::{Setting, brief, listed, quoted};
use crate::options::Options;
use crate::packing;
use crate::rules::words::folded;
use crate::source::{Rows, Schema};

type Book = Xlsx<Cursor<Vec<u8>>>;

/// What calamine does not tell of a workbook.
#[derive(Default)]
struct Declared {
    /// It was written by a program that leaves its formulas to be worked out on opening.
    is_uncalculated: bool,
    /// Per table that has totals, their line.
    totals: HashMap<String, u64>,
}

pub(super) fn open<'a>(input: Input<'a>, options: &Options) -> Result<Rows<'a>, ReadError> {
    let mut bytes = packing::hold(input)?;
    let declared = survey(&mut bytes)?;
    let mut book = Book::new(bytes).map_err(broken)?;
    let name = choose(&mut book, options.sheet.as_deref())?;
    let (mut sheet, mut totals) = (Sheet::default(), Vec::new());
    sheet.is_1904 = book.has_1904_epoch();
    if !declared.totals.is_empty() && options.totals != Some(false) {
        book.load_tables().map_err(broken)?;
        let tables = book.table_names_in_sheet(&name).into_iter();
        totals = tables.filter_map(|table| declared.totals.get(table).copied()).collect();
    }
    let merged = book.merge_cells_by_sheet_name(&name).map_err(broken)?;
    let mut reader = book.worksheet_cells_reader(&name).map_err(broken)?;
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(broken)? {
        let (line, column) = (u64::from(cell.pos.0) + 1, u64::from(cell.pos.1) + 1);
        // XlsxWriter stores 0 as the result of every formula.
        let is_zero = matches!(cell.value, DataRef::Float(0.0) | DataRef::Int(0))
            || matches!(&cell.value, DataRef::DateTime(time) if time.as_f64() == 0.0);
        if line <= options.skip || totals.contains(&line) {
            continue;
        } else if cell.formula.is_some()
            && (cell.value == DataRef::Empty || is_zero && declared.is_uncalculated)
        {
            let cause = "has a formula that was never worked out; open the workbook, recalculate and save it";
            return Err(ReadError::at(line, format!("column {column} {cause}")));
        }
        sheet.push(cell.pos, &cell.value)?;
    }
    sheet.finish(&merged)?;
    let totals = totals.iter().map(|line| format!("line {line}")).collect();
    let reading = Reading { sheet: Some(name), totals, ..Reading::default() };
    Rows::new(sheet, Schema { reading, ..Schema::default() })
}

fn broken(error: impl ToString) -> ReadError {
    let cause = "this is an archive, but no .xlsx workbook that can be read";
    ReadError::new(format!("{cause} ({}); save the table as CSV", brief(error)))
}

/// Checks the unpacked size, which an archive may understate, and reads what is [`Declared`].
fn survey(bytes: &mut Cursor<Vec<u8>>) -> Result<Declared, ReadError> {
    let (mut archive, mut total) = (zip::ZipArchive::new(bytes).map_err(broken)?, 0);
    let mut declared = Declared::default();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        packing::check_size(part.size())?;
        total += packing::measure(part).map_err(broken)?;
        packing::check_size(total)?;
        if name.ends_with("/workbook.xml") || name.contains("/tables/") && name.ends_with(".xml") {
            let mut text = String::new();
            archive.by_index(index).map_err(broken)?.read_to_string(&mut text).map_err(broken)?;
            declared.read(&mut Xml::new(&text)).map_err(broken)?;
        }
    }
    Ok(declared)
}

impl Declared {
    /// Reads the part for the workbook, or for one of its tables.
    fn read(&mut self, xml: &mut Xml<'_>) -> Result<(), ReadError> {
        let is_on =
            |value: Option<String>| value.is_some_and(|value| value == "1" || value == "true");
        let Some(root) = xml.child()? else { return Ok(()) };
        if root.is("table") && is_on(xml.attribute(&root, "totalsRowCount")?) {
            let range = xml.required(&root, "ref")?;
            let last = range.rsplit(|letter: char| !letter.is_ascii_digit()).next().unwrap_or("");
            self.totals.insert(xml.required(&root, "displayName")?, last.parse().unwrap_or(0));
        }
        while let Some(child) = xml.child()? {
            self.is_uncalculated |=
                child.is("calcPr") && is_on(xml.attribute(&child, "fullCalcOnLoad")?);
            xml.text()?;
        }
        Ok(())
    }
}

/// The sheet that was asked for, or else the only visible one with a table. A single column
/// holds notes, if another sheet has more.
fn choose(book: &mut Book, asked: Option<&str>) -> Result<String, ReadError> {
    let all = book.sheet_names();
    if let Some(asked) = asked {
        let found = all.iter().find(|name| *name == asked);
        let found = found.or_else(|| all.iter().find(|name| folded(name) == folded(asked)));
        let found = found.or_else(|| all.get(asked.parse::<usize>().ok()?.checked_sub(1)?));
        let cause =
            || format!("there is no sheet {}; the workbook has {}", quoted(asked), listed(&all));
        return found.cloned().ok_or_else(|| ReadError::new(cause()));
    }
    let shown = book.sheets_metadata().iter().filter(|sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    });
    let (mut filled, mut narrow) = (Vec::new(), Vec::new());
    for name in shown.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
        let mut cells = book.worksheet_cells_reader(&name).map_err(broken)?;
        let mut columns = HashSet::new();
        while columns.len() < 2
            && let Some(cell) = cells.next_cell().map_err(broken)?
        {
            columns.extend((*cell.get_value() != DataRef::Empty).then_some(cell.get_position().1));
        }
        match columns.len() {
            0 => {}
            1 => narrow.push(name),
            _ => filled.push(name),
        }
    }
    let mut filled = if filled.is_empty() { narrow } else { filled };
    if filled.len() > 1 {
        let cause = format!("the table could be on any of the sheets {}", listed(&filled));
        return Err(ReadError::new(cause).pass([Setting::Sheet]));
    }
    filled.pop().ok_or_else(ReadError::no_table)
}
